import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import type { Input } from '../read/input.ts';
import { CommandError, EXIT, systemError, type Io } from './io.ts';

export const STANDARD_INPUT = '-';
/** Few reads for a book, and little memory for a stream of small documents. */
const READ_SIZE = 1 << 18;

/** Sources pair with extractions by this name, and give a document its id. */
export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? 'stdin' : basename(path);
}

export async function* bytesOf(path: string, io: Io): AsyncIterable<Uint8Array> {
  try {
    yield* path === STANDARD_INPUT ? io.stdin() : createReadStream(path, { highWaterMark: READ_SIZE });
  } catch (error) {
    throw systemError(`read ${path}`, error);
  }
}

export async function loadInput(
  path: string,
  io: Io,
  settings: Omit<Input, 'name' | 'content'>,
): Promise<Input> {
  const parts: Uint8Array[] = [];
  for await (const part of bytesOf(path, io)) parts.push(part);
  return { name: nameOf(path), content: new Uint8Array(Buffer.concat(parts)), ...settings };
}

export function checkStandardInputOnce(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_INPUT).length < 2) return;
  throw new CommandError('Only one input can be standard input.', EXIT.wrongCall);
}

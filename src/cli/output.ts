import type { Writable } from 'node:stream';
import type { Piece } from '../write/writer.ts';
import { codeOf, systemError, type Io } from './io.ts';

/** Characters gathered for one write: few system calls, and little held in memory. */
const BATCH_LENGTH = 1 << 15;

/** Whoever read our output has had enough, as `head` does. That is no failure. */
export class ClosedPipe extends Error {}

/** Where a run's text goes. */
export interface Target {
  /** In a format of several files, sends the text that follows to the file `name`. */
  open(name: string): void;
  /** Settles once the text has been taken, which holds a fast run back for a slow reader. */
  write(text: string): void | Promise<void>;
  /** Puts what was written in its place. */
  commit?(): void;
  /** Cleans up. Whatever was not committed leaves no trace. */
  close?(): void;
}

/** `inputs` are the paths that must not be written over. */
export async function targetFor(
  path: string | undefined,
  kind: 'file' | 'folder',
  inputs: readonly string[],
  io: Io,
): Promise<Target> {
  if (path === undefined || path === '-') return streamTarget(io.stdout);
  const { StagedFiles } = await import('./staged-files.ts');
  return new StagedFiles(path, kind, inputs);
}

/** Takes only the first file of a format of several. */
export function streamTarget(stream: Writable): Target {
  let files = 0;
  return {
    open: () => void files++,
    write: (text) =>
      new Promise((resolve, reject) => {
        if (files > 1) return resolve();
        stream.write(text, (error) => {
          if (!error) resolve();
          else reject(codeOf(error) === 'EPIPE' ? new ClosedPipe() : systemError('write the output', error));
        });
      }),
  };
}

/** All of `pieces` has been written when this settles, so a reader never waits on a finished document. */
export async function writePieces(pieces: Iterable<Piece>, target: Target): Promise<void> {
  let batch = '';
  for (const piece of pieces) {
    const isText = typeof piece === 'string';
    if (isText) batch += piece;
    if (isText && batch.length < BATCH_LENGTH) continue;
    if (batch) await target.write(batch);
    batch = '';
    if (!isText) target.open(piece.file);
  }
  if (batch) await target.write(batch);
}

import {
  createReadStream,
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, extname, join, relative, sep } from 'node:path';
import { isHidden } from '../read/file-names.ts';
import { checkTextSize } from '../read/limits.ts';
import type { OriginalFile } from '../write/output.ts';
import { causeOf, CommandError, EXIT, systemError, type Io } from './io.ts';
import type { Messages } from './messages.ts';

export const STANDARD_INPUT = '-';
/** Few reads for a book, and little memory for a stream of small documents. */
const READ_SIZE = 1 << 18;

export interface InputFile {
  readonly path: string;
  /** Sources pair with extractions by this name, and give a document its id. In a folder it is the path from there. */
  readonly name: string;
  /** In bytes. It is 0 for a pipe, whose size is not known. */
  readonly size: number;
  /** The user named its folder, and not the file itself. */
  readonly inFolder: boolean;
}

export function fileAt(path: string): InputFile {
  const name = path === STANDARD_INPUT ? 'stdin' : basename(path);
  return { path, name, size: statsOf(path)?.size ?? 0, inFolder: false };
}

/** The files that `paths` name, with those in folders and their subfolders. What cannot be listed there is told. */
export function listFiles(paths: readonly string[], messages: Messages): InputFile[] {
  const files = paths.flatMap((path) =>
    statsOf(path)?.isDirectory() ? filesIn(path, messages) : fileAt(path),
  );
  if (new Set(files.map(({ name }) => name)).size === files.length) return files;
  // Only their paths tell files of one name apart.
  return files.map((file) => ({ ...file, name: relative('', file.path).replaceAll(sep, '/') }));
}

/** Whether `path` names a folder, or one to be made: it ends in a slash, or has no extension and does not exist. */
export function isFolder(path: string): boolean {
  if (path === STANDARD_INPUT) return false;
  return existsSync(path) ? statSync(path).isDirectory() : path.endsWith('/') || extname(path) === '';
}

function statsOf(path: string): Stats | undefined {
  try {
    return path === STANDARD_INPUT ? undefined : statSync(path);
  } catch (error) {
    throw systemError(`read ${path}`, error);
  }
}

/** In the order of their names, with 2 before 10. A folder is entered once, however many links lead to it. */
function filesIn(folder: string, messages: Messages): InputFile[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const files: InputFile[] = [];
  const entered = new Set<string>();
  const visit = (name: string): void => {
    const path = join(folder, name);
    const skip = (cause: string) => messages.problem({ input: path, message: `It was left out: ${cause}.` });
    try {
      const stats = statSync(path);
      if (stats.isFile()) return void files.push({ path, name, size: stats.size, inFolder: true });
      if (!stats.isDirectory()) return skip('it is neither a file nor a folder');
      const place = realpathSync(path);
      if (entered.has(place)) return;
      entered.add(place);
      for (const entry of readdirSync(path).sort(compare))
        if (!isHidden(entry)) visit(name ? `${name}/${entry}` : entry);
    } catch (error) {
      skip(causeOf(error));
    }
  };
  visit('');
  if (files.length === 0) messages.problem({ input: folder, message: 'The folder holds no files.' });
  return files;
}

export async function* bytesOf(path: string, io: Io): AsyncIterable<Uint8Array> {
  try {
    yield* path === STANDARD_INPUT ? io.stdin() : createReadStream(path, { highWaterMark: READ_SIZE });
  } catch (error) {
    throw systemError(`read ${path}`, error);
  }
}

/** `checkSize` throws when a size is too large. It sees a file's before anything is read, and a pipe's as it grows. */
export async function contentOf(
  { path, size }: InputFile,
  io: Io,
  checkSize: (bytes: number) => void,
): Promise<Uint8Array> {
  checkSize(size);
  // A stream for each file takes most of the time in a folder of small ones.
  if (size > 0) {
    try {
      return new Uint8Array(readFileSync(path));
    } catch (error) {
      throw systemError(`read ${path}`, error);
    }
  }
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const part of bytesOf(path, io)) {
    checkSize((length += part.length));
    parts.push(part);
  }
  return new Uint8Array(Buffer.concat(parts));
}

/**
 * The files that an export may need again, each read only then. The `chosen` come first. A saved review's sheet is
 * often beside it, so with `looksBeside` the files of those folders come last.
 */
export function originalsAmong(
  inputs: readonly InputFile[],
  chosen: readonly InputFile[],
  looksBeside: boolean,
  io: Io,
): OriginalFile[] {
  const originalOf = (file: InputFile) => ({
    name: file.name,
    content: () => contentOf(file, io, checkTextSize),
  });
  // A pipe cannot be read twice.
  const files = inputs.filter(({ size }) => size > 0);
  const folders = new Set(looksBeside ? files.map(({ path }) => dirname(path)) : []);
  const beside = [...folders].flatMap((folder) =>
    sheetsIn(folder).map((name) => originalOf({ path: join(folder, name), name, size: 0, inFolder: true })),
  );
  return [
    ...chosen.map((file) => ({ ...originalOf(file), isChosen: true })),
    ...files.map(originalOf),
    ...beside,
  ];
}

function sheetsIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => /\.(?:[ct]sv|xls[xm])$/i.test(name));
  } catch {
    return [];
  }
}

export function checkStandardInputOnce(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_INPUT).length < 2) return;
  throw new CommandError('Only one input can be standard input.', EXIT.wrongCall);
}

import { InputError } from '../text/input-error.ts';

const MEGABYTE = 1024 * 1024;

/** A browser tab holds a file, its text and its parsed form at once. */
export const MAX_FILE_BYTES = 200 * MEGABYTE;

/** JavaScript's longest string is little more. */
export const MAX_TEXT_BYTES = 500 * MEGABYTE;

/** Far past any real reply, and well within the call stack. */
const MAX_DEPTH = 200;

/** Each field or column that may hold the quotes costs some scans of the sources. */
export const MAX_COMPARED_FIELDS = 100;

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(
    `${name} is ${Math.ceil(bytes / MEGABYTE)} MB, and the app opens files up to ${MAX_FILE_BYTES / MEGABYTE} MB. ` +
      'Split it, or use the command “spanlight align”, which streams JSON Lines of any size.',
  );
}

export function checkTextSize(bytes: number): void {
  if (bytes <= MAX_TEXT_BYTES) return;
  throw new InputError(
    `This is more than the ${MAX_TEXT_BYTES / MEGABYTE} MB that can be read at once. Write it as JSON Lines, one document a line.`,
  );
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new InputError(`The data is nested more than ${MAX_DEPTH} levels deep.`);
}

/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;

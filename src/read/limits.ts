import { formatCount } from '../model/wording.ts';
import { InputError } from '../text/input-error.ts';

export const MEGABYTE = 1024 * 1024;

/** A browser tab holds a file, its text and its parsed form at once. */
export const MAX_FILE_BYTES = 200 * MEGABYTE;

/** JavaScript's longest string is little more. */
export const MAX_TEXT_BYTES = 500 * MEGABYTE;

/** Far past any real reply, and well within the call stack. */
const MAX_DEPTH = 200;

/** Twice what a document may have in extractions. Lists of objects may be longer, since each may be a document. */
const MAX_PLAIN_ITEMS = 1_000_000;

/** Of a reply that is neither JSON nor a table. Each of its dialects looks at every line, and at the whole of it. */
const MAX_LINE_LENGTH = 1_000_000;
const MAX_LINES = 1_000_000;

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

/** `item` is the last of so many in a list. */
export function checkListLength(length: number, item: unknown): void {
  if (length <= MAX_PLAIN_ITEMS || typeof item === 'object') return;
  throw new InputError(
    `A list has more than ${formatCount(MAX_PLAIN_ITEMS)} values. Split it into smaller documents.`,
  );
}

/** A line of data may be of any length. */
export function checkLines(text: string, firstLine: number, mayBeMany: () => boolean): void {
  if (text.length <= MAX_LINE_LENGTH) return;
  const lineEnd = /\r\n?|\n|$/g;
  for (let start = 0, count = 0; start < text.length; start = lineEnd.lastIndex, count++) {
    const end = lineEnd.exec(text)!.index;
    if (end - start > MAX_LINE_LENGTH && !/[[{]\s*["'{]|":/.test(text.slice(start, start + 500))) {
      throw new InputError(
        `Line ${firstLine + count} has ${formatCount(end - start)} characters, and the limit is ${formatCount(MAX_LINE_LENGTH)}. ` +
          'If this is the text that the model read, give it as the source.',
      );
    }
    if (count === MAX_LINES + 1 && !mayBeMany())
      throw new InputError(
        `This has more than ${formatCount(MAX_LINES)} lines. Write it as JSON Lines, one document a line.`,
      );
    if (end === text.length) return;
  }
}

/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;

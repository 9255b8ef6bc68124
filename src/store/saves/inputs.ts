import type { Request } from '../../worker/request-reader.ts';

/** Among a project's files, the one that holds what it was read from. */
export const INPUTS_KEY = 'inputs';

/** The digits at the head of that file, which give the length of the description after them. */
export const LENGTH_DIGITS = 10;

/**
 * One file, however many the inputs are: the request as JSON, with each file's size in place of its content, and then
 * those contents in turn.
 */
export function packInputs({ attachments, chunks, language }: Request): Blob {
  const files: Blob[] = [];
  const json = JSON.stringify({ attachments, chunks, language }, (_, value: unknown) => {
    if (!(value instanceof Blob)) return value;
    files.push(value);
    return value.size;
  });
  const description = new Blob([json]);
  return new Blob([String(description.size).padStart(LENGTH_DIGITS, '0'), description, ...files]);
}

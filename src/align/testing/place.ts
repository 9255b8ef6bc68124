import { alignDocument } from '../../library/align-document.ts';

/** The result for one extraction alone. */
export function placeOne(text, extraction, options) {
  return alignDocument(text, [extraction], options)[0];
}

/** Where each occurrence of `string` starts. */
export function startsOf(text, string) {
  const starts = [];
  for (let at = text.indexOf(string); at >= 0; at = text.indexOf(string, at + 1)) starts.push(at);
  return starts;
}

import { codePointStart } from './characters.ts';

/**
 * Every unit beyond ASCII that can hold on to a neighbour, and a few that cannot: marks, joiners, jamo, some signs of
 * Malayalam, Thai, Lao and katakana, and all surrogates. Between two other units a grapheme ends, but for CRLF.
 */
const CLINGING = /[\p{M}\p{Cf}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\udfff\uff9e\uff9f]/u;

/** `Intl.Segmenter` copies its input for each segment in Node 20, so it only ever gets a short piece. */
const PIECE_LENGTH = 128;

let segmenter: Intl.Segmenter | undefined;

/** Whether a grapheme ends at `index` whatever stands further off. */
export function isSureBoundary(text: string, index: number): boolean {
  if (index <= 0 || index >= text.length) return true;
  if (text[index - 1] === '\r') return text[index] !== '\n';
  return !clings(text, index - 1) && !clings(text, index);
}

function clings(text: string, index: number): boolean {
  const unit = text[index]!;
  return unit > '~' && CLINGING.test(unit);
}

/** The characters of a text as a reader counts them, in time linear in its length. */
export function graphemesOf(text: string): string[] {
  const graphemes: string[] = [];
  for (let start = 0; start < text.length;) {
    for (const grapheme of nextGraphemes(text, start)) {
      graphemes.push(grapheme);
      start += grapheme.length;
    }
  }
  return graphemes;
}

/** One or more whole graphemes, from a boundary on. */
function nextGraphemes(text: string, start: number): string[] {
  if (isSureBoundary(text, start + 1)) return [text[start]!];
  if (text.startsWith('\r\n', start)) return ['\r\n'];
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  for (let end = start + 2, length = PIECE_LENGTH; ; length *= 2) {
    while (end < start + length && !isSureBoundary(text, end)) end++;
    const piece = text.slice(start, codePointStart(text, end));
    const graphemes = Array.from(segmenter.segment(piece), ({ segment }) => segment);
    // Unless the piece ends at a sure boundary, its last grapheme may go on.
    if (!isSureBoundary(text, end)) graphemes.pop();
    if (graphemes.length > 0) return graphemes;
  }
}

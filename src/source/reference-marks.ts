import type { Bounds } from '../text/bounds.ts';

const SUPERSCRIPT = '[⁰¹²³⁴-⁹]';
/** Each begins with its rarest character and only then looks behind, which keeps the scan of a book short. */
const NOTE_MARK = new RegExp(
  [
    String.raw`\[(?:\^?\d{1,3}(?:[,–-] ?\d{1,3}){0,9}|(?<=[.,]\[)[a-z]|note \d+|citation needed)\]`,
    // After a shorter word it is a power, as in "cm²".
    String.raw`${SUPERSCRIPT}(?<=(?:[A-Za-zÀ-ɏ]{3}|[.,;:)”"。]).)(?:[,–⁻-]?${SUPERSCRIPT}){0,20}`,
    // A PDF's text has lost the raising: "as was shown.12 The".
    String.raw`\d(?<=[a-z]{3}[.,;]\d)\d?(?:[,–-]\d\d?){0,9}(?=\s[A-Za-z])`,
  ].join('|'),
  'g',
);

const LEFT_MARGIN = /^[ \t\f]{0,20}(\d{1,4})(?=[ \t]|\r?$)/gm;
const RIGHT_MARGIN = /(\d(?<=(?: {2}|\t)\d)\d{0,3})(?=[ \t]*\r?$)/gm;
/** Transcripts and bills number every line; poems and patents, every fifth. */
const STEPS = [1, 5];
/** So many numbers must count up before they are taken for a margin's. */
const SHORTEST_COUNT = 3;

/** The note marks and margin numbers of a text, in order. They stand amid its sentences, and a quote skips them. */
export function referenceMarksIn(text: string): Bounds[] {
  const notes = Array.from(text.matchAll(NOTE_MARK), ({ 0: mark, index }): Bounds => [
    index,
    index + mark.length,
  ]);
  const margins = text.includes('\n')
    ? [LEFT_MARGIN, RIGHT_MARGIN].flatMap((side) => countingUp(text, side))
    : [];
  const marks = [...notes, ...margins].sort((a, b) => a[0] - b[0]);
  return marks.filter((mark, index) => index === 0 || mark[0] >= marks[index - 1]![1]);
}

function countingUp(text: string, margin: RegExp): Bounds[] {
  const runs: { last: number; marks: Bounds[] }[] = [];
  for (const { 0: found, 1: digits = '', index } of text.matchAll(margin)) {
    const end = index + found.length;
    const mark: Bounds = [end - digits.length, end];
    const number = Number(digits);
    // The run before the last may go on past a line that begins with a number of its own.
    const run = runs.slice(-2).findLast(({ last }) => STEPS.includes(number - last));
    if (run) {
      run.marks.push(mark);
      run.last = number;
    } else runs.push({ last: number, marks: [mark] });
  }
  return runs.flatMap(({ marks }) => (marks.length >= SHORTEST_COUNT ? marks : []));
}

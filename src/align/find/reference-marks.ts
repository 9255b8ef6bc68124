import type { Bounds } from '../../text/bounds.ts';

const SUPERSCRIPT = '[⁰¹²³⁴-⁹]';
/** Every mark has one of these characters, which are rare in prose. The patterns are tried only there. */
const SIGN = /[[\d⁰¹²³⁴-⁹]/g;
const NOTE_MARK = new RegExp(
  [
    String.raw`\[(?:\^?\d{1,3}(?:[,–-] ?\d{1,3}){0,9}|(?<=[.,]\[)[a-z]|note \d+|citation needed)\]`,
    // After a shorter word it is a power, as in "cm²".
    String.raw`${SUPERSCRIPT}(?<=(?:[A-Za-zÀ-ɏ]{3}|[.,;:)”"。]).)(?:[,–⁻-]?${SUPERSCRIPT}){0,20}`,
    // A PDF's text has lost the raising: "as was shown.12 The".
    String.raw`\d(?<=[a-z]{3}[.,;]\d)\d?(?:[,–-]\d\d?){0,9}(?=\s[A-Za-z])`,
  ].join('|'),
  'y',
);

/** A number at the start of a line, and one set apart at its end. */
const MARGINS = [/(?<=^[ \t\f]{0,20})\d{1,4}(?=[ \t]|\r?$)/my, /(?<= {2}|\t)\d{1,4}(?=[ \t]*\r?$)/my];

/** Transcripts and bills number every line; poems and patents, every fifth. */
const STEPS = [1, 5];
/** So many numbers must count up before they are taken for a margin's. */
const SHORTEST_COUNT = 3;

/** The note marks and margin numbers of a text, in order. They stand amid its sentences, and a quote skips them. */
export function referenceMarksIn(text: string): Bounds[] {
  const patterns = text.includes('\n') ? [NOTE_MARK, ...MARGINS] : [NOTE_MARK];
  const [notes, ...margins] = matchesAtSigns(text, patterns);
  const marks = notes!.concat(...margins.map((numbers) => countingUp(text, numbers)));
  return marks
    .sort((a, b) => a[0] - b[0])
    .filter((mark, index) => index === 0 || mark[0] >= marks[index - 1]![1]);
}

/** What each sticky pattern matches. One scan serves them all. */
function matchesAtSigns(text: string, patterns: readonly RegExp[]): Bounds[][] {
  const found = patterns.map((): Bounds[] => []);
  for (SIGN.lastIndex = 0; SIGN.test(text);) {
    const start = SIGN.lastIndex - 1;
    for (let index = 0; index < patterns.length; index++) {
      const pattern = patterns[index]!;
      pattern.lastIndex = start;
      if (pattern.test(text) && start >= (found[index]!.at(-1)?.[1] ?? 0))
        found[index]!.push([start, pattern.lastIndex]);
    }
  }
  return found;
}

function countingUp(text: string, numbers: readonly Bounds[]): Bounds[] {
  const runs: { last: number; marks: Bounds[] }[] = [];
  for (const mark of numbers) {
    const number = Number(text.slice(...mark));
    // The run before the last may go on past a line that begins with a number of its own.
    const run = runs.slice(-2).findLast(({ last }) => STEPS.includes(number - last));
    if (run) {
      run.marks.push(mark);
      run.last = number;
    } else runs.push({ last: number, marks: [mark] });
  }
  return runs.flatMap(({ marks }) => (marks.length >= SHORTEST_COUNT ? marks : []));
}

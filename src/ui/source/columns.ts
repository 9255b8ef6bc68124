// Finds the parts of a text that are laid out in columns by spaces or tabs. They line up only in a font of one width.

import type { LineIndex } from '../../text/position.ts';

/** White space between two cells. Two spaces after a sentence are a typist's habit, and those before a line an indent. */
const GAP = /[^\s.!?:;"'”’)] {2}(?=\S)|\S {3,}(?=\S)|\S *\t[\t ]*(?=\S)/;
/** A longer line is prose, whatever gaps it has. */
const LONGEST_LINE = 400;
/** Blank lines, rules and wrapped cells may stand between the lines that have gaps. */
const MAX_LINES_BETWEEN = 3;
/** Justified prose has gaps too, but they do not end in the same column from line to line. */
const MIN_ALIGNED_SHARE = 0.5;
const TAB_SIZES = { least: 4, most: 32 };

/** Whole lines, from `start` up to `end`. */
export interface ColumnRun {
  readonly start: number;
  readonly end: number;
  /** Its longest line, in characters. */
  readonly width: number;
  /** Wide enough for any cell that a tab follows. */
  readonly tabSize: number;
}

export function columnRuns(lines: LineIndex): ColumnRun[] {
  const { text, starts } = lines;
  const endOf = (line: number) => starts[line + 1] ?? text.length;
  const runs: ColumnRun[] = [];
  let gapped: number[] = [];
  const close = () => {
    const [start, end] = [starts[gapped[0]!]!, endOf(gapped.at(-1)!)];
    if (gapped.length > 1 && linesUp(gapped.map((line) => text.slice(starts[line], endOf(line)))))
      runs.push({ start, end, ...measure(text.slice(start, end)) });
    gapped = [];
  };
  // A book has few places that might be gaps, and these are found many times faster than gaps themselves.
  const gap = / {2}|\t/g;
  for (let found = gap.exec(text); found; found = gap.exec(text)) {
    const line = lines.positionOf(found.index).line - 1;
    gap.lastIndex = endOf(line);
    if (!fitsRun(endOf(line) - starts[line]!) || !GAP.test(text.slice(starts[line], endOf(line)))) continue;
    if (line - gapped.at(-1)! > MAX_LINES_BETWEEN + 1) close();
    gapped.push(line);
  }
  close();
  return runs;
}

/** So many lines of a run are looked at to tell whether it lines up. */
const SAMPLE_LINES = 60;

/** Whether most lines have tabs, or a cell that begins or ends where one does in a line nearby. */
function linesUp(lines: readonly string[]): boolean {
  const edges = lines.slice(0, SAMPLE_LINES).map((line) => {
    const cells = [...line.matchAll(/(?<=\S {2,})\S+(?: \S+)*/g)];
    const own = cells.flatMap(({ index, 0: cell }) => [index, -(index + cell.length)]);
    return new Set(line.includes('\t') ? [0, ...own] : own);
  });
  const isAligned = (own: Set<number>, at: number) =>
    [-2, -1, 1, 2].some((step) => [...own].some((edge) => edges[at + step]?.has(edge)));
  return edges.filter(isAligned).length >= MIN_ALIGNED_SHARE * edges.length;
}

function measure(run: string): Pick<ColumnRun, 'width' | 'tabSize'> {
  const rows = run
    .split(/\r\n?|\n/)
    .filter((line) => line.length <= LONGEST_LINE)
    .map((line) => line.trimEnd().split('\t'));
  const longest = (lengths: number[]) => lengths.reduce((most, length) => Math.max(most, length), 0);
  const cell = longest(rows.map((cells) => longest(cells.slice(0, -1).map(({ length }) => length))));
  const tabSize = Math.max(TAB_SIZES.least, Math.min(TAB_SIZES.most, cell + 2));
  return {
    tabSize,
    width: longest(rows.map((cells) => (cells.length - 1) * tabSize + cells.at(-1)!.length)),
  };
}

/** Whether a line of `length` characters in a run is kept on one line. */
export function fitsRun(length: number): boolean {
  return length <= LONGEST_LINE;
}

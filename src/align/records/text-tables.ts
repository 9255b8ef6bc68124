import type { Cell, Table } from '../../model/source.ts';
import { linesOf, type Line } from '../../source/lines.ts';

/** Fewer lines than this agree on a comma or a semicolon by chance. */
const FEWEST_DELIMITED_ROWS = 2;
/** A cell of a CSV file is shorter than this on average, and a clause of prose longer. */
const LONGEST_MEAN_CELL = 60;
/** Lines of prose seldom end in two figures, and hardly ever so many times running. */
const FEWEST_FIGURE_ROWS = 3;
const LONGEST_FIGURE_ROW = 300;
/** More words than these, or a digit among them, are likely several cells. */
const MOST_LABEL_WORDS = 6;
const FIGURE = /^(?:[(−-]?[$€£]?\(?\d[\d.,]*%?\)?|[—–-])$/;
const WIDE_GAP = /\S(?: {2,}|\s*[\u2003|]\s*)\S/;

/** The tables in a stretch of plain text: lines with tabs, commas or semicolons, columns set apart by spaces, or rows of figures. */
export function textTables(text: string, from: number, to: number): Table[] {
  const lines = linesOf(text, from, to);
  const tables: Table[] = [];
  for (let first = 0; first < lines.length;) {
    const rows =
      delimitedRows(text, lines, first) ?? alignedRows(text, lines, first) ?? figureRows(lines, first);
    if (rows) tables.push({ start: lines[first]!.start, end: lines[first + rows.length - 1]!.end, rows });
    first += rows?.length ?? 1;
  }
  return tables;
}

function delimitedRows(text: string, lines: readonly Line[], first: number): Cell[][] | undefined {
  for (const delimiter of '\t;,') {
    const rows: Cell[][] = [];
    for (let line; (line = lines[first + rows.length])?.text.includes(delimiter);) {
      const cells = splitAt(delimiter, text, line!);
      if (
        cells.length < 2 ||
        (delimiter !== '\t' &&
          (cells.length !== (rows[0] ?? cells).length ||
            !isDelimitedRow(line!, cells, delimiter, rows.length)))
      )
        break;
      rows.push(cells);
    }
    if (rows.length >= FEWEST_DELIMITED_ROWS) return rows;
  }
  return undefined;
}

/** Prose has a space after its commas. A first row must have one that no number could explain, as a header does. */
function isDelimitedRow({ text }: Line, cells: readonly Cell[], delimiter: string, index: number): boolean {
  if (text.length > LONGEST_MEAN_CELL * cells.length) return false;
  return index > 0 || new RegExp(`[^\\d\\s]${delimiter}\\S|${delimiter}[^\\d\\s]`).test(text);
}

function splitAt(delimiter: string, text: string, line: Line): Cell[] {
  const cells: Cell[] = [];
  let start = line.start;
  // A line's leading tabs are empty cells.
  while (delimiter === '\t' && text[start - cells.length - 1] === '\t')
    cells.push({ start, end: start, column: cells.length });
  for (let at = start, isQuoted = false; at <= line.end; at++) {
    if (text[at] === '"' && (isQuoted || text[start] === '"')) isQuoted = !isQuoted;
    if (at < line.end && (isQuoted || text[at] !== delimiter)) continue;
    let [from, to] = [start, at];
    while (from < to && text[from] === ' ') from++;
    while (from < to && text[to - 1] === ' ') to--;
    const quotes = Number(to - from > 1 && text[from] === '"' && text[to - 1] === '"');
    cells.push({ start: from + quotes, end: to - quotes, column: cells.length });
    start = at + 1;
  }
  return cells;
}

/** Lines of a label and the same number of figures, with single spaces, as text copied from a PDF has them. */
function figureRows(lines: readonly Line[], first: number): Cell[][] | undefined {
  const rows: Cell[][] = [];
  for (let line; (line = lines[first + rows.length]) && line.text.length <= LONGEST_FIGURE_ROW;) {
    const words = line.text.split(' ');
    const figures = words.slice(words.findLastIndex((word) => !FIGURE.test(word)) + 1);
    if (figures.length < 2 || figures.length !== (rows[0]?.at(-1)!.column ?? figures.length)) break;
    const label = words.slice(0, -figures.length);
    if (label.length > MOST_LABEL_WORDS || /\d/.test(label.join(''))) break;
    let start = line.end - figures.join(' ').length;
    const cells: Cell[] = start > line.start ? [{ start: line.start, end: start - 1, column: 0 }] : [];
    figures.forEach(({ length }, at) => {
      cells.push({ start, end: start + length, column: at + 1 });
      start += length + 1;
    });
    rows.push(cells);
  }
  return rows.length >= FEWEST_FIGURE_ROWS ? rows : undefined;
}

interface Chunk {
  readonly start: number;
  readonly end: number;
  /** In characters from the start of its line. */
  readonly left: number;
  readonly right: number;
}

/** The commonest full row gives the columns. A row with more or fewer cells is fitted to them by position. */
function alignedRows(text: string, lines: readonly Line[], first: number): Cell[][] | undefined {
  const hasGap = (index: number) => index < lines.length && WIDE_GAP.test(lines[index]!.text);
  const rows: Chunk[][] = [];
  // One line without a gap, such as a rule or a heading, does not end the table.
  for (let at = first; hasGap(at) || (at > first && hasGap(at + 1) && !lines[at + 1]!.opensBlock); at++) {
    if (at > first && lines[at]!.opensBlock && chunksOf(text, lines[at]!).length !== rows.at(-1)!.length)
      break;
    rows.push(chunksOf(text, lines[at]!));
  }
  if (rows.length < 2) return undefined;
  const counts = new Map<number, number>();
  for (const row of rows) counts.set(row.length, (counts.get(row.length) ?? 0) + 1);
  const weightOf = ({ length }: Chunk[]) => Math.sqrt(counts.get(length)!) * length ** 2;
  const model = rows.reduce((best, row) => (weightOf(row) > weightOf(best) ? row : best));
  // Two spaces after each sentence make no table.
  if (
    rows.filter((row) => row.slice(0, -1).every(({ end }) => /[a-z][.!?]/.test(text.slice(end - 2, end))))
      .length >
    0.8 * rows.length
  )
    return undefined;
  return rows.map((row) => {
    let column = 0;
    return row.map((chunk, index) => {
      if (row.length === model.length) column = index;
      else
        while (
          column + 1 < model.length &&
          overlap(chunk, model[column + 1]!) > Math.min(0, overlap(chunk, model[column]!)) &&
          overlap(chunk, model[column]!) <= 0
        )
          column++;
      return { start: chunk.start, end: chunk.end, column };
    });
  });
}

/** Negative when the two lie apart. */
function overlap(a: Chunk, b: Chunk): number {
  return Math.min(a.right, b.right) - Math.max(a.left, b.left);
}

function chunksOf(text: string, line: Line): Chunk[] {
  let margin = line.start;
  while (text[margin - 1] === ' ') margin--;
  // A currency sign that is set apart belongs to the amount after it.
  return [...line.text.matchAll(/(?:[$€£] +(?=[\d(]))?[^\s|]+(?:[ \u00a0\u2009\u202f][^\s|]+)*/g)].map(
    ({ 0: chunk, index }) => {
      const start = line.start + index;
      return { start, end: start + chunk.length, left: start - margin, right: start + chunk.length - margin };
    },
  );
}

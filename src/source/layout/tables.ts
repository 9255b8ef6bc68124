// Tables that no markup shows: lines with delimiters, phrases that stand in columns, and rows of figures. Also which
// rows of any table are its headers.

import type { Span } from '../../model/placement.ts';
import type { Cell, Table } from '../../model/source.ts';
import { bisect, countBy, groupBy } from '../../text/collections.ts';
import { decodeCommonEntities } from '../../text/common-entities.ts';
import { hull, overlap, type Phrase, type SeenLine } from './lines.ts';

/** Text that may wrap. Its span then reaches from its first part to its last, and may take in other text. */
export interface Wrapped extends Span {
  /** A span for each line, when there are several. */
  readonly parts?: readonly Span[];
}

export interface LayoutCell extends Cell, Wrapped {}

export interface LayoutTable extends Table {
  /** Each in the order of its columns. A blank cell may be absent, or have an empty span. */
  readonly rows: readonly (readonly LayoutCell[])[];
  /** What shows its cells: tags or pipes, a delimiter, their places, or only that they are figures. */
  readonly kind: 'marked' | 'delimited' | 'aligned' | 'figures';
  /** How many of its first rows name its columns. */
  readonly headerCount: number;
}

/** A table, and how many lines it takes. */
interface Found {
  readonly kind: LayoutTable['kind'];
  readonly rows: LayoutCell[][];
  readonly lineCount: number;
}

/** Fewer lines than this agree on a comma or a semicolon by chance. */
const MIN_DELIMITED_ROWS = 2;
/** A cell of a CSV file is shorter than this on average, and a clause of prose longer. */
const LONGEST_MEAN_CELL = 60;
/** Lines of prose seldom end in two figures, and hardly ever so many times running. */
const MIN_FIGURE_ROWS = 3;
const LONGEST_FIGURE_ROW = 300;
/** More words than these, or a digit among them, are likely several cells, unless a header says otherwise. */
const MAX_ROW_LABEL_WORDS = 6;
const MAX_NUMBERED_ROWS = 12;
const MAX_COLUMNS = 200;
const MAX_HEADER_ROWS = 4;
/** So many lines without a gap do not end a table on a page, where cells wrap. In plain text, half as many. */
const MAX_WRAPPED_LINES = 4;
/** Lines of one cell are at most this share as far apart as rows are. */
const TIGHT = 0.9;

const FIGURE = /^(?:[(−+-]?[$€£¥]? *[(−-]?\d[\d.,]*(?:['’]\d{3}[\d.,]*)*\)? ?[%€]?\)?|[—–-])$/;
/** The letter after a price on a till receipt. */
const TAX_MARK = / [A-Z]$/;
const YEAR = /^(?:19|20)\d\d$/;

export function isFigure(text: string): boolean {
  return FIGURE.test(text);
}

export function partsOf(wrapped: Wrapped): readonly Span[] {
  return wrapped.parts ?? [wrapped];
}

export function wrap(parts: readonly Span[]): Wrapped {
  return parts.length > 1 ? { ...hull(parts), parts } : hull(parts);
}

/** As it reads: on one line, without tags, entities, Markdown's emphasis or the doubled quotes of CSV. */
export function plainText(text: string, wrapped: Wrapped): string {
  const written = wrapped.parts
    ? wrapped.parts
        .map(({ start, end }) => text.slice(start, end))
        .reduce((whole, line) => whole + (/\S-$/.test(whole) ? '' : ' ') + line)
    : text.slice(wrapped.start, wrapped.end);
  if (!/[<*&"\n\t]|\s\s/.test(written)) return written;
  const isQuotedCell = text[wrapped.start - 1] === '"' && text[wrapped.end] === '"';
  const bare = (isQuotedCell ? written.replaceAll('""', '"') : written)
    .replace(/<\/?(?:br|p|div|li)\b[^<>]*>/gi, ' ')
    .replace(/<\/?[A-Za-z][^<>]*>|\*\*/g, '');
  return decodeCommonEntities(bare).replace(/\s+/g, ' ').trim();
}

/** The cell of a row that lies in a column, or reaches over it. */
export function cellIn<T extends Cell>(cells: readonly T[], column: number): T | undefined {
  const cell = cells[bisect(cells.length, (index) => cells[index]!.column > column) - 1];
  return cell && column < cell.column + (cell.columnSpan ?? 1) ? cell : undefined;
}

export function markedTable(text: string, table: Table): LayoutTable {
  return { ...table, kind: 'marked', headerCount: headerCountOf(text, table.rows) };
}

/** The table that begins at a line, if one does. */
export function tableAt(
  text: string,
  lines: readonly SeenLine[],
  first: number,
): { table?: LayoutTable; lineCount: number } {
  const found =
    delimitedRows(text, lines, first) ?? alignedRows(text, lines, first) ?? figureRows(text, lines, first);
  if (!found || found.rows.length === 0) return { lineCount: found?.lineCount ?? 1 };
  const { kind, rows, lineCount } = found;
  const span = hull(lines.slice(first, first + lineCount));
  return { table: { ...span, kind, rows, headerCount: headerCountOf(text, rows) }, lineCount };
}

/** Rows that are marked as headers, and those at the top that have words or years where the rest have figures. */
function headerCountOf(text: string, rows: readonly (readonly LayoutCell[])[]): number {
  const sample = rows.slice(0, 5 * MAX_HEADER_ROWS);
  const texts = sample.map((cells) => cells.map((cell) => plainText(text, cell)));
  const hasAmount = (row: number) =>
    texts[row]!.some((one) => /\d/.test(one) && isFigure(one) && !YEAR.test(one));
  const width = Math.max(...sample.map((cells) => cells.length));
  const isHeader = (row: number): boolean => {
    const cells = sample[row]!;
    if (cells.length > 0 && cells.every((cell) => cell.header)) return true;
    if (cells.length === 0 || hasAmount(row)) return false;
    const lacksFirst = cells[0]!.column > 0 || texts[row]![0] === '';
    if (row > 0) {
      const filled = texts[row]!.filter(Boolean).length;
      const isUnderSpan = sample[row - 1]!.length < cells.length || texts[row - 1]!.slice(1).includes('');
      const isAboveAmounts = row + 1 < sample.length && hasAmount(row + 1);
      return lacksFirst || (filled > 1 && isUnderSpan && isAboveAmounts);
    }
    // "Name:  Orla Finch" is a label with its value.
    const labels = texts[0]!.filter((one) => /[:：]$/.test(one)).length;
    if (labels > 0 && !lacksFirst) return labels === cells.length;
    if (width > 2 || lacksFirst) return true;
    const below = texts.slice(1).flatMap((others) => others[1] || []);
    return !/\d/.test(texts[0]![1] ?? '') && below.every((one) => /\d/.test(one));
  };
  let count = 0;
  while (count < Math.min(MAX_HEADER_ROWS, rows.length - 1) && isHeader(count)) count++;
  return count;
}

function delimitedRows(text: string, lines: readonly SeenLine[], first: number): Found | undefined {
  // On a page, a tab stands for a gap of any number of cells.
  for (const delimiter of lines[first]!.drop === undefined ? '\t;,' : '') {
    const rows: Cell[][] = [];
    for (let line; (line = lines[first + rows.length]);) {
      const written = text.slice(line.start, line.end);
      if (!written.includes(delimiter)) break;
      const cells = splitAt(delimiter, text, line);
      if (cells.length < 2 || (delimiter !== '\t' && !isDelimitedRow(written, cells, delimiter, rows[0])))
        break;
      rows.push(cells);
    }
    if (rows.length >= MIN_DELIMITED_ROWS) return { kind: 'delimited', rows, lineCount: rows.length };
  }
  return undefined;
}

/** Prose has a space after its commas. A first row must have one that no number could explain, as a header does. */
function isDelimitedRow(
  line: string,
  cells: readonly Cell[],
  delimiter: string,
  first?: readonly Cell[],
): boolean {
  if (line.length > LONGEST_MEAN_CELL * cells.length) return false;
  if (first) return cells.length === first.length;
  return new RegExp(`[^\\d\\s]${delimiter}\\S|${delimiter}[^\\d\\s]`).test(line);
}

function splitAt(delimiter: string, text: string, line: Span): Cell[] {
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

/**
 * Lines of a label and the same number of figures, with single spaces, as text copied from a PDF has them. The first
 * may be a header with a word for each column.
 */
function figureRows(text: string, lines: readonly SeenLine[], first: number): Found | undefined {
  const wordsAt = (index: number) => {
    const line = lines[index];
    return line && line.end - line.start <= LONGEST_FIGURE_ROW
      ? text.slice(line.start, line.end).split(' ')
      : [];
  };
  const figureCount = (words: string[]) => words.length - 1 - words.findLastIndex((word) => !isFigure(word));
  const rowOf = (index: number, words: string[], count: number): Cell[] => {
    const line = lines[index]!;
    let start = line.end - words.slice(-count).join(' ').length;
    const cells: Cell[] = start > line.start ? [{ start: line.start, end: start - 1, column: 0 }] : [];
    words.slice(-count).forEach(({ length }, at) => {
      cells.push({ start, end: start + length, column: at + 1 });
      start += length + 1;
    });
    return cells;
  };
  const top = wordsAt(first);
  if (top.length < 2) return undefined;
  const hasHeader = figureCount(top) === 0;
  // Rows that are labelled by a year or a rank are all figures. One with words nearby shows that the first is a label.
  const body = first + Number(hasHeader);
  const most = figureCount(wordsAt(body));
  if (most < 2) return undefined;
  let labelled = body;
  while (
    labelled < body + MAX_NUMBERED_ROWS &&
    wordsAt(labelled).length === most &&
    figureCount(wordsAt(labelled)) === most
  )
    labelled++;
  const count = labelled > body + 1 && figureCount(wordsAt(labelled)) === most - 1 ? most - 1 : most;
  const fits = (words: string[]) =>
    figureCount(words) === count || (count < most && words.length === most && figureCount(words) === most);
  if (count < 2 || (hasHeader && (top.length !== count + 1 || /[.:,]$|\d/.test(top.join('')))))
    return undefined;
  const rows = hasHeader ? [rowOf(first, top, count)] : [];
  for (let words; fits((words = wordsAt(first + rows.length)));) {
    const label = words.slice(0, -count);
    const isDoubtful = hasHeader
      ? isFigure(label[0] ?? '')
      : label.length > MAX_ROW_LABEL_WORDS || /\d/.test(label.join(''));
    if (isDoubtful && figureCount(words) === count) break;
    rows.push(rowOf(first + rows.length, words, count));
  }
  return rows.length >= MIN_FIGURE_ROWS ? { kind: 'figures', rows, lineCount: rows.length } : undefined;
}

type Extent = { left: number; right: number };

/** Phrases that stand in columns. Without rows, the lines only looked like a table. */
function alignedRows(text: string, lines: readonly SeenLine[], first: number): Found | undefined {
  const taken = alignedLines(text, lines, first);
  if (taken.filter(({ phrases }) => phrases.length > 1).length < 2) return undefined;
  // Two spaces after each sentence make no table.
  const isProse = ({ phrases }: SeenLine) =>
    phrases.length > 1 &&
    phrases.slice(0, -1).every(({ end }) => /[a-z][.!?]/.test(text.slice(end - 2, end)));
  if (taken.filter(isProse).length > 0.8 * taken.filter(({ phrases }) => phrases.length > 1).length)
    return { kind: 'aligned', rows: [], lineCount: taken.length };
  const columns = columnsOf(taken);
  const rows = taken.map(({ phrases }) =>
    inColumns(
      text,
      phrases.length < columns.length
        ? phrases.flatMap((one) => withFigureApart(text, one, columns))
        : phrases,
      columns,
    ),
  );
  spreadHeaders(text, taken, rows, columns);
  return { kind: 'aligned', rows: joinWrapped(text, taken, rows), lineCount: taken.length };
}

/** The lines from `first` on that belong together. A few without a gap, such as a rule or a wrapped cell, may be among them. */
function alignedLines(text: string, lines: readonly SeenLine[], first: number): SeenLine[] {
  let last = lines[first]!;
  if (last.phrases.length < 2 || last.phrases.length > MAX_COLUMNS) return [];
  const mostLone = last.drop === undefined ? MAX_WRAPPED_LINES / 2 : MAX_WRAPPED_LINES;
  const isWordy = ({ phrases }: SeenLine) =>
    phrases.every(({ start, end }) => !/\d|:$/.test(text.slice(start, end)));
  let [end, widest, hasValues] = [first + 1, last, !isWordy(last)];
  for (let at = end, line; at - end <= mostLone && (line = lines[at]); at++) {
    const { phrases, opensBlock, drop } = line;
    if (phrases.length > MAX_COLUMNS) break;
    const fits =
      opensBlock &&
      phrases.every((phrase) => widest.phrases.filter((other) => overlap(phrase, other) > 0).length === 1);
    if (drop === Infinity || (opensBlock && text.slice(lines[at - 1]!.end, line.start).includes('\f'))) break;
    if (phrases.length < 2) {
      if (opensBlock && (drop === undefined || !fits)) break;
      continue;
    }
    if (opensBlock && phrases.length !== last.phrases.length && !(fits && phrases.length > 2)) break;
    // A wider header under lines of labels and values begins a table of its own.
    const startsAtMargin = lines[first]!.phrases[0]!.left <= phrases[0]!.right;
    if (hasValues && startsAtMargin && phrases.length > widest.phrases.length && isWordy(line)) break;
    if (phrases.length >= widest.phrases.length) widest = line;
    hasValues ||= !isWordy(line);
    [last, end] = [line, at + 1];
  }
  // The last row may wrap too.
  for (let line, most = end + mostLone; end < most && (line = lines[end]) && !line.opensBlock; end++) {
    const [phrase, ...others] = line.phrases;
    const above = widest.phrases.filter((one) => overlap(one, phrase!) > 0);
    const isTight =
      widest.phrases.length > 2 &&
      isClose(line, rowDrop(lines.slice(Math.max(first + 1, end - 2 * mostLone), end)));
    if (others.length > 0 || above.length !== 1 || !(isTight || /\p{Ll}/u.test(text[phrase!.start]!))) break;
  }
  return lines.slice(first, end);
}

/** How far apart rows stand, if these lines are the last of a table. */
function rowDrop(lines: readonly SeenLine[]): number {
  return Math.max(0, ...lines.map(({ drop }) => drop ?? 0));
}

/** It stands nearer to the line above than rows do, or is half level with it, as beside a centred cell. */
function isClose({ drop }: SeenLine, ofRows: number): boolean {
  return drop !== undefined && drop < TIGHT * Math.max(1, ofRows);
}

/** The commonest full row gives the columns, and the others like it widen them. A column that it leaves blank is added. */
function columnsOf(lines: readonly SeenLine[]): Extent[] {
  const counts = countBy(lines.map(({ phrases }) => phrases.length));
  const weightOf = ({ phrases: { length } }: SeenLine) =>
    length < 2 ? 0 : Math.sqrt(counts.get(length)!) * length ** 2;
  const commonest = lines.reduce((best, line) => (weightOf(line) > weightOf(best) ? line : best));
  // A header names the columns that most rows leave blank too.
  const model = (lines[0]!.phrases.length > commonest.phrases.length ? lines[0]! : commonest).phrases;
  const columns = model.map(({ left, right }) => ({ left, right }));
  for (const { phrases } of lines) {
    if (phrases.length !== model.length) continue;
    phrases.forEach(({ left, right }, at) => {
      const column = columns[at]!;
      if (left > (columns[at - 1]?.right ?? -1) && right < (columns[at + 1]?.left ?? Infinity))
        [column.left, column.right] = [Math.min(column.left, left), Math.max(column.right, right)];
    });
  }
  for (const { phrases } of lines) {
    if (phrases.length === columns.length || phrases.length > 2 * model.length) continue;
    phrases.forEach((phrase, at) => {
      const nearest = nearestColumn(phrase, columns);
      const isTaken = [phrases[at - 1], phrases[at + 1]].some(
        (other) => other && overlap(other, columns[nearest]!) > 0,
      );
      if (overlap(phrase, columns[nearest]!) <= 0 && isTaken && columns.length < 2 * model.length)
        columns.splice(nearest + Number(phrase.left > columns[nearest]!.left), 0, { ...phrase });
    });
  }
  return columns;
}

/** The first column that a phrase overlaps, or else the nearest. */
function nearestColumn(phrase: Extent, columns: readonly Extent[]): number {
  const next = bisect(columns.length - 1, (index) => columns[index]!.right > phrase.left);
  return next > 0 && overlap(phrase, columns[next - 1]!) > overlap(phrase, columns[next]!) ? next - 1 : next;
}

/** A full cell leaves only one space before the figure that ends with the next column. */
function withFigureApart(text: string, phrase: Phrase, columns: readonly Extent[]): Phrase[] {
  const { start, end, left, right } = phrase;
  const last = columns.findIndex((column) => column.right === right);
  if (last < 1 || left >= columns[last - 1]!.right || right - left !== end - start) return [phrase];
  for (let at = columns[last - 1]!.right - left; at < right - left; at++) {
    if (text[start + at] !== ' ' || !isFigure(text.slice(start + at + 1, end))) continue;
    return [
      { start, end: start + at, left, right: left + at },
      { start: start + at + 1, end, left: left + at + 1, right },
    ];
  }
  return [phrase];
}

function inColumns(text: string, phrases: readonly Phrase[], columns: readonly Extent[]): LayoutCell[] {
  const cells: LayoutCell[] = [];
  phrases.forEach((phrase, index) => {
    const last = cells.at(-1);
    let column = phrases.length === columns.length ? index : nearestColumn(phrase, columns);
    // Words begin in their column, but a wide figure may begin in the one before.
    const next = phrases.length === columns.length ? undefined : columns[column + 1];
    const isInNext = next && overlap(phrase, next) > Math.max(0, overlap(phrase, columns[column]!));
    if (isInNext && isFigure(text.slice(phrase.start, phrase.end).replace(TAX_MARK, ''))) column++;
    if (last && column <= last.column) {
      const isFree = last.column + phrases.length - index < columns.length;
      column = isFree && overlap(phrase, columns[last.column]!) <= 0 ? last.column + 1 : last.column;
    }
    if (last?.column === column) cells[cells.length - 1] = { ...hull([last, phrase]), column };
    else cells.push({ start: phrase.start, end: phrase.end, column });
  });
  return cells;
}

/** A header above a fuller row of headers is merged over the columns that are nearest to it, or that follow it. */
function spreadHeaders(
  text: string,
  lines: readonly SeenLine[],
  rows: LayoutCell[][],
  columns: readonly Extent[],
): void {
  for (let row = 0; row < headerCountOf(text, rows) - 1; row++) {
    const { phrases } = lines[row]!;
    // Under a full row of headers, it is the top of a wrapped cell.
    if (rows[row]!.length === columns.length) return;
    const stub = rows[row]!.filter(({ column }) => column === 0);
    const groups = phrases.slice(stub.length);
    const width = (columns.length - 1) / groups.length;
    if (rows[row]!.length !== phrases.length || !Number.isInteger(width) || width < 2) continue;
    const extentOf = (at: number) => ({
      left: columns[1 + at * width]!.left,
      right: columns[(at + 1) * width]!.right,
    });
    if (groups.every((phrase, at) => overlap(phrase, extentOf(at)) > 0))
      rows[row] = [
        ...stub,
        ...groups.map(({ start, end }, at) => ({ start, end, column: 1 + at * width, columnSpan: width })),
      ];
  }
}

/** Puts the further lines of wrapped cells into their rows. Between two rows, the widest step parts them. */
function joinWrapped(
  text: string,
  lines: readonly SeenLine[],
  rows: readonly LayoutCell[][],
): LayoutCell[][] {
  const textOf = ({ start, end }: Span) => text.slice(start, end);
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const isPartial = (cells: readonly LayoutCell[]) =>
    2 * cells.length <= width &&
    cells.every(
      (cell) =>
        !cell.columnSpan &&
        !isFigure(textOf(cell)) &&
        /^[^:]*[\p{L}\p{N}][^:]*$/u.test(textOf(cell).slice(0, 200)),
    );
  const full = rows.flatMap((cells, index) => (index === 0 || !isPartial(cells) ? index : []));
  const owners = rows.map((_, index) => index);
  full.forEach((above, nth) => {
    const below = full[nth + 1] ?? rows.length;
    if (below === above + 1) return;
    const from = below < rows.length ? above + 1 : Math.max(1, above - MAX_WRAPPED_LINES);
    const widest = rowDrop(lines.slice(from, below + 1).slice(0, 10 * MAX_WRAPPED_LINES));
    const isTight = (index: number) => isClose(lines[index]!, widest);
    const readsOn = (index: number) =>
      !lines[index]!.opensBlock &&
      (lines[index]!.drop ?? 0) * TIGHT < (lines[index + 1]?.drop ?? Infinity) &&
      rows[index]!.every((cell) => (cell.column > 0 && above > 0) || /[\p{Ll}(]/u.test(text[cell.start]!));
    let [down, up] = [above + 1, below - 1];
    while (down < below && (isTight(down) || readsOn(down))) owners[down++] = above;
    while (below < rows.length && up >= down && isTight(up + 1)) owners[up--] = below;
  });
  const joined: LayoutCell[][] = [];
  for (let from = 0, to = 1; from < rows.length; from = to++) {
    while (owners[to] === owners[from]) to++;
    if (to === from + 1) joined.push(rows[from]!);
    else {
      const byColumn = groupBy(rows.slice(from, to).flat(), ({ column }) => column);
      joined.push(
        Array.from(byColumn, ([column, parts]) => ({ ...wrap(parts), column })).sort(
          (a, b) => a.column - b.column,
        ),
      );
    }
  }
  return joined;
}

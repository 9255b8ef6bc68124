// A source read once as tables, rows, sentences and labels, with look-ups by offset. It goes by the geometry of a page
// where there is some, and else by markup and spacing. Labels, tick boxes and furniture are read when first asked for.

import type { Span } from '../../model/placement.ts';
import type { Source } from '../../model/source.ts';
import { bisect, groupBy } from '../../text/collections.ts';
import { rangeOfPage } from '../geometry.ts';
import { linesOf } from '../lines.ts';
import { withoutFurniture } from '../page-furniture.ts';
import { findTables } from '../tables.ts';
import { labelsAbove, labelsIn, PAGE_NUMBER, tickBoxesIn, type Label, type TickBox } from './labels.ts';
import { hull, pageLines, textLines, type SeenLine } from './lines.ts';
import {
  cellIn,
  markedTable,
  partsOf,
  plainText,
  tableAt,
  type LayoutCell,
  type LayoutTable,
  type Wrapped,
} from './tables.ts';
import { byName, shareIn, stemOf, wordsOf } from './words.ts';

export type { Label, LayoutCell, LayoutTable, TickBox, Wrapped };
export { cellIn, partsOf };

/** A row of a table, a sentence, or a line that is neither. */
export interface Passage extends Span {
  /** The number of the paragraph or table that it is in. */
  readonly block: number;
  readonly row?: Row;
  /** It ends with a stop, as prose does. */
  readonly isSentence?: boolean;
}

export interface Row {
  readonly table: LayoutTable;
  /** From 0, headers included. */
  readonly index: number;
  readonly cells: readonly LayoutCell[];
}

/** A stretch of the text that lies within one passage, and within one cell if it is a row. */
interface Piece {
  readonly start: number;
  readonly passage: Passage;
  readonly cell?: LayoutCell;
}

/** A line shorter than this was not wrapped. */
const SHORTEST_WRAPPED = 40;
/** A line that is shorter than this and has no closing stop is a row or a heading, whatever stops it holds. */
const LONGEST_ROW = 200;
/** A line of a few words heads at most this many lines, as "Vendor" does a name and an address. */
const MAX_HEADED = 8;
/** How wide a column of a marked or delimited table is taken to be, in characters. */
const COLUMN_WIDTH = 10;
/** A word that opens more rows than this names none of them. */
const MAX_NAMED_ROWS = 200;

const LEADS_ON = /(?:,|\b(?:the|an?|of|and|or|in|on|at|by|to|for|with|from))$/;
const CLOSING_STOP = /[.!?。！？]["'”’)]?$/;
const ABBREVIATION = String.raw`\b(?:[A-Za-z]|[A-Z][a-z]{1,2}|Prof|Corp|Sept|vs|al|ca|approx|no)`;
const SENTENCE_END = new RegExp(
  String.raw`(?<=(?<!${ABBREVIATION}|^\d+)[.!?]["'”’)]?)\s+(?=["“(]?\p{Lu})|(?<=[。！？])`,
  'gu',
);
const BLOCK_END = /(?<=<\/(?:p|li|div|h\d|dd)>|<br ?\/?>)/gi;
const HAS_WORDS = /^(?:<[^<>]*>|[^\p{L}\p{N}<])*(?:[\p{L}\p{N}]|<(?![^<>]*>))/u;
const HEADING = /^[#*_\s]{0,9}\p{L}[\p{L}\p{M} ]{0,30}[*_:：\s]{0,9}$/u;

export class Layout {
  readonly text: string;
  /** In the order of their starts. On a page that is drawn column by column, rows overlap in the text. */
  readonly passages: Passage[] = [];
  /** The marked tables that hold no other, and those that delimiters, spacing or geometry show. */
  readonly tables: LayoutTable[] = [];
  readonly #lines: SeenLine[] = [];
  readonly #pieces: Piece[] = [];
  #latest = 0;
  readonly #indices = new Map<Passage, number>();
  /** For a table without headers, the one before a page break that it continues. */
  readonly #continued = new Map<LayoutTable, LayoutTable>();
  #blocks = 0;
  #labels: Label[] | undefined;
  #values: (Span & { readonly label: Label })[] | undefined;
  #named: ((words: readonly string[]) => readonly { readonly label: Label }[]) | undefined;
  #rowsByWord: Map<string, { row: Row; own: string[] }[]> | undefined;
  #tickBoxes: TickBox[] | undefined;
  #furniture: Span[] | undefined;

  constructor({ text, tables = findTables(text), geometry }: Source) {
    this.text = text;
    const innermost = tables.filter((table, index) => table.end <= (tables[index + 1]?.start ?? Infinity));
    if (geometry?.length && innermost.length === 0) {
      for (const page of geometry) this.#addLines(pageLines(text, page));
      // A PDF's form fields follow its pages.
      this.#addLines(textLines(text, rangeOfPage(geometry.at(-1)!).end, text.length));
    } else {
      let from = 0;
      for (const table of innermost) {
        this.#addLines(textLines(text, from, table.start));
        this.#addTable(markedTable(text, table));
        from = table.end;
      }
      this.#addLines(textLines(text, from, text.length));
    }
    this.passages.sort(byStart).forEach((passage, index) => this.#indices.set(passage, index));
    this.#pieces.sort(byStart);
  }

  /** The number of the passage that an offset is in, or of the last one before it. */
  indexAt(offset: number): number {
    return this.#indices.get(this.passageAt(offset)!) ?? 0;
  }

  passageAt(offset: number): Passage | undefined {
    return (this.#pieceAt(offset) ?? this.#pieces[0])?.passage;
  }

  rowAt(offset: number): Row | undefined {
    return this.passageAt(offset)?.row;
  }

  cellAt(offset: number): LayoutCell | undefined {
    return this.#pieceAt(offset)?.cell;
  }

  /** Most questions are about the same cell or line as the last, or about the next. */
  #pieceAt(offset: number) {
    const pieces = this.#pieces;
    const holds = (at: number) =>
      at < pieces.length &&
      pieces[at]!.start <= offset &&
      (at + 1 === pieces.length || offset < pieces[at + 1]!.start);
    if (!holds(this.#latest) && !holds(++this.#latest)) {
      const found = bisect(pieces.length, (at) => pieces[at]!.start > offset) - 1;
      this.#latest = Math.max(0, found);
      if (found < 0) return undefined;
    }
    return pieces[this.#latest];
  }

  /** A cell, a value or any span as it reads: on one line, and without tags. */
  textOf(span: Wrapped): string {
    return plainText(this.text, span);
  }

  /** The headers of a column from the top down, merged ones too. A table that goes on after a page break keeps them. */
  headersOf(table: LayoutTable, column: number): LayoutCell[] {
    const { rows, headerCount } = this.#continued.get(table) ?? table;
    return rows.slice(0, headerCount).flatMap((cells, index) => {
      let cell = cellIn(cells, column);
      // Where cells cannot be merged, a header leaves blank those that it also stands for.
      if (cell && cell.start === cell.end && index < headerCount - 1)
        cell = cells.findLast((one) => one.column > 0 && one.column < column && one.start < one.end);
      return cell && cell.start < cell.end ? [cell] : [];
    });
  }

  /** The headers above the cell at an offset. A header has only those above itself. */
  headersAt(offset: number): LayoutCell[] {
    const [row, cell] = [this.rowAt(offset), this.cellAt(offset)];
    if (!row || !cell) return [];
    const headers = this.headersOf(row.table, cell.column);
    return row.index < row.table.headerCount ? headers.slice(0, Math.max(0, headers.indexOf(cell))) : headers;
  }

  /** The first cell with words in the row at an offset, if it is left of it. It may reach down from a row above. */
  rowLabelAt(offset: number): LayoutCell | undefined {
    const [row, cell] = [this.rowAt(offset), this.cellAt(offset)];
    if (!row || !cell) return undefined;
    const own = row.cells.find((one) => one.column < cell.column && /\p{L}/u.test(this.textOf(one)));
    if (own || row.cells[0]!.column === 0) return own;
    for (let up = 1; up <= Math.min(row.index, MAX_HEADED); up++) {
      const [first] = row.table.rows[row.index - up]!;
      if (first?.column === 0) return (first.rowSpan ?? 1) > up ? first : undefined;
    }
    return undefined;
  }

  /** What heads the block at an offset: a label such as "Bill to:" above it, or else the nearest line of a few words. */
  headingAt(offset: number): Span | undefined {
    for (let label = this.labelAt(offset); label; label = label.outer)
      if (label.side === 'above' && label.hasColon) return label;
    const index = this.indexAt(offset);
    const above = this.passages.slice(Math.max(0, index - MAX_HEADED), index);
    const headings = above.filter(
      ({ start, end }) => end - start < LONGEST_ROW && HEADING.test(this.text.slice(start, end)),
    );
    const lone = headings.filter(({ row }) => (row?.cells.length ?? 1) === 1);
    return lone.findLast(({ start, end }) => /^#|[:：*]$/.test(this.text.slice(start, end))) ?? lone.at(-1);
  }

  /** In the order of their starts. */
  get labels(): readonly Label[] {
    if (this.#labels) return this.#labels;
    const above = this.tables.flatMap((table) => labelsAbove(this.text, table));
    const explained = this.tables.flatMap(({ rows, headerCount }) =>
      rows.filter((cells, index) => {
        const filled = cells.filter(({ start, end }) => start < end);
        // A total is a label with its value. So may be the first row of a Markdown table, which must have a header.
        if (filled.length === 2) return index < headerCount && !/\d/.test(this.textOf(filled[1]!));
        // Headers with colons stand over blocks, and not over columns.
        return (
          headerCount > 0 &&
          !rows[0]!.some(({ end }) => this.text[end - 1] === ':') &&
          (filled.length > 1 || filled[0]?.column === 0)
        );
      }),
    );
    const taken = [...explained.flat().flatMap(partsOf), ...above];
    const beside = labelsIn(this.text, this.#lines, new Set(taken.map(({ start }) => start)));
    return (this.#labels = [...above, ...beside].sort(byStart));
  }

  /** The innermost label whose value holds an offset. */
  labelAt(offset: number): Label | undefined {
    this.#values ??= this.labels
      .flatMap((label) =>
        label.value ? partsOf(label.value).map(({ start, end }) => ({ start, end, label })) : [],
      )
      .sort(
        (a, b) => a.start - b.start || Number(a.label === b.label.outer ? -1 : b.label === a.label.outer),
      );
    const last = lastFrom(this.#values, offset);
    if (!last || offset < last.end) return last?.label;
    const { outer } = last.label;
    return outer?.value && partsOf(outer.value).some(({ start, end }) => start <= offset && offset < end)
      ? outer
      : undefined;
  }

  /** All that names the place at an offset, the nearest first: its labels, its column's headers, its row's label, its heading. */
  namesAt(offset: number): Wrapped[] {
    const names: (Wrapped | undefined)[] = [];
    for (let label = this.labelAt(offset); label; label = label.outer) names.push(label);
    names.push(...this.headersAt(offset).reverse(), this.rowLabelAt(offset), this.headingAt(offset));
    const known = names.filter((name) => name !== undefined);
    return known.filter(
      (name, at) => !known.slice(0, at).some(({ start }) => name.start <= start && start < name.end),
    );
  }

  /** The labels that say what these words do and no more, with or without their brackets, in the order of their starts. */
  labelsNamed(words: readonly string[]): readonly Label[] {
    this.#named ??= byName(
      this.labels.flatMap((label) => [
        { label, words: label.words },
        ...(label.remark.length > 0 ? [{ label, words: [...label.words, ...label.remark] }] : []),
      ]),
      (name) => name.words,
    );
    return this.#named(words).map(({ label }) => label);
  }

  /** The cells whose row label and column headers together say what these words do. */
  cellsNamed(words: readonly string[]): { readonly cell: LayoutCell; readonly label: LayoutCell }[] {
    this.#rowsByWord ??= groupBy(
      this.passages.flatMap(({ row }) => {
        const isBody = row && row.table.headerCount > 0 && row.index >= row.table.headerCount;
        const own = isBody ? wordsOf(this.textOf(row.cells[0]!).replace(/\(.*/, '')) : [];
        return row && own.length > 0 ? { row, own } : [];
      }),
      ({ own }) => stemOf(own[0]!),
    );
    const rows = [...new Set(words.map(stemOf))].flatMap((stem) => this.#rowsByWord!.get(stem) ?? []);
    return rows.slice(0, MAX_NAMED_ROWS).flatMap(({ row: { table, cells }, own }) => {
      const rest = words.filter((word) => shareIn([word], own) === 0);
      const fits = ({ column }: LayoutCell) =>
        shareIn(
          rest,
          this.headersOf(table, column).flatMap((header) => wordsOf(this.textOf(header))),
        ) === 1;
      return shareIn(own, words) < 1
        ? []
        : cells
            .slice(1)
            .filter(fits)
            .map((cell) => ({ cell, label: cells[0]! }));
    });
  }

  /** The box whose option's words hold an offset. */
  tickBoxAt(offset: number): TickBox | undefined {
    return holding((this.#tickBoxes ??= tickBoxesIn(this.text)), offset);
  }

  /** Whether an offset is in a page's running header, footer or number. */
  isFurniture(offset: number): boolean {
    if (!this.#furniture && !/\f|page \d/i.test(this.text)) this.#furniture = [];
    if (!this.#furniture) {
      let start = 0;
      const pages = this.text
        .split('\f')
        .map(({ length }) => linesOf(this.text, start, (start += length + 1) - 1));
      const body = new Set(withoutFurniture(pages).flat());
      this.#furniture = pages.flat().filter((line) => !body.has(line) || PAGE_NUMBER.test(line.text));
    }
    return holding(this.#furniture, offset) !== undefined;
  }

  /** The source with a tab for each comma that separates cells, so that "5,120" in a CSV file is two numbers. */
  withCellsApart(): string {
    const pieces: string[] = [];
    let from = 0;
    for (const { row } of this.passages) {
      for (const { end } of row?.table.kind === 'delimited' ? row.cells : []) {
        if (end < from || this.text[end] !== ',') continue;
        pieces.push(this.text.slice(from, end));
        from = end + 1;
      }
    }
    return [...pieces, this.text.slice(from)].join('\t');
  }

  #addLines(lines: readonly SeenLine[]): void {
    let from = 0;
    for (let at = 0; at < lines.length;) {
      const { table, lineCount } = tableAt(this.text, lines, at);
      if (table) {
        this.#addProse(lines.slice(from, at));
        this.#addTable(table, table.kind === 'aligned' ? lines.slice(at, at + lineCount) : undefined);
        from = at + lineCount;
      }
      at += lineCount;
    }
    this.#addProse(lines.slice(from));
  }

  #addTable(table: LayoutTable, lines = linesOfRows(table)): void {
    const block = ++this.#blocks;
    const last = this.tables.at(-1);
    const widthOf = ({ rows }: LayoutTable) =>
      rows.reduce((most, cells) => Math.max(most, cells.at(-1)?.column ?? 0), 0);
    if (
      last &&
      table.headerCount === 0 &&
      this.text.slice(last.end, table.start).includes('\f') &&
      widthOf(last) === widthOf(table)
    )
      this.#continued.set(table, this.#continued.get(last) ?? last);
    this.tables.push(table);
    for (const line of lines) this.#lines.push(line);
    table.rows.forEach((cells, index) => {
      if (!cells.some(({ start, end }) => /[\p{L}\p{N}]/u.test(this.text.slice(start, end)))) return;
      const passage = { ...hull(cells), block, row: { table, index, cells } };
      this.passages.push(passage);
      for (const cell of cells)
        for (const { start } of partsOf(cell)) this.#pieces.push({ start, passage, cell });
    });
  }

  #addProse(lines: readonly SeenLine[]): void {
    const { text } = this;
    for (const line of lines) this.#lines.push(line);
    // Phrases that are level on a page may be far apart in its text.
    const isScattered = ({ phrases, drop }: SeenLine) =>
      drop !== undefined &&
      phrases.some(({ start }, at) => at > 0 && !isNext(text, phrases[at - 1]!.end, start));
    const spans = lines.flatMap((line) =>
      isScattered(line) ? line.phrases.map((phrase) => ({ ...line, ...phrase })) : line,
    );
    let start: number | undefined;
    spans.sort(byStart).forEach((line, index) => {
      const opens = (one: SeenLine) =>
        one.opensBlock || (one.drop !== undefined && text.startsWith('\n\n', one.start - 2));
      if (opens(line) && start === undefined) this.#blocks++;
      start ??= line.start;
      const next = spans[index + 1];
      const ending = text.slice(Math.max(line.start, line.end - 6), line.end);
      const isWrapped =
        next &&
        (!opens(next) || text[next.start - 1] === '\f') &&
        isNext(text, line.end, next.start) &&
        line.end - line.start >= SHORTEST_WRAPPED &&
        !CLOSING_STOP.test(ending) &&
        (/\p{Ll}/u.test(text[next.start]!) || LEADS_ON.test(ending));
      if (isWrapped) return;
      for (const block of split(text, { start, end: line.end }, BLOCK_END)) this.#addSentences(block);
      start = undefined;
    });
  }

  #addSentences(span: Span): void {
    const { text } = this;
    const isRow =
      span.end - span.start < LONGEST_ROW &&
      !/[.!?。！？>]["'”’)]?$/.test(text.slice(span.end - 2, span.end));
    for (const { start, end } of isRow ? [span] : split(text, span, SENTENCE_END)) {
      if (!HAS_WORDS.test(text.slice(start, Math.min(end, start + 1000)))) continue;
      const passage = {
        start,
        end,
        block: this.#blocks,
        isSentence: CLOSING_STOP.test(text.slice(end - 2, end)),
      };
      this.passages.push(passage);
      this.#pieces.push({ start, passage });
    }
  }
}

const byStart = (a: { start: number }, b: { start: number }) => a.start - b.start;

/** The last of some sorted things that starts at or before an offset. */
function lastFrom<T extends { readonly start: number }>(sorted: readonly T[], offset: number): T | undefined {
  return sorted[bisect(sorted.length, (index) => sorted[index]!.start > offset) - 1];
}

function holding<T extends Span>(sorted: readonly T[], offset: number): T | undefined {
  const last = lastFrom(sorted, offset);
  return last && offset < last.end ? last : undefined;
}

/** Whether only white space stands between two offsets. */
function isNext(text: string, from: number, to: number): boolean {
  return from <= to && !/\S/.test(text.slice(from, to));
}

function linesOfRows({ rows }: LayoutTable): SeenLine[] {
  return rows.flatMap((cells, index) => {
    const phrases = cells
      .filter(({ start, end }) => start < end)
      .map(({ start, end, column }) => ({
        start,
        end,
        left: column * COLUMN_WIDTH,
        right: (column + 1) * COLUMN_WIDTH - 1,
      }));
    return phrases.length > 0 ? { ...hull(phrases), phrases, opensBlock: index === 0 } : [];
  });
}

function* split(text: string, { start, end }: Span, separator: RegExp): Generator<Span> {
  let from = start;
  for (const { 0: gap, index } of text.slice(start, end).matchAll(separator)) {
    if (start + index > from) yield { start: from, end: start + index };
    from = start + index + gap.length;
  }
  if (from < end) yield { start: from, end };
}

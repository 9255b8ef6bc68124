import type { Span } from '../../model/placement.ts';
import type { Cell, Table } from '../../model/source.ts';
import { linesOf } from '../../source/lines.ts';
import { bisect } from '../../text/bisect.ts';
import { textTables } from './text-tables.ts';

/** A row of a table, a sentence, or a line that is neither. */
export interface Passage extends Span {
  /** The number of the paragraph or table that it is in. */
  readonly block: number;
  readonly row?: Row;
  /** It ends with a stop, as prose does. */
  readonly isSentence?: boolean;
}

export interface Row {
  readonly table: Table;
  /** From 0. */
  readonly index: number;
  readonly cells: readonly Cell[];
}

/** A line shorter than this was not wrapped. */
const SHORTEST_WRAPPED = 40;
/** A line that is shorter than this and has no closing stop is a row or a heading, whatever stops it holds. */
const LONGEST_ROW = 200;
/** A table has at most this many rows of headers. */
const MOST_HEADER_ROWS = 3;

const LEADS_ON = /(?:,|\b(?:the|an?|of|and|or|in|on|at|by|to|for|with|from))$/;
const CLOSING_STOP = /[.!?。！？]["'”’)]?$/;
const ABBREVIATION = String.raw`\b(?:[A-Za-z]|[A-Z][a-z]{1,2}|Prof|Corp|Sept|vs|al|ca|approx|no)`;
const SENTENCE_END = new RegExp(
  String.raw`(?<=(?<!${ABBREVIATION}|^\d+)[.!?]["'”’)]?)\s+(?=["“(]?\p{Lu})|(?<=[。！？])`,
  'gu',
);
const BLOCK_END = /(?<=<\/(?:p|li|div|h\d|dd)>|<br ?\/?>)/gi;
const HAS_WORDS = /^(?:<[^<>]*>|[^\p{L}\p{N}<])*(?:[\p{L}\p{N}]|<(?![^<>]*>))/u;

/** How a source falls into tables, rows, lines and sentences. */
export class Layout {
  readonly text: string;
  /** In reading order. */
  readonly passages: Passage[] = [];
  /** The marked tables that hold no other, and those of plain text. */
  readonly tables: Table[] = [];
  #blocks = 0;

  constructor(text: string, marked: readonly Table[]) {
    this.text = text;
    const innermost = marked.filter((table, index) => table.end <= (marked[index + 1]?.start ?? Infinity));
    const addAll = (
      tables: readonly Table[],
      from: number,
      to: number,
      addBetween: (from: number, to: number) => void,
    ) => {
      for (const table of tables) {
        addBetween(from, table.start);
        this.#addRows(table);
        from = table.end;
      }
      addBetween(from, to);
    };
    addAll(innermost, 0, text.length, (from, to) =>
      addAll(textTables(text, from, to), from, to, (start, end) => this.#addProse(start, end)),
    );
  }

  /** The number of the passage that an offset is in, or of the last one before it. */
  indexAt(offset: number): number {
    return Math.max(0, bisect(this.passages.length, (index) => this.passages[index]!.start > offset) - 1);
  }

  passageAt(offset: number): Passage | undefined {
    return this.passages[this.indexAt(offset)];
  }

  cellAt(offset: number): Cell | undefined {
    const cells = this.passageAt(offset)?.row?.cells ?? [];
    return cells[bisect(cells.length, (index) => cells[index]!.start > offset) - 1];
  }

  /** The source with a tab for each comma that separates cells, so that "5,120" in a CSV file is two numbers. */
  withCellsApart(): string {
    const pieces: string[] = [];
    let from = 0;
    for (const { row } of this.passages) {
      for (const { end } of row?.cells ?? []) {
        if (end < from || this.text[end] !== ',') continue;
        pieces.push(this.text.slice(from, end));
        from = end + 1;
      }
    }
    return [...pieces, this.text.slice(from)].join('\t');
  }

  #addRows(table: Table): void {
    const block = ++this.#blocks;
    this.tables.push(table);
    table.rows.forEach((cells, index) => {
      if (!cells.some(({ start, end }) => /[\p{L}\p{N}]/u.test(this.text.slice(start, end)))) return;
      this.passages.push({
        start: cells[0]!.start,
        end: cells.at(-1)!.end,
        block,
        row: { table, index, cells },
      });
    });
  }

  #addProse(from: number, to: number): void {
    const lines = linesOf(this.text, from, to);
    let start: number | undefined;
    lines.forEach((line, index) => {
      if (line.opensBlock) this.#blocks++;
      start ??= line.start;
      const next = lines[index + 1];
      const isWrapped =
        next &&
        !next.opensBlock &&
        line.text.length >= SHORTEST_WRAPPED &&
        !CLOSING_STOP.test(line.text.slice(-2)) &&
        (/^\p{Ll}/u.test(next.text) || LEADS_ON.test(line.text.slice(-6)));
      if (isWrapped) return;
      for (const block of split(this.text, { start, end: line.end }, BLOCK_END)) this.#addSentences(block);
      start = undefined;
    });
  }

  #addSentences(span: Span): void {
    const { text } = this;
    const isRow =
      span.end - span.start < LONGEST_ROW &&
      !/[.!?。！？>]["'”’)]?$/.test(text.slice(span.end - 2, span.end));
    for (const { start, end } of isRow ? [span] : split(text, span, SENTENCE_END)) {
      if (HAS_WORDS.test(text.slice(start, Math.min(end, start + 1000))))
        this.passages.push({
          start,
          end,
          block: this.#blocks,
          isSentence: CLOSING_STOP.test(text.slice(end - 2, end)),
        });
    }
  }
}

function* split(text: string, { start, end }: Span, separator: RegExp): Generator<Span> {
  let from = start;
  for (const { 0: gap, index } of text.slice(start, end).matchAll(separator)) {
    if (start + index > from) yield { start: from, end: start + index };
    from = start + index + gap.length;
  }
  if (from < end) yield { start: from, end };
}

export function cellIn(cells: readonly Cell[], column: number): Cell | undefined {
  const cell = cells[bisect(cells.length, (index) => cells[index]!.column > column) - 1];
  return cell && column < cell.column + (cell.columnSpan ?? 1) ? cell : undefined;
}

/** The rows that name a table's columns: the first, and those after it that are marked as headers or begin with a blank. */
export function headerRows({ rows }: Table): readonly (readonly Cell[])[] {
  const isHeader = (cells: readonly Cell[]) =>
    cells.every((cell) => cell.header) || cells[0]!.column > 0 || cells[0]!.start === cells[0]!.end;
  let count = 1;
  while (count < Math.min(MOST_HEADER_ROWS, rows.length - 1) && isHeader(rows[count]!)) count++;
  return rows.slice(0, count);
}

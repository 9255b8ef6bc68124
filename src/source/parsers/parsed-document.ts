/** What the readers of the document parsers' formats give, and how that becomes a source. */
import type * as z from 'zod/mini';
import type { Source, Table } from '../../model/source.ts';
import { formatCount } from '../../model/wording.ts';
import { groupBy } from '../../text/collections.ts';
import { InputError } from '../../text/input-error.ts';
import { shiftedTable } from '../blocks.ts';
import { A4, enclose, joinPages, rangeOfPage, type Page, type Rectangle } from '../geometry.ts';
import { areLevel, isOneLine, PageWriter, type Piece } from '../page-writer.ts';
import { findTables } from '../tables.ts';
import { layOutRows } from '../tables/cells.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface ParsedCell {
  readonly row: number;
  /** From 0. */
  readonly column: number;
  readonly rowSpan?: number | undefined;
  readonly columnSpan?: number | undefined;
  readonly header?: boolean | undefined;
  readonly pieces: readonly Piece[];
}

/** A line or a paragraph, whose pieces have spaces between them, or else a table. */
export interface ParsedBlock {
  /** From 1. Undefined in a document without pages. */
  readonly page: number | undefined;
  readonly pieces?: readonly Piece[];
  /** Those in the text of its pieces. */
  readonly tables?: readonly Table[];
  readonly cells?: readonly ParsedCell[];
  /** A blank line sets it off. */
  readonly isParagraph?: boolean;
}

export interface ParsedDocument {
  /** In reading order. */
  readonly blocks: readonly ParsedBlock[];
  /** Of the pages whose size is known, by number, in any unit. */
  readonly sizes?: ReadonlyMap<number, Size>;
  readonly notes?: readonly string[];
}

/** One parser's format. It sees JSON whose keys are in camel case and whose nulls are gone, whichever SDK saved it. */
export interface ParserFormat<T = unknown> {
  readonly name: string;
  /** Each document that the JSON holds in this format. It looks only at what sets the format apart. */
  find(json: unknown): unknown[];
  readonly shape: z.ZodMiniType<T>;
  read(document: T): ParsedDocument;
}

/** The value at the end of a path of keys. */
export function at(json: unknown, ...path: (string | number)[]): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], json);
}

/** A recognised word below this confidence, from 0 to 1, is flagged. */
export const SURE = 0.75;

/** The box around a polygon of x, y, x, y… on a page of this size. */
export function boxOf(polygon: readonly number[] | undefined, size: Size | undefined): Rectangle | undefined {
  if (!polygon || polygon.length < 4 || !size?.width || !size.height) return undefined;
  const corners = Array.from({ length: polygon.length >> 1 }, (_, index) => {
    const [x, y] = [polygon[2 * index]! / size.width, polygon[2 * index + 1]! / size.height];
    return { left: x, top: y, right: x, bottom: y };
  });
  return enclose(corners);
}

/** The lines with each tick box put into the line that it stands just before or after, or else on a line of its own. */
export function withTicks(
  lines: readonly ParsedBlock[],
  ticks: readonly (Piece & { page: number })[],
): ParsedBlock[] {
  const blocks = [...lines];
  for (const { page, ...tick } of ticks) {
    const { box } = tick;
    let nearest: { index: number; gap: number; isBefore: boolean } | undefined;
    let above = -1;
    blocks.forEach((block, index) => {
      const line = block.page === page ? extentOf(block) : undefined;
      if (!line || !box) return;
      if (line.top < box.top) above = index;
      const gap = Math.max(line.left - box.right, box.left - line.right);
      if (areLevel(line, box) && gap < (nearest?.gap ?? Infinity))
        nearest = { index, gap, isBefore: box.left < line.left };
    });
    if (!nearest) blocks.splice(above + 1, 0, { page, pieces: [tick] });
    else {
      const pieces = [...blocks[nearest.index]!.pieces!];
      const next = nearest.isBefore ? 0 : pieces.findIndex((piece) => (piece.box?.left ?? 0) > box!.left);
      pieces.splice(next === -1 ? pieces.length : next, 0, tick);
      blocks[nearest.index] = { page, pieces };
    }
  }
  return blocks;
}

function extentOf({ pieces = [] }: ParsedBlock): Rectangle | undefined {
  const boxes = pieces.flatMap(({ box }) => box ?? []);
  return boxes.length > 0 ? enclose(boxes) : undefined;
}

const MAX_PAGES = 20_000;

/** As a PDF's text is: a row a line, tabs between cells, and a form feed after each page. */
export function sourceOfParsed(name: string, { blocks, sizes }: ParsedDocument): Source {
  let current = blocks.find(({ page }) => page !== undefined)?.page;
  const isPaged = current !== undefined;
  const byPage = groupBy(blocks, ({ page }) => (current = Math.max(1, page ?? current ?? 1)));
  const count = [...byPage.keys(), ...(sizes?.keys() ?? [])].reduce((most, page) => Math.max(most, page), 1);
  if (count > MAX_PAGES)
    throw new InputError(
      `${name} has a page ${formatCount(count)}, and the limit is ${formatCount(MAX_PAGES)} pages. Split it.`,
    );
  const pages = Array.from({ length: count }, (_, index) =>
    pageOf(byPage.get(index + 1) ?? [], sizes?.get(index + 1)),
  );
  const { text, geometry } = joinPages(pages);
  const stated = pages.flatMap(({ tables }, index) =>
    tables.map((table) => shiftedTable(table, rangeOfPage(geometry[index]!).start)),
  );
  const tables = stated.length > 0 && {
    tables: [...stated, ...findTables(text)].sort((a, b) => a.start - b.start),
  };
  return isPaged
    ? { text, geometry, ...tables }
    : { text: text.replaceAll('\f', '\n').slice(0, -1), ...tables };
}

function pageOf(all: readonly ParsedBlock[], stated: Size | undefined): Page & { tables: Table[] } {
  const size = stated?.width && stated.height ? stated : A4;
  const writer = new PageWriter(size);
  const write = (pieces: readonly Piece[]) =>
    pieces.filter(hasText).forEach((piece, index) => {
      if (index > 0) writer.separate(' ');
      writer.write({ ...piece, text: piece.text.replaceAll('\f', '\n') });
    });
  const blocks = all.filter(({ pieces = [], cells = [] }) => pieces.some(hasText) || cells.length > 0);
  const tables: Table[] = [];
  blocks.forEach((block, index) => {
    const start = writer.length;
    write(block.pieces ?? []);
    for (const table of block.tables ?? []) tables.push(shiftedTable(table, start));
    if (block.cells) {
      const ordered = block.cells.toSorted((a, b) => a.row - b.row || a.column - b.column);
      const rows = [...groupBy(ordered, ({ row }) => row).values()].map((cells, row) =>
        cells.map(({ pieces, ...cell }, nth) => {
          if (row > 0 || nth > 0) writer.separate(nth > 0 ? '\t' : '\n');
          const first = writer.length;
          write(pieces.map((piece) => ({ ...piece, text: piece.text.replace(/\s+/g, ' ').trim() })));
          return { ...cell, start: first, end: writer.length };
        }),
      );
      tables.push({ start, end: writer.length, rows: layOutRows(rows) });
    }
    writer.separate(separatorOf(block, blocks[index + 1], size));
  });
  return { ...writer.finish(), tables };
}

const hasText = ({ text }: Piece) => text.trim() !== '';

/** A parser gives a label and its value as two lines when they stand apart. They are one row again here. */
function separatorOf(block: ParsedBlock, next: ParsedBlock | undefined, size: Size): string {
  if (!next) return '\n';
  const [own, other] = [block, next].map((line) =>
    line.pieces?.every((piece) => piece.text.length < 3 || isOneLine(piece, size))
      ? extentOf(line)
      : undefined,
  );
  if (own && other && areLevel(own, other) && (other.left >= own.right || own.left >= other.right))
    return '\t';
  return block.isParagraph || block.cells || next.isParagraph || next.cells ? '\n\n' : '\n';
}

import type { Cell, Table } from '../../model/source.ts';
import type { Bounds } from '../../text/bounds.ts';
import { trimmedSpan } from './cells.ts';

/** A table as it is drawn, in the offsets of the shown text. Nothing but separators stands between its cells. */
export interface Grid {
  readonly start: number;
  readonly end: number;
  readonly columns: readonly Column[];
  /** Six numbers a cell, since a large table crosses from the worker at once. `cellsOfRow` unpacks them. */
  readonly cells: Int32Array;
  /** Each row's first cell, and then the number of cells. */
  readonly rowStarts: Int32Array;
}

export interface Column {
  /** How many characters it should have room for. */
  readonly width: number;
  /** Most of its cells are numbers. */
  readonly isNumeric: boolean;
}

export type GridCell = Required<Omit<Cell, 'header'>> & { readonly header: boolean };

const STRIDE = 6;
/** A table with a longer cell lays out a page, and holds no data. */
const LONGEST_CELL = 4000;
/** Longer content wraps. */
const WIDEST_COLUMN = 40;
/** With its signs, such as those of a currency. */
const NUMBER = /^[^\p{L}\d]{0,4}\d[\d.,'’\s]{0,30}[^\p{L}\d]{0,3}$/u;
const SEPARATORS = /^[\s|:>-]*$/;
/** What may stand between a line's edge and a table's outermost cell. */
const MARGIN = /[ \t|>]/;
const LINE_END = /^(?:\r\n?|\n|$)/;

/**
 * The tables that can be drawn as grids in the text `shown`, in order. Of two that nest, only one can be: the outer,
 * unless it is mostly a frame for others.
 */
export function gridsOf(
  tables: readonly Table[],
  shown: string,
  toShown: (source: Bounds) => Bounds,
): Grid[] {
  const grids: Grid[] = [];
  tables.forEach((table, index) => {
    const taken = grids.at(-1)?.end ?? 0;
    if (toShown([table.start, table.end])[1] <= taken || isFrame(tables, index)) return;
    const grid = gridOf(table, shown, toShown);
    if (grid && grid.start >= taken) grids.push(grid);
  });
  return grids;
}

export function cellsOfRow({ cells, rowStarts }: Grid, row: number): GridCell[] {
  return Array.from({ length: rowStarts[row + 1]! - rowStarts[row]! }, (_, nth) => {
    const at = (rowStarts[row]! + nth) * STRIDE;
    return {
      start: cells[at]!,
      end: cells[at + 1]!,
      column: cells[at + 2]!,
      columnSpan: cells[at + 3]!,
      rowSpan: cells[at + 4]!,
      header: cells[at + 5] === 1,
    };
  });
}

function isFrame(tables: readonly Table[], index: number): boolean {
  const { start, end } = tables[index]!;
  let inner = 0;
  for (let at = index + 1; (tables[at]?.start ?? end) < end; at++) {
    inner += tables[at]!.end - tables[at]!.start;
    if (2 * inner > end - start) return true;
  }
  return false;
}

/** Null for a single column, and where a grid would hide words that stand between the cells. */
function gridOf({ rows }: Table, shown: string, toShown: (source: Bounds) => Bounds): Grid | null {
  const cells: number[] = [];
  const rowStarts = [0];
  const widths: number[] = [];
  /** For each column, how many more of its cells are numbers than are words. */
  const numbers: number[] = [];
  let reached: number | undefined;
  for (const row of rows) {
    for (const { column, columnSpan = 1, rowSpan = 1, header, ...source } of row) {
      const [from, to] = toShown([source.start, source.end]);
      const content = trimmedSpan(shown, from, to);
      // An empty cell has no place of its own in a reading text, so it stands at the end of the separator there.
      const start = Math.max(content.start < content.end ? content.start : to, reached ?? 0);
      const end = Math.max(content.end, start);
      if (end - start > LONGEST_CELL || !SEPARATORS.test(shown.slice(reached ?? start, start))) return null;
      cells.push(start, end, column, columnSpan, rowSpan, Number(header ?? false));
      while (widths.length < column + columnSpan) widths.push(1);
      const share = Math.min(Math.ceil((end - start) / columnSpan), WIDEST_COLUMN);
      for (let at = column; at < column + columnSpan; at++) widths[at] = Math.max(widths[at]!, share);
      if (!header && start < end)
        numbers[column] = (numbers[column] ?? 0) + (NUMBER.test(shown.slice(start, end)) ? 1 : -1);
      reached = end;
    }
    rowStarts.push(cells.length / STRIDE);
  }
  if (reached === undefined || widths.length < 2 || reached === cells[0]) return null;
  return {
    start: outerStart(shown, cells[0]!),
    end: outerEnd(shown, reached),
    columns: widths.map((width, column) => ({ width, isNumeric: (numbers[column] ?? 0) > 0 })),
    cells: Int32Array.from(cells),
    rowStarts: Int32Array.from(rowStarts),
  };
}

function outerStart(shown: string, first: number): number {
  let start = first;
  while (start > 0 && MARGIN.test(shown[start - 1]!)) start--;
  return start === 0 || /[\r\n\f]/.test(shown[start - 1]!) ? start : first;
}

function outerEnd(shown: string, last: number): number {
  let end = last;
  while (end < shown.length && MARGIN.test(shown[end]!)) end++;
  const lineEnd = LINE_END.exec(shown.slice(end, end + 2));
  return lineEnd ? end + lineEnd[0].length : last;
}

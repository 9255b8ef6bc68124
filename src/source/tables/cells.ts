import type { Span } from '../../model/placement.ts';
import type { Cell } from '../../model/source.ts';

/** HTML's limit for a cell's width. Row spans are followed this far to the right, which bounds the work for a row. */
const MAX_COLUMNS = 1000;

/** A cell as its file states it. One that names no column takes the next that is free. */
export interface StatedCell extends Span {
  readonly column?: number;
  readonly columnSpan?: number;
  readonly rowSpan?: number;
  readonly header?: boolean;
}

/** Gives each cell of a group of rows its column. Row spans end with the group. */
export function layOutRows(rows: readonly (readonly StatedCell[])[]): Cell[][] {
  /** For each column, the first row that no cell from above reaches. */
  const freeFrom: number[] = [];
  return rows.map((cells, row) => {
    let next = 0;
    return cells.map((stated) => {
      const { start, end, header } = stated;
      let column = Math.max(next, Math.min(stated.column ?? 0, MAX_COLUMNS));
      while ((freeFrom[column] ?? 0) > row) column++;
      const columnSpan = Math.min(stated.columnSpan ?? 1, MAX_COLUMNS);
      const rowSpan = Math.min(stated.rowSpan ?? 1, rows.length - row);
      next = column + Math.max(1, columnSpan);
      if (rowSpan > 1) {
        for (let at = column; at < Math.min(next, MAX_COLUMNS); at++) freeFrom[at] = row + rowSpan;
      }
      return {
        start,
        end,
        column,
        ...(columnSpan > 1 && { columnSpan }),
        ...(rowSpan > 1 && { rowSpan }),
        ...(header && { header }),
      };
    });
  });
}

/** A stretch of `text` without the white space at its ends. */
export function trimmedSpan(text: string, start: number, end: number): Span {
  while (start < end && /\s/.test(text[end - 1]!)) end--;
  while (start < end && /\s/.test(text[start]!)) start++;
  return { start, end };
}

import { memo, type ReactNode } from 'react';
import { cellsOfRow, type Grid, type GridCell } from '../../source/tables/grids.ts';
import type { GridRows } from './layout.ts';

/** In `ch`: a column's padding, and the width down to which its text may wrap before the table scrolls instead. */
const PADDING = 4;
const NARROWEST_WRAPPED = 14;
const MOST_HEADER_ROWS = 3;

interface Props extends GridRows {
  readonly marked: (start: number, end: number) => ReactNode;
}

/** Some rows of a table. Like a row of text, a cell's element holds exactly its slice of the shown text. */
export function GridTable({ marked, grid, from, to }: Props) {
  const ends = `${from === 0 ? 'pt-2' : ''} ${to === grid.rowStarts.length - 1 ? 'pb-3' : ''}`;
  return (
    <div className={`source-grid ${ends}`} data-first={from === 0 || undefined}>
      <Rows {...{ grid, from, to }}>
        {({ start, end }) => ({
          'data-start': start,
          'data-end': end,
          children: marked(start, end),
        })}
      </Rows>
    </div>
  );
}

/** A copy of a long table's header, which stays at the top of the pane. */
export const GridHeader = memo(function GridHeader({ text, grid }: { text: string; grid: Grid }) {
  const isHeader = (row: number) =>
    cellsOfRow(grid, row).every(({ header, start, end }) => header || start === end);
  let to = 0;
  while (to < Math.min(MOST_HEADER_ROWS, grid.rowStarts.length - 1) && isHeader(to)) to++;
  if (to === 0) return null;
  return (
    <div aria-hidden className="source-grid select-none">
      <Rows {...{ grid, from: 0, to }}>{({ start, end }) => ({ 'data-label': text.slice(start, end) })}</Rows>
    </div>
  );
});

/** `children` gives a cell's props. The columns' widths come from the whole table, so that its blocks line up. */
function Rows({ grid, from, to, children }: GridRows & { children: (cell: GridCell) => object }) {
  const least = grid.columns.map(({ width }) => Math.min(width, NARROWEST_WRAPPED) + PADDING);
  const spare = grid.columns.map(({ width }) => Math.max(0, width - NARROWEST_WRAPPED));
  const [narrowest, stretch] = [sum(least), sum(spare)];
  /** For each column, the first row that no cell from above reaches. */
  const freeFrom: number[] = [];

  function cellsIn(row: number): ReactNode[] {
    const drawn: ReactNode[] = [];
    let next = 0;
    for (const cell of cellsOfRow(grid, row)) {
      const { column, columnSpan, header } = cell;
      for (; next < column; next++)
        if ((freeFrom[next] ?? 0) <= row) drawn.push(<td key={next} className="source-cell" />);
      const rowSpan = Math.min(cell.rowSpan, to - row);
      for (; next < column + columnSpan; next++) freeFrom[next] = row + rowSpan;
      const Cell = header ? 'th' : 'td';
      const shape = {
        'data-number': (columnSpan === 1 && grid.columns[column]!.isNumeric) || undefined,
        colSpan: columnSpan > 1 ? columnSpan : undefined,
        rowSpan: rowSpan > 1 ? rowSpan : undefined,
      };
      drawn.push(<Cell key={column} dir="auto" className="source-cell" {...shape} {...children(cell)} />);
    }
    return drawn;
  }

  return (
    <table style={{ minWidth: `${narrowest}ch`, maxWidth: `${narrowest + stretch}ch` }}>
      <colgroup>
        {least.map((width, column) => (
          // A column without a width takes a share of what the others leave.
          <col key={column} style={spare[column] ? undefined : { width: `${width}ch` }} />
        ))}
      </colgroup>
      <tbody>
        {Array.from({ length: to - from }, (_, nth) => (
          <tr key={nth}>{cellsIn(from + nth)}</tr>
        ))}
      </tbody>
    </table>
  );
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

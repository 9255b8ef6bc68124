// One block of the text: its rows, or some rows of a table, with the spans drawn as flat segments.

import { Fragment, memo, type CSSProperties, type ReactNode } from 'react';
import { segmentsOf } from '../../review/segments.ts';
import { cellsOfRow, type Grid, type GridCell } from '../../source/tables/grids.ts';
import type { View } from '../../store/view/view.ts';
import { coloured, GREY, type Colour } from '../common/colours.ts';
import { glyphOf } from '../common/status-mark.tsx';
import type { GridRows, Layout, Row } from './layout.ts';
import {
  areDrawnAlike,
  colourOf,
  extractionOf,
  hasHandles,
  lanesOf,
  leadOf,
  markAttributes,
  type DrawnSpan,
} from './painting.ts';

interface Props {
  readonly text: string;
  readonly layout: Layout;
  readonly block: number;
  readonly spans: readonly DrawnSpan[];
  readonly colourBy: View['colourBy'];
  readonly lineNumberOf: (row: Row) => number | undefined;
}

export const SourceBlock = memo(function SourceBlock(props: Props) {
  const { text, layout, block, spans, colourBy, lineNumberOf } = props;
  const marked = textMarker(text, spans, colourBy);
  const gridRows = layout.gridRowsOf(block);
  if (gridRows) return <GridTable {...{ marked, ...gridRows }} />;
  return layout.rowsOf(block).map((row, nth) => (
    <Fragment key={nth}>
      {row.page && <div className="source-page" data-page={`Page ${row.page}`} />}
      <div
        className="source-row"
        dir={row.direction}
        data-start={row.start}
        data-end={row.end}
        data-line={lineNumberOf(row)}
        data-columns={row.run && ''}
        style={row.run && ({ '--width': row.run.width, tabSize: row.run.tabSize } as CSSProperties)}
      >
        {marked(row.start, row.end)}
      </div>
    </Fragment>
  ));
}, areDrawnAlike);

/** Where more spans than this end at one place, the rest are counted. */
const MAX_TAGS = 2;
/** What no row or cell draws, though a span may begin or end in it. */
const UNDRAWN = /^[\s|]{0,8}$/;

/** Only an extraction that asks for attention has its status as a sign, beside its underline. */
function hasTag({ subject, isOpen, isLast }: DrawnSpan): boolean {
  return isLast && 'status' in subject && (isOpen || subject.decision === 'rejected');
}

/** Gives a function that draws any stretch of `text` with its share of `spans`. */
function textMarker(text: string, spans: readonly DrawnSpan[], colourBy: View['colourBy']) {
  const lanes = lanesOf(spans);
  // An extraction may have several parts here, so segments name spans by their place in the list.
  const numbered = spans.map(({ start, end }, index) => ({ index, start, end }));

  return (from: number, to: number): ReactNode =>
    segmentsOf(numbered, from, to).map(({ start, end, spans: numbers }) => {
      if (numbers.length === 0) return text.slice(start, end);
      const over = numbers.map((number) => spans[number]!);
      const lead = leadOf(over);
      const startsHere = (span: DrawnSpan) =>
        span.start === start || (start === from && UNDRAWN.test(text.slice(span.start, start)));
      const endsHere = (span: DrawnSpan) =>
        span.end === end || (end === to && UNDRAWN.test(text.slice(end, span.end)));
      const ending = over.filter(endsHere).sort((a, b) => Number(b === lead) - Number(a === lead));
      const tagged = ending.slice(0, MAX_TAGS).filter(hasTag);
      const handle = (edge: string) =>
        hasHandles(lead) && (
          <span className="source-handle" data-edge={edge} style={coloured(colourOf(lead, colourBy))} />
        );
      return (
        <Fragment key={start - from}>
          {lead.isFirst && startsHere(lead) && handle('start')}
          <mark {...markAttributes(over, colourBy, lanes)}>{text.slice(start, end)}</mark>
          {lead.isLast && endsHere(lead) && handle('end')}
          {tagged.map((span, rank) => (
            <Tag key={rank} rank={rank} colour={colourOf(span, colourBy)} index={span.index}>
              {glyphOf(extractionOf(span)!)}
            </Tag>
          ))}
          {ending.length > MAX_TAGS && (
            <Tag rank={tagged.length} colour={GREY}>{`+${ending.length - MAX_TAGS}`}</Tag>
          )}
        </Fragment>
      );
    });
}

function Tag({
  rank,
  colour,
  index,
  children,
}: {
  rank: number;
  colour: Colour;
  index?: number;
  children: string;
}) {
  const style = { ...coloured(colour), '--rank': rank } as CSSProperties;
  return <span className="source-tag" data-spans={index} data-tag={children} style={style} />;
}

/** In `ch`: a column's padding, and the width down to which its text may wrap before the table scrolls instead. */
const PADDING = 4;
const NARROWEST_WRAPPED = 14;
const MAX_HEADER_ROWS = 3;

interface GridTableProps extends GridRows {
  readonly marked: (start: number, end: number) => ReactNode;
}

/** Some rows of a table. Like a row of text, a cell's element holds exactly its slice of the shown text. */
function GridTable({ marked, grid, from, to }: GridTableProps) {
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
  while (to < Math.min(MAX_HEADER_ROWS, grid.rowStarts.length - 1) && isHeader(to)) to++;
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

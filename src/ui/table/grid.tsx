import {
  memo,
  useEffect,
  useMemo,
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { formatCount } from '../../model/wording.ts';
import type { Sort } from '../../store/table/table.ts';
import { coloured, DOUBT } from '../common/colours.ts';
import { GRID_ID } from '../common/focus.ts';
import { Icon } from '../common/icon.tsx';
import { textWidth } from '../common/text-width.ts';
import { ROW_REM, topsOf, useAxis, useScroller } from '../common/use-rows.ts';
import { nameOf } from '../workbench/keyboard.ts';
import './grid.css';

const CELL_PADDING_REM = 1.5;
/** The first column stays in view, unless it would take more than this share of the width. */
const MAX_PINNED = 0.4;

export interface GridColumn {
  readonly key: string;
  readonly title: string;
  /** A second line of the header. */
  readonly detail?: string;
  /** What hovering over that line says. */
  readonly hint?: string;
  /** How many of its values need review. */
  readonly doubts?: number;
  /** In rem. */
  readonly width: number;
  /** As the last column, it takes the width that is left. */
  readonly fills?: boolean;
  /** The first click sorts it from the largest down. */
  readonly startsDescending?: boolean;
}

export interface Position {
  readonly row: number;
  readonly column: number;
}

interface GridProps {
  label: string;
  /** Both must be memoized. */
  columns: readonly GridColumn[];
  drawCell: (row: number, column: number) => ReactNode;
  rowCount: number;
  /** How many lines of text a row has. It must be memoized. Without it, each has one. */
  lineCount?: (row: number) => number;
  /** What to say when there are no rows. */
  empty: string;
  active: Position;
  onMove: (position: Position) => void;
  onOpen: () => void;
  sort: Sort | null;
  onSort: (sort: Sort | null) => void;
  /** Actions by the names of their keys, besides the grid's own. */
  keys: Readonly<Record<string, () => void>>;
}

const cellId = ({ row, column }: Position) => `cell-${row}-${column}`;
const clamp = (index: number, count: number) => Math.max(0, Math.min(count - 1, index));

/** The nearest position that the grid has. */
export function within({ row, column }: Position, rowCount: number, columnCount: number): Position {
  return { row: clamp(row, rowCount), column: clamp(column, columnCount) };
}

/** One way, then the other, then not at all. */
function nextSort(sort: Sort | null, { key, startsDescending = false }: GridColumn): Sort | null {
  if (sort?.column !== key) return { column: key, descending: startsDescending };
  return sort.descending === startsDescending ? { column: key, descending: !startsDescending } : null;
}

function stepFor(key: string, page: number): readonly [rows: number, columns: number] | undefined {
  const steps: Record<string, [number, number]> = {
    ArrowDown: [1, 0],
    ArrowUp: [-1, 0],
    j: [1, 0],
    k: [-1, 0],
    ArrowRight: [0, 1],
    ArrowLeft: [0, -1],
    PageDown: [page, 0],
    PageUp: [-page, 0],
    Home: [0, -Infinity],
    End: [0, Infinity],
    'Mod+ArrowDown': [Infinity, 0],
    'Mod+ArrowUp': [-Infinity, 0],
    'Mod+Home': [-Infinity, -Infinity],
    'Mod+End': [Infinity, Infinity],
  };
  return steps[key];
}

/**
 * An ARIA grid that draws only the rows and columns in view. The focus stays on the grid, so cells can come and go. Like
 * a spreadsheet, it scrolls sideways by whole columns: a pinned cell in each row would be as many layers to paint.
 */
export function Grid(props: GridProps) {
  const { label, columns, drawCell, rowCount, lineCount, empty, active, onMove, onOpen, sort, onSort, keys } =
    props;
  const { ref: scroller, rem, ...box } = useScroller();
  const topOf = useMemo(() => topsOf(rowCount, rem, lineCount), [rowCount, rem, lineCount]);
  const headerHeight = Math.round((columns.some(({ detail }) => detail !== undefined) ? 3.25 : 2) * rem);
  const pinned = Math.round(Math.min(columns[0]!.width * rem, MAX_PINNED * innerWidth));
  const viewport = Math.max(0, box.height - headerHeight);
  const span = Math.max(0, box.width - pinned);
  const lefts = useMemo(() => {
    const sums = [0];
    for (const { width } of columns.slice(1))
      sums.push(sums.at(-1)! + Math.round(Math.min(width * rem, span || Infinity)));
    return sums;
  }, [columns, rem, span]);
  /** The least offset at which a column begins, and the text up to `end` is in view. */
  const offsetToShow = (end: number) => lefts.find((left) => left >= end - span)!;
  const width = offsetToShow(lefts.at(-1)!) + span;
  const down = useAxis(scroller, {
    side: 'scrollTop',
    count: rowCount,
    current: rowCount > 0 ? active.row : -1,
    arrangement: JSON.stringify(sort),
    viewport,
    startOf: topOf,
    offsetFor: (start, end, offset) => Math.min(start, Math.max(offset, end - viewport)),
    overscan: 1,
  });
  const across = useAxis(scroller, {
    side: 'scrollLeft',
    count: columns.length - 1,
    current: Math.max(0, active.column - 1),
    viewport: span,
    startOf: (column) => (column < lefts.length - 1 ? lefts[column]! : width),
    offsetFor: (start, end, offset) => Math.min(start, Math.max(offset, offsetToShow(end))),
    overscan: 0,
  });
  const { from, to, keyShift } = across;
  const rows = Array.from({ length: down.to - down.from }, (_, nth) => down.from + nth);
  const places = useMemo(
    () => placesOf(columns, pinned, lefts, { from, to, keyShift }),
    [columns, pinned, lefts, from, to, keyShift],
  );
  useEffect(() => scroller.current!.focus(), [scroller]);

  function onKeyDown(event: KeyboardEvent): void {
    const key = nameOf(event.nativeEvent);
    const step = stepFor(
      key,
      Math.max(1, Math.floor(viewport / (topOf(rowCount) / rowCount || ROW_REM * rem)) - 1),
    );
    if (step)
      onMove(
        within({ row: active.row + step[0], column: active.column + step[1] }, rowCount, columns.length),
      );
    else if (key === 's') onSort(nextSort(sort, columns[active.column]!));
    else if (key === 'Enter') onOpen();
    else if (keys[key]) keys[key]();
    else return;
    event.preventDefault();
  }

  function onClick(event: MouseEvent): void {
    const cell = (event.target as Element).closest<HTMLElement>('[aria-colindex]');
    if (!cell) return;
    const [row, column] = [Number(cell.parentElement!.ariaRowIndex) - 2, Number(cell.ariaColIndex) - 1];
    if (row < 0) {
      onMove({ row: 0, column });
      onSort(nextSort(sort, columns[column]!));
    } else if (row === active.row && column === active.column) onOpen();
    else onMove({ row, column });
  }

  const isDrawn = rows.includes(active.row) && places.some(({ column }) => column === active.column);
  return (
    <div className="relative min-h-24 flex-1">
      <div
        ref={scroller}
        id={GRID_ID}
        role="grid"
        aria-label={label}
        aria-readonly
        aria-rowcount={rowCount + 1}
        aria-colcount={columns.length}
        aria-activedescendant={isDrawn ? cellId(active) : undefined}
        tabIndex={0}
        className={`group absolute inset-0 overflow-auto overscroll-none [overflow-anchor:none] -outline-offset-2 contain-strict select-none ${isDrawn ? 'outline-none' : ''}`}
        {...{ onKeyDown, onClick }}
        onScroll={() => [down, across].forEach(({ onScroll }) => onScroll())}
      >
        <div className="min-w-full" style={{ width: pinned + width, height: headerHeight + topOf(rowCount) }}>
          <div className="sticky left-0 h-full overflow-x-clip" style={{ width: box.width }}>
            <div
              role="row"
              aria-rowindex={1}
              className="sticky top-0 z-2 flex border-b bg-panel"
              style={{ height: headerHeight, marginBottom: topOf(down.from) }}
            >
              {places.map(({ key, column, look, style }) => (
                <Header
                  key={key}
                  column={columns[column]!}
                  index={column}
                  sort={sort}
                  look={`${look} ${column === active.column ? 'bg-paper!' : ''}`}
                  style={style}
                />
              ))}
            </div>
            {rows.map((index) => (
              <Row
                key={index + down.keyShift}
                row={index}
                activeColumn={index === active.row ? active.column : -1}
                height={topOf(index + 1) - topOf(index)}
                lines={lineCount?.(index) ?? 1}
                {...{ rem, places, drawCell }}
              />
            ))}
          </div>
        </div>
      </div>
      {rowCount === 0 && <p className="absolute inset-x-6 top-24 text-center text-soft">{empty}</p>}
    </div>
  );
}

interface Place {
  readonly key: number | 'pinned';
  readonly column: number;
  readonly look: string;
  readonly style: { readonly width: number };
}

/** Where the drawn cells of a row stand: the pinned one, and those of the other columns that are in view. */
function placesOf(
  columns: readonly GridColumn[],
  pinned: number,
  lefts: readonly number[],
  { from, to, keyShift }: { from: number; to: number; keyShift: number },
): Place[] {
  return [
    {
      key: 'pinned',
      column: 0,
      look: 'border-r-edge',
      style: { width: pinned },
    },
    ...columns.slice(from + 1, to + 1).map(({ fills }, nth) => ({
      key: from + nth + keyShift,
      column: from + nth + 1,
      look: fills ? 'grow' : '',
      style: { width: lefts[from + nth + 1]! - lefts[from + nth]! },
    })),
  ];
}

function Header(props: {
  column: GridColumn;
  index: number;
  sort: Sort | null;
  look: string;
  style: CSSProperties;
}) {
  const { column, index, sort, look, style } = props;
  const { doubts = 0 } = column;
  const direction = sort?.column !== column.key ? undefined : sort.descending ? 'descending' : 'ascending';
  return (
    <div
      role="columnheader"
      aria-colindex={index + 1}
      aria-sort={direction}
      className={`flex h-full shrink-0 cursor-pointer flex-col justify-center border-r px-2.5 hover:bg-paper ${look}`}
      style={style}
    >
      <span title={`Sort by ${column.title}`} className="flex items-center gap-1 font-medium">
        <span className="truncate">{column.title}</span>
        {direction && <Icon name={sort!.descending ? 'down' : 'up'} />}{' '}
        {doubts > 0 && (
          <span className="tinted ml-auto rounded-full px-1.5 text-xs tabular-nums" style={coloured(DOUBT)}>
            {formatCount(doubts)} <span className="sr-only">to review</span>
          </span>
        )}
      </span>{' '}
      {column.detail && (
        <span data-hint={column.hint} className="truncate text-xs text-soft tabular-nums">
          {column.detail}
        </span>
      )}
    </div>
  );
}

interface RowProps extends Pick<GridProps, 'drawCell'> {
  row: number;
  height: number;
  lines: number;
  rem: number;
  places: readonly Place[];
  /** -1 in any row but the active one. */
  activeColumn: number;
}

const Row = memo(function Row({ row, height, lines, rem, places, activeColumn, drawCell }: RowProps) {
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      className="grid-row"
      data-active={activeColumn >= 0 || undefined}
      data-lines={lines > 1 || undefined}
      style={{ height, '--lines': lines > 1 ? lines : undefined } as CSSProperties}
    >
      {places.map(({ key, column, look, style }) => {
        const content = drawCell(row, column);
        // Clipping is slow to paint, so a text that surely fits goes without.
        const fits =
          typeof content === 'string'
            ? (textWidth(content) + CELL_PADDING_REM) * rem < style.width
            : !content;
        return (
          <div
            key={key}
            id={column === activeColumn ? cellId({ row, column }) : undefined}
            role={column === 0 ? 'rowheader' : 'gridcell'}
            aria-colindex={column + 1}
            aria-selected={column === activeColumn}
            className={`grid-cell ${fits ? '' : 'overflow-clip'} ${look}`}
            style={style}
          >
            {content}
          </div>
        );
      })}
    </div>
  );
});

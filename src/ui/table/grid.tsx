import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import {
  memo,
  useCallback,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  type CSSProperties,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { formatCount } from '../../model/wording.ts';
import type { Sort } from '../../store/table/table.ts';
import { coloured, DOUBT } from '../common/colours.ts';
import { GRID_ID } from '../common/focus.ts';
import { Icon } from '../common/icon.tsx';
import { nameOf } from '../workbench/keyboard.ts';

const ROW_REM = 1.875;
/** The first column stays in view, unless it would take more than this share of the width. */
const MOST_PINNED = 0.4;

export interface GridColumn {
  readonly key: string;
  readonly title: string;
  /** A second line of the header. */
  readonly detail?: ReactNode;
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

/** An ARIA grid that draws only the rows and columns in view. The focus stays on the grid, so cells can come and go. */
export function Grid(props: GridProps) {
  const { label, columns, drawCell, rowCount, empty, active, onMove, onOpen, sort, onSort, keys } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const [rem] = useState(() => parseFloat(getComputedStyle(document.documentElement).fontSize));
  const height = Math.round(ROW_REM * rem);
  const headerHeight = Math.round((columns.some(({ detail }) => detail !== undefined) ? 3.25 : 2) * rem);
  const pinned = Math.round(Math.min(columns[0]!.width * rem, MOST_PINNED * innerWidth));
  const down = useVirtualizer({
    count: rowCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    paddingStart: headerHeight,
    scrollPaddingStart: headerHeight,
    overscan: 1,
  });
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length - 1,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => Math.round(columns[index + 1]!.width * rem),
    // A new function makes the virtualizer ask for the widths again.
    getItemKey: useCallback((index: number) => columns[index + 1]!.key, [columns]),
    paddingStart: pinned,
    scrollPaddingStart: pinned,
    overscan: 1,
  });
  const rows = down.getVirtualItems();
  const scrolled = across.getVirtualItems();
  const width = across.getTotalSize();
  const places = useMemo(() => placesOf(columns, pinned, scrolled), [columns, pinned, scrolled]);
  const viewport = down.scrollRect?.height ?? 0;

  useEffect(() => scroller.current!.focus(), []);
  useLayoutEffect(() => {
    if (viewport > 0 && rowCount > 0) down.scrollToIndex(active.row);
  }, [down, active.row, rowCount, sort, viewport]);
  useLayoutEffect(() => {
    if (viewport > 0) across.scrollToIndex(Math.max(0, active.column - 1));
  }, [across, active.column, viewport]);

  function onKeyDown(event: KeyboardEvent): void {
    const key = nameOf(event.nativeEvent);
    const step = stepFor(key, Math.max(1, Math.floor((viewport - headerHeight) / height) - 1));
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

  const isDrawn =
    rows.some(({ index }) => index === active.row) &&
    (active.column === 0 || scrolled.some(({ index }) => index + 1 === active.column));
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
        className={`group absolute inset-0 overflow-auto overscroll-none -outline-offset-2 contain-strict select-none ${isDrawn ? 'outline-none' : ''}`}
        {...{ onKeyDown, onClick }}
      >
        <div className="relative min-w-full" style={{ width, height: down.getTotalSize() }}>
          <div
            role="row"
            aria-rowindex={1}
            className="sticky top-0 z-2 flex border-b bg-panel"
            style={{ height: headerHeight }}
          >
            {places.map(({ column, look, style }) => (
              <Header
                key={columns[column]!.key}
                column={columns[column]!}
                index={column}
                sort={sort}
                look={`${look} ${column === active.column ? 'bg-paper!' : ''}`}
                style={style}
              />
            ))}
          </div>
          {rows.map(({ index, start }) => (
            <Row
              key={index}
              row={index}
              top={start}
              activeColumn={index === active.row ? active.column : -1}
              {...{ height, places, drawCell }}
            />
          ))}
        </div>
      </div>
      {rowCount === 0 && <p className="absolute inset-x-6 top-24 text-center text-soft">{empty}</p>}
    </div>
  );
}

interface Place {
  readonly column: number;
  readonly look: string;
  readonly style: CSSProperties;
}

/** Where the drawn cells of a row stand: the pinned one, and those of the other columns that are in view. */
function placesOf(columns: readonly GridColumn[], pinned: number, scrolled: readonly VirtualItem[]): Place[] {
  return [
    { column: 0, look: 'sticky z-1 border-r-edge bg-inherit', style: { left: 0, width: pinned } },
    ...scrolled.map(({ index, start, size }, at) => ({
      column: index + 1,
      // In the flow, since a positioned cell is painted as a layer of its own.
      look: columns[index + 1]!.fills ? 'min-w-0 flex-1' : '',
      style: { width: size, ...(at === 0 && { marginLeft: start - pinned }) },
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
      {column.detail && <span className="truncate text-xs text-soft tabular-nums">{column.detail}</span>}
    </div>
  );
}

interface RowProps extends Pick<GridProps, 'drawCell'> {
  row: number;
  top: number;
  height: number;
  places: readonly Place[];
  /** -1 in any row but the active one. */
  activeColumn: number;
}

const Row = memo(function Row({ row, top, height, places, activeColumn, drawCell }: RowProps) {
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      className={`absolute inset-x-0 flex border-b contain-strict ${activeColumn < 0 ? 'bg-paper hover:bg-panel' : 'bg-panel'}`}
      style={{ top, height }}
    >
      {places.map(({ column, look, style }) => (
        <div
          key={column}
          id={cellId({ row, column })}
          role={column === 0 ? 'rowheader' : 'gridcell'}
          aria-colindex={column + 1}
          aria-selected={column === activeColumn}
          className={`h-full shrink-0 border-r -outline-offset-2 outline-soft contain-size ${column === activeColumn ? 'outline-2 group-focus:outline-focus' : ''} ${look}`}
          style={style}
        >
          {drawCell(row, column)}
        </div>
      ))}
    </div>
  );
});

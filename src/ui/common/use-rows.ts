// Virtual lists that measure nothing but their own box. Their rows stand in the flow, and a jump gives the elements that
// are there new contents instead of making others.

import { useLayoutEffect, useMemo, useReducer, useRef, useState, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import { bisect } from '../../text/collections.ts';

/** Low enough that half a million rows stay within what browsers can lay out. */
export const ROW_REM = 1.875;
/** What each further line of text adds to a row. */
const LINE_REM = 1.25;
/** Where in the height of the view a row lands after a far jump. */
const RESTING_SHARE = 1 / 3;
/** A list this short costs little to draw whole, and the browser's find and screen readers then reach all of it. */
const MAX_DRAWN_WHOLE = 100;

/** An element that scrolls, the size of its view, and the size of a rem, all in pixels. */
export function useScroller() {
  const ref = useRef<HTMLDivElement>(null);
  const [rem] = useState(() => parseFloat(getComputedStyle(document.documentElement).fontSize));
  const [{ width, height }, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setSize(entry!.contentRect));
    observer.observe(ref.current!);
    return () => observer.disconnect();
  }, []);
  return { ref, rem, width, height };
}

/** Rows or columns, along one direction of scrolling. */
interface Axis {
  readonly side: 'scrollTop' | 'scrollLeft';
  readonly count: number;
  /** Where each begins in pixels, and for `count`, where the last ends. */
  readonly startOf: (index: number) => number;
  readonly viewport: number;
  /** The one to keep in view, or -1. */
  readonly current: number;
  /** It is brought back into view whenever this changes. */
  readonly arrangement?: string;
  /** Where to scroll from `offset`, in order to show what lies between `start` and `end`. */
  readonly offsetFor: (start: number, end: number, offset: number) => number;
  /** How many are drawn on either side of the view. */
  readonly overscan: number;
}

/** Which of them to draw, up to but without `to`, and the key of each. */
export function useAxis(scroller: RefObject<HTMLElement | null>, axis: Axis) {
  const { side, count, startOf, viewport, current, offsetFor, overscan } = axis;
  const [drawn] = useState({
    offset: 0,
    from: 0,
    to: 0,
    keyShift: 0,
    aim: '',
    scroll: null as { to: number } | null,
  });
  const [, redraw] = useReducer((turn: number) => turn + 1, 0);

  const [start, end] = current < 0 ? [0, 0] : [startOf(current), startOf(current + 1)];
  const total = startOf(count);
  const aim = `${start} ${end} ${total} ${viewport} ${axis.arrangement}`;
  if (aim !== drawn.aim && viewport > 0) {
    const wanted = current < 0 ? drawn.offset : offsetFor(start, end, drawn.offset);
    const to = Math.round(Math.max(0, Math.min(total - viewport, wanted)));
    // The destination is drawn now, and not a frame later, when the browser reports the scroll.
    Object.assign(drawn, { aim, ...(to !== drawn.offset && { offset: to, scroll: { to } }) });
  }
  const { scroll } = drawn;
  useLayoutEffect(() => {
    if (scroll) scroller.current![side] = scroll.to;
  }, [scroller, side, scroll]);

  const rangeInView = (): [from: number, to: number] => [
    Math.max(0, bisect(count, (index) => startOf(index + 1) > drawn.offset) - overscan),
    Math.min(count, bisect(count, (index) => startOf(index) >= drawn.offset + viewport) + overscan),
  ];
  const [from, to] = rangeInView();
  // What stays in view keeps its key. When most does not, what is new takes over the keys, in the same order.
  if (2 * Math.abs(from - drawn.from) > to - from) drawn.keyShift += drawn.from - from;
  Object.assign(drawn, { from, to });

  function onScroll(): void {
    drawn.offset = scroller.current![side];
    const range = rangeInView();
    if (range[0] !== drawn.from || range[1] !== drawn.to) flushSync(redraw);
  }
  return { from, to, keyShift: drawn.keyShift, onScroll };
}

/** How many lines of text a row has, in a list of that width in rem. */
export type LineCount = (index: number, width: number) => number;

/** Keeps row `current` in view. `lineCount` must be memoized. Without it, each row has one line. */
export function useRows(count: number, current: number, lineCount?: LineCount) {
  const { ref, rem, width, height: viewport } = useScroller();
  const linesOf = useMemo(
    () => (lineCount && width > 0 ? (index: number) => lineCount(index, width / rem) : undefined),
    [lineCount, width, rem],
  );
  const topOf = useMemo(() => topsOf(count, rem, linesOf), [count, rem, linesOf]);
  const { from, to, keyShift, onScroll } = useAxis(ref, {
    side: 'scrollTop',
    count,
    current,
    viewport,
    startOf: topOf,
    offsetFor: (top, bottom, offset) => restingOffset(top, bottom, offset, viewport, ROW_REM * rem),
    overscan: count <= MAX_DRAWN_WHOLE ? count : 1,
  });
  return {
    /** For the element that scrolls. */
    scrolling: { ref, onScroll },
    /** The style of its one child, which holds the rows. */
    extent: { height: topOf(count), paddingTop: topOf(from) },
    items: Array.from({ length: to - from }, (_, nth) => {
      const index = from + nth;
      const lines = linesOf?.(index) ?? 1;
      return { index, key: index + keyShift, height: topOf(index + 1) - topOf(index), lines };
    }),
  };
}

/** Gives the top of each row in pixels, and for `count`, the height of all. */
export function topsOf(
  count: number,
  rem: number,
  lineCount?: (index: number) => number,
): (index: number) => number {
  const [row, line] = [Math.round(ROW_REM * rem), Math.ceil(LINE_REM * rem)];
  if (!lineCount) return (index) => index * row;
  const tops = new Int32Array(count + 1);
  for (let index = 0; index < count; index++)
    tops[index + 1] = tops[index]! + row + (lineCount(index) - 1) * line;
  return (index) => tops[index]!;
}

/** A row or two stay in sight beyond the one from `top` to `bottom`. */
function restingOffset(top: number, bottom: number, offset: number, viewport: number, row: number): number {
  const margin = Math.max(0, Math.min(2 * row, viewport / 4, (viewport - (bottom - top)) / 2));
  const nearest = Math.min(top - margin, Math.max(offset, bottom + margin - viewport));
  if (Math.abs(nearest - offset) <= bottom - top + 2 * row) return nearest;
  return Math.min(top, Math.max(top - viewport * RESTING_SHARE, bottom - viewport));
}

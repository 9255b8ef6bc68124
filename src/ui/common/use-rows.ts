// A virtual list that measures nothing but its own box. Its rows stand in the flow, and a jump gives the elements that
// are there new contents instead of making others.

import { useLayoutEffect, useMemo, useReducer, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { bisect } from '../../text/bisect.ts';

/** Low enough that half a million rows stay within what browsers can lay out. */
const ROW_REM = 1.875;
/** What each further line of text adds to a row. */
const LINE_REM = 1.25;
/** Where in the height of the view a row lands after a far jump. */
const RESTING_SHARE = 1 / 3;
/** A list this short costs little to draw whole, and the browser's find and screen readers then reach all of it. */
const MOST_DRAWN_WHOLE = 100;
const OVERSCAN = 1;

/** How many lines of text a row has, in a list of that width in rem. */
export type LineCount = (index: number, width: number) => number;

/** Keeps row `current` in view. `lineCount` must be memoized. Without it, each row has one line. */
export function useRows(count: number, current: number, lineCount?: LineCount) {
  const scroller = useRef<HTMLDivElement>(null);
  const [rem] = useState(() => parseFloat(getComputedStyle(document.documentElement).fontSize));
  const [{ width, height: viewport }, setSize] = useState({ width: 0, height: 0 });
  const [drawn] = useState({ offset: 0, from: 0, to: 0, keyShift: 0 });
  const [, redraw] = useReducer((turn: number) => turn + 1, 0);
  const topOf = useMemo(() => topsOf(count, rem, width, lineCount), [count, rem, width, lineCount]);

  const [top, bottom] = current < 0 ? [0, 0] : [topOf(current), topOf(current + 1)];
  const total = topOf(count);
  const scroll = useMemo(() => {
    if (viewport === 0) return null;
    const wanted =
      top === bottom ? drawn.offset : offsetFor(top, bottom, drawn.offset, viewport, ROW_REM * rem);
    const to = Math.round(Math.max(0, Math.min(total - viewport, wanted)));
    // The rows at the destination are drawn now, and not a frame later, when the browser reports the scroll.
    return to === drawn.offset ? null : { to: (drawn.offset = to) };
  }, [drawn, top, bottom, total, viewport, rem]);

  const rangeInView = (): [from: number, to: number] => {
    if (count <= MOST_DRAWN_WHOLE) return [0, count];
    const first = bisect(count, (index) => topOf(index + 1) > drawn.offset);
    const after = bisect(count, (index) => topOf(index) >= drawn.offset + viewport);
    return [Math.max(0, first - OVERSCAN), Math.min(count, after + OVERSCAN)];
  };
  const [from, to] = rangeInView();
  // A row that stays in view keeps its key. When most do not, the new rows take over the keys, in the same order.
  if (2 * Math.abs(from - drawn.from) > to - from) drawn.keyShift += drawn.from - from;
  Object.assign(drawn, { from, to });

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setSize(entry!.contentRect));
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (scroll) scroller.current!.scrollTop = scroll.to;
  }, [scroll]);

  function onScroll(): void {
    drawn.offset = scroller.current!.scrollTop;
    const range = rangeInView();
    if (range[0] !== drawn.from || range[1] !== drawn.to) flushSync(redraw);
  }

  return {
    /** For the element that scrolls. */
    scrolling: { ref: scroller, onScroll },
    /** The style of its one child, which holds the rows. */
    extent: { height: total, paddingTop: topOf(from) },
    items: Array.from({ length: to - from }, (_, nth) => {
      const index = from + nth;
      const lines = (width > 0 && lineCount?.(index, width / rem)) || 1;
      return { index, key: index + drawn.keyShift, height: topOf(index + 1) - topOf(index), lines };
    }),
  };
}

/** Gives the top of each row in pixels, and for `count`, the height of all. */
function topsOf(count: number, rem: number, width: number, lineCount?: LineCount): (index: number) => number {
  const [row, line] = [Math.round(ROW_REM * rem), Math.ceil(LINE_REM * rem)];
  if (!lineCount || width === 0) return (index) => index * row;
  const tops = new Int32Array(count + 1);
  for (let index = 0; index < count; index++)
    tops[index + 1] = tops[index]! + row + (lineCount(index, width / rem) - 1) * line;
  return (index) => tops[index]!;
}

/** A row or two stay in sight beyond the one from `top` to `bottom`. */
function offsetFor(top: number, bottom: number, offset: number, viewport: number, row: number): number {
  const margin = Math.max(0, Math.min(2 * row, viewport / 4, (viewport - (bottom - top)) / 2));
  const nearest = Math.min(top - margin, Math.max(offset, bottom + margin - viewport));
  if (Math.abs(nearest - offset) <= bottom - top + 2 * row) return nearest;
  return Math.min(top, Math.max(top - viewport * RESTING_SHARE, bottom - viewport));
}

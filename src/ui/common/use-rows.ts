import { useVirtualizer } from '@tanstack/react-virtual';
import { useLayoutEffect, useMemo, useRef, useState } from 'react';

/** Low enough that half a million rows stay within what browsers can lay out. */
const ROW_REM = 1.875;
/** Where in the height of the view a row lands after a far jump. */
const RESTING_SHARE = 1 / 3;
/** A list this short costs little to draw whole, and the browser's find and screen readers then reach all of it. */
const MOST_DRAWN_WHOLE = 100;

/** A virtual list of rows of one height, which keeps row `current` in view without measuring anything. */
export function useRows(count: number, current: number) {
  const scroller = useRef<HTMLDivElement>(null);
  const [height] = useState(() =>
    Math.round(ROW_REM * parseFloat(getComputedStyle(document.documentElement).fontSize)),
  );
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: count <= MOST_DRAWN_WHOLE ? count : 2,
  });
  const viewport = virtualizer.scrollRect?.height ?? 0;
  const scroll = useMemo(() => {
    if (current < 0 || viewport === 0) return null;
    const from = virtualizer.scrollOffset ?? 0;
    const to = Math.round(
      Math.max(0, Math.min(count * height - viewport, offsetFor(current * height, height, from, viewport))),
    );
    // The rows at the destination are drawn now, and not a frame later, when the browser reports the scroll.
    virtualizer.scrollOffset = to;
    return to === from ? null : { to };
  }, [virtualizer, count, current, height, viewport]);
  useLayoutEffect(() => {
    if (scroll) scroller.current!.scrollTop = scroll.to;
  }, [scroll]);
  return { scroller, height, items: virtualizer.getVirtualItems() };
}

/** A row or two stay in sight beyond the one at `top`. */
function offsetFor(top: number, height: number, offset: number, viewport: number): number {
  const margin = Math.min(2 * height, viewport / 4);
  const nearest = Math.min(top - margin, Math.max(offset, top + height + margin - viewport));
  return Math.abs(nearest - offset) > 3 * height ? top - viewport * RESTING_SHARE : nearest;
}

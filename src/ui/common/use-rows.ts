import { useVirtualizer } from '@tanstack/react-virtual';
import { useLayoutEffect, useRef, useState } from 'react';

/** Low enough that half a million rows stay within what browsers can lay out. */
const ROW_REM = 2.125;

/** A virtual list of rows of one height, which keeps row `current` in view. */
export function useRows(count: number, current: number) {
  const scroller = useRef<HTMLDivElement>(null);
  const [height] = useState(() =>
    Math.round(ROW_REM * parseFloat(getComputedStyle(document.documentElement).fontSize)),
  );
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: 2,
  });
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || current < 0) return;
    // A row or two stay in sight beyond the current one; after a far jump it lands in the upper half.
    const { scrollTop, clientHeight } = element;
    const margin = Math.min(2 * height, clientHeight / 4);
    const top = current * height;
    const nearest = Math.min(top - margin, Math.max(scrollTop, top + height + margin - clientHeight));
    if (nearest === scrollTop) return;
    element.scrollTop = Math.abs(nearest - scrollTop) > 3 * height ? top - clientHeight / 3 : nearest;
  }, [current, height]);
  return { scroller, height, items: virtualizer.getVirtualItems() };
}

import { useVirtualizer } from '@tanstack/react-virtual';
import { useLayoutEffect, useRef, useState } from 'react';
import { useHeldRange } from './use-held-range.ts';

/** Low enough that half a million rows stay within what browsers can lay out. */
const ROW_REM = 2.125;
/** Where in the height of the view a row lands after a far jump. */
const RESTING_SHARE = 1 / 3;

/** A virtual list of rows of one height, which keeps row `current` in view, and is ready to jump to `upcoming`. */
export function useRows(count: number, current: number, upcoming = -1) {
  const scroller = useRef<HTMLDivElement>(null);
  const [height] = useState(() =>
    Math.round(ROW_REM * parseFloat(getComputedStyle(document.documentElement).fontSize)),
  );
  const screenful = upcoming < 0 ? 0 : Math.ceil(innerHeight / height);
  const landing = Array.from(
    { length: screenful },
    (_, at) => upcoming - Math.floor(screenful * RESTING_SHARE) + at,
  );
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: 2,
    rangeExtractor: useHeldRange(landing),
    // When a jump lands on what is drawn already, the frame need not wait for the scroll's own render.
    useFlushSync: current !== upcoming,
  });
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || current < 0) return;
    // A row or two stay in sight beyond the current one.
    const { scrollTop, clientHeight } = element;
    const margin = Math.min(2 * height, clientHeight / 4);
    const top = current * height;
    const nearest = Math.min(top - margin, Math.max(scrollTop, top + height + margin - clientHeight));
    if (nearest === scrollTop) return;
    element.scrollTop =
      Math.abs(nearest - scrollTop) > 3 * height ? top - clientHeight * RESTING_SHARE : nearest;
  }, [current, height]);
  return { scroller, height, items: virtualizer.getVirtualItems() };
}

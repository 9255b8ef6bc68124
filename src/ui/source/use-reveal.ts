import { useLayoutEffect, useRef, type RefObject } from 'react';
import type { Bounds } from '../../text/bounds.ts';
import { rangeMaker } from './dom-offsets.ts';

/** For so long after a jump, blocks are still being measured, and may push the target about. */
const SETTLING_MS = 250;
/** Where in the height of the view a target is put, and how near its edges one may stay. */
export const RESTING_SHARE = 0.35;
const MARGIN_SHARE = 0.12;

/** A wide table or a zoomed page may hold the target off to one side. */
export function revealSideways(
  scroller: HTMLElement,
  { left, right }: Pick<DOMRect, 'left' | 'right'>,
): void {
  const width = scroller.clientWidth;
  if (scroller.scrollWidth <= width) return;
  const from = left - scroller.getBoundingClientRect().left;
  const to = from + Math.min(right - left, width * (1 - MARGIN_SHARE));
  if (from < 0 || to > width) scroller.scrollLeft += (from + to - width) / 2;
}

/** Whether a target that begins `top` pixels down a view, and is `extent` high, may stay where it is. */
export function isAtRest(top: number, extent: number, height: number): boolean {
  return top > height * MARGIN_SHARE && top < height * (1 - 2 * MARGIN_SHARE) && top + extent < height;
}

/** How far down a view a target is put. A tall one is put higher, so that nobody accepts a span whose end is unseen. */
export function restingTop(extent: number, height: number): number {
  const highest = (height * MARGIN_SHARE) / 2;
  return Math.max(highest, Math.min(height * RESTING_SHARE, height - extent - highest));
}

/** Scrolls `target` into view whenever `request` is a new object. The target's block must be drawn. */
export function useReveal(
  scroller: RefObject<HTMLElement | null>,
  request: object | null,
  target: Bounds | null,
) {
  const state = useRef({ request: null as object | null, until: 0, scrollTop: 0 });
  useLayoutEffect(() => {
    const element = scroller.current;
    const isNew = state.current.request !== request;
    if (!element || !target || (!isNew && performance.now() > state.current.until)) return;
    const rangeOf = rangeMaker();
    const range = rangeOf([target[0], target[0]]);
    if (!range) return;
    const box = range.getClientRects()[0] ?? (range.startContainer as Element).getBoundingClientRect?.();
    if (!box) return;
    const top = box.top - element.getBoundingClientRect().top;
    const height = element.clientHeight;
    const extent = Math.max(0, (rangeOf(target)?.getBoundingClientRect().bottom ?? 0) - box.top);
    if (isNew) {
      revealSideways(element, rangeOf(target)?.getClientRects()[0] ?? box);
      const isInView = isAtRest(top, extent, height);
      state.current = { request, until: isInView ? 0 : performance.now() + SETTLING_MS, scrollTop: 0 };
      if (isInView) return;
    } else if (Math.abs(element.scrollTop - state.current.scrollTop) > 2 * height) {
      // The user has scrolled away.
      state.current.until = 0;
      return;
    }
    const distance = top - restingTop(extent, height);
    if (Math.abs(distance) > 1) element.scrollTop += distance;
    state.current.scrollTop = element.scrollTop;
  });
  return function stop(): void {
    state.current.until = 0;
  };
}

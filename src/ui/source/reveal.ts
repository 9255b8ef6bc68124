// Where a span comes to rest when it is scrolled into view, in the text and on the pages alike.

/** Where in the height of the view a target is put, and how near its edges one may stay. */
const RESTING_SHARE = 0.35;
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

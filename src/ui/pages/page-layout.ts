// Where the pages stand in their column, and where that is scrolled to.

import { useCallback, useLayoutEffect, useMemo, useRef, useState, type RefObject } from 'react';
import type { Box, PageGeometry } from '../../model/source.ts';
import { boxesOfSpans, pageAt, rangeOfPage } from '../../source/geometry.ts';
import { displayState } from '../../store/view/display.ts';
import type { Bounds } from '../../text/bounds.ts';
import { bisect } from '../../text/collections.ts';
import { isAtRest, restingTop, revealSideways } from '../source/reveal.ts';
import { useStore, useView } from '../store.ts';

/** Around and between the pages, in CSS pixels. */
const GAP = 16;
/** Under the last page, so that the controls do not cover its foot. */
const END_GAP = 64;
const NARROWEST = 120;
/** Browsers stop laying out at 17 million pixels, so the pages of a very long file zoom no further than this allows. */
const TALLEST = 16_000_000;

/** A point in shares of a page. Outside of the page they are below 0 or above 1. */
interface PagePoint {
  readonly page: number;
  readonly x: number;
  readonly y: number;
}

/** Pages in one column, all equally wide. They count from 1, and lengths are CSS pixels from the column's top left. */
export class PageLayout {
  readonly pageWidth: number;
  readonly left: number;
  readonly width: number;
  readonly height: number;
  readonly #tops = [GAP];

  constructor(geometry: readonly PageGeometry[], paneWidth: number, zoom: number) {
    const ratios = geometry.map(({ width, height }) => height / width || 1);
    const widest = TALLEST / ratios.reduce((sum, ratio) => sum + ratio);
    this.pageWidth = Math.floor(Math.min(Math.max(NARROWEST, paneWidth - 2 * GAP) * zoom, widest));
    this.width = Math.max(paneWidth, this.pageWidth + 2 * GAP);
    this.left = Math.floor((this.width - this.pageWidth) / 2);
    for (const ratio of ratios) this.#tops.push(this.#tops.at(-1)! + Math.ceil(this.pageWidth * ratio) + GAP);
    this.height = this.#tops.at(-1)! - GAP + END_GAP;
  }

  topOf(page: number): number {
    return this.#tops[page - 1]!;
  }

  heightOf(page: number): number {
    return this.#tops[page]! - this.topOf(page) - GAP;
  }

  /** Between two pages, the nearer. */
  pageAt(y: number): number {
    return bisect(this.#tops.length - 2, (index) => this.#tops[index + 1]! - GAP / 2 > y) + 1;
  }

  toPage(x: number, y: number): PagePoint {
    const page = this.pageAt(y);
    return { page, x: (x - this.left) / this.pageWidth, y: (y - this.topOf(page)) / this.heightOf(page) };
  }

  fromPage({ page, x, y }: PagePoint): [x: number, y: number] {
    return [this.left + x * this.pageWidth, this.topOf(page) + y * this.heightOf(page)];
  }
}

interface Viewport {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The first and the last line of some bounds. Where they hold no word, those of the next word on the page. */
export function linesAt(geometry: readonly PageGeometry[], [start, end]: Bounds): [first: Box, last: Box] {
  const boxes = boxesOfSpans(geometry, [{ start, end }]);
  if (boxes[0]) return [boxes[0], boxes.at(-1)!];
  const page = pageAt(geometry, start);
  const [next] = boxesOfSpans(geometry, [{ start, end: rangeOfPage(geometry[page - 1]!).end }]);
  const box = next ? { ...next, right: next.left } : { page, left: 0, top: 0, right: 0, bottom: 0 };
  return [box, box];
}

/**
 * Lays the pages out for the size of `scroller`, and follows its scrolling. It scrolls to what the store asks to be
 * shown, and keeps the place through a zoom.
 */
export function usePageScroll(scroller: RefObject<HTMLElement | null>, geometry: readonly PageGeometry[]) {
  const zoom = useStore(displayState, (display) => display.zoom);
  const request = useView((view) => view.reveal);
  const [viewport, setViewport] = useState<Viewport>({ left: 0, top: 0, width: 0, height: 0 });
  const layout = useMemo(
    () => new PageLayout(geometry, viewport.width, zoom),
    [geometry, viewport.width, zoom],
  );
  const isMeasured = viewport.width > 0;
  const shown = useRef<{ layout: PageLayout; request: object | null } | null>(null);

  const measure = useCallback(() => {
    const { scrollLeft: left, scrollTop: top, clientWidth: width, clientHeight: height } = scroller.current!;
    setViewport({ left, top, width, height });
  }, [scroller]);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => scroller.current && measure());
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, [scroller, measure]);

  useLayoutEffect(() => {
    const before = shown.current;
    if (!isMeasured || (before?.layout === layout && before.request === request)) return;
    shown.current = { layout, request };
    const element = scroller.current!;
    const lines = request && linesAt(geometry, request.bounds);
    if (before && before.layout !== layout)
      element.scrollTo(keptPlace(before.layout, layout, viewport, lines?.[0]));
    if (lines && before?.request !== request) scrollToLines(element, layout, lines);
    measure();
  });

  return { layout, viewport, isMeasured, onScroll: measure };
}

/** Where to scroll so that `line`, if it was in view, or else the top of the view, stays where it was. */
function keptPlace(
  before: PageLayout,
  after: PageLayout,
  { left, top, width, height }: Viewport,
  line?: Box,
) {
  const inView = (point: PagePoint) => {
    const [x, y] = before.fromPage(point);
    return [x - left, y - top] as const;
  };
  const target = line && { page: line.page, x: (line.left + line.right) / 2, y: line.top };
  const [x, y] = target ? inView(target) : [-1, -1];
  const anchor =
    target && x >= 0 && x <= width && y >= 0 && y <= height ? target : before.toPage(left + width / 2, top);
  const [was, now] = [inView(anchor), after.fromPage(anchor)];
  return { left: now[0] - was[0], top: now[1] - was[1] };
}

function scrollToLines(scroller: HTMLElement, layout: PageLayout, [first, last]: [Box, Box]): void {
  const [left, top] = layout.fromPage({ page: first.page, x: first.left, y: first.top });
  const [, bottom] = layout.fromPage({ page: last.page, x: 0, y: last.bottom });
  const extent = Math.max(0, bottom - top);
  const { scrollTop, scrollLeft, clientHeight } = scroller;
  if (!isAtRest(top - scrollTop, extent, clientHeight))
    scroller.scrollTop = top - restingTop(extent, clientHeight);
  const from = scroller.getBoundingClientRect().left + left - scrollLeft;
  revealSideways(scroller, { left: from, right: from + (first.right - first.left) * layout.pageWidth });
}

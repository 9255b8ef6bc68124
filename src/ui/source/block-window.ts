// Which blocks of a long text are drawn, and where the view is scrolled to.
//
// The drawn blocks stand in the flow, between gaps as high as the blocks that are left out. So what is drawn never
// waits for a measurement: a jump draws the destination, lays it out once, and scrolls to it, all in one frame.

import { useLayoutEffect, useReducer, useState } from 'react';
import { flushSync } from 'react-dom';
import { bisect } from '../../text/collections.ts';
import type { Bounds } from '../../text/bounds.ts';
import { rangeMaker } from './dom-offsets.ts';
import type { Layout } from './layout.ts';
import { isAtRest, restingTop, revealSideways } from './reveal.ts';

const PADDING = { start: 20, end: 48 };
/** In pixels beyond the view: what a jump draws, what scrolling must have drawn, and what it then draws. */
const MARGINS = { jump: 40, least: 150, scroll: 400 };

export class BlockWindow {
  /** The blocks that are drawn, up to but without `to`. */
  from = 0;
  to = 0;
  element: HTMLElement | null = null;
  #offset = 0;
  #viewport = innerHeight;
  /** Guessed, until a block has been drawn. */
  readonly #heights: number[];
  readonly #tops: Float64Array;
  #measured: readonly number[] = [];
  #request: object | null = null;
  /** What is to be scrolled into view once it is drawn. */
  #target: Bounds | null = null;
  #keys = new Map<number, number>();
  #lastKey = 0;

  constructor(private readonly layout: Layout) {
    this.#heights = [...layout.heights];
    this.#tops = new Float64Array(layout.heights.length + 1);
    this.#tops[0] = PADDING.start;
    this.#sumFrom(0);
    this.#cover(0, MARGINS.jump);
  }

  get height(): number {
    return this.#tops.at(-1)! + PADDING.end;
  }

  get firstInView(): number {
    return this.#blockAt(this.#offset);
  }

  /** About what is in view, taking a block's text as evenly spread over its height. Null when all of it is. */
  get inView(): Bounds | null {
    if (this.#offset === 0 && this.height - PADDING.end <= this.#viewport) return null;
    const offsetAt = (y: number) => {
      const block = this.#blockAt(y);
      const [start, end] = this.layout.boundsOf(block);
      const share = (y - this.#tops[block]!) / (this.#heights[block] || 1);
      return start + Math.round((end - start) * Math.max(0, Math.min(1, share)));
    };
    return [offsetAt(this.#offset), offsetAt(this.#offset + this.#viewport)];
  }

  /** The pixels that the blocks from `from` up to `to` leave empty. The text's padding counts at either end. */
  gap(from: number, to = Infinity): number {
    return (this.#tops[to] ?? this.height) - (from === 0 ? 0 : this.#tops[from]!);
  }

  /**
   * React keys for the blocks that are `drawn`. One that stays keeps its key. After a jump, the new ones take over the keys
   * of those that went, since giving elements another text is much quicker than making new ones.
   */
  keysOf(drawn: readonly number[]): number[] {
    const known = this.#keys;
    const free = drawn.some((block) => known.has(block)) ? [] : [...known.values()];
    this.#keys = new Map(drawn.map((block) => [block, known.get(block) ?? free.shift() ?? ++this.#lastKey]));
    return [...this.#keys.values()];
  }

  /** Makes ready to show `target`, if `request` is a new one. */
  aim(request: object | null, target: Bounds | null): void {
    if (request === this.#request) return;
    [this.#request, this.#target] = [request, target];
    if (!target) return;
    const [top, bottom] = [this.#guessTop(target[0]), this.#guessTop(target[1])];
    if (!isAtRest(top - this.#offset, bottom - top, this.#viewport))
      this.#cover(top - restingTop(bottom - top, this.#viewport), MARGINS.jump);
  }

  /** After a commit or a resize: measures, keeps the text in place or shows the target, and says whether more must be drawn. */
  settle(): boolean {
    const element = this.element!;
    const blocks = [...element.querySelectorAll<HTMLElement>('[data-block]')];
    const drawn = blocks.map(({ dataset }) => Number(dataset.block));
    const wasAtEnd = this.#offset > 0 && this.#offset + this.#viewport >= this.height - 1;
    const first = this.firstInView;
    const anchor =
      drawn.find((block) => block >= first && block < this.to && this.#measured.includes(block)) ?? first;
    const anchorTop = this.#tops[anchor]!;
    blocks.forEach((block, at) => (this.#heights[drawn[at]!] = block.getBoundingClientRect().height));
    this.#sumFrom(drawn[0] ?? 0);
    this.#measured = drawn;
    this.#viewport = element.clientHeight;

    const shift = this.#tops[anchor]! - anchorTop;
    if (this.#target) this.#show(this.#target);
    else if (wasAtEnd && element.scrollTop >= this.#offset - 1) element.scrollTop = this.height;
    else if (Math.abs(shift) >= 1) element.scrollTop += shift;
    this.#target = null;
    this.#offset = element.scrollTop;
    return this.#extend(0, MARGINS.jump);
  }

  /** Follows the user's scrolling, and says whether the view must be drawn again. */
  follow(): boolean {
    const { scrollTop } = this.element!;
    if (scrollTop === this.#offset) return false;
    const first = this.firstInView;
    const isJump = Math.abs(scrollTop - this.#offset) > this.#viewport;
    this.#offset = scrollTop;
    const isExtended = isJump ? this.#extend(0, MARGINS.jump) : this.#extend(MARGINS.least, MARGINS.scroll);
    return isExtended || first !== this.firstInView;
  }

  #show(target: Bounds): void {
    const element = this.element!;
    const rangeOf = rangeMaker();
    const [start, whole] = [rangeOf([target[0], target[0]]), rangeOf(target)];
    const box =
      start && (start.getClientRects()[0] ?? (start.startContainer as Element).getBoundingClientRect?.());
    if (!box) return;
    const top = box.top - element.getBoundingClientRect().top;
    const extent = Math.max(0, (whole?.getBoundingClientRect().bottom ?? 0) - box.top);
    revealSideways(element, whole?.getClientRects()[0] ?? box);
    if (!isAtRest(top, extent, this.#viewport)) element.scrollTop += top - restingTop(extent, this.#viewport);
  }

  /** If less than `least` pixels are drawn on either side of the view, draws `margin`. */
  #extend(least: number, margin: number): boolean {
    const [top, bottom] = [this.#offset - least, this.#offset + this.#viewport + least];
    if (this.from <= this.#blockAt(top) && this.#blockAt(bottom) < this.to) return false;
    this.#cover(this.#offset, margin);
    return true;
  }

  #cover(offset: number, margin: number): void {
    const top = Math.max(0, Math.min(offset, this.height - this.#viewport));
    this.from = this.#blockAt(top - margin);
    this.to = this.#blockAt(top + this.#viewport + margin) + 1;
  }

  #blockAt(y: number): number {
    return bisect(this.#heights.length - 1, (block) => this.#tops[block + 1]! > y);
  }

  #guessTop(offset: number): number {
    const block = this.layout.blockAt(offset);
    const [start, end] = this.layout.boundsOf(block);
    return this.#tops[block]! + (this.#heights[block]! * (offset - start)) / (end - start || 1);
  }

  #sumFrom(first: number): void {
    for (let block = first; block < this.#heights.length; block++)
      this.#tops[block + 1] = this.#tops[block]! + this.#heights[block]!;
  }
}

/**
 * Scrolls `target` into view whenever `request` is a new object. The blocks `held` are drawn wherever the view is. The
 * caller must be given a new key for each layout.
 */
export function useBlockWindow(
  layout: Layout,
  request: object | null,
  target: Bounds | null,
  held: readonly number[],
) {
  const [view] = useState(() => new BlockWindow(layout));
  const [, redraw] = useReducer((turn: number) => turn + 1, 0);
  view.aim(request, target);
  const inRange = Array.from({ length: view.to - view.from }, (_, nth) => view.from + nth);
  const drawn = [...new Set([...inRange, ...held])]
    .filter((block) => block < layout.heights.length)
    .sort((a, b) => a - b);

  const keys = view.keysOf(drawn);
  const listed = drawn.join();
  // Marks take no room, so only other blocks or another place call for a measurement.
  useLayoutEffect(() => {
    if (view.settle()) redraw();
  }, [view, listed, request]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => view.element && view.settle() && redraw());
    for (const element of [view.element!, view.element!.firstElementChild!]) observer.observe(element);
    return () => observer.disconnect();
  }, [view]);

  const [attach] = useState(() => (element: HTMLElement | null) => void (view.element = element));
  return {
    view,
    scrolling: { ref: attach, onScroll: () => view.follow() && flushSync(redraw) },
    blocks: drawn.map((block, at) => ({
      block,
      key: keys[at],
      gap: view.gap(at === 0 ? 0 : drawn[at - 1]! + 1, block),
    })),
    endGap: view.gap(drawn.at(-1)! + 1),
  };
}

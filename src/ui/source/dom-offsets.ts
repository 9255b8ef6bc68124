import { bisect } from '../../text/collections.ts';
import type { Bounds } from '../../text/bounds.ts';

// A row element holds exactly its slice of the shown text, and has that slice's bounds in `data-start` and
// `data-end`. Tags, handles and line numbers are drawn by CSS and hold no text, so counting characters is exact.

export const SOURCE_ID = 'source-text';

interface Point {
  readonly node: Node;
  readonly offset: number;
}

function rows(): HTMLElement[] {
  return [...(document.getElementById(SOURCE_ID)?.querySelectorAll<HTMLElement>('[data-start]') ?? [])];
}

const startOf = (row: HTMLElement) => Number(row.getAttribute('data-start'));
const endOf = (row: HTMLElement) => Number(row.getAttribute('data-end'));

export function isInSource(node: Node | null): boolean {
  return document.getElementById(SOURCE_ID)?.contains(node) ?? false;
}

/** A point between rows counts as the next row's start. */
function offsetOf({ node, offset }: Point): number {
  const range = new Range();
  const all = rows();
  for (const row of all) {
    range.selectNodeContents(row);
    const side = range.comparePoint(node, offset);
    if (side < 0) return startOf(row);
    if (side > 0) continue;
    range.setEnd(node, offset);
    return startOf(row) + range.toString().length;
  }
  return all.length > 0 ? endOf(all.at(-1)!) : 0;
}

/** What the browser has selected of the source, as bounds in the shown text. */
export function selectedBounds(): Bounds | null {
  const selection = getSelection();
  if (!selection || selection.isCollapsed) return null;
  // Firefox splits a selection into several ranges around what cannot be selected.
  const [first, last] = [selection.getRangeAt(0), selection.getRangeAt(selection.rangeCount - 1)];
  if (!isInSource(first.startContainer) && !isInSource(last.endContainer)) return null;
  const start = offsetOf({ node: first.startContainer, offset: first.startOffset });
  const end = offsetOf({ node: last.endContainer, offset: last.endOffset });
  return start < end ? [start, end] : null;
}

/** The offset under a pointer. Beside the text, that of the nearest character. */
export function offsetAtPointer(x: number, y: number): number | null {
  const box = document.getElementById(SOURCE_ID)!.getBoundingClientRect();
  const clamp = (value: number, low: number, high: number) => Math.max(low + 2, Math.min(high - 20, value));
  const at = [clamp(x, box.left, box.right), clamp(y, box.top, box.bottom + 18)] as const;
  const caret = document.caretPositionFromPoint?.(...at);
  const range = caret ? null : document.caretRangeFromPoint?.(...at);
  const node = caret?.offsetNode ?? range?.startContainer;
  return node && isInSource(node) ? offsetOf({ node, offset: caret?.offset ?? range!.startOffset }) : null;
}

/** Makes DOM ranges for as much of some bounds as is drawn right now. */
export function rangeMaker(): (bounds: Bounds) => Range | null {
  const all = rows();
  return ([start, end]) => {
    const first = all[bisect(all.length, (at) => endOf(all[at]!) >= start)];
    const last = all[bisect(all.length, (at) => startOf(all[at]!) > end) - 1];
    if (!first || !last) return null;
    const [from, to] = [pointIn(first, start, 'after'), pointIn(last, end, start < end ? 'before' : 'after')];
    const range = new Range();
    range.setStart(from.node, from.offset);
    range.setEnd(to.node, to.offset);
    return range;
  };
}

/** `side` says which text node is meant where two meet. */
function pointIn(row: HTMLElement, offset: number, side: 'before' | 'after'): Point {
  let left = Math.max(0, offset - startOf(row));
  let point: Point = { node: row, offset: 0 };
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    point = { node, offset: Math.min(left, node.length) };
    if (left < node.length || (left === node.length && side === 'before')) break;
    left -= node.length;
  }
  return point;
}

export function select(bounds: Bounds): void {
  const range = rangeMaker()(bounds);
  if (range)
    getSelection()?.setBaseAndExtent(
      range.startContainer,
      range.startOffset,
      range.endContainer,
      range.endOffset,
    );
}

/** Gives a function that stops following. A field reports each new value too, and a look at the selection costs a layout. */
export function followSelection(onChange: () => void): () => void {
  const listener = ({ target }: Event) => {
    if (target === document || target === document.activeElement) onChange();
  };
  document.addEventListener('selectionchange', listener);
  return () => document.removeEventListener('selectionchange', listener);
}

// What the pointer does in the source: selecting text, dragging an edge, and picking a span.

import { useEffect, useLayoutEffect, useRef, useState, type MouseEvent, type PointerEvent } from 'react';
import { boundsOf } from '../../model/extraction.ts';
import { moveEdges } from '../../store/review/values.ts';
import { currentAddress, currentDocument, currentExtraction, type Cursor } from '../../store/view/current.ts';
import { goTo } from '../../store/view/navigation.ts';
import { currentShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { snapToGraphemes, snapToWords } from '../../text/edges.ts';
import { store } from '../store.ts';
import { followSelection, select, selectedBounds } from './dom-offsets.ts';
import { spanIndexOf } from './painting.ts';
import { withEdgeAt, type Edge } from './span-actions.ts';
import type { Dragged } from './marks-in-view.ts';

type Gesture =
  /** With an anchor, the selection follows the pointer by our doing, and not by the browser's. */
  | { readonly kind: 'select'; readonly anchor: number | null }
  | { readonly kind: Edge; readonly index: number; readonly span: Bounds };

/** The offset in the shown text that is nearest to a point of the window. */
export type OffsetAt = (x: number, y: number) => number | null;

/**
 * Selecting text and dragging a handle. Among words that are placed one by one, the browser's selection leaps about
 * whenever the pointer is between two, so there `selects` has it follow `offsetAt`.
 */
export function usePointer(offsetAt: OffsetAt, { selects = false } = {}) {
  const [gesture, setGesture] = useState<Gesture | null>(null);
  const [dragged, setDragged] = useState<Dragged | null>(null);

  // The pointer may be released anywhere, and a handle's element is replaced as it moves: so the window listens.
  useLayoutEffect(() => {
    if (!gesture) return;
    const listening = new AbortController();
    const { signal } = listening;
    let bounds: Bounds | null = null;
    const finish = () => {
      setGesture(null);
      setDragged(null);
    };
    const move = (event: globalThis.PointerEvent) => {
      if (gesture.kind === 'select' && gesture.anchor === null) return;
      const offset = offsetAt(event.clientX, event.clientY);
      if (offset === null) return;
      if (gesture.kind === 'select')
        return select([Math.min(gesture.anchor!, offset), Math.max(gesture.anchor!, offset)]);
      bounds = draggedTo(offset, event.altKey, gesture.span, gesture.kind) ?? bounds;
      if (bounds) setDragged({ index: gesture.index, bounds });
    };
    const release = ({ altKey }: globalThis.PointerEvent) => {
      if (gesture.kind === 'select') snapSelection(altKey);
      else if (bounds && currentAddress(store).index === gesture.index) moveEdges(store, bounds);
      finish();
    };
    addEventListener('pointermove', move, { signal });
    addEventListener('pointerup', release, { signal });
    addEventListener('pointercancel', finish, { signal });
    addEventListener('keydown', ({ key }) => key === 'Escape' && finish(), { signal });
    return () => listening.abort();
  }, [gesture, offsetAt]);

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    const edge = (event.target as HTMLElement).dataset.edge as Edge | undefined;
    const span = edge && boundsOf(currentExtraction(store)!);
    if (!span) return setGesture({ kind: 'select', anchor: null });
    event.preventDefault();
    getSelection()?.removeAllRanges();
    setGesture({ kind: edge, index: currentAddress(store).index, span });
  }

  /** Only a mouse event counts the clicks. A finger selects by the browser's own means, and sends none until lifted. */
  function onMouseDown(event: MouseEvent<HTMLElement>): void {
    const { button, detail, shiftKey, clientX, clientY, currentTarget, target } = event;
    const offset = selects && button === 0 && target !== currentTarget ? offsetAt(clientX, clientY) : null;
    if (offset === null || gesture?.kind !== 'select') return;
    event.preventDefault();
    currentTarget.focus({ preventScroll: true });
    const [start, end] = (shiftKey && selectedBounds()) || [offset, offset];
    const anchor = offset < start ? end : start;
    const bounds: Bounds = [Math.min(anchor, offset), Math.max(anchor, offset)];
    select(detail > 1 ? wordAt(offset) : bounds);
    if (detail <= 1) setGesture({ kind: 'select', anchor });
  }

  return { dragged, gesture: gesture?.kind, handlers: { onPointerDown, onMouseDown } };
}

function snapped(bounds: Bounds, isFree: boolean): Bounds {
  return (isFree ? snapToGraphemes : snapToWords)(currentShownText(store).text, bounds);
}

function wordAt(offset: number): Bounds {
  const { text } = currentShownText(store);
  const isInWord = /[\p{L}\p{N}]/u.test(text[offset] ?? '') || !text[offset - 1]?.trim();
  return snapToWords(text, isInWord ? [offset, Math.min(offset + 1, text.length)] : [offset - 1, offset]);
}

function snapSelection(isFree: boolean): void {
  const selected = selectedBounds();
  if (selected) select(snapped(selected, isFree));
}

function draggedTo(offset: number, isFree: boolean, span: Bounds, edge: Edge): Bounds | null {
  const [start, end] = currentShownText(store).toShown(span);
  if (edge === 'start' ? offset >= end : offset <= start) return null;
  const wide = edge === 'start' ? snapped([offset, end], isFree)[0] : snapped([start, offset], isFree)[1];
  return withEdgeAt(span, edge, wide);
}

/** A click picks the smallest span under it, and another click the next. */
export function useSpanClick() {
  const latest = useRef<{ spans: string; before: Cursor } | null>(null);
  return (event: MouseEvent): void => {
    const before = currentAddress(store);
    const previous = latest.current;
    latest.current = null;
    if (selectedBounds()) {
      // A double click selects a word for the current row, so what its first click picked is taken back.
      if (event.detail === 2 && previous) goTo(store, previous.before, { scroll: false });
      return;
    }
    // On a page, spans that overlap lie on top of each other, the smallest uppermost.
    const under = [event.target as Element, ...document.elementsFromPoint(event.clientX, event.clientY)];
    const indices = [...new Set(under.flatMap((at) => at.getAttribute('data-spans')?.split(',') ?? []))].map(
      Number,
    );
    if (indices.length === 0) return;
    const held = currentDocument(store);
    const current = spanIndexOf(held, before.index, before.omission ?? null);
    const spans = indices.join();
    const isAgain = previous?.spans === spans || indices[0] === current;
    latest.current = { spans, before };
    const index = indices[isAgain ? (indices.indexOf(current) + 1) % indices.length : 0]!;
    const omission = held.omissions?.[index - held.extractions.length];
    const row = omission ? { index: -1, omission: omission.id } : { index };
    goTo(store, { document: before.document, ...row }, { scroll: false });
  };
}

/**
 * The blocks that hold the ends of the selection, which must stay drawn while it scrolls. Since the blocks between
 * them need not be, copying takes the text from the model.
 */
export function useSelectionEnds(): number[] {
  const [ends, setEnds] = useState('');
  useEffect(() => {
    const blockOf = (node: Node | null | undefined) =>
      (node instanceof Element ? node : node?.parentElement)?.closest<HTMLElement>('[data-block]')?.dataset
        .block;
    const follow = () => {
      const selection = getSelection();
      setEnds([blockOf(selection?.anchorNode), blockOf(selection?.focusNode)].filter(Boolean).join());
    };
    const copy = (event: ClipboardEvent) => {
      const bounds = selectedBounds();
      if (!bounds) return;
      event.clipboardData?.setData('text/plain', currentShownText(store).text.slice(...bounds));
      event.preventDefault();
    };
    const stopFollowing = followSelection(follow);
    document.addEventListener('copy', copy);
    return () => {
      stopFollowing();
      document.removeEventListener('copy', copy);
    };
  }, []);
  return ends ? ends.split(',').map(Number) : [];
}

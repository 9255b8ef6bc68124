import { useEffect, useState, type PointerEvent } from 'react';
import { boundsOf } from '../../model/extraction.ts';
import { moveEdges } from '../../store/review/edits.ts';
import { currentAddress, currentExtraction } from '../../store/view/current.ts';
import { currentShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { snapToGraphemes, snapToWords } from '../../text/edges.ts';
import { store } from '../store.ts';
import { offsetAtPointer, select, selectedBounds } from './dom-offsets.ts';
import { withEdgeAt, type Edge } from './span-actions.ts';
import type { Dragged } from './spans-in.ts';

type Gesture =
  { readonly kind: 'select' } | { readonly kind: Edge; readonly index: number; readonly span: Bounds };

/** Selecting text and dragging a handle. */
export function usePointer() {
  const [gesture, setGesture] = useState<Gesture | null>(null);
  const [dragged, setDragged] = useState<Dragged | null>(null);

  // The pointer may be released anywhere, and a handle's element is replaced as it moves: so the window listens.
  useEffect(() => {
    if (!gesture) return;
    const listening = new AbortController();
    const { signal } = listening;
    let bounds: Bounds | null = null;
    const finish = () => {
      setGesture(null);
      setDragged(null);
    };
    const move = (event: globalThis.PointerEvent) => {
      if (gesture.kind === 'select') return;
      bounds = draggedTo(event, gesture.span, gesture.kind) ?? bounds;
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
  }, [gesture]);

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    const edge = (event.target as HTMLElement).dataset.edge as Edge | undefined;
    const span = edge && boundsOf(currentExtraction(store)!);
    if (!span) return setGesture({ kind: 'select' });
    event.preventDefault();
    getSelection()?.removeAllRanges();
    setGesture({ kind: edge, index: currentAddress(store).index, span });
  }

  return { dragged, isDragging: gesture !== null && gesture.kind !== 'select', onPointerDown };
}

function snapped(bounds: Bounds, isFree: boolean): Bounds {
  return (isFree ? snapToGraphemes : snapToWords)(currentShownText(store).text, bounds);
}

function snapSelection(isFree: boolean): void {
  const selected = selectedBounds();
  if (selected) select(snapped(selected, isFree));
}

function draggedTo(
  { clientX, clientY, altKey }: globalThis.PointerEvent,
  span: Bounds,
  edge: Edge,
): Bounds | null {
  const offset = offsetAtPointer(clientX, clientY);
  const [start, end] = currentShownText(store).toShown(span);
  if (offset === null || (edge === 'start' ? offset >= end : offset <= start)) return null;
  const wide = edge === 'start' ? snapped([offset, end], altKey)[0] : snapped([start, offset], altKey)[1];
  return withEdgeAt(span, edge, wide);
}

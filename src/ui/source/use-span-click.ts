import { useRef, type MouseEvent } from 'react';
import { currentAddress, currentDocument, type Cursor } from '../../store/view/current.ts';
import { goTo } from '../../store/view/navigation.ts';
import { store } from '../store.ts';
import { selectedBounds } from './dom-offsets.ts';
import { spanIndexOf } from './painting.ts';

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

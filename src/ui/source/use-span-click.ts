import { useRef, type MouseEvent } from 'react';
import { currentAddress } from '../../store/view/current.ts';
import { goTo } from '../../store/view/navigation.ts';
import { store } from '../store.ts';
import { selectedBounds } from './dom-offsets.ts';

/** A click picks the smallest span under it, and another click the next. */
export function useSpanClick() {
  const latest = useRef<{ spans: string; before: number } | null>(null);
  return (event: MouseEvent): void => {
    const { document, index: current } = currentAddress(store);
    const pick = (index: number) => goTo(store, { document, index }, { scroll: false });
    const previous = latest.current;
    latest.current = null;
    if (selectedBounds()) {
      // A double click selects a word for the current extraction, so what its first click picked is taken back.
      if (event.detail === 2 && previous) pick(previous.before);
      return;
    }
    // On a page, spans that overlap lie on top of each other, the smallest uppermost.
    const under = [
      event.target as Element,
      ...window.document.elementsFromPoint(event.clientX, event.clientY),
    ];
    const indices = [...new Set(under.flatMap((at) => at.getAttribute('data-spans')?.split(',') ?? []))].map(
      Number,
    );
    if (indices.length === 0) return;
    const spans = indices.join();
    const isAgain = previous?.spans === spans || indices[0] === current;
    latest.current = { spans, before: current };
    pick(indices[isAgain ? (indices.indexOf(current) + 1) % indices.length : 0]!);
  };
}

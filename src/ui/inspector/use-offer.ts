import { useEffect } from 'react';
import type { Extraction } from '../../model/extraction.ts';
import type { Parsed } from '../../review/value-edits.ts';
import { knownValue, loadOffer, offerState } from '../../store/review/source-value.ts';
import { store, useStore } from '../store.ts';

/** What the source has at the current value's span. Undefined for a plain quote, and until the worker has answered. */
export function useOffer(document: number, text: string, extraction: Extraction): Parsed | undefined {
  const latest = useStore(offerState, (offers) => offers.latest);
  const offer = knownValue(latest, document, text, extraction);
  const isWanted = !offer && extraction.path !== undefined && extraction.start !== null;
  useEffect(() => {
    if (isWanted) void loadOffer(store);
  }, [isWanted, text, extraction]);
  return offer;
}

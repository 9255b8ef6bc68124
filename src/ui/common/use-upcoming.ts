import { useMemo } from 'react';
import { needsReview } from '../../model/extraction.ts';
import { currentListing } from '../../store/view/listing.ts';
import { findNext } from '../../store/view/navigation.ts';
import { viewState } from '../../store/view/view.ts';
import { store, useView } from '../store.ts';
import { useLagging } from './use-lagging.ts';

/** Indices of extractions of this document, or -1. */
interface Upcoming {
  readonly inList: number;
  readonly inQueue: number;
}

const UNKNOWN: Upcoming = { inList: -1, inQueue: -1 };

/** Where the next key may well lead. It follows a moment late, so that this can be drawn out of sight between keys. */
export function useUpcoming(turn: number): Upcoming {
  const reveal = useView((view) => view.reveal);
  const filter = useView((view) => view.filter);
  const move = useMemo(() => ({ reveal, filter }), [reveal, filter]);
  const past = useLagging(move, turn);
  const upcoming = useMemo(() => past && lookAhead(), [past]);
  return (past?.filter === filter && upcoming) || UNKNOWN;
}

function lookAhead(): Upcoming {
  const { document, current, filter } = store.get(viewState);
  const { rows } = currentListing(store);
  const open = findNext(store, filter, needsReview);
  return {
    inList: rows[rows.indexOf(current) + 1] ?? -1,
    inQueue: open?.document === document ? open.index : -1,
  };
}

import type { Address } from '../review/edits.ts';
import { isNarrowing, matcherOf, orderedRows, type Filter, type Order } from '../review/filter.ts';
import type { ReviewDocument } from '../model/document.ts';
import type { Extraction } from '../model/extraction.ts';
import { session, useSession } from './session.ts';
import { useView, type View } from './view.ts';

export function currentDocument(): ReviewDocument {
  return session().project.documents[useView.getState().document]!;
}

export function currentExtraction(): Extraction | undefined {
  return currentDocument().extractions[useView.getState().current];
}

export function currentAddress(): Address {
  const { document, current } = useView.getState();
  return { document, index: current };
}

export function useDocument(): ReviewDocument {
  const index = useView((view) => view.document);
  return useSession(({ project }) => project.documents[index]!);
}

interface Listing {
  readonly document: ReviewDocument;
  readonly filter: Filter;
  readonly order: Order;
  /** The one row that is listed although the filter would hide it, or -1. */
  readonly stray: number;
  readonly rows: Int32Array;
  readonly matches: (index: number) => boolean;
}

let listing: Listing | undefined;

function listingOf(document: ReviewDocument, view: View): Listing {
  const { filter, order, current } = view;
  const known = listing?.document === document && listing.filter === filter ? listing : undefined;
  const matches = known?.matches ?? matcherOf(filter, document, view.document);
  // The current row stays listed, so that it does not vanish from under an edit.
  const stray = document.extractions[current] && !matches(current) ? current : -1;
  if (known?.order === order && known.stray === stray) return known;
  // An edit changes neither the members nor the order of the whole list.
  const isWhole =
    !isNarrowing(filter) && order === 'input' && listing?.filter === filter && listing.order === order;
  const rows =
    isWhole && listing?.rows.length === document.extractions.length
      ? listing.rows
      : orderedRows(document.extractions, order, (index) => index === stray || matches(index));
  return (listing = { document, filter, order, stray, rows, matches });
}

/** The list as shown. */
export function currentListing(): Listing {
  return listingOf(currentDocument(), useView.getState());
}

export function useListing(): Listing {
  const document = useDocument();
  return useView((view) => listingOf(document, view));
}

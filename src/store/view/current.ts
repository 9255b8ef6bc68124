import type { ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import type { RecordNode } from '../../model/record.ts';
import type { Address } from '../../review/edits.ts';
import { isNarrowing, matcherOf, orderedRows, type Filter, type Order } from '../../review/filter.ts';
import { session } from '../project/session.ts';
import type { Store } from '../store.ts';
import { outlineOf } from './outline.ts';
import { viewState, type View } from './view.ts';

export function currentDocument(store: Store): ReviewDocument {
  return session(store).project.documents[store.get(viewState).document]!;
}

export function currentExtraction(store: Store): Extraction | undefined {
  return currentDocument(store).extractions[store.get(viewState).current];
}

/** The current row, where that is a value of the record which no extraction checks. */
export function currentUnchecked(store: Store): RecordNode | undefined {
  const { path } = store.get(viewState);
  const outline = path === null ? null : outlineOf(store, currentDocument(store));
  const node = outline?.nodes[outline.positions.get(path!) ?? -1]?.node;
  return node?.value === undefined ? undefined : node;
}

export function currentAddress(store: Store): Address {
  const { document, current } = store.get(viewState);
  return { document, index: current };
}

export interface Listing {
  readonly document: ReviewDocument;
  readonly filter: Filter;
  readonly order: Order;
  /** The one row that is listed although the filter would hide it, or -1. */
  readonly stray: number;
  readonly rows: Int32Array;
  readonly matches: (index: number) => boolean;
}

const latestListing = (): { listing?: Listing } => ({});

export function listingOf(store: Store, document: ReviewDocument, view: View): Listing {
  const latest = store.instance(latestListing);
  const { listing } = latest;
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
  return (latest.listing = { document, filter, order, stray, rows, matches });
}

/** The list as shown. */
export function currentListing(store: Store): Listing {
  return listingOf(store, currentDocument(store), store.get(viewState));
}

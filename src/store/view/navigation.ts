import { approximateOffsets, boundsOf, needsReview, type Extraction } from '../../model/extraction.ts';
import type { Reason } from '../../model/placement.ts';
import type { Address } from '../../review/edits.ts';
import { isNarrowing, matcherOf, orderedRows, type Filter } from '../../review/filter.ts';
import { progressOf } from '../../review/tally.ts';
import type { Bounds } from '../../text/bounds.ts';
import { announce } from '../messages.ts';
import { session } from '../project/session.ts';
import type { Store } from '../store.ts';
import { currentDocument, currentExtraction, currentListing } from './current.ts';
import { INITIAL_VIEW, viewState } from './view.ts';

/** Makes an extraction the current one and, unless the user is pointing at it there, shows it in the source. */
export function goTo(
  store: Store,
  { document, index }: Address,
  { scroll = true, picked = INITIAL_VIEW.picked } = {},
): void {
  const { extractions } = session(store).project.documents[document]!;
  const current = Math.min(index, extractions.length - 1);
  store.set(viewState, {
    document,
    current,
    currentSince: performance.now(),
    picked,
    preview: null,
    ...(scroll && { reveal: { bounds: likelyPlace(extractions, current) } }),
  });
}

/** For an extraction without a place, where its neighbours in the list stand: the inspector shows its candidates. */
export function likelyPlace(extractions: readonly Extraction[], index: number): Bounds {
  const extraction = extractions[index];
  if (!extraction) return [0, 0];
  const bounds = boundsOf(extraction);
  if (bounds) return bounds;
  const near = approximateOffsets(extractions)[index]!;
  return [near, near];
}

function rowsMatching(store: Store, document: number, filter: Filter): Int32Array {
  const target = session(store).project.documents[document]!;
  return orderedRows(target.extractions, store.get(viewState).order, matcherOf(filter, target, document));
}

export function goToDocument(store: Store, document: number): void {
  const target = session(store).project.documents[document];
  if (!target) return;
  const rows = rowsMatching(store, document, store.get(viewState).filter);
  goTo(store, {
    document,
    index: rows.find((index) => needsReview(target.extractions[index]!)) ?? rows[0] ?? -1,
  });
}

/** Moves along the list by `rows`. With `extend`, the rows passed are picked too. */
export function step(store: Store, by: number, extend = false): void {
  const { document, current } = store.get(viewState);
  const { rows } = currentListing(store);
  const index = rows[Math.max(0, Math.min(rows.length - 1, rows.indexOf(current) + by))];
  if (index === undefined) return;
  if (extend) pickThrough(store, index);
  else goTo(store, { document, index });
}

/** Picks the rows from the current one to `index`. Going back over picked rows lets them go. */
export function pickThrough(store: Store, index: number): void {
  const { document, current, picked: before } = store.get(viewState);
  const { rows } = currentListing(store);
  const ends = [Math.max(0, rows.indexOf(current)), rows.indexOf(index)];
  const picked = new Set(before);
  for (const row of rows.subarray(Math.min(...ends), Math.max(...ends) + 1)) {
    if (before.has(index)) picked.delete(row);
    else picked.add(row);
  }
  goTo(store, { document, index }, { picked: picked.add(index) });
}

export function togglePicked(store: Store, index: number): void {
  const { document, current, picked: before } = store.get(viewState);
  const picked = new Set(before.size > 0 || current < 0 ? before : [current]);
  if (!picked.delete(index)) picked.add(index);
  goTo(store, { document, index: picked.has(index) ? index : ([...picked].at(-1) ?? index) }, { picked });
}

export function pickAllShown(store: Store): void {
  const { rows, stray } = currentListing(store);
  const picked = new Set(rows);
  picked.delete(stray);
  const { document, current } = store.get(viewState);
  const [first] = picked;
  // The inspector must not show a row that the next key would pass over.
  if (first !== undefined && !picked.has(current)) goTo(store, { document, index: first }, { picked });
  else store.set(viewState, { picked });
}

export function clearPicked(store: Store): void {
  store.set(viewState, { picked: INITIAL_VIEW.picked });
}

/** The next row that `filter` shows and that is `wanted`: on through this document, the others, and round again. */
export function findNext(
  store: Store,
  filter: Filter,
  wanted: (extraction: Extraction) => boolean,
): Address | null {
  const { document: here, current, order } = store.get(viewState);
  const { extractions } = currentDocument(store);
  const matches = matcherOf(filter, currentDocument(store), here);
  const rows = orderedRows(
    extractions,
    order,
    (i) => i === current || (wanted(extractions[i]!) && matches(i)),
  );
  const position = rows.indexOf(current);
  if (position + 1 < rows.length) return { document: here, index: rows[position + 1]! };
  return findElsewhere(store, filter, wanted) ?? (position > 0 ? { document: here, index: rows[0]! } : null);
}

/** The first such row in the documents after this one, going round. */
export function findElsewhere(
  store: Store,
  filter: Filter,
  wanted: (extraction: Extraction) => boolean,
): Address | null {
  const { documents } = session(store).project;
  for (let ahead = 1; ahead < documents.length; ahead++) {
    const document = (store.get(viewState).document + ahead) % documents.length;
    const { extractions } = documents[document]!;
    if (!extractions.some(wanted)) continue;
    const index = rowsMatching(store, document, filter).find((row) => wanted(extractions[row]!));
    if (index !== undefined) return { document, index };
  }
  return null;
}

/**
 * After a decision: the next that the filter shows, those in the queue first. Once the filter has nothing
 * undecided left, it gives way to the rest of the queue.
 */
export function moveOn(store: Store): void {
  const { filter } = store.get(viewState);
  const shown =
    findNext(store, filter, needsReview) ??
    (isNarrowing(filter) ? findNext(store, filter, ({ decision }) => decision === null) : null);
  const next = shown ?? findNext(store, {}, needsReview);
  if (next && !shown) store.set(viewState, { filter: {} });
  if (next) goTo(store, next);
  else clearPicked(store);
}

export function goToNextOpen(store: Store): void {
  const shown = findNext(store, store.get(viewState).filter, needsReview);
  const next = shown ?? findNext(store, {}, needsReview);
  if (!next) {
    const left = progressOf(session(store).project.documents).open;
    return announce(store, left > 0 ? 'This is the last one to review.' : 'Nothing is left to review.');
  }
  if (!shown) {
    store.set(viewState, { filter: {} });
    announce(store, 'The filter was cleared, as it hid what is left to review.');
  }
  goTo(store, next);
}

/** Goes to the filter's first row, unless it shows the current one. */
export function setFilter(store: Store, filter: Filter): void {
  store.set(viewState, { filter, picked: INITIAL_VIEW.picked });
  const { rows, stray } = currentListing(store);
  const { document, current } = store.get(viewState);
  if (stray < 0 && current >= 0) return;
  const index = rows.find((row) => row !== stray) ?? -1;
  goTo(store, { document, index }, { scroll: index >= 0 });
}

/** Like `setFilter`, but goes on to another document when this one has nothing to show. */
export function showRows(store: Store, filter: Filter): void {
  store.set(viewState, { current: -1, dialog: null });
  setFilter(store, filter);
  const elsewhere = store.get(viewState).current < 0 && findElsewhere(store, filter, () => true);
  if (elsewhere) goTo(store, elsewhere);
}

/** These go along with many others, and say least. */
const BROAD: readonly Reason[] = ['inexact', 'ambiguous'];

export function chiefReasonOf({ reasons }: Extraction): Reason | undefined {
  return reasons.find((reason) => !BROAD.includes(reason)) ?? reasons[0];
}

export function showQueueOfClass(store: Store): void {
  setFilter(store, { stage: 'open', extractionClass: currentExtraction(store)?.extractionClass });
}

/** Keeps to the class that is listed, if one is. */
export function showQueueOfReason(store: Store): void {
  const extraction = currentExtraction(store);
  const reason = extraction && chiefReasonOf(extraction);
  if (reason)
    setFilter(store, { stage: 'open', reason, extractionClass: store.get(viewState).filter.extractionClass });
  else announce(store, 'This extraction is not in doubt.');
}

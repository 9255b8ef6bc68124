import { boundsOf, isSound, needsReview, type Extraction } from '../../model/extraction.ts';
import type { Reason } from '../../model/placement.ts';
import { parentPath } from '../../model/record.ts';
import type { Address } from '../../review/edits.ts';
import { isNarrowing, matcherOf, orderedRows, type Filter } from '../../review/filter.ts';
import { progressOf } from '../../review/tally.ts';
import type { Bounds } from '../../text/bounds.ts';
import { announce } from '../messages.ts';
import { session } from '../project/session.ts';
import type { Store } from '../store.ts';
import { currentAddress, currentDocument, currentExtraction, type Cursor } from './current.ts';
import { currentListing, currentRow, NO_ROW, nodeOfRow } from './listing.ts';
import { nodeAt, outlineOf } from './outline.ts';
import { INITIAL_VIEW, viewState } from './view.ts';

/** Makes a row the current one and, unless the user is pointing at it there, shows it in the source. */
export function goTo(
  store: Store,
  { document, index, path }: Cursor,
  { scroll = true, picked = INITIAL_VIEW.picked } = {},
): void {
  const target = session(store).project.documents[document]!;
  const { extractions } = target;
  const node = nodeAt(outlineOf(store, target), path);
  const current = node?.index ?? Math.min(index, extractions.length - 1);
  const isNode = node !== undefined && current < 0;
  store.set(viewState, ({ folded }) => ({
    document,
    current,
    path: isNode ? node.node.path : null,
    currentSince: performance.now(),
    picked,
    folded: unfoldedTo(folded, node?.node.path ?? extractions[current]?.path ?? ''),
    preview: null,
    ...(scroll && !isNode && { reveal: { bounds: likelyPlace(extractions, current) } }),
  }));
}

function unfoldedTo(folded: ReadonlySet<string>, path: string): ReadonlySet<string> {
  const above: string[] = [];
  for (let branch = parentPath(path); branch; branch = parentPath(branch))
    if (folded.has(branch)) above.push(branch);
  return above.length > 0 ? new Set([...folded].filter((branch) => !above.includes(branch))) : folded;
}

/** Goes to a row of the list as shown. */
export function goToRow(store: Store, row: number): void {
  const path = nodeOfRow(currentListing(store).outline, row)?.node.path;
  goTo(
    store,
    { document: store.get(viewState).document, index: Math.max(NO_ROW, row), path },
    { scroll: row >= 0 },
  );
}

/** For an extraction without a place, where the last one before it stands that is not in doubt. */
export function likelyPlace(extractions: readonly Extraction[], index: number): Bounds {
  const bounds = extractions[index] && boundsOf(extractions[index]);
  if (bounds) return bounds;
  let before = index - 1;
  while (before >= 0 && !isSound(extractions[before]!)) before--;
  const near = extractions[before]?.start ?? 0;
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

/** Moves along the list. With `extend`, the rows passed are picked too, so only extractions count. */
export function step(store: Store, by: number, extend = false): void {
  const { rows, outline } = currentListing(store);
  const from = rows.indexOf(currentRow(outline, store.get(viewState)));
  let to = Math.max(0, Math.min(rows.length - 1, from + by));
  if (extend) while (rows[to]! < 0) to += Math.sign(by);
  const row = rows[to];
  if (row === undefined) return;
  if (extend) pickThrough(store, row);
  else goToRow(store, row);
}

/** Picks the rows from the current one to `index`. Going back over picked rows lets them go. */
export function pickThrough(store: Store, index: number): void {
  const view = store.get(viewState);
  const { document, picked: before } = view;
  const { rows, outline } = currentListing(store);
  const ends = [Math.max(0, rows.indexOf(currentRow(outline, view))), rows.indexOf(index)];
  const picked = new Set(before);
  for (const row of rows.subarray(Math.min(...ends), Math.max(...ends) + 1)) {
    if (before.has(index)) picked.delete(row);
    else if (row >= 0) picked.add(row);
  }
  goTo(store, { document, index }, { picked: picked.add(index) });
}

export function togglePicked(store: Store, index: number): void {
  const { document, current, picked: before } = store.get(viewState);
  const picked = new Set(before.size > 0 || current < 0 ? before : [current]);
  if (!picked.delete(index)) picked.add(index);
  goTo(store, { document, index: picked.has(index) ? index : ([...picked].at(-1) ?? index) }, { picked });
}

/** Unfolds first, so that what is picked can be seen. */
export function pickAllShown(store: Store): void {
  store.set(viewState, { folded: INITIAL_VIEW.folded });
  const { rows, stray } = currentListing(store);
  const picked = new Set(rows.filter((row) => row >= 0));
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
  const isFound = (index: number) => wanted(extractions[index]!) && matches(index);
  // In input order the search ends at the first find, which is seldom far.
  const sorted =
    order === 'input'
      ? null
      : orderedRows(extractions, order, (index) => index === current || isFound(index));
  const position = sorted?.indexOf(current) ?? current;
  const firstIn = (from: number, to: number): Address | null => {
    for (let at = from; at < to; at++) {
      const index = sorted?.[at] ?? at;
      if (isFound(index)) return { document: here, index };
    }
    return null;
  };
  return (
    firstIn(position + 1, (sorted ?? extractions).length) ??
    findElsewhere(store, filter, wanted) ??
    firstIn(0, position)
  );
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

/** Stays on a row that needs review, and otherwise moves on. */
export function goToOpen(store: Store): void {
  const extraction = currentExtraction(store);
  if (extraction && needsReview(extraction)) goTo(store, currentAddress(store));
  else moveOn(store);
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

/** Goes to the filter's first row, unless it shows the current one. It unfolds, so that no match is hidden. */
export function setFilter(store: Store, filter: Filter): void {
  store.set(viewState, { filter, picked: INITIAL_VIEW.picked, folded: INITIAL_VIEW.folded });
  const { rows, stray, outline } = currentListing(store);
  if (stray === NO_ROW && rows.includes(currentRow(outline, store.get(viewState)))) return;
  goToRow(store, rows.find((row) => row !== stray) ?? NO_ROW);
}

/** Like `setFilter`, but goes on to another document when this one has nothing to show. */
export function showRows(store: Store, filter: Filter): void {
  store.set(viewState, { current: -1, path: null, dialog: null });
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

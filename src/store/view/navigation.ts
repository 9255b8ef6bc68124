// Moving the cursor: to a row, along the list, through the queue, and on after a decision.

import type { ReviewDocument } from '../../model/document.ts';
import { boundsOf, isSound, type Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import type { Reason } from '../../model/placement.ts';
import { parentPath } from '../../model/record.ts';
import type { Address } from '../../review/edits.ts';
import { isNarrowing, matcherOf, orderedRows, type Filter, type Order } from '../../review/filter.ts';
import { isQueued, type Scope } from '../../review/queue.ts';
import { nextByRisk, queueAround } from '../../review/queue-order.ts';
import { progressOf, tallyOf } from '../../review/tally.ts';
import type { Bounds } from '../../text/bounds.ts';
import { announce, messagesState } from '../messages.ts';
import { session } from '../project/session.ts';
import type { Store } from '../store.ts';
import {
  currentAddress,
  currentDocument,
  currentExtraction,
  currentOmission,
  type Cursor,
} from './current.ts';
import { currentListing, currentRow, cursorOfRow, NO_ROW } from './listing.ts';
import { nodeAt, outlineOf, valuesIn } from './outline.ts';
import { endRound, nextInRound, roundState, skipInRound, type Round } from '../review/round.ts';
import { INITIAL_VIEW, viewState } from './view.ts';

/** Makes a row the current one and, unless the user is pointing at it there, shows it in the source. */
export function goTo(
  store: Store,
  cursor: Cursor,
  { scroll = true, picked = INITIAL_VIEW.picked } = {},
): void {
  const target = session(store).project.documents[cursor.document]!;
  const { bounds, ...row } = locate(store, target, cursor);
  store.set(viewState, ({ folded }) => ({
    document: cursor.document,
    current: row.current,
    path: row.path,
    omission: row.omission,
    currentSince: performance.now(),
    picked,
    folded: unfoldedTo(folded, row.within),
    preview: null,
    ...(scroll && bounds && { reveal: { bounds } }),
  }));
}

/** What `cursor` stands for in the view, where that is in the record, and where in the source. */
function locate(store: Store, document: ReviewDocument, cursor: Cursor) {
  const { extractions, omissions } = document;
  const nothing = { current: -1, path: null, omission: null, bounds: null };
  const omission =
    cursor.omission === undefined ? undefined : omissions?.find(({ id }) => id === cursor.omission);
  if (omission && omission.decision !== 'accepted')
    return { ...nothing, omission: omission.id, within: omission.path, bounds: boundsOf(omission) };
  const outline = outlineOf(store, document);
  const node = nodeAt(outline, omission ? pathOfAdded(document, omission) : cursor.path);
  const current = node?.index ?? Math.min(cursor.index, extractions.length - 1);
  if (node && current < 0) {
    const placed = [...valuesIn(outline, node)].find((index) => isSound(extractions[index]!));
    const bounds = placed === undefined ? null : boundsOf(extractions[placed]!);
    return { ...nothing, path: node.node.path, within: node.node.path, bounds };
  }
  return {
    ...nothing,
    current,
    within: extractions[current]?.path ?? '',
    bounds: likelyPlace(extractions, current),
  };
}

/** Where an omission went when it was added: its field, or the first value of its item. */
function pathOfAdded(
  { extractions, insertions }: ReviewDocument,
  { path, start, end }: Omission,
): string | undefined {
  if (!path.endsWith('/-')) return path;
  const isOnIt = (row: Extraction) =>
    row.added && row.start !== null && start !== null && start <= row.start && row.start < end!;
  return (extractions.find(isOnIt) ?? insertions?.at(-1))?.path;
}

function unfoldedTo(folded: ReadonlySet<string>, path: string): ReadonlySet<string> {
  const above: string[] = [];
  for (let branch = parentPath(path); branch; branch = parentPath(branch))
    if (folded.has(branch)) above.push(branch);
  return above.length > 0 ? new Set([...folded].filter((branch) => !above.includes(branch))) : folded;
}

/** Goes to a row of the list as shown. */
export function goToRow(store: Store, row: number): void {
  const cursor = cursorOfRow(currentListing(store).outline, row);
  goTo(store, { document: store.get(viewState).document, ...cursor }, { scroll: row !== NO_ROW });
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
  const { order, scope } = store.get(viewState);
  return orderedRows(target.extractions, order, matcherOf(filter, target, document, scope));
}

/** Goes to the head of its queue, or else to its first row. */
export function goToDocument(store: Store, document: number): void {
  const target = session(store).project.documents[document];
  if (!target) return;
  const view = store.get(viewState);
  const { first } = queueAround(target, document, view);
  goTo(store, first ?? { document, index: rowsMatching(store, document, view.filter)[0] ?? -1 });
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
function findNext(store: Store, filter: Filter, wanted: (extraction: Extraction) => boolean): Address | null {
  const { document: here, current, order, scope } = store.get(viewState);
  const { extractions } = currentDocument(store);
  const matches = matcherOf(filter, currentDocument(store), here, scope);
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

/** The next extraction or omission in the queue that `filter` shows: on through this document, the others, and round again. */
function nextInQueue(store: Store, filter: Filter): Cursor | null {
  const { documents } = session(store).project;
  const { document: here, order, scope } = store.get(viewState);
  const isByRisk = order === 'risk' && currentOmission(store)?.decision !== null;
  const riskiest = isByRisk && nextByRisk(documents, { filter, order, scope }, currentAddress(store));
  if (riskiest) return riskiest;
  const { first, next } = queueAround(
    documents[here]!,
    here,
    { filter, order, scope },
    currentAddress(store),
  );
  if (next) return next;
  // What was left out or added comes last in its document, wherever the list has it, so the rest of that comes first.
  if (first && (currentOmission(store)?.decision ?? currentExtraction(store)?.added)) return first;
  for (let ahead = 1; ahead < documents.length; ahead++) {
    const at = (here + ahead) % documents.length;
    if (tallyOf(documents[at]!, scope).open === 0) continue;
    const elsewhere = queueAround(documents[at]!, at, { filter, order, scope }).first;
    if (elsewhere) return elsewhere;
  }
  return first;
}

/** For a project that has just been opened or read again: the head of the queue, or else the first row. */
export function goToStart(store: Store): void {
  const { documents } = session(store).project;
  const { scope } = store.get(viewState);
  goToDocument(
    store,
    Math.max(
      0,
      documents.findIndex((document) => tallyOf(document, scope).open > 0),
    ),
  );
}

export function isCurrentQueued(store: Store): boolean {
  const extraction = currentExtraction(store);
  if (extraction) return isQueued(extraction, store.get(viewState).scope);
  return currentOmission(store)?.decision === null;
}

/** By risk, the review goes on with the riskiest value of all documents. */
export function setOrder(store: Store, order: Order): void {
  store.batch(() => {
    store.set(viewState, { order });
    const riskiest = order === 'risk' && nextByRisk(session(store).project.documents, store.get(viewState));
    if (riskiest) goTo(store, riskiest);
  });
}

/** Adds the doubts about places to the queue, or takes them out. */
export function setScope(store: Store, scope: Scope): void {
  store.batch(() => {
    // A new filter object, since what is open has changed.
    store.set(viewState, ({ filter }) => ({ scope, filter: { ...filter } }));
    const next = isCurrentQueued(store) ? null : nextInQueue(store, store.get(viewState).filter);
    if (next) goTo(store, next);
  });
}

/** Starts going through values beyond the queue. */
export function startRound(store: Store, round: Round): void {
  store.batch(() => {
    store.set(roundState, { ...roundState.initial, round });
    const first = nextInRound(store);
    if (!first) {
      endRound(store);
      return announce(store, 'No such value is left without a decision.');
    }
    store.set(viewState, { filter: {}, screen: 'review', dialog: null });
    goTo(store, first);
  });
}

/** Gives false when there is no round. After its last value it ends, and the cursor stays. */
function moveOnInRound(store: Store): boolean {
  const { round } = store.get(roundState);
  if (!round) return false;
  const next = nextInRound(store);
  if (next) goTo(store, next);
  else {
    endRound(store);
    stayAtTheLast(store, round.kind === 'field' ? round.field : 'the undecided values');
  }
  return true;
}

function stayAtTheLast(store: Store, subject: string): void {
  goTo(store, currentAddress(store), { scroll: false });
  announce(store, `${store.get(messagesState).announcement.text} That was the last of ${subject}.`);
}

/**
 * After a decision: the next that the filter shows, those in the queue first. Once the filter has nothing undecided
 * left, it gives way to the rest of the queue, unless it is a column of the table, which says that it is done.
 */
export function moveOn(store: Store): void {
  if (moveOnInRound(store)) return;
  const { filter } = store.get(viewState);
  const shown =
    nextInQueue(store, filter) ??
    (isNarrowing(filter) ? findNext(store, filter, ({ decision }) => decision === null) : null);
  if (!shown && filter.field) return stayAtTheLast(store, filter.field);
  const next = shown ?? nextInQueue(store, {});
  if (next && !shown) store.set(viewState, { filter: {} });
  goTo(store, next ?? currentAddress(store), { scroll: next !== null });
}

/** Stays on a row that needs review, and otherwise moves on. */
export function goToOpen(store: Store): void {
  if (isCurrentQueued(store)) goTo(store, currentAddress(store));
  else moveOn(store);
}

export function goToNextOpen(store: Store): void {
  if (store.get(roundState).round) skipInRound(store);
  if (moveOnInRound(store)) return;
  const shown = nextInQueue(store, store.get(viewState).filter);
  const next = shown ?? nextInQueue(store, {});
  if (!next) {
    const left = progressOf(session(store).project.documents, store.get(viewState).scope).open;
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
  store.set(viewState, { current: -1, path: null, omission: null, dialog: null });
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

// Deciding on extractions, and placing them. Every edit ends in one undo step, which is announced.

import { changeBetween } from '../../model/change.ts';
import type { ReviewDocument } from '../../model/document.ts';
import type { Decision, Extraction } from '../../model/extraction.ts';
import { fieldOf } from '../../model/record.ts';
import { counted, NO_CLASS, quoted } from '../../model/wording.ts';
import * as edits from '../../review/edits.ts';
import type { Address, Edit } from '../../review/edits.ts';
import { disputedBoolean, membersOf } from '../../review/question.ts';
import { withSameString } from '../../review/queue.ts';
import { removalAbove } from '../../review/record-edits.ts';
import { judgeAt } from '../../review/value-edits.ts';
import type { Bounds } from '../../text/bounds.ts';
import { announce } from '../messages.ts';
import { session } from '../project/session.ts';
import type { Store } from '../store.ts';
import {
  currentAddress,
  currentDocument,
  currentExtraction,
  currentOmission,
  currentPath,
  currentUnchecked,
} from '../view/current.ts';
import { goTo, goToOpen, moveOn } from '../view/navigation.ts';
import { roundState } from './round.ts';
import { viewState } from '../view/view.ts';
import { commit } from './history.ts';

function justCurrent(store: Store): Address[] {
  return currentExtraction(store) ? [currentAddress(store)] : [];
}

function pickedOrCurrent(store: Store): Address[] {
  const { document, picked } = store.get(viewState);
  return picked.size > 0 ? [...picked].map((index) => ({ document, index })) : justCurrent(store);
}

/** If so, it says that the row has to be restored first. */
export function isCurrentRemoved(store: Store): boolean {
  const is = removalAbove(currentDocument(store), currentPath(store)) !== undefined;
  if (is) announce(store, 'This was removed from the record. Backspace restores it.');
  return is;
}

/** `describe` gets the words for what was edited. What was removed from its record is left alone. */
function editExtractions(
  store: Store,
  meant: readonly Address[],
  edit: Edit,
  describe: (subject: string) => string,
  { evenIfRemoved = false } = {},
): void {
  const before = session(store).project;
  const addresses = meant.filter(({ document, index }) => {
    const held = before.documents[document]!;
    return evenIfRemoved || removalAbove(held, held.extractions[index]!.path) === undefined;
  });
  const [first] = addresses;
  if (!first) return void isCurrentRemoved(store);
  const after = edits.editAll(before, addresses, edit);
  const { extractionText } = before.documents[first.document]!.extractions[first.index]!;
  const label = describe(
    addresses.length > 1 ? counted(addresses.length, 'extraction') : quoted(extractionText),
  );
  if (commit(store, label, changeBetween(before, after))) announce(store, label);
}

export function editCurrent(
  store: Store,
  edit: Edit,
  describe: (subject: string) => string,
  options?: { evenIfRemoved: boolean },
): void {
  const { text } = currentDocument(store);
  const withWords: Edit = (before) => {
    const after = edit(before);
    return after.start === before.start && after.end === before.end && after.parts === before.parts
      ? after
      : edits.withOwnWords(after, text);
  };
  editExtractions(store, justCurrent(store), withWords, describe, options);
}

/** Makes `next` the document at `index`, in one undo step. Gives false when it changes nothing. */
export function commitDocument(store: Store, label: string, index: number, next: ReviewDocument): boolean {
  const { project } = session(store);
  const isChanged = commit(store, label, changeBetween(project, edits.withDocument(project, index, next)));
  if (isChanged) announce(store, label);
  return isChanged;
}

const VERBS = { accepted: 'Accepted', rejected: 'Rejected' } as const;

function decideOn(
  store: Store,
  addresses: readonly Address[],
  decision: NonNullable<Decision>,
  remark = '',
): void {
  if (addresses.length <= 1 && isCurrentRemoved(store)) return;
  if (addresses.length === 0 && decision === 'rejected' && currentUnchecked(store))
    return announce(store, 'This value is not checked, so it cannot be rejected. Change it with I.');
  store.batch(() => {
    editExtractions(
      store,
      addresses,
      edits.decide(decision),
      (subject) => `${VERBS[decision]} ${subject}.${remark}`,
    );
    moveOn(store);
  });
}

/** A decision on many rows spares those that it would undo unseen: a rejection, or a correction. */
export function isSparedBy(decision: NonNullable<Decision>, row: Extraction): boolean {
  return decision === 'accepted'
    ? row.decision === 'rejected'
    : row.decision === 'accepted' && row.correctedValue !== undefined;
}

/** The current row's path, if it is a boolean, or another value that is not checked while its field is reviewed. */
function judgedPath(store: Store): string | undefined {
  const [extraction, omission] = [currentExtraction(store), currentOmission(store)];
  if (omission)
    return disputedBoolean(currentDocument(store), omission) === undefined ? undefined : omission.path;
  if (extraction)
    return extraction.added && typeof extraction.value === 'boolean' ? extraction.path : undefined;
  return store.get(roundState).round?.kind === 'field' ? currentUnchecked(store)?.path : undefined;
}

/** Decides on the picked rows, or on the current one. Accepting it accepts the others of its question, unless `isAlone`. */
export function decide(store: Store, decision: NonNullable<Decision>, { isAlone = false } = {}): void {
  const held = currentDocument(store);
  const { document, current, picked } = store.get(viewState);
  const at = (indices: readonly number[]) => indices.map((index) => ({ document, index }));
  if (picked.size > 1) {
    const rows = [...picked].filter((index) => !isSparedBy(decision, held.extractions[index]!));
    const spared = picked.size - rows.length;
    // Where every row is such, turning them round is all that the key can mean.
    if (rows.length === 0 || spared === 0) return decideOn(store, at([...picked]), decision);
    const kind = decision === 'accepted' ? 'rejection' : 'correction';
    return decideOn(
      store,
      at(rows),
      decision,
      ` Left ${counted(spared, kind)} as it was.`.replace(/s as it was/, 's as they were'),
    );
  }
  const path = judgedPath(store);
  if (path !== undefined)
    return store.batch(() => {
      if (isCurrentRemoved(store)) return;
      commitDocument(store, `${VERBS[decision]} ${fieldOf(path)}.`, document, judgeAt(held, path, decision));
      moveOn(store);
    });
  const isShared = decision === 'accepted' && !isAlone && current >= 0;
  decideOn(store, isShared ? at(membersOf(held, current)) : pickedOrCurrent(store), decision);
}

export function decideSameString(store: Store, decision: NonNullable<Decision>): void {
  decideOn(
    store,
    withSameString(session(store).project, currentAddress(store), store.get(viewState).scope),
    decision,
  );
}

export function clearDecision(store: Store): void {
  editExtractions(
    store,
    pickedOrCurrent(store),
    edits.decide(null),
    (subject) => `Cleared the decision on ${subject}.`,
  );
}

/** Settles a conflict as one of the reviewers had it. If that one left it in doubt, it stays the current row. */
export function takeVersion(store: Store, rank: number): void {
  const version = currentExtraction(store)?.versions?.[rank];
  if (!version) return announce(store, `There is no version ${rank + 1}.`);
  const describe = (subject: string) => `Took ${subject} as ${version.reviewer} had it.`;
  store.batch(() => {
    editCurrent(store, edits.takeVersion(rank), describe);
    goToOpen(store);
  });
}

export function placeCurrent(store: Store, bounds: Bounds): void {
  if (!currentExtraction(store)) return announce(store, 'Pick the extraction to place first.');
  const span = quoted(currentDocument(store).text.slice(...bounds));
  editCurrent(store, edits.placeAt(bounds), (subject) => `Placed ${subject} on ${span}.`);
}

export function unplace(store: Store): void {
  editExtractions(
    store,
    pickedOrCurrent(store),
    edits.unplace,
    (subject) => `Removed the span of ${subject}.`,
  );
}

export function addPart(store: Store, bounds: Bounds): void {
  if (!currentExtraction(store)) return announce(store, 'Pick the extraction to add a part to first.');
  const part = quoted(currentDocument(store).text.slice(...bounds));
  editCurrent(store, edits.addPart(bounds), (subject) => `Added ${part} to ${subject}.`);
}

export function removePart(store: Store, part: number): void {
  const describe = (subject: string) => `Removed part ${part + 1} of ${subject}.`;
  editCurrent(store, edits.removePart(part), describe);
}

export function setClass(store: Store, name: string): void {
  const edit = edits.reclassify(name.trim() || null);
  editExtractions(
    store,
    pickedOrCurrent(store),
    edit,
    (subject) => `Changed the class of ${subject} to ${name.trim() || NO_CLASS}.`,
  );
}

/** Unless told otherwise, the new extraction starts with the current one's class. */
export function addExtraction(
  store: Store,
  bounds: Bounds,
  name = currentExtraction(store)?.extractionClass ?? null,
): void {
  const { document } = currentAddress(store);
  const next = edits.addExtraction(currentDocument(store), bounds, name);
  commitDocument(store, `Added ${quoted(next.text.slice(...bounds))}.`, document, next);
  goTo(store, { document, index: next.extractions.length - 1 }, { scroll: false });
}

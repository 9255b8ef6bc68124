// Answering a record's questions, and changing its structure: omissions, fixes, and items and fields that come or go.

import type { ReviewDocument } from '../../model/document.ts';
import { boundsOf } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import {
  childPath,
  fieldOf,
  isWithin,
  itemPathOf,
  parentPath,
  recordTree,
  type RecordEdit,
} from '../../model/record.ts';
import type { Span } from '../../model/placement.ts';
import { counted, quotedValue } from '../../model/wording.ts';
import type { Addition } from '../../review/addition.ts';
import { blankItem, listsNear, objectNear } from '../../review/new-nodes.ts';
import { answerWith, disputedBoolean, omissionsWith, otherRunsFix, type Fix } from '../../review/question.ts';
import * as record from '../../review/record-edits.ts';
import { agreementWith, passageAt, readValue } from '../../review/value-in-source.ts';
import { fieldAt, isUnfilled } from '../../review/value-types.ts';
import type { Bounds } from '../../text/bounds.ts';
import { announce, notifyFailure } from '../messages.ts';
import { ask, openSession, session } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import {
  currentAddress,
  currentDocument,
  currentExtraction,
  currentOmission,
  currentPath,
  currentValuePath,
} from '../view/current.ts';
import { goTo, moveOn } from '../view/navigation.ts';
import { commitDocument } from './edits.ts';
import { applySelection, filled, valueNow } from './values.ts';

/** Makes `next` the current document in one undo step, and then goes to `path`, or without one, moves on. */
function commitAndGo(store: Store, label: string, next: ReviewDocument, path?: string): boolean {
  const { document } = currentAddress(store);
  return store.batch(() => {
    if (!commitDocument(store, label, document, next)) return false;
    if (path === undefined) moveOn(store);
    else goTo(store, { document, index: -1, path }, { scroll: false });
    return true;
  });
}

const nameOf = (path: string) => fieldOf(path.replace(/\/-$/, '')) || 'the record';

// Omissions

/** The current omission is another run's answer in place of a boolean. */
export function isOnDisputedBoolean(store: Store): boolean {
  const omission = currentOmission(store);
  return omission !== undefined && disputedBoolean(currentDocument(store), omission) !== undefined;
}

/** The omissions that an answer is about: the current one with its group, or only the one with `id`. */
function omissionsMeant(store: Store, id?: number): readonly Omission[] {
  const document = currentDocument(store);
  const own = currentOmission(store);
  if (id !== undefined) return document.omissions?.filter((one) => one.id === id) ?? [];
  return own ? omissionsWith(document, own) : [];
}

function describeOmissions(omissions: readonly Omission[]): string {
  const [{ path }] = omissions as [Omission];
  if (path.endsWith('/-')) return `${counted(omissions.length, 'row')} of “${nameOf(path)}”`;
  return omissions.length > 1 ? counted(omissions.length, 'field') : `“${nameOf(path)}”`;
}

/** An answer about another row of the group leaves the question where it is. */
function settleOmissions(
  store: Store,
  label: string,
  next: ReviewDocument,
  meant: readonly Omission[],
): void {
  const own = currentOmission(store);
  const { document } = currentAddress(store);
  const rest = own ? omissionsWith(currentDocument(store), own).filter((one) => !meant.includes(one)) : [];
  store.batch(() => {
    if (!commitDocument(store, label, document, next)) return;
    if (rest.length === 0) return moveOn(store);
    const following = rest.includes(own!)
      ? own!
      : (rest.find(({ start }) => (start ?? 0) >= (own!.start ?? 0)) ?? rest[0]!);
    goTo(store, { document, index: -1, omission: following.id });
  });
}

export function addOmissions(store: Store, id?: number): void {
  const meant = omissionsMeant(store, id).filter(({ value }) => value !== null);
  if (meant.length === 0)
    return announce(store, 'Its value is not known. Select it in the source and press M, or type it.');
  const next = record.addOmissions(currentDocument(store), new Set(meant.map((one) => one.id)));
  settleOmissions(store, `Added ${describeOmissions(meant)} to the record.`, next, meant);
}

/** With null, a dismissed one returns to the queue. */
export function dismissOmissions(store: Store, id?: number, decision: 'rejected' | null = 'rejected'): void {
  const meant = omissionsMeant(store, id);
  if (meant.length === 0) return;
  const next = record.decideOmissions(currentDocument(store), new Set(meant.map((one) => one.id)), decision);
  if (decision) settleOmissions(store, `Dismissed ${describeOmissions(meant)} as not needed.`, next, meant);
  else
    commitDocument(
      store,
      `Returned ${describeOmissions(meant)} to the queue.`,
      currentAddress(store).document,
      next,
    );
}

// Fixes

function describeFix(fix: Fix, field: string): string {
  if ('value' in fix) return `Changed ${field} to ${quotedValue(fix.value)}.`;
  if (fix.kind === 'remove') return `Removed ${describeNode(fix.path)}.`;
  const fields = new Intl.ListFormat('en').format(fix.edits.map(({ path }) => nameOf(path)));
  return `${fix.kind === 'swap' ? 'Swapped' : 'Changed'} ${fields}.`;
}

/** Takes `fix` as the answer about the current value, and moves on. */
export function takeFix(store: Store, fix: Fix): void {
  const { index } = currentAddress(store);
  const label = describeFix(fix, fieldOf(currentPath(store)!));
  if (!commitAndGo(store, label, answerWith(currentDocument(store), index, fix)))
    announce(store, 'The record has that already.');
}

/** Gives false when no other run has another value for the current one. */
export function takeOtherRun(store: Store): boolean {
  if (isOnDisputedBoolean(store)) {
    const { id, path, value } = currentOmission(store)!;
    const next = record.addOmissions(currentDocument(store), new Set([id]));
    commitAndGo(store, `Changed ${fieldOf(path)} to ${JSON.stringify(value)}.`, next);
    return true;
  }
  const extraction = currentExtraction(store);
  const fix = extraction && otherRunsFix(extraction);
  if (fix) takeFix(store, fix);
  return fix !== undefined;
}

// Removing and restoring

function describeNode(path: string): string {
  return itemPathOf(path) === path ? `an item of ${nameOf(parentPath(path))}` : `the field ${nameOf(path)}`;
}

/** With `movesOn`, it is the answer to a question. Otherwise the cursor stays, so that the same key restores it. */
export function removeNode(store: Store, path: string, { movesOn = false } = {}): void {
  const next = record.applyEdits(currentDocument(store), [{ op: 'remove', path }]);
  const here = currentPath(store) ?? path;
  const stay = recordTree(next).has(here) ? here : parentPath(path);
  commitAndGo(store, `Removed ${describeNode(path)}.`, next, movesOn ? undefined : stay);
}

/** Gives false when the current row was not removed. */
export function restoreCurrent(store: Store): boolean {
  const here = currentPath(store);
  const path = record.removalAbove(currentDocument(store), here);
  if (path === undefined) return false;
  return commitAndGo(
    store,
    `Restored ${describeNode(path)}.`,
    record.restoreNode(currentDocument(store), path),
    here,
  );
}

/** Removes the item that holds the current row, or the current field alone. What was removed is restored. */
export function toggleRemoved(store: Store, what: 'item' | 'field'): void {
  const here = currentOmission(store) ? undefined : currentPath(store);
  if (here === undefined) return announce(store, 'Pick an item or a field of a record first.');
  if (!restoreCurrent(store)) removeNode(store, (what === 'item' && itemPathOf(here)) || here);
}

// Swapping

/** The first of two values to swap, while the other is being chosen. */
export const swapState = defineState<{ first: { document: number; path: string } | null }>('project', {
  first: null,
});

/** The first call marks the current value, and a call on another value swaps the two. */
export function swapValues(store: Store): void {
  const { first } = store.get(swapState);
  const { document } = currentAddress(store);
  const path = valueNow(store) === undefined ? undefined : currentValuePath(store);
  if (path === undefined || record.removalAbove(currentDocument(store), path))
    return announce(store, 'Pick a value of a record first.');
  if (first?.document !== document) return store.set(swapState, { first: { document, path } });
  store.set(swapState, { first: null });
  if (first.path === path) return;
  const held = currentDocument(store);
  const swap = record.swapEdits(held, first.path, path);
  // A value that the engine put on the figure under its label leaves that place to the value that belongs there.
  const spans = swap.flatMap((edit) => (edit.op === 'set' && edit.span) || []);
  const withPlace = (edit: RecordEdit): RecordEdit => {
    if (edit.op !== 'set' || edit.value === null || typeof edit.value === 'boolean') return edit;
    const { value } = edit;
    const states = (span?: Span) => span && agreementWith(passageAt(held.text, [span]), value) === 'same';
    return { ...edit, span: [edit.span, ...spans].find(states) ?? edit.span };
  };
  const next = record.applyEdits(held, swap.map(withPlace));
  commitAndGo(store, `Swapped ${fieldOf(first.path)} and ${fieldOf(path)}.`, next, path);
}

// Adding

/** A field that is about to be added, while it is being named. */
export interface NewField {
  readonly document: number;
  /** The paths of the objects that it may go into, the likeliest first. */
  readonly objects: readonly string[];
  readonly name: string;
  /** Where its value stands. Without it, the field is added empty. */
  readonly bounds?: Bounds;
}

export const newFieldState = defineState<{ field: NewField | null }>('project', { field: null });

/** Drops a swap, or a new field, that has been started. */
export function cancelRecordEdit(store: Store): void {
  store.set(swapState, { first: null });
  store.set(newFieldState, { field: null });
}

export function startField(store: Store, name = '', bounds?: Bounds): void {
  const held = currentDocument(store);
  const near = held.record === undefined ? undefined : objectNear(held, currentPath(store));
  if (near === undefined) return announce(store, 'There is no object here that could take a field.');
  const hasRoot = recordTree(held).get('')!.type === 'object';
  // Text that is no row of a list seldom belongs to the item that happens to be current.
  const objects = !hasRoot ? [near] : bounds ? ['', near] : [near, ''];
  store.set(newFieldState, {
    field: { document: currentAddress(store).document, objects: [...new Set(objects)], name, bounds },
  });
}

/** Adds the field that was started, or fills it if it is there and empty. Gives the reason when it cannot. */
export function addField(store: Store, object: string, name: string): string | null {
  const { bounds } = store.get(newFieldState).field!;
  const held = currentDocument(store);
  const path = childPath(object, name.trim());
  const node = recordTree(held).get(path);
  const corrected = held.extractions.findLast((row) => row.path === path)?.correctedValue;
  if (!name.trim() || name.trim() === '-') return 'Give the field a name.';
  if (node?.removed) return 'That field was removed. Restore it from the list.';
  if (node && !(bounds && isUnfilled(corrected ?? node.value))) return 'The record has that field already.';
  const passage = bounds && passageAt(held.text, [{ start: bounds[0], end: bounds[1] }]);
  const parsed = passage
    ? readValue(held, passage, fieldAt(held, path, session(store).project))
    : { value: null };
  if ('refusal' in parsed) return parsed.refusal;
  cancelRecordEdit(store);
  commitAndGo(store, `Added the field ${fieldOf(path)}.`, filled(held, path, parsed.value, bounds), path);
  return null;
}

function insertItems(store: Store, edits: readonly RecordEdit[]): void {
  const next = record.applyEdits(currentDocument(store), edits);
  const item = next.insertions?.at(-1)?.path ?? '';
  const first = [...recordTree(next).values()].find(
    ({ path, value }) => value !== undefined && isWithin(path, item),
  );
  commitAndGo(
    store,
    `Added ${counted(edits.length, 'item')} to ${nameOf(edits[0]!.path)}.`,
    next,
    first?.path ?? item,
  );
}

/** Adds an item with the keys of the others and no values, after the current one. */
export function addEmptyItem(store: Store): void {
  const held = currentDocument(store);
  const here = currentPath(store);
  const { project } = session(store);
  const [list] = listsNear(held, here, project);
  if (list === undefined) return announce(store, 'There is no list here that could take an item.');
  const items = recordTree(held).get(list)!.children;
  const at = items.findIndex(({ path }) => here !== undefined && isWithin(here, path));
  const before = at < 0 ? undefined : items[at + 1]?.path;
  insertItems(store, [{ op: 'insert', path: `${list}/-`, value: blankItem(held, list, project), before }]);
}

/**
 * Adds the selected text to the record: as the omission that it is, as an item of the list whose rows it is like, as
 * the value of the current field if that is empty, or else as a new field.
 */
export async function addSelection(store: Store, bounds: Bounds): Promise<void> {
  const held = currentDocument(store);
  const covered =
    held.omissions?.filter(
      (one) => one.decision !== 'accepted' && one.value !== null && covers(bounds, one),
    ) ?? [];
  if (covered.length > 0) {
    const next = record.addOmissions(held, new Set(covered.map(({ id }) => id)));
    return void commitAndGo(store, `Added ${describeOmissions(covered)} to the record.`, next);
  }
  const { document } = currentAddress(store);
  const here = currentPath(store);
  const { id } = session(store);
  try {
    const addition = await ask<Addition>(store, (api) => api.additionAt(document, bounds, here));
    // Keys do not wait for the worker. What was read for one document must not land in another.
    if (openSession(store)?.id !== id) return;
    if (currentAddress(store).document !== document || currentDocument(store).text !== held.text)
      return announce(store, 'The document changed before the selection was read, so nothing was added.');
    const isEmpty =
      currentPath(store) === here &&
      currentValuePath(store) !== undefined &&
      isUnfilled(valueNow(store) ?? null);
    if ('items' in addition) insertItems(store, addition.items);
    else if (isEmpty) applySelection(store, addition.bounds);
    else startField(store, addition.name, addition.bounds);
  } catch (error) {
    notifyFailure(store, error);
  }
}

/** The selection holds most of the omission's text. */
function covers([from, to]: Bounds, omission: Omission): boolean {
  const [start, end] = boundsOf(omission) ?? [0, 0];
  return Math.min(to, end) - Math.max(from, start) > (end - start) / 2;
}

// Making an undo step, undoing and redoing. A step that would clear many decisions asks first.

import {
  applyChange,
  changeBetween,
  invertChange,
  isEmpty,
  type Change,
  type DocumentChange,
} from '../../model/change.ts';
import { announce } from '../messages.ts';
import { changeProject, session } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import { currentAddress } from '../view/current.ts';
import { goTo } from '../view/navigation.ts';
import { settleNext, unsettledBy } from './neighbours.ts';
import { reviewerName, signed } from './reviewer.ts';

/** A step that clears so many decisions waits for the user to agree. */
const MANY_DECISIONS = 3;

/** A step that waits for the user's answer. */
interface Question {
  /** How many decisions it would clear. */
  readonly cleared: number;
  readonly answer: (agrees: boolean) => void;
}

export const questionState = defineState<{ question: Question | null }>('project', { question: null });

/**
 * Makes `change` one undo step. Gives false when it changes nothing, or when the user has to be asked first. The
 * step is then made and announced if they agree.
 */
export function commit(store: Store, label: string, change: Change): boolean {
  if (isEmpty(change)) return false;
  change = signed(change, session(store).project, reviewerName(store));
  if (clearedBy(change) < MANY_DECISIONS) {
    makeStep(store, label, change);
    return true;
  }
  void commitIfAgreed(store, label, change).then((isMade) => isMade && announce(store, label));
  return false;
}

/**
 * Like `commit`, for a caller that waits for the answer. Gives false when the user declines. With `isChecked`, the
 * change comes from the engine, which need not look at it again.
 */
export async function commitIfAgreed(
  store: Store,
  label: string,
  change: Change,
  { isChecked = false } = {},
): Promise<boolean> {
  const cleared = clearedBy(change);
  if (cleared >= MANY_DECISIONS) {
    const agrees = await new Promise<boolean>((answer) =>
      store.set(questionState, { question: { cleared, answer } }),
    );
    store.set(questionState, { question: null });
    if (!agrees) {
      announce(store, 'Nothing was changed.');
      return false;
    }
    // Neighbours may have been placed again meanwhile, and undo has to return to that.
    const { project } = session(store);
    change = changeBetween(project, applyChange(project, change));
  }
  if (!isEmpty(change)) makeStep(store, label, change, isChecked);
  return true;
}

function makeStep(store: Store, label: string, change: Change, isChecked = false): void {
  const unsettled = isChecked ? undefined : unsettledBy(change, session(store).project);
  changeProject(store, change, { kind: 'edit', label, at: currentAddress(store) }, unsettled);
  if (unsettled) settleNext(store);
}

/** Decisions that return to the queue, or go with their extractions. Restoring or removing an item is meant to do that. */
function clearedBy({ documents }: Change): number {
  return documents.flatMap(({ patches, removed = [], added = [], fields }) => {
    if (documents.length === 1 && isRestructuring(fields)) return [];
    const moved = new Set(added.flatMap(({ extraction: { id, decision } }) => (decision ? id : [])));
    return [
      ...patches.filter(({ before, after }) => before.decision && !after.decision),
      ...removed.filter(({ extraction: { id, decision } }) => decision && !moved.has(id)),
    ];
  }).length;
}

function isRestructuring(fields: DocumentChange['fields']): boolean {
  const keys = Object.keys({ ...fields?.before, ...fields?.after }).filter((key) => key !== 'omissions');
  return keys.length > 0 && keys.every((key) => key === 'insertions' || key === 'removals');
}

export function undo(store: Store): void {
  const step = session(store).past.at(-1);
  if (!step) return announce(store, 'Nothing to undo.');
  store.batch(() => {
    changeProject(store, invertChange(step.change), { kind: 'undo' });
    goTo(store, step.at);
  });
  announce(store, `Undone: ${step.label}`);
}

export function redo(store: Store): void {
  const step = session(store).future.at(-1);
  if (!step) return announce(store, 'Nothing to redo.');
  store.batch(() => {
    changeProject(store, step.change, { kind: 'redo' });
    if (step.unsettled) settleNext(store);
    goTo(store, step.at);
  });
  announce(store, `Redone: ${step.label}`);
}

import { invertChange, isEmpty, type Change } from '../../model/change.ts';
import { announce } from '../messages.ts';
import { applyChanges, session } from '../project/session.ts';
import type { Unsettled } from '../saves/records.ts';
import type { Store } from '../store.ts';
import { currentAddress } from '../view/current.ts';
import { goTo } from '../view/navigation.ts';
import { settleNext } from './neighbours.ts';

/** Makes `change` one undo step. Gives false when it changes nothing. */
export function commit(store: Store, label: string, change: Change, unsettled?: Unsettled): boolean {
  if (isEmpty(change)) return false;
  applyChanges(store, [change], {
    past: [...session(store).past, { label, changes: [change], at: currentAddress(store), unsettled }],
    future: [],
  });
  if (unsettled) settleNext(store);
  return true;
}

export function undo(store: Store): void {
  const { past, future } = session(store);
  const step = past.at(-1);
  if (!step) return announce(store, 'Nothing to undo.');
  applyChanges(store, step.changes.map(invertChange).reverse(), {
    past: past.slice(0, -1),
    future: [...future, step],
  });
  goTo(store, step.at);
  announce(store, `Undone: ${step.label}`);
}

export function redo(store: Store): void {
  const { past, future } = session(store);
  const step = future.at(-1);
  if (!step) return announce(store, 'Nothing to redo.');
  applyChanges(store, step.changes, { past: [...past, step], future: future.slice(0, -1) });
  if (step.unsettled) settleNext(store);
  goTo(store, step.at);
  announce(store, `Redone: ${step.label}`);
}

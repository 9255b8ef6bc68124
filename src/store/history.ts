import { invertChange, isEmpty, type Change } from '../model/change.ts';
import { apply } from './applying.ts';
import { currentAddress } from './current.ts';
import { announce } from './messages.ts';
import { goTo } from './navigation.ts';
import { session, type Evidence } from './session.ts';
import { settleNext } from './settling.ts';

/** Makes `change` one undo step. Gives false when it changes nothing. */
export function commit(label: string, change: Change, unsettled?: Evidence): boolean {
  if (isEmpty(change)) return false;
  apply([change], {
    past: [...session().past, { label, changes: [change], at: currentAddress(), unsettled }],
    future: [],
  });
  if (unsettled) settleNext();
  return true;
}

export function undo(): void {
  const { past, future } = session();
  const step = past.at(-1);
  if (!step) return announce('Nothing to undo.');
  apply(step.changes.map(invertChange).reverse(), { past: past.slice(0, -1), future: [...future, step] });
  goTo(step.at);
  announce(`Undone: ${step.label}`);
}

export function redo(): void {
  const { past, future } = session();
  const step = future.at(-1);
  if (!step) return announce('Nothing to redo.');
  apply(step.changes, { past: [...past, step], future: future.slice(0, -1) });
  if (step.unsettled) settleNext();
  goTo(step.at);
  announce(`Redone: ${step.label}`);
}

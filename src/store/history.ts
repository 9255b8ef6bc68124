import { applyChange, invertChange, isEmpty, type Change } from '../review/change.ts';
import { currentAddress } from './current.ts';
import { announce } from './messages.ts';
import { goTo } from './navigation.ts';
import { session, updateSession, type Session } from './session.ts';

/** Every change to the open project passes through here, and so reaches its save. */
function apply(changes: readonly Change[], history: Partial<Pick<Session, 'past' | 'future'>>): void {
  const { opening, saver, saveState } = session();
  let { project } = session();
  for (const change of changes) {
    project = applyChange(project, change);
    saver.record(change, project);
  }
  // A failure keeps showing until a write has succeeded.
  updateSession(opening, { project, ...history, saveState: saveState === 'saved' ? 'saving' : saveState });
}

/** Makes `change` one undo step. Gives false when it changes nothing. */
export function commit(label: string, change: Change): boolean {
  if (isEmpty(change)) return false;
  apply([change], {
    past: [...session().past, { label, changes: [change], at: currentAddress() }],
    future: [],
  });
  return true;
}

/** Adds a consequence to the latest step, so that one undo takes back both. */
export function amend(change: Change): void {
  const { past } = session();
  const latest = past.at(-1)!;
  apply([change], { past: past.with(-1, { ...latest, changes: [...latest.changes, change] }) });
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
  goTo(step.at);
  announce(`Redone: ${step.label}`);
}

import { applyChange, type Change } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import type { Address } from '../../review/edits.ts';
import type { ProjectTask } from '../../worker/client.ts';
import type { Unsettled } from '../saves/records.ts';
import type { Saver, SaveState } from '../saves/saver.ts';
import { defineState, type Store } from '../store.ts';
import { viewState } from '../view/view.ts';

/** What one undo takes back. */
export interface Step {
  readonly label: string;
  readonly changes: readonly Change[];
  /** Where the user was, so that undoing shows what it changed. */
  readonly at: Address;
  /** Present until the engine has placed the neighbours again. */
  readonly unsettled?: Unsettled;
}

/** One opening of a project. */
export interface Session {
  /** Tells this opening from any other, also of the same project. */
  readonly id: string;
  readonly name: string;
  /** Null until there is a save. */
  readonly saveId: string | null;
  readonly saver: Saver;
  readonly saveState: SaveState;
  readonly project: Project;
  readonly past: readonly Step[];
  readonly future: readonly Step[];
}

export const sessionState = defineState<{ session: Session | null }>('tab', { session: null });

export function openSession(store: Store): Session | null {
  return store.get(sessionState).session;
}

/** For what only the review screen can call. */
export function session(store: Store): Session {
  const open = openSession(store);
  if (!open) throw new Error('No project is open.');
  return open;
}

export function updateSession(store: Store, sessionId: string, fields: Partial<Session>): void {
  const open = openSession(store);
  if (open?.id === sessionId) store.set(sessionState, { session: { ...open, ...fields } });
}

/** Asks the worker about the open project. The call counts as cancelled if the project is closed before its turn. */
export function ask<T>(store: Store, task: ProjectTask<T>, signal?: AbortSignal) {
  const { id: sessionId } = session(store);
  const current = () => (openSession(store)?.id === sessionId ? session(store).project : null);
  return store.engine.callOn(sessionId, current, task, signal);
}

/** Every change to the open project passes through here, and so reaches its save. */
export function applyChanges(
  store: Store,
  changes: readonly Change[],
  history: Partial<Pick<Session, 'past' | 'future'>>,
): void {
  const { id: sessionId, saver, saveState, project: before } = session(store);
  let project = before;
  for (const change of changes) {
    project = applyChange(project, change);
    saver.record(change, project);
  }
  // A failure keeps showing until a write has succeeded.
  const isWriting = saveState === 'saved' && changes.length > 0;
  updateSession(store, sessionId, { project, ...history, saveState: isWriting ? 'saving' : saveState });
  if (changes.some(({ documents }) => documents.some(({ removed, added }) => removed ?? added)))
    followIds(store, before, project);
}

/** Keeps the view on the same extractions when their indices shift. If the current one is gone, the next stands in. */
function followIds(store: Store, before: Project, after: Project): void {
  const { document, current, picked } = store.get(viewState);
  const { extractions } = after.documents[document]!;
  const indexById = new Map(extractions.map(({ id }, index) => [id, index]));
  const moved = (index: number) => indexById.get(before.documents[document]!.extractions[index]?.id ?? -1);
  store.set(viewState, {
    current: moved(current) ?? Math.min(current, extractions.length - 1),
    picked: new Set([...picked].flatMap((index) => moved(index) ?? [])),
  });
}

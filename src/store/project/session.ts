// The open project, with its undo history. Every change to it passes through here.

import { applyChange, isEmpty, joinChanges, type Change } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import type { Address } from '../../review/edits.ts';
import type { ProjectTask } from '../../worker/client.ts';
import { newEntry, type Action, type Entry, type Unsettled } from '../saves/records.ts';
import type { Saver, SaveState } from '../saves/saver.ts';
import { defineState, type Store } from '../store.ts';
import { viewState } from '../view/view.ts';

/** What one undo takes back. */
export interface Step {
  readonly label: string;
  readonly change: Change;
  /** Where the user was, so that undoing shows what it changed. */
  readonly at: Address;
  /** The documents that the engine has yet to place and check again. Absent when there is none. */
  readonly unsettled?: readonly Unsettled[];
}

export interface History {
  readonly past: readonly Step[];
  readonly future: readonly Step[];
}

function historyAfter(
  { past, future }: History,
  change: Change,
  action: Action,
  unsettled?: readonly Unsettled[],
): History {
  switch (action.kind) {
    case 'edit':
      return { past: [...past, { label: action.label, change, at: action.at, unsettled }], future: [] };
    case 'undo':
      return { past: past.slice(0, -1), future: [...future, ...past.slice(-1)] };
    case 'redo':
      return { past: [...past, ...future.slice(-1)], future: future.slice(0, -1) };
    case 'amend': {
      const amended = ({ label, change: own, at }: Step) => ({
        label,
        change: joinChanges([own, change]),
        at,
      });
      return { past: past.map((step, index) => (index === action.position ? amended(step) : step)), future };
    }
  }
}

/** The history as it stood after the last entry of a save's log. */
export function historyOf(log: readonly Entry[]): History {
  return log.reduce<History>(
    (history, { change, action }) => historyAfter(history, change, action ?? editOf(change)),
    { past: [], future: [] },
  );
}

/** For a change of which no more is known. */
export function editOf(change: Change): Action {
  const at = {
    document: change.documents[0]?.document ?? 0,
    index: change.documents[0]?.patches[0]?.id ?? 0,
  };
  return { kind: 'edit', label: 'An earlier edit.', at };
}

/** One opening of a project. */
export interface Session extends History {
  /** Tells this opening from any other, also of the same project. */
  readonly id: string;
  readonly name: string;
  /** Null until there is a save. */
  readonly saveId: string | null;
  readonly saver: Saver;
  readonly saveState: SaveState;
  readonly project: Project;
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
export function changeProject(
  store: Store,
  change: Change,
  action: Action,
  unsettled?: readonly Unsettled[],
): void {
  const open = session(store);
  const history = historyAfter(open, change, action, unsettled);
  if (isEmpty(change)) return updateSession(store, open.id, history);
  const project = applyChange(open.project, change);
  open.saver.record(newEntry(change, action), project);
  // A failure keeps showing until a write has succeeded.
  const saveState = open.saveState === 'saved' ? 'saving' : open.saveState;
  updateSession(store, open.id, { project, ...history, saveState });
  if (change.documents.some(({ removed, added }) => removed ?? added))
    followIds(store, open.project, project);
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

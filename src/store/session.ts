import { create } from 'zustand';
import type { Change } from '../model/change.ts';
import type { Address } from '../review/edits.ts';
import type { Project } from '../model/document.ts';
import type { Saver, SaveState } from './saves/saver.ts';

/** The extractions of one document whose edit says something about where others stand. */
export interface Evidence {
  readonly document: number;
  readonly around: readonly number[];
}

/** What one undo takes back. */
export interface Step {
  readonly label: string;
  readonly changes: readonly Change[];
  /** Where the user was, so that undoing shows what it changed. */
  readonly at: Address;
  /** Present until the engine has placed the neighbours again. */
  readonly unsettled?: Evidence;
}

/** One opening of a project. */
export interface Session {
  /** The same object from opening to closing. */
  readonly opening: object;
  readonly name: string;
  /** Null until there is a save. */
  readonly saveId: string | null;
  readonly saver: Saver;
  readonly saveState: SaveState;
  readonly project: Project;
  readonly past: readonly Step[];
  readonly future: readonly Step[];
}

export const useSessionStore = create<{ session: Session | null }>(() => ({ session: null }));

export function openSession(): Session | null {
  return useSessionStore.getState().session;
}

/** For what only the review screen can call. */
export function session(): Session {
  const open = openSession();
  if (!open) throw new Error('No project is open.');
  return open;
}

export function updateSession(opening: object, fields: Partial<Session>): void {
  const open = openSession();
  if (open?.opening === opening) useSessionStore.setState({ session: { ...open, ...fields } });
}

export function useSession<T>(select: (session: Session) => T): T {
  return useSessionStore((state) => select(state.session!));
}

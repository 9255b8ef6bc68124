// The list of saved projects: opening, renaming and deleting them.

import { explain } from '../messages.ts';
import { openSave } from '../project/open-close.ts';
import { deleteSave, purgeSave } from '../saves/deletion.ts';
import type { Header } from '../saves/records.ts';
import { defineState, type Store } from '../store.ts';

export interface Recent {
  readonly id: string;
  readonly name: string;
  readonly header?: Header;
  /** Why it cannot be opened. */
  readonly trouble?: string;
}

interface Recents {
  readonly projects: readonly Recent[];
  /** The id of the one being opened. */
  readonly openingId: string | null;
  /** What went wrong with each save that was tried, by id. */
  readonly troubles: Readonly<Record<string, string>>;
  readonly error: string | null;
}

export const recentState = defineState<Recents>('tab', {
  projects: [],
  openingId: null,
  troubles: {},
  error: null,
});

export async function listRecent(store: Store): Promise<void> {
  try {
    const rows = (await store.database.readHeaders()).filter(({ id, header }) => {
      // Edits that a tab made after the deletion keep it in the list, and opening it saves them in a copy.
      if ((header as Partial<Header> | null)?.deleted !== true || store.stashes.find(id).length > 0)
        return true;
      void purgeSave(store, id).catch(() => {});
      return false;
    });
    if (rows.length === 0) return store.set(recentState, { projects: [] });
    const { restoreHeader } = await import('../saves/restore.ts');
    const projects = rows.map(({ id, header: raw }): Recent => {
      try {
        const header = restoreHeader(raw);
        return { id, name: header.name, header };
      } catch (error) {
        const name = (raw as { name?: unknown } | null)?.name;
        return { id, name: typeof name === 'string' ? name : 'Unnamed project', trouble: explain(error)! };
      }
    });
    projects.sort((a, b) => (b.header?.savedAt ?? 0) - (a.header?.savedAt ?? 0));
    store.set(recentState, { projects });
  } catch {
    store.set(recentState, {
      error:
        'This browser’s storage is unavailable, so reviews will not be saved. Export before you close the tab.',
    });
  }
}

/** Gives whether it was opened. */
export async function openRecent(store: Store, id: string): Promise<boolean> {
  store.set(recentState, { openingId: id, error: null });
  try {
    return await openSave(store, id);
  } catch (error) {
    const text = explain(error)!;
    if (error instanceof Error && error.name === 'UnusableSave') {
      store.set(recentState, ({ troubles }) => ({ troubles: { ...troubles, [id]: text } }));
    } else store.set(recentState, { error: text });
    return false;
  } finally {
    store.set(recentState, { openingId: null });
  }
}

export function renameProject(store: Store, id: string, name: string): Promise<void> {
  return manage(store, () => store.database.updateHeader(id, { name }));
}

export function deleteProject(store: Store, id: string): Promise<void> {
  return manage(store, () => deleteSave(store, id));
}

/** Everything stored for a project, as it is, for a save that cannot be opened. */
export async function dumpSave(store: Store, id: string): Promise<string> {
  return JSON.stringify({
    ...(await store.database.readSave(id)),
    stashes: store.stashes.find(id).map(({ content }) => content),
  });
}

async function manage(store: Store, task: () => Promise<void>): Promise<void> {
  await task().catch((error: unknown) => store.set(recentState, { error: explain(error) }));
  await listRecent(store);
}

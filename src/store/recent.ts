import { create } from 'zustand';
import { explain } from './messages.ts';
import { openSave } from './reopening.ts';
import { deleteSave, readHeaders, readSave, renameSave } from './saves/database.ts';
import type { Header } from './saves/records.ts';
import { dropStash, findStashes } from './saves/stash.ts';
import { noteUnsettled } from './saves/unsettled.ts';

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
  readonly opening: string | null;
  /** What went wrong with each save that was tried, by id. */
  readonly troubles: Readonly<Record<string, string>>;
  readonly error: string | null;
}

export const useRecent = create<Recents>(() => ({ projects: [], opening: null, troubles: {}, error: null }));

export async function listRecent(): Promise<void> {
  try {
    const rows = await readHeaders();
    if (rows.length === 0) return useRecent.setState({ projects: [] });
    const { restoreHeader } = await import('./saves/gate.ts');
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
    useRecent.setState({ projects });
  } catch {
    useRecent.setState({
      error:
        'This browser’s storage is unavailable, so reviews will not be saved. Export before you close the tab.',
    });
  }
}

/** Gives whether it was opened. */
export async function openRecent(id: string): Promise<boolean> {
  useRecent.setState({ opening: id, error: null });
  try {
    return await openSave(id);
  } catch (error) {
    const text = explain(error)!;
    if (error instanceof Error && error.name === 'UnusableSave') {
      useRecent.setState(({ troubles }) => ({ troubles: { ...troubles, [id]: text } }));
    } else useRecent.setState({ error: text });
    return false;
  } finally {
    useRecent.setState({ opening: null });
  }
}

export function renameProject(id: string, name: string): Promise<void> {
  return manage(() => renameSave(id, name));
}

export function deleteProject(id: string): Promise<void> {
  return manage(async () => {
    await deleteSave(id);
    for (const { key } of findStashes(id)) dropStash(key);
    noteUnsettled(id, []);
  });
}

/** Everything stored for a project, as it is, for a save that cannot be opened. */
export async function dumpSave(id: string): Promise<string> {
  return JSON.stringify({ ...(await readSave(id)), stashes: findStashes(id).map(({ content }) => content) });
}

async function manage(task: () => Promise<void>): Promise<void> {
  await task().catch((error: unknown) => useRecent.setState({ error: explain(error) }));
  await listRecent();
}

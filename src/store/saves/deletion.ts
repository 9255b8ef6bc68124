import type { SaveStorage } from './saver.ts';

const lockOf = (id: string) => `spanlight-project-${id}`;

/** Tells other tabs that this one has a save open, until the returned function is called or the page closes. */
export function holdSave(id: string): () => void {
  const controller = new AbortController();
  const released = new Promise((resolve) => controller.signal.addEventListener('abort', resolve));
  void navigator.locks?.request(lockOf(id), { mode: 'shared' }, () => released).catch(() => {});
  return () => controller.abort();
}

/**
 * A save that another tab has open is only marked as deleted. An edit there then goes on in a copy, which needs the
 * save's files and, if that tab closes at once, the save itself.
 */
export async function deleteSave(storage: SaveStorage, id: string): Promise<void> {
  await storage.database.updateHeader(id, { deleted: true });
  for (const { key } of storage.stashes.find(id)) storage.stashes.drop(key);
  await purgeSave(storage, id);
}

/** Removes a save that is marked as deleted, unless a tab has it open, or has closed with edits to it. */
export async function purgeSave({ database, stashes }: SaveStorage, id: string): Promise<void> {
  const purge = async () => {
    if (stashes.find(id).length > 0) return;
    await database.deleteSave(id);
    stashes.noteUnsettled(id, []);
  };
  // A page on a plain HTTP host has no locks.
  if (!navigator.locks) return purge();
  await navigator.locks.request(lockOf(id), { ifAvailable: true }, (lock) => lock && purge());
}

import { openDB, type IDBPDatabase, type IDBPTransaction } from 'idb';
import type { Project } from '../../model/document.ts';
import { toParcels } from '../../model/parcels.ts';
import { progressOf } from '../../review/tally.ts';
import { SAVE_VERSION, type Entry, type Header, type RawSave } from './records.ts';

const STORES = ['headers', 'parcels', 'entries'] as const;
type Transaction<Mode extends IDBTransactionMode> = IDBPTransaction<unknown, typeof STORES, Mode>;

let opened: Promise<IDBPDatabase> | null = null;

function database(): Promise<IDBPDatabase> {
  const forget = () => {
    void opened?.then(
      (connection) => connection.close(),
      () => {},
    );
    opened = null;
  };
  // No version is asked for, so that a database that a later release has upgraded still opens.
  opened ??= openDB('spanlight', undefined, {
    upgrade: (fresh) => STORES.forEach((name) => fresh.createObjectStore(name)),
    blocking: forget,
    terminated: forget,
  });
  opened.catch(forget);
  return opened;
}

/** All of `work` takes effect, or none of it. */
async function transact<Mode extends IDBTransactionMode, T>(
  mode: Mode,
  work: (transaction: Transaction<Mode>) => Promise<T>,
): Promise<T> {
  const transaction = (await database()).transaction(STORES, mode);
  const outcome = work(transaction).catch((error: unknown) => {
    try {
      transaction.abort();
    } catch {
      // A failed request has aborted it already.
    }
    throw error;
  });
  const [result, done] = await Promise.allSettled([outcome, transaction.done]);
  if (result.status === 'rejected') throw result.reason;
  if (done.status === 'rejected') throw done.reason;
  return result.value;
}

const partsOf = (id: string) => IDBKeyRange.bound([id, 0], [id, Infinity]);

function summaryOf({ documents }: Project) {
  const { total, open } = progressOf(documents);
  return { savedAt: Date.now(), documents: documents.length, total, open };
}

export function createSave(id: string, name: string, project: Project): Promise<void> {
  const parcels = toParcels(project.documents);
  const header: Header = {
    version: SAVE_VERSION,
    id,
    name,
    options: project.options,
    parcels: parcels.length,
    revision: 0,
    ...summaryOf(project),
  };
  return transact('readwrite', async (transaction) => {
    // Waiting for each parcel gives every copy a task of its own.
    for (const [index, parcel] of parcels.entries()) {
      await transaction.objectStore('parcels').add(parcel, [id, index]);
    }
    await transaction.objectStore('headers').add(header, id);
  });
}

/** Writes nothing and gives false when the save is no longer at `revision`: another tab changed or deleted it. */
export function appendEntries(id: string, revision: number, entries: readonly Entry[], project: Project) {
  return transact('readwrite', async (transaction) => {
    const headers = transaction.objectStore('headers');
    const header = (await headers.get(id)) as Header | undefined;
    if (header?.version !== SAVE_VERSION || header.revision !== revision) return false;
    for (const entry of entries) await transaction.objectStore('entries').add(entry, [id, revision++]);
    await headers.put({ ...header, ...summaryOf(project), revision }, id);
    return true;
  });
}

export function readSave(id: string): Promise<RawSave> {
  return transact('readonly', async (transaction) => {
    const parcels: unknown[] = [];
    let cursor = await transaction.objectStore('parcels').openCursor(partsOf(id));
    for (; cursor; cursor = await cursor.continue()) parcels.push(cursor.value);
    const header: unknown = await transaction.objectStore('headers').get(id);
    return { header, parcels, entries: await transaction.objectStore('entries').getAll(partsOf(id)) };
  });
}

export function readHeaders(): Promise<{ id: string; header: unknown }[]> {
  return transact('readonly', async (transaction) => {
    const store = transaction.objectStore('headers');
    const [ids, headers] = await Promise.all([store.getAllKeys(), store.getAll()]);
    return ids.map((id, index) => ({ id: String(id), header: headers[index] }));
  });
}

export function renameSave(id: string, name: string): Promise<void> {
  return transact('readwrite', async (transaction) => {
    const headers = transaction.objectStore('headers');
    const header = (await headers.get(id)) as Header | undefined;
    if (header?.version === SAVE_VERSION) await headers.put({ ...header, name }, id);
  });
}

export function deleteSave(id: string): Promise<void> {
  return transact('readwrite', async (transaction) => {
    await transaction.objectStore('headers').delete(id);
    await transaction.objectStore('parcels').delete(partsOf(id));
    await transaction.objectStore('entries').delete(partsOf(id));
  });
}

import { openDB, type IDBPDatabase, type IDBPTransaction } from 'idb';
import type { Project } from '../../model/document.ts';
import { toParcels } from '../../model/parcels.ts';
import { progressOf } from '../../review/tally.ts';
import { migrateHeader } from './migrations.ts';
import { SAVE_VERSION, type Entry, type Header, type RawSave } from './records.ts';

const SAVE_STORES = ['headers', 'parcels', 'entries'];
const STORES = [...SAVE_STORES, 'files'];

/** A Blob need not be read to be stored, but WebKit's private sessions take only bytes. */
type StoredFile = Blob | { readonly bytes: ArrayBuffer; readonly type: string };

type Transaction<Mode extends IDBTransactionMode> = IDBPTransaction<unknown, string[], Mode>;

/** Every key that begins with a project's id. An array sorts after all numbers and strings. */
const partsOf = (id: string) => IDBKeyRange.bound([id], [id, []]);

function summaryOf({ documents }: Project) {
  const { total, open } = progressOf(documents);
  return { savedAt: Date.now(), documents: documents.length, total, open };
}

/** The saves of one browser profile, in IndexedDB. */
export class Database {
  #opened: Promise<IDBPDatabase> | null = null;

  /** `log` leads from `base` to `project`. Writes nothing and gives false when there is a save with this id. */
  createSave(
    id: string,
    name: string,
    base: Project,
    log: readonly Entry[],
    project: Project,
  ): Promise<boolean> {
    const { documents, options, ...fields } = base;
    const parcels = toParcels(documents);
    const header: Header = {
      version: SAVE_VERSION,
      id,
      name,
      options,
      fields,
      parcels: parcels.length,
      parcelsVersion: SAVE_VERSION,
      revision: log.length,
      ...summaryOf(project),
    };
    return this.#transact(SAVE_STORES, 'readwrite', async (transaction) => {
      if (await transaction.objectStore('headers').count(id)) return false;
      // Waiting for each parcel gives every copy a task of its own.
      for (const [index, parcel] of parcels.entries()) {
        await transaction.objectStore('parcels').add(parcel, [id, index]);
      }
      for (const [index, entry] of log.entries())
        await transaction.objectStore('entries').add(entry, [id, index]);
      await transaction.objectStore('headers').add(header, id);
      return true;
    });
  }

  /**
   * Makes `entries` follow on `revision`, and gives how far the log then is theirs. Another tab may have written the
   * same ones. It stops short where that tab has written others, or has deleted the save.
   */
  appendEntries(id: string, revision: number, entries: readonly Entry[], project: Project): Promise<number> {
    return this.#transact(SAVE_STORES, 'readwrite', async (transaction) => {
      const [headers, log] = [transaction.objectStore('headers'), transaction.objectStore('entries')];
      const header = migrateHeader(((await headers.get(id)) ?? {}) as Header);
      if (header.version !== SAVE_VERSION || header.deleted || header.revision < revision) return revision;
      for (const entry of entries) {
        if (revision >= header.revision) await log.add(entry, [id, revision]);
        else if (((await log.get([id, revision])) as Entry | undefined)?.id !== entry.id) return revision;
        revision++;
      }
      if (revision > header.revision) await headers.put({ ...header, ...summaryOf(project), revision }, id);
      return revision;
    });
  }

  readSave(id: string): Promise<RawSave> {
    return this.#transact(SAVE_STORES, 'readonly', async (transaction) => {
      const parcels: unknown[] = [];
      let cursor = await transaction.objectStore('parcels').openCursor(partsOf(id));
      for (; cursor; cursor = await cursor.continue()) parcels.push(cursor.value);
      const header: unknown = await transaction.objectStore('headers').get(id);
      const log = transaction.objectStore('entries');
      const [keys, entries] = await Promise.all([log.getAllKeys(partsOf(id)), log.getAll(partsOf(id))]);
      const gap = (keys as [string, number][]).findIndex(([, number], index) => number !== index);
      return { header, parcels, entries: gap < 0 ? entries : entries.toSpliced(gap, 0, null) };
    });
  }

  readHeaders(): Promise<{ id: string; header: unknown }[]> {
    return this.#transact(SAVE_STORES, 'readonly', async (transaction) => {
      const store = transaction.objectStore('headers');
      const [ids, headers] = await Promise.all([store.getAllKeys(), store.getAll()]);
      return ids.map((id, index) => ({ id: String(id), header: headers[index] }));
    });
  }

  updateHeader(id: string, fields: Partial<Pick<Header, 'name' | 'deleted'>>): Promise<void> {
    return this.#transact(SAVE_STORES, 'readwrite', async (transaction) => {
      const headers = transaction.objectStore('headers');
      const header = (await headers.get(id)) as Header | undefined;
      if (header && header.version <= SAVE_VERSION) await headers.put({ ...header, ...fields }, id);
    });
  }

  async deleteSave(id: string): Promise<void> {
    const stores = [...(await this.#connection()).objectStoreNames].filter((name) => STORES.includes(name));
    return this.#transact(stores, 'readwrite', async (transaction) => {
      for (const name of stores)
        await transaction.objectStore(name).delete(name === 'headers' ? id : partsOf(id));
    });
  }

  /** Rejects when the project has been deleted, since nothing would ever delete the file. */
  async putFile(id: string, hash: string, file: Blob): Promise<void> {
    const put = (stored: StoredFile) =>
      this.#transact(['headers', 'files'], 'readwrite', async (transaction) => {
        if (!(await transaction.objectStore('headers').count(id)))
          throw new Error('The project has been deleted.');
        await transaction.objectStore('files').put(stored, [id, hash]);
      });
    await put(file).catch(async () => put({ bytes: await file.arrayBuffer(), type: file.type }));
  }

  async readFile(id: string, hash: string): Promise<Blob | undefined> {
    const stored: StoredFile | undefined = await this.#transact(['files'], 'readonly', (transaction) =>
      transaction.objectStore('files').get([id, hash]),
    );
    return !stored || stored instanceof Blob ? stored : new Blob([stored.bytes], { type: stored.type });
  }

  /** The hashes of a project's files. */
  listFiles(id: string): Promise<string[]> {
    return this.#transact(['files'], 'readonly', async (transaction) => {
      const keys = (await transaction.objectStore('files').getAllKeys(partsOf(id))) as [string, string][];
      return keys.map(([, hash]) => hash);
    });
  }

  #connection(): Promise<IDBPDatabase> {
    const forget = () => {
      void this.#opened?.then(
        (connection) => connection.close(),
        () => {},
      );
      this.#opened = null;
    };
    this.#opened ??= connect(forget);
    this.#opened.catch(forget);
    return this.#opened;
  }

  /** All of `work` takes effect, or none of it. */
  async #transact<Mode extends IDBTransactionMode, T>(
    stores: string[],
    mode: Mode,
    work: (transaction: Transaction<Mode>) => Promise<T>,
  ): Promise<T> {
    const transaction = (await this.#connection()).transaction(stores, mode);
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
}

async function connect(onLost: () => void): Promise<IDBPDatabase> {
  const missingIn = ({ objectStoreNames }: IDBPDatabase) =>
    STORES.filter((name) => !objectStoreNames.contains(name));
  const open = (version?: number) =>
    openDB('spanlight', version, {
      upgrade: (database) => missingIn(database).forEach((name) => database.createObjectStore(name)),
      blocking: onLost,
      terminated: onLost,
    });
  // No version is asked for, so that a database that a later release has upgraded still opens.
  const found = await open();
  if (missingIn(found).length === 0) return found;
  found.close();
  // Reviews can be saved without the store for files.
  return open(found.version + 1).catch(() => open());
}

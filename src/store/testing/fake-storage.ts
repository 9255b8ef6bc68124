import { toParcels } from '../../model/parcels.ts';
import { migrateHeader } from '../saves/migrations.ts';
import { SAVE_VERSION } from '../saves/records.ts';
import { tick } from './fake-worker.ts';

/** As in a browser, its own keys are those of its items. */
export class FakeStorage {
  getItem(key: string) {
    return this[key] ?? null;
  }

  setItem(key: string, value: string) {
    this[key] = value;
  }

  removeItem(key: string) {
    delete this[key];
  }
}

/** How one tab's writes to the database fare. */
export type Disk = 'working' | 'stalled' | 'full' | 'broken';

/** Stands in for `database.ts`, with writes that can stall or fail. */
export function fakeDatabase(saves: Map<string, object>, disk: () => Disk) {
  async function write(): Promise<void> {
    await tick();
    if (disk() === 'stalled') await new Promise(() => {});
    if (disk() !== 'working')
      throw new DOMException('', disk() === 'full' ? 'QuotaExceededError' : 'UnknownError');
  }
  return {
    async createSave(id, name, { documents, options }, entries) {
      await write();
      if (saves.has(id)) return false;
      const parcels = toParcels(documents);
      const counts = { savedAt: 0, documents: documents.length, total: 0, open: 0, revision: entries.length };
      const header = {
        version: SAVE_VERSION,
        parcelsVersion: SAVE_VERSION,
        id,
        name,
        options,
        parcels: parcels.length,
        ...counts,
      };
      saves.set(id, structuredClone({ header, parcels, entries }));
      return true;
    },
    async appendEntries(id, revision, entries) {
      await write();
      const save = saves.get(id);
      if (!save || save.header.deleted) return revision;
      for (const entry of entries) {
        if ((save.entries[revision] ??= structuredClone(entry)).id !== entry.id) break;
        revision++;
      }
      save.header = { ...migrateHeader(save.header), revision: save.entries.length };
      return revision;
    },
    readHeaders: async () => Array.from(saves, ([id, { header }]) => ({ id, header })),
    updateHeader: async (id, fields) => void Object.assign(saves.get(id).header, fields),
    deleteSave: async (id) => void saves.delete(id),
    putFile: async (id, key, file) => void ((saves.get(id).files ??= {})[key] = file),
    readFile: async (id, key) => saves.get(id)?.files?.[key],
    listFiles: async (id) => Object.keys(saves.get(id)?.files ?? {}),
    readSave: async (id) => structuredClone(saves.get(id) ?? { parcels: [], entries: [] }),
  };
}

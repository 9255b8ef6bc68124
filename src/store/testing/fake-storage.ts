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
    async createSave(id, name, { documents, options }) {
      await write();
      const parcels = toParcels(documents);
      const counts = { savedAt: 0, documents: documents.length, total: 0, open: 0, revision: 0 };
      const header = {
        version: SAVE_VERSION,
        parcelsVersion: SAVE_VERSION,
        id,
        name,
        options,
        parcels: parcels.length,
        ...counts,
      };
      saves.set(id, structuredClone({ header, parcels, entries: [] }));
    },
    async appendEntries(id, revision, entries) {
      await write();
      const save = saves.get(id);
      if (save?.header.revision !== revision) return false;
      save.header = migrateHeader(save.header);
      save.header.revision = save.entries.push(...structuredClone(entries));
      return true;
    },
    listFiles: async () => [],
    readSave: async (id) => structuredClone(saves.get(id) ?? { parcels: [], entries: [] }),
  };
}

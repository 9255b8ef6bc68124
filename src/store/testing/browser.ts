import { vi } from 'vitest';
import { changeBetween } from '../../model/change.ts';
import { withDocument } from '../../review/edits.ts';
import { followPageEvents } from '../project/page-events.ts';
import { createStore } from '../store.ts';
import { fakeDatabase, FakeStorage, type Disk } from './fake-storage.ts';
import { answered, FakeWorker, tick } from './fake-worker.ts';

/** What every feature exports. A tab has each action bound to its store, and each piece of state as it is. */
const FEATURES = Object.values(
  import.meta.glob(['../messages.ts', '../*/*.ts', '!../{saves,testing}/*', '!**/*.test.ts'], {
    eager: true,
  }),
).flatMap((feature) => Object.entries(feature));

const boundTo = (store) =>
  Object.fromEntries(
    FEATURES.map(([name, value]) => [
      name,
      /^[^(]*\(store\b/.test(String(value)) ? value.bind(null, store) : value,
    ]),
  );

/** A browser profile with empty storage. Its clock stands still until a test moves it. */
export class Browser {
  readonly saves = new Map<string, object>();
  readonly localStorage = new FakeStorage();
  now = 0;

  constructor() {
    vi.stubGlobal('navigator', {});
    vi.spyOn(performance, 'now').mockImplementation(() => this.now);
  }

  /** A tab with a store of its own, on the start screen or on the save `id`. */
  async tab(id = '', disk: Disk = 'working', sessionStorage = new FakeStorage()) {
    const window = Object.assign(new EventTarget(), {
      document: new EventTarget(),
      history: { replaceState() {}, pushState() {} },
      location: { hash: `#${id}` },
      sessionStorage,
    });
    const store = createStore({
      startWorker: () => new FakeWorker(),
      database: fakeDatabase(this.saves, () => tab.disk),
      localStorage: () => this.localStorage,
    });
    const tab = {
      ...boundTo(store),
      store,
      disk,

      /** Gives false when the page prevented the default. */
      fire: (type: string) => window.dispatchEvent(new Event(type, { cancelable: true })),

      open(...documents: object[]) {
        const lines = documents.map((document) => JSON.stringify(document)).join('\n');
        return answered(tab.addFiles([new File([lines], 'notes.jsonl')]));
      },

      /** One field of each extraction of the first document. */
      column: (field: string) => tab.session().project.documents[0].extractions.map((row) => row[field]),

      /** Takes one extraction out of the current document, as ignoring its field would. */
      remove(index: number) {
        const { project } = tab.session();
        const document = tab.currentDocument();
        const shorter = { ...document, extractions: document.extractions.toSpliced(index, 1) };
        tab.commit(
          'Removed.',
          changeBetween(project, withDocument(project, tab.currentAddress().document, shorter)),
        );
      },

      exported: () => tab.ask((api) => api.export(null, EVERYTHING, 'notes')).then(({ content }) => content),

      close() {
        tab.fire('pagehide');
        tab.disk = 'stalled';
        FakeWorker.latest.terminate();
      },

      reload: (nextDisk?: Disk) => {
        tab.close();
        return this.tab(tab.session().saveId, nextDisk, sessionStorage);
      },
    };
    followPageEvents(store, window);
    while (store.get(tab.recentState).openingId) await answered();
    await tick();
    return tab;
  }
}

const EVERYTHING = { format: 'spanlight', unit: 'utf16', include: 'all', inclusiveEnds: false };

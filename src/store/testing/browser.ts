import { vi } from 'vitest';
import { fakeDatabase, FakeStorage, type Disk } from './fake-storage.ts';
import { answered, FakeWorker, tick } from './fake-worker.ts';

/** A browser profile with empty storage. Its clock stands still until a test moves it. */
export class Browser {
  readonly saves = new Map<string, object>();
  readonly localStorage = new FakeStorage();
  now = 0;

  constructor() {
    vi.stubGlobal('Worker', FakeWorker);
    vi.stubGlobal('localStorage', this.localStorage);
    vi.stubGlobal('navigator', {});
    vi.stubGlobal('history', { replaceState() {}, pushState() {} });
    vi.spyOn(performance, 'now').mockImplementation(() => this.now);
  }

  /** A tab with a store of its own, on the start screen or on the save `id`. */
  async tab(id = '', disk: Disk = 'working', sessionStorage = new FakeStorage()) {
    const window = new EventTarget();
    vi.stubGlobal('addEventListener', window.addEventListener.bind(window));
    vi.stubGlobal('document', new EventTarget());
    vi.stubGlobal('location', { hash: `#${id}` });
    vi.stubGlobal('sessionStorage', sessionStorage);
    vi.resetModules();
    vi.doMock('../saves/database.ts', () => fakeDatabase(this.saves, () => tab.disk));
    const tab = {
      ...(await import('../page-life.ts')),
      ...(await import('../aligning.ts')),
      ...(await import('../comparing.ts')),
      ...(await import('../current.ts')),
      ...(await import('../editing.ts')),
      ...(await import('../engine.ts')),
      ...(await import('../finding.ts')),
      ...(await import('../history.ts')),
      ...(await import('../intake.ts')),
      ...(await import('../messages.ts')),
      ...(await import('../navigation.ts')),
      ...(await import('../opening.ts')),
      ...(await import('../recent.ts')),
      ...(await import('../reworking.ts')),
      ...(await import('../session.ts')),
      ...(await import('../view.ts')),
      disk,

      /** Gives false when the page prevented the default. */
      fire: (type: string) => window.dispatchEvent(new Event(type, { cancelable: true })),

      open(...documents: object[]) {
        const lines = documents.map((document) => JSON.stringify(document)).join('\n');
        return answered(tab.addFiles([new File([lines], 'notes.jsonl')]));
      },

      /** One field of each extraction of the first document. */
      column: (field: string) => tab.session().project.documents[0].extractions.map((row) => row[field]),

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
    tab.followPageLife();
    while (tab.useRecent.getState().opening) await answered();
    await tick();
    return tab;
  }
}

const EVERYTHING = { format: 'spanlight', unit: 'utf16', include: 'all', inclusiveEnds: false };

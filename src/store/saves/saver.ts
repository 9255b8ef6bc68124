import type { Change } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { nextTask } from '../../worker/next-task.ts';
import type { Database } from './database.ts';
import { ProjectFiles } from './files.ts';
import { newEntry, newId, SAVE_VERSION, type Entry } from './records.ts';
import { stashKey, type Stashes } from './stash.ts';

export interface SaveStorage {
  readonly database: Database;
  readonly stashes: Stashes;
}

export type SaveState = 'saving' | 'saved' | 'full' | 'unavailable';

export interface SaverEvents {
  readonly onState: (state: SaveState) => void;
  /** The project has a save of its own now. It is a copy when another tab had changed the earlier one. */
  readonly onCreated: (id: string, name: string, isCopy: boolean) => void;
}

/** Where an opened save stands. */
export interface SaveCursor {
  readonly id: string;
  readonly revision: number;
  readonly unsaved: readonly Entry[];
  readonly stashKey?: string;
}

/** Copying so many extractions into storage is worth a task of its own. Fewer are written at once. */
const MANY_EXTRACTIONS = 500;
const isLarge = ({ documents }: Change) =>
  documents.flatMap(({ patches, removed = [], added = [] }) => [...patches, ...removed, ...added]).length >
  MANY_EXTRACTIONS;

/** Writes one open project's changes, in order. What fails to be written waits for the next try. */
export class Saver {
  #stored: { id: string; revision: number } | null;
  readonly #pending: Entry[];
  readonly #stashKeys = new Set<string>();
  #hasFailed = false;
  #running: Promise<void> | null = null;

  #name: string;
  #project: Project;
  readonly #events: SaverEvents;
  readonly #storage: SaveStorage;
  readonly files: ProjectFiles;

  constructor(
    storage: SaveStorage,
    name: string,
    project: Project,
    events: SaverEvents,
    cursor?: SaveCursor,
  ) {
    this.#storage = storage;
    this.#name = name;
    this.#project = project;
    this.#events = events;
    this.files = new ProjectFiles(storage.database, cursor?.id ?? null);
    this.#stored = cursor ? { id: cursor.id, revision: cursor.revision } : null;
    this.#pending = [...(cursor?.unsaved ?? [])];
    if (cursor?.stashKey) this.#stashKeys.add(cursor.stashKey);
  }

  get #isSaved(): boolean {
    return this.#stored !== null && this.#pending.length === 0;
  }

  record(change: Change, project: Project): void {
    this.#project = project;
    this.#pending.push(newEntry(change));
    void this.flush();
  }

  /** Never rejects: a failure shows in the state. */
  flush(): Promise<void> {
    this.#running ??= this.#writeAll().then((state) => {
      this.#running = null;
      this.#hasFailed = state !== 'saved';
      if (state === 'saved' && !this.#isSaved) return this.flush();
      return this.#events.onState(state);
    });
    return this.#running;
  }

  /** For a page that is about to close. Gives false when something may be lost. */
  stash(): boolean {
    if (this.#isSaved) return true;
    if (!this.#stored) return false;
    const stash = { version: SAVE_VERSION, revision: this.#stored.revision, entries: this.#pending };
    const key = stashKey(this.#stored.id, stash);
    if (!this.#storage.stashes.write(key, stash)) return false;
    // The new stash holds all that an earlier one did.
    this.#dropStashes(key);
    this.#stashKeys.add(key);
    // A stash is of no use without its save, and a database that fails may not give that back.
    return !this.#hasFailed;
  }

  async #writeAll(): Promise<SaveState> {
    try {
      while (!this.#isSaved) await this.#writePending();
      this.#dropStashes();
      return 'saved';
    } catch (error) {
      return error instanceof DOMException && error.name === 'QuotaExceededError' ? 'full' : 'unavailable';
    }
  }

  async #writePending(): Promise<void> {
    if (this.#pending.some(({ change }) => isLarge(change))) await nextTask();
    const stored = this.#stored;
    const project = this.#project;
    const entries = this.#pending.slice();
    if (
      stored &&
      (await this.#storage.database.appendEntries(stored.id, stored.revision, entries, project))
    ) {
      stored.revision += entries.length;
    } else {
      const id = newId();
      const name = stored ? `${this.#name} (copy)` : this.#name;
      await this.#storage.database.createSave(id, name, project);
      this.#name = name;
      this.#stored = { id, revision: 0 };
      this.files.copyTo(id);
      this.#events.onCreated(id, name, stored !== null);
    }
    this.#pending.splice(0, entries.length);
  }

  #dropStashes(except?: string): void {
    for (const key of this.#stashKeys) if (key !== except) this.#storage.stashes.drop(key);
    this.#stashKeys.clear();
  }
}

import type { Change } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { nextTask } from '../../worker/next-task.ts';
import type { Database } from './database.ts';
import { ProjectFiles } from './files.ts';
import { newId, SAVE_VERSION, type Entry } from './records.ts';
import { stashKey, type Stashes } from './stash.ts';

export interface SaveStorage {
  readonly database: Database;
  readonly stashes: Stashes;
}

/** `without-files`: the review is saved, but a file that belongs to it is not. */
export type SaveState = 'saving' | 'saved' | 'without-files' | 'full' | 'unavailable';

export interface SaverEvents {
  readonly onState: (state: SaveState) => void;
  /** The project has a save of its own now. It is a copy when another tab had changed the earlier one. */
  readonly onCreated: (id: string, name: string, isCopy: boolean) => void;
}

/** Where an opened save stands. */
export interface SaveCursor {
  readonly id: string;
  /** The project before the first entry of the log. */
  readonly base: Project;
  readonly log: readonly Entry[];
  /** How much of `log` the save has. */
  readonly revision: number;
  readonly stashKey?: string;
  /** The save must be left as it is, and the project goes on in a copy. */
  readonly isDamaged?: boolean;
}

/** The id of the copy that a damaged save opens as. */
export const recoveredId = (id: string) => `${id}-recovered`;

/** Copying so many extractions into storage is worth a task of its own. Fewer are written at once. */
const MANY_EXTRACTIONS = 500;
const isLarge = ({ documents }: Change) =>
  documents.flatMap(({ patches, removed = [], added = [] }) => [...patches, ...removed, ...added]).length >
  MANY_EXTRACTIONS;

/** Writes one open project's changes, in order. What fails to be written waits for the next try. */
export class Saver {
  #stored: Pick<SaveCursor, 'id' | 'revision' | 'isDamaged'> | null;
  readonly #base: Project;
  /** All of it is kept, so that a copy gets the undo history too. */
  readonly #log: Entry[];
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
    this.files = new ProjectFiles(storage.database, cursor?.id ?? null, () => {
      if (!this.#running && !this.#hasFailed) events.onState(this.files.state);
    });
    this.#stored = cursor ?? null;
    this.#base = cursor?.base ?? project;
    this.#log = [...(cursor?.log ?? [])];
    if (cursor?.stashKey) this.#stashKeys.add(cursor.stashKey);
  }

  get #isSaved(): boolean {
    return this.#stored?.revision === this.#log.length && !this.#stored.isDamaged;
  }

  record(entry: Entry, project: Project): void {
    this.#project = project;
    this.#log.push(entry);
    void this.flush();
  }

  /** Never rejects: a failure shows in the state. */
  flush(): Promise<void> {
    this.#running ??= this.#writeAll().then((state) => {
      this.#running = null;
      this.#hasFailed = state !== 'saved';
      if (state === 'saved' && !this.#isSaved) return this.flush();
      return this.#events.onState(state === 'saved' ? this.files.state : state);
    });
    return this.#running;
  }

  /** For a page that is about to close. Gives false when something may be lost. */
  stash(): boolean {
    if (this.#isSaved) return true;
    if (!this.#stored || this.#stored.isDamaged) return false;
    const { id, revision } = this.#stored;
    const stash = { version: SAVE_VERSION, revision, entries: this.#log.slice(revision) };
    const key = stashKey(id, stash);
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
    const stored = this.#stored;
    if (!stored) return this.#create(newId(), this.#name);
    if (stored.isDamaged) return this.#create(recoveredId(stored.id), `${this.#name} (recovered)`);
    if (this.#log.slice(stored.revision).some(({ change }) => isLarge(change))) await nextTask();
    const entries = this.#log.slice(stored.revision);
    const revision = await this.#storage.database.appendEntries(
      stored.id,
      stored.revision,
      entries,
      this.#project,
    );
    this.#stored = { id: stored.id, revision };
    const refused = entries[revision - stored.revision];
    // A copy is named after its first own edit, so all tabs that have this edit come to the same copy.
    if (refused) await this.#create(refused.id === stored.id ? newId() : refused.id, `${this.#name} (copy)`);
  }

  async #create(id: string, name: string): Promise<void> {
    const earlier = this.#stored;
    const log = this.#log.slice();
    const isNew = await this.#storage.database.createSave(id, name, this.#base, log, this.#project);
    this.#name = name;
    this.#stored = { id, revision: isNew ? log.length : (earlier?.revision ?? 0) };
    this.files.copyTo(id);
    this.#events.onCreated(id, name, earlier !== null);
  }

  #dropStashes(except?: string): void {
    for (const key of this.#stashKeys) if (key !== except) this.#storage.stashes.drop(key);
    this.#stashKeys.clear();
  }
}

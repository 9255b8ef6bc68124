import type { Change } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { nextTask } from '../../worker/next-task.ts';
import { appendEntries, createSave } from './database.ts';
import { newId, SAVE_VERSION, type Entry } from './records.ts';
import { dropStash, stashKey, writeStash } from './stash.ts';

export type SaveState = 'saving' | 'saved' | 'full' | 'unavailable';

export interface SaverEvents {
  readonly onState: (state: SaveState) => void;
  /** The project has a save of its own now. It is a copy when another tab had changed the earlier one. */
  readonly onCreated: (id: string, name: string, isCopy: boolean) => void;
}

/** Where an opened save stands. */
export interface Footing {
  readonly id: string;
  readonly revision: number;
  readonly unsaved: readonly Entry[];
  readonly stashKey?: string;
}

/** Copying so many patches into storage is worth a task of its own. Fewer are written at once. */
const MANY_PATCHES = 500;
const isLarge = ({ documents }: Change) =>
  documents.reduce((sum, { patches }) => sum + patches.length, 0) > MANY_PATCHES;

/** Writes one open project's changes, in order. What fails to be written waits for the next try. */
export class Saver {
  private stored: { id: string; revision: number } | null;
  private readonly pending: Entry[];
  private readonly stashKeys = new Set<string>();
  private hasFailed = false;
  private running: Promise<void> | null = null;

  constructor(
    private name: string,
    private project: Project,
    private readonly events: SaverEvents,
    footing?: Footing,
  ) {
    this.stored = footing ? { id: footing.id, revision: footing.revision } : null;
    this.pending = [...(footing?.unsaved ?? [])];
    if (footing?.stashKey) this.stashKeys.add(footing.stashKey);
  }

  private get isSaved(): boolean {
    return this.stored !== null && this.pending.length === 0;
  }

  record(change: Change, project: Project): void {
    this.project = project;
    this.pending.push({ id: newId(), change });
    void this.flush();
  }

  /** Never rejects: a failure shows in the state. */
  flush(): Promise<void> {
    this.running ??= this.writeAll().then((state) => {
      this.running = null;
      this.hasFailed = state !== 'saved';
      if (state === 'saved' && !this.isSaved) return this.flush();
      return this.events.onState(state);
    });
    return this.running;
  }

  /** For a page that is about to close. Gives false when something may be lost. */
  stash(): boolean {
    if (this.isSaved) return true;
    if (!this.stored) return false;
    const stash = { version: SAVE_VERSION, revision: this.stored.revision, entries: this.pending };
    const key = stashKey(this.stored.id, stash);
    if (!writeStash(key, stash)) return false;
    // The new stash holds all that an earlier one did.
    this.dropStashes(key);
    this.stashKeys.add(key);
    // A stash is of no use without its save, and a database that fails may not give that back.
    return !this.hasFailed;
  }

  private async writeAll(): Promise<SaveState> {
    try {
      while (!this.isSaved) await this.writePending();
      this.dropStashes();
      return 'saved';
    } catch (error) {
      return error instanceof DOMException && error.name === 'QuotaExceededError' ? 'full' : 'unavailable';
    }
  }

  private async writePending(): Promise<void> {
    if (this.pending.some(({ change }) => isLarge(change))) await nextTask();
    const { stored, project } = this;
    const entries = this.pending.slice();
    if (stored && (await appendEntries(stored.id, stored.revision, entries, project))) {
      stored.revision += entries.length;
    } else {
      const id = newId();
      const name = stored ? `${this.name} (copy)` : this.name;
      await createSave(id, name, project);
      this.name = name;
      this.stored = { id, revision: 0 };
      this.events.onCreated(id, name, stored !== null);
    }
    this.pending.splice(0, entries.length);
  }

  private dropStashes(except?: string): void {
    for (const key of this.stashKeys) if (key !== except) dropStash(key);
    this.stashKeys.clear();
  }
}

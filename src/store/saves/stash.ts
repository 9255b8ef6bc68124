import type { Stash, Unsettled } from './records.ts';

const prefixOf = (project: string) => `spanlight:stash:${project}:`;
const unsettledKey = (project: string) => `spanlight:unsettled:${project}`;

/** The last entry names what a stash holds, so a tab that drops one never drops edits that it has not seen. */
export const stashKey = (project: string, { entries }: Stash) => prefixOf(project) + entries.at(-1)!.id;

export interface FoundStash {
  readonly key: string;
  /** Not yet trusted. */
  readonly content: unknown;
}

/** What a closing page leaves behind. It cannot wait for IndexedDB, but localStorage writes at once. */
export class Stashes {
  readonly #storage: () => Storage;

  /** A browser that blocks storage throws when it is asked for, so that is left until it is used. */
  constructor(storage: () => Storage) {
    this.#storage = storage;
  }

  /** Gives false when there is no room for it. */
  write(key: string, stash: Stash): boolean {
    try {
      this.#storage().setItem(key, JSON.stringify(stash));
      return true;
    } catch {
      return false;
    }
  }

  /** The one that reaches furthest comes first. */
  find(project: string): FoundStash[] {
    try {
      return Object.keys(this.#storage())
        .filter((key) => key.startsWith(prefixOf(project)))
        .map((key) => ({ key, content: parsed(this.#storage().getItem(key)!) }))
        .sort((a, b) => reachOf(b) - reachOf(a));
    } catch {
      return [];
    }
  }

  drop(key: string): void {
    this.#storage().removeItem(key);
  }

  /** Asking the engine again for an answer that did come changes nothing, so an outdated note does no harm. */
  noteUnsettled(project: string, unsettled: readonly Unsettled[]): void {
    try {
      if (unsettled.length === 0) this.drop(unsettledKey(project));
      else this.#storage().setItem(unsettledKey(project), JSON.stringify(unsettled));
    } catch {
      // Storage that takes no note takes no stash either, and of that the user is warned.
    }
  }

  /** Not yet trusted. */
  findUnsettled(project: string): unknown {
    try {
      return JSON.parse(this.#storage().getItem(unsettledKey(project)) ?? '[]');
    } catch {
      return [];
    }
  }
}

function reachOf({ content }: FoundStash): number {
  const { revision, entries } = (content ?? {}) as Partial<Stash>;
  return typeof revision === 'number' && Array.isArray(entries) ? revision + entries.length : -1;
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}

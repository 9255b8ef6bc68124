import type { Stash } from './records.ts';

// A closing page cannot wait for IndexedDB, but localStorage writes at once.

const prefixOf = (project: string) => `spanlight:stash:${project}:`;

/** The last entry names what a stash holds, so a tab that drops one never drops edits that it has not seen. */
export const stashKey = (project: string, { entries }: Stash) => prefixOf(project) + entries.at(-1)!.id;

/** Gives false when there is no room for it. */
export function writeStash(key: string, stash: Stash): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(stash));
    return true;
  } catch {
    return false;
  }
}

export interface FoundStash {
  readonly key: string;
  /** Not yet trusted. */
  readonly content: unknown;
}

/** The one that reaches furthest comes first. */
export function findStashes(project: string): FoundStash[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefixOf(project)))
      .map((key) => ({ key, content: parsed(localStorage.getItem(key)!) }))
      .sort((a, b) => reachOf(b) - reachOf(a));
  } catch {
    return [];
  }
}

export function dropStash(key: string): void {
  localStorage.removeItem(key);
}

/** One that cannot be read counts as furthest, so that the gate gets to refuse it. */
function reachOf({ content }: FoundStash): number {
  const { revision, entries } = (content ?? {}) as Partial<Stash>;
  return typeof revision === 'number' && Array.isArray(entries)
    ? revision + entries.length
    : Number.MAX_VALUE;
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}

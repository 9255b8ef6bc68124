import type { Stash } from './records.ts';

// A closing page cannot wait for IndexedDB, but localStorage writes at once.

const prefixOf = (project: string) => `spanlight:stash:${project}:`;

export const stashKey = (project: string, writer: string) => prefixOf(project) + writer;

/** Gives false when there is no room for it. */
export function writeStash(key: string, stash: Stash): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(stash));
    return true;
  } catch {
    return false;
  }
}

export function findStashes(project: string): { key: string; content: unknown }[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefixOf(project)))
      .map((key) => ({ key, content: parsed(localStorage.getItem(key)!) }));
  } catch {
    return [];
  }
}

export function dropStash(key: string): void {
  localStorage.removeItem(key);
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}

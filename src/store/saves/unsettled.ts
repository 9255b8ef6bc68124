import type { Evidence } from '../session.ts';

// What the engine had not answered when a page closed. Asking again for an answer that did come changes nothing, so
// an outdated note does no harm.

const keyOf = (project: string) => `spanlight:unsettled:${project}`;

export function noteUnsettled(project: string, evidence: readonly Evidence[]): void {
  try {
    if (evidence.length === 0) localStorage.removeItem(keyOf(project));
    else localStorage.setItem(keyOf(project), JSON.stringify(evidence));
  } catch {
    // Storage that takes no note takes no stash either, and of that the user is warned.
  }
}

/** Not yet trusted. */
export function findUnsettled(project: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(keyOf(project)) ?? '[]');
  } catch {
    return [];
  }
}

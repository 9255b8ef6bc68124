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

export function findUnsettled(project: string): Evidence[] {
  try {
    const noted: unknown = JSON.parse(localStorage.getItem(keyOf(project)) ?? '[]');
    return Array.isArray(noted) ? noted.filter(isEvidence) : [];
  } catch {
    return [];
  }
}

function isEvidence(value: unknown): value is Evidence {
  const { document, around } = (value ?? {}) as Partial<Evidence>;
  return Number.isInteger(document) && Array.isArray(around) && around.every(Number.isInteger);
}

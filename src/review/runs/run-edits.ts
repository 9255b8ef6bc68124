// The runs of a project by name: listing, renaming and removing them.

import type { Project, ReviewDocument } from '../../model/document.ts';
import { withoutOtherSet } from '../comparison/pairing.ts';

/** What a document's own reply is called until it has a name. */
export const OWN_RUN = 'This run';

export interface RunEntry {
  readonly name: string;
  /** `reused` is a review whose decisions were carried over. It is gold too. */
  readonly kind: 'own' | 'other' | 'gold' | 'reused';
  /** How many have it. */
  readonly documents: number;
}

/** The documents' own run comes first. */
export function runsIn(documents: readonly ReviewDocument[]): RunEntry[] {
  const entries = new Map<string, RunEntry>();
  for (const { name, confirmed, reused } of documents.flatMap(({ runs = [] }) => runs)) {
    const kind = reused ? 'reused' : confirmed ? 'gold' : 'other';
    entries.set(name, { name, kind, documents: (entries.get(name)?.documents ?? 0) + 1 });
  }
  const name = documents.findLast(({ runName }) => runName)?.runName ?? OWN_RUN;
  return [{ name, kind: 'own', documents: documents.length }, ...entries.values()];
}

/** `name`, with a number if a run has it already. */
export function freeName(documents: readonly ReviewDocument[], name: string): string {
  const taken = new Set(runsIn(documents).map((run) => run.name));
  let free = name;
  for (let turn = 2; taken.has(free); turn++) free = `${name} (${turn})`;
  return free;
}

/** Keeps what was left out of a run under its name, so that it goes with the run. */
export function withLeftOut(project: Project, name: string, sentences: readonly string[]): Project {
  const { leftOut: earlier = [], ...rest } = project;
  const leftOut = [
    ...earlier.filter((one) => !one.startsWith(labelOf(name))),
    ...sentences.map((one) => labelOf(name) + one),
  ];
  return leftOut.length > 0 ? { ...rest, leftOut } : rest;
}

export function leftOutOf({ leftOut = [] }: Project, name: string): string[] {
  return leftOut.flatMap((one) => (one.startsWith(labelOf(name)) ? one.slice(labelOf(name).length) : []));
}

function labelOf(name: string): string {
  return `Run “${name}”: `;
}

export function renameRun(project: Project, { name, kind }: RunEntry, to: string): Project {
  if (kind === 'own')
    return { ...project, documents: project.documents.map((one) => ({ ...one, runName: to })) };
  const renamed = <T extends { name: string }>(one: T) => (one.name === name ? { ...one, name: to } : one);
  const documents = project.documents.map((document) => {
    const { runs, otherSet } = document;
    return {
      ...document,
      ...(runs && { runs: runs.map(renamed) }),
      ...(otherSet && { otherSet: renamed(otherSet) }),
    };
  });
  return withLeftOut(withLeftOut({ ...project, documents }, name, []), to, leftOutOf(project, name));
}

/** Decisions that were carried over from it stay. */
export function removeRun(project: Project, name: string): Project {
  const documents = project.documents.map((document) => {
    const bare = document.otherSet?.name === name ? withoutOtherSet(document) : document;
    const { runs = [], ...rest } = bare;
    const kept = runs.filter((run) => run.name !== name);
    return kept.length === runs.length ? bare : kept.length > 0 ? { ...rest, runs: kept } : rest;
  });
  return withLeftOut({ ...project, documents }, name, []);
}

// Joins the omissions that several checks report with those that a document had, so that each thing is asked once.

import type { Omission } from '../model/finding.ts';
import { parentPath, type RecordTree } from '../model/record.ts';
import { bisect } from '../text/collections.ts';
import type { OmissionReport } from './check.ts';

type Missing = Omit<Omission, 'id' | 'decision'>;

/**
 * In the source's order. One that a person has added or dismissed stays, and is not reported again. An open one keeps
 * its id for as long as a check reports it. Of two reports of one thing, the first with a place counts.
 */
export function mergeOmissions(
  earlier: readonly Omission[],
  reports: readonly OmissionReport[],
  tree: RecordTree,
): readonly Omission[] {
  if (earlier.length + reports.length === 0) return earlier;
  const merged = earlier.filter(({ decision }) => decision !== null);
  const taken = new OmissionSet(merged);
  const open = new OmissionSet(earlier.filter(({ decision }) => decision === null));
  const usedIds = new Set<number>();
  /** Several sums may come right with one row, and one of them is evidence enough. */
  const explained = new Set<Omission>();
  let nextId = earlier.reduce((next, { id }) => Math.max(next, id + 1), 0);
  const placedFirst = reports.toSorted((a, b) => Number(a.start === null) - Number(b.start === null));
  for (const { kind: _kind, addsEvidence, ...missing } of placedFirst) {
    const same = taken.find(missing);
    if (addsEvidence && same?.decision === null && !explained.has(same))
      explained.add(Object.assign(same, { evidence: `${same.evidence} ${missing.evidence}` }));
    if (same || isRemoved(missing.path, tree)) continue;
    const known = open.find(missing)?.id;
    const omission = {
      id: known === undefined || usedIds.has(known) ? nextId++ : known,
      ...missing,
      decision: null,
    };
    usedIds.add(omission.id);
    if (addsEvidence) explained.add(omission);
    taken.add(omission);
    merged.push(omission);
  }
  const last = Number.MAX_SAFE_INTEGER;
  return merged.sort((a, b) => (a.start ?? last) - (b.start ?? last) || a.id - b.id);
}

function isRemoved(path: string, tree: RecordTree): boolean {
  while (path !== '' && !tree.has(path)) path = parentPath(path);
  return tree.get(path)?.removed === true;
}

/** A field is missed once. Two items of a list are the same if their places overlap or, where one has none, their values agree. */
class OmissionSet {
  readonly #byValue = new Map<string, Omission>();
  /** For each list, in the source's order. */
  readonly #byPlace = new Map<string, Omission[]>();

  constructor(omissions: readonly Omission[]) {
    for (const omission of omissions) this.add(omission);
  }

  add(omission: Omission): void {
    this.#byValue.set(keyOf(omission), omission);
    if (omission.start === null) return;
    const placed = this.#byPlace.get(omission.path) ?? [];
    placed.splice(
      bisect(placed.length, (at) => placed[at]!.start! > omission.start!),
      0,
      omission,
    );
    this.#byPlace.set(omission.path, placed);
  }

  find(missing: Missing): Omission | undefined {
    const { path, start, end } = missing;
    const same = this.#byValue.get(keyOf(missing));
    if (!path.endsWith('/-') || start === null || same?.start === null) return same;
    const placed = this.#byPlace.get(path) ?? [];
    const before = placed[bisect(placed.length, (at) => placed[at]!.start! >= end!) - 1];
    return before && before.end! > start ? before : undefined;
  }
}

function keyOf({ path, value }: Missing): string {
  return path.endsWith('/-') ? `${path} ${JSON.stringify(value)}` : path;
}

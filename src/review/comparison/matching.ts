// One-to-one matchings of two lists: by equal keys, and by overlapping intervals.

import { bisect, groupBy } from '../../text/collections.ts';

/** What a matching found, and what it left on each side. */
export interface Matching<T> {
  readonly pairs: readonly (readonly [ours: T, theirs: T])[];
  readonly ours: readonly T[];
  readonly theirs: readonly T[];
}

export interface Interval {
  readonly start: number;
  readonly end: number;
}

/** Pairs items with equal keys, one to one and in order. */
export function matchEqual<T>(
  ours: readonly T[],
  theirs: readonly T[],
  keyOf: (item: T) => string,
): Matching<T> {
  const waiting = groupBy(theirs.toReversed(), keyOf);
  return matching(ours, theirs, ours, (item) => waiting.get(keyOf(item))?.pop());
}

/**
 * The most pairs of overlapping intervals that can be had, one to one. Ours are taken by their ends, and each
 * gets the partner that ends first. That never costs a pair: had the two been matched otherwise, their partners
 * would both reach further, and so overlap each other.
 */
export function matchOverlapping<T extends Interval>(ours: readonly T[], theirs: readonly T[]): Matching<T> {
  const ahead = theirs.toSorted((a, b) => b.start - a.start);
  /** Those of theirs that have begun and are still free, by their ends. */
  const begun: T[] = [];
  const byEnd = ours.toSorted((a, b) => a.end - b.end);
  return matching(ours, theirs, byEnd, ({ start, end }) => {
    while ((ahead.at(-1)?.start ?? end) < end) {
      const next = ahead.pop()!;
      begun.splice(firstEndingAfter(begun, next.end), 0, next);
    }
    return begun.splice(firstEndingAfter(begun, start), 1)[0];
  });
}

function matching<T>(
  ours: readonly T[],
  theirs: readonly T[],
  inTurn: readonly T[],
  takePartner: (item: T) => T | undefined,
): Matching<T> {
  const pairs: [T, T][] = [];
  const paired = new Set<T>();
  for (const item of inTurn) {
    const partner = takePartner(item);
    if (partner === undefined) continue;
    pairs.push([item, partner]);
    paired.add(item).add(partner);
  }
  const isFree = (item: T) => !paired.has(item);
  return { pairs, ours: ours.filter(isFree), theirs: theirs.filter(isFree) };
}

function firstEndingAfter(byEnd: readonly Interval[], offset: number): number {
  return bisect(byEnd.length, (index) => byEnd[index]!.end > offset);
}

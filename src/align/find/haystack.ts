import { sharedLength, Skeleton } from '../fold/skeleton.ts';
import { GramIndex } from './gram-index.ts';

/** The longest gram. Longer ones are rarer, but a typo spoils more of them. */
export const FULL_GRAM = 4;

/**
 * Prose seldom agrees with a string for this many units and then parts from it, or overlaps one hit with the
 * next. A source that keeps doing so is a run like "aaaa…", where a full search would take quadratic time.
 */
const LONG_AGREEMENT = 16;
const PATIENCE = 10_000;
/** Verifying this many places costs less than looking on for a rarer gram. */
const RARE_ENOUGH = 12;

export interface Occurrences {
  /** Indices into the skeleton, rising. */
  readonly positions: number[];
  readonly cutShort: boolean;
}

/** A text made ready for searching. Each size of gram is indexed when a search first needs it. */
export class Haystack {
  readonly skeleton: Skeleton;
  readonly #indexes: GramIndex[] = [];

  constructor(text: string) {
    this.skeleton = new Skeleton(text);
  }

  index(size: number): GramIndex {
    return (this.#indexes[size] ??= new GramIndex(this.skeleton, size));
  }

  /** Where `length` units of `needle` stand. Only the places of their rarest gram are looked at. */
  occurrences(needle: Skeleton, from: number, length: number): Occurrences {
    const index = this.index(length >= FULL_GRAM ? FULL_GRAM : Math.min(length, 2));
    const lead = rarestGram(index, needle, from, length);
    const bucket = index.bucketAt(needle.units, from + lead);
    const lastStart = this.skeleton.length - length;
    const positions: number[] = [];
    let wasted = 0;
    let previous = -Infinity;
    for (
      let left = index.countOf(bucket), at = index.firstIn(bucket);
      left > 0;
      left--, at = index.nexts[at]!
    ) {
      const start = at - lead;
      if (start < 0 || start > lastStart) continue;
      const shared = sharedLength(this.skeleton, start, needle, from, length);
      if (shared === length) {
        wasted = start - previous < length ? wasted + length : 0;
        positions.push((previous = start));
      } else if (shared > LONG_AGREEMENT) wasted += shared / LONG_AGREEMENT;
      if (wasted > PATIENCE) return { positions, cutShort: true };
    }
    return { positions, cutShort: false };
  }
}

function rarestGram(index: GramIndex, { units }: Skeleton, from: number, length: number): number {
  let rarest = 0;
  let fewest = Infinity;
  for (let lead = 0; lead + index.size <= length && fewest > RARE_ENOUGH; lead++) {
    const count = index.countOf(index.bucketAt(units, from + lead));
    if (count >= fewest) continue;
    rarest = lead;
    fewest = count;
  }
  return rarest;
}

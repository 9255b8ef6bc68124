// A text made ready for searching: its skeleton, and an index of its n-grams.

import { sharedLength, Skeleton } from '../fold/skeleton.ts';
import { int32s } from '../typed-arrays.ts';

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

/** A short text gets a bucket for each position. A long one shares them, so that they fit the processor's cache. */
const AMPLE_BITS = 16;
const SHARING_BITS = 5;
/** An odd number near 2³² divided by the golden ratio, which spreads like grams far apart. */
const SPREAD = 0x9e3779b1 | 0;

/**
 * Where each run of `size` units stands in a skeleton. Grams are hashed, so a bucket may also hold strangers,
 * and every position must be verified. A bucket is a linked list in reading order, which one pass can build.
 */
export class GramIndex {
  readonly size: number;
  /** By position: the next one in its bucket. */
  readonly nexts: Int32Array;
  /** For each bucket, side by side: its first position and its count. */
  readonly #buckets: Int32Array;
  /** A power of two that pushes a unit out of a 32-bit hash after `size` steps, so that the hash can roll. */
  readonly #roll: number;
  readonly #shift: number;

  constructor({ units, length }: Skeleton, size: number) {
    const lengthBits = 32 - Math.clz32(length | 1);
    const bits = Math.max(Math.min(lengthBits, AMPLE_BITS), lengthBits - SHARING_BITS);
    this.size = size;
    this.#roll = (2 ** Math.ceil(32 / size)) | 0;
    this.#shift = 32 - bits;
    this.#buckets = int32s(2 << bits);
    this.nexts = int32s(length);
    link(units, length, this.#roll, this.#shift, this.#buckets, this.nexts);
  }

  bucketAt(units: Uint16Array, position: number): number {
    let hash = 0;
    for (let at = position + this.size - 1; at >= position; at--)
      hash = (Math.imul(hash, this.#roll) + units[at]!) | 0;
    return Math.imul(hash, SPREAD) >>> this.#shift;
  }

  firstIn(bucket: number): number {
    return this.#buckets[2 * bucket]!;
  }

  countOf(bucket: number): number {
    return this.#buckets[2 * bucket + 1]!;
  }
}

function link(
  units: Uint16Array,
  length: number,
  roll: number,
  shift: number,
  buckets: Int32Array,
  nexts: Int32Array,
): void {
  for (let position = length - 1, hash = 0; position >= 0; position--) {
    hash = (Math.imul(hash, roll) + units[position]!) | 0;
    const slot = (Math.imul(hash, SPREAD) >>> shift) << 1;
    nexts[position] = buckets[slot]!;
    buckets[slot] = position;
    buckets[slot + 1]!++;
  }
}

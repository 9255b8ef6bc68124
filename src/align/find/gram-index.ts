import type { Skeleton } from '../fold/skeleton.ts';
import { int32s } from '../typed-arrays.ts';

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

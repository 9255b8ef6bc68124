import type { Skeleton } from '../fold/skeleton.ts';

/** A short text gets a bucket for each position. A long one shares them, so that they fit the processor's cache. */
const AMPLE_BITS = 16;
const SHARING_BITS = 4;
/** An odd number near 2³² divided by the golden ratio, which spreads like grams far apart. */
const SPREAD = 0x9e3779b1;

/**
 * Where each run of `size` units stands in a skeleton. Grams are hashed, so a bucket may also hold strangers,
 * and every position must be verified. A bucket is a linked list in reading order, which one pass can build.
 */
export class GramIndex {
  readonly size: number;
  /** By bucket: how many positions it has. */
  readonly counts: Int32Array;
  /** By bucket: its first position. */
  readonly firsts: Int32Array;
  /** By position: the next one in its bucket. */
  readonly nexts: Int32Array;
  private readonly shift: number;

  constructor({ units, length }: Skeleton, size: number) {
    const lengthBits = 32 - Math.clz32(length | 1);
    const bits = Math.max(Math.min(lengthBits, AMPLE_BITS), lengthBits - SHARING_BITS);
    this.size = size;
    this.shift = 32 - bits;
    this.counts = new Int32Array(1 << bits);
    this.firsts = new Int32Array(1 << bits);
    this.nexts = new Int32Array(length);
    this.fill(units, length);
  }

  bucketAt(units: Uint16Array, position: number): number {
    let hash = 0;
    for (let index = 0; index < this.size; index++) hash = Math.imul(hash + units[position + index]!, SPREAD);
    return hash >>> this.shift;
  }

  private fill(units: Uint16Array, length: number): void {
    const { counts, firsts, nexts } = this;
    for (let position = length - this.size; position >= 0; position--) {
      const bucket = this.bucketAt(units, position);
      nexts[position] = firsts[bucket]!;
      firsts[bucket] = position;
      counts[bucket]!++;
    }
  }
}

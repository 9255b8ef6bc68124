import { bisect } from '../../text/collections.ts';
import type { Word } from './words.ts';

/** A shorter quote is compared with all of its window. */
const MIN_WORDS = 24;
/** So many words in a row, standing once in the quote and once in the window, are taken to stand for each other. */
const SEED = 3;
/** Columns on each side of a seed, for words that were joined, split or swapped beside it. */
const MARGIN = 2;

/** For each word of the quote, the first and the last word of the source that it is compared with. Both only rise. */
export interface Corridor {
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
}

/**
 * Seed and chain, as in the alignment of genomes: between two seeds, a quote's word can stand only for the source's words
 * between them. A long quote with few changes then costs time as its length, and not as its square.
 */
export function corridorFor(quote: readonly Word[], source: readonly Word[]): Corridor {
  const firsts = new Int32Array(quote.length);
  const lasts = new Int32Array(quote.length).fill(source.length - 1);
  if (quote.length < MIN_WORDS) return { firsts, lasts };
  let row = 0;
  let first = 0;
  for (const [inQuote, inSource] of longestChain(seedsOf(quote, source))) {
    for (; row < inQuote; row++) {
      firsts[row] = first;
      lasts[row] = Math.min(source.length - 1, inSource + MARGIN);
    }
    first = Math.max(0, inSource - MARGIN);
  }
  firsts.fill(first, row);
  return { firsts, lasts };
}

type Seed = readonly [inQuote: number, inSource: number];

/** By their middle words, in the quote's order. */
function seedsOf(quote: readonly Word[], source: readonly Word[]): Seed[] {
  const inSource = runsOf(source);
  const seeds: Seed[] = [];
  runsOf(quote).forEach((at, hash) => {
    const other = inSource.get(hash) ?? -1;
    if (at >= 0 && other >= 0 && quote[at]!.hash === source[other]!.hash) seeds.push([at, other]);
  });
  return seeds;
}

/** The middle of each run of words by its hash, or -1 for one that stands twice. */
function runsOf(words: readonly Word[]): Map<number, number> {
  const runs = new Map<number, number>();
  for (let start = 0; start + SEED <= words.length; start++) {
    let hash = 0;
    for (let at = start; at < start + SEED; at++) hash = Math.imul(hash, 0x01000193) ^ words[at]!.hash;
    // Small integers are the cheapest keys.
    runs.set(hash >> 2, runs.has(hash >> 2) ? -1 : start + (SEED >> 1));
  }
  return runs;
}

/** The longest increasing subsequence, by the place in the source. */
function longestChain(seeds: readonly Seed[]): Seed[] {
  const ends: number[] = [];
  const previous = seeds.map(([, place], index) => {
    const goesOn = ends.length === 0 || seeds[ends.at(-1)!]![1] < place;
    const length = goesOn ? ends.length : bisect(ends.length, (at) => seeds[ends[at]!]![1] >= place);
    ends[length] = index;
    return length > 0 ? ends[length - 1]! : -1;
  });
  const chain: Seed[] = [];
  for (let index = ends.at(-1) ?? -1; index >= 0; index = previous[index]!) chain.push(seeds[index]!);
  return chain.reverse();
}

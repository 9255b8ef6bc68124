import type { Difference } from '../verify/compare-quote.ts';
import { isExact, type Match } from './match.ts';

/** What a place must not differ in: to have the same tokens, the same in any case, and just the same words. */
const TIERS: readonly (readonly Difference[])[] = [
  ['case', 'accents', 'punctuation'],
  ['accents', 'punctuation'],
  [],
];

/**
 * The occurrence that an index from 0 names, counted among the strictest kind of exact place of which there are
 * enough. Without any exact place, it counts the equally best near matches.
 */
export function nthMatch(matches: readonly Match[], index: number): Match | undefined {
  const exact = matches.filter(isExact);
  if (exact.length === 0) {
    const best = matches.reduce((most, match) => Math.max(most, match.grade.weight), 0);
    return matches.filter((match) => match.grade.weight === best)[index];
  }
  for (const barred of TIERS) {
    const match = exact.filter(({ grade }) => !grade.differences.some((kind) => barred.includes(kind)))[
      index
    ];
    if (match) return match;
  }
  return undefined;
}

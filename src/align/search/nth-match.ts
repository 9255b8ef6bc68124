import { isExact, type Match } from './match.ts';

/**
 * The occurrence that an index from 0 names. It counts the places with the same words and case if there are
 * enough of them, and otherwise those in any case. Without either, it counts the equally best near matches.
 */
export function nthMatch(matches: readonly Match[], index: number): Match | undefined {
  const exact = matches.filter(isExact);
  if (exact.length > 0) return exact.filter((match) => !match.grade.caseDiffers)[index] ?? exact[index];
  const best = matches.reduce((most, match) => Math.max(most, match.grade.weight), 0);
  return matches.filter((match) => match.grade.weight === best)[index];
}

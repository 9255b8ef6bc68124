import { firstFrom, isExact, type Match } from '../find/match.ts';
import type { Quote } from '../quote.ts';

/** When this share of a list's steps back land on a first occurrence, its tool searched from the top each time. */
const TELLTALE_SHARE = 0.75;

/** A quote whose offsets slice to it. */
export interface Held {
  readonly index: number;
  readonly quote: Quote;
  readonly match: Match;
  readonly matches: readonly Match[];
}

/**
 * Some tools give every repeat the offsets of the first occurrence, which slice right and are wrong. `piled` are
 * the indices of quotes that stand where an identical one stands already, and must be placed again. `suspect` has
 * those too, and the ones that may keep their place but cannot be vouched for.
 */
export function findPiles(
  held: readonly Held[],
  areGuesses: boolean,
): { piled: Set<number>; suspect: Set<number> } {
  const piled = new Set<number>();
  const suspect = new Set<number>();
  const classesBySpan = new Map<string, Set<Quote['extractionClass']>>();
  for (const { index, quote, match } of held.filter(hasRival)) {
    const key = `${match.start} ${match.end}`;
    const classes = classesBySpan.get(key) ?? new Set();
    if (classes.has(quote.extractionClass)) piled.add(index);
    if (classes.size > 0 || areGuesses) suspect.add(index);
    classesBySpan.set(key, classes.add(quote.extractionClass));
  }
  for (const { index } of strandedAtFirst(held, piled.size > 0)) suspect.add(index);
  return { piled, suspect };
}

/** Those that step back to their first occurrence although a later one would have kept the list in order. */
function strandedAtFirst(held: readonly Held[], isPiling: boolean): Held[] {
  const stranded: Held[] = [];
  let stepsBack = 0;
  let reached = 0;
  for (const item of held) {
    const { match, matches } = item;
    const isBack = match.end <= reached;
    if (isBack) stepsBack++;
    const later =
      isBack && matches.find(isExact) === match ? matches[firstFrom(matches, reached)] : undefined;
    if (later && isExact(later)) stranded.push(item);
    else reached = match.start;
  }
  return isPiling || stranded.length >= TELLTALE_SHARE * stepsBack ? stranded : [];
}

function hasRival({ match, matches }: Held): boolean {
  return matches.some((other) => isExact(other) && other.start !== match.start);
}

import type { Difference } from '../verify/compare-quote.ts';
import type { Meanings } from '../verify/meanings.ts';
import type { Reason, Span } from '../../model/placement.ts';

/** What one place is worth to a quote, before the other quotes have their say. */
export interface Grade {
  /** `none` is for a place that is only worth suggesting. */
  readonly status: 'exact' | 'fuzzy' | 'partial' | 'none';
  /** How likely a model is to write the quote for this place. A verbatim place has 1. */
  readonly weight: number;
  /** The chance that both edges are right, if this is the place that was meant. */
  readonly fit: number;
  /** Of an exact place: how it is written otherwise. */
  readonly differences: readonly Difference[];
  readonly reasons: readonly Reason[];
  /** It is exact because it has the quote's value, in other words. */
  readonly restated?: true;
}

export interface Match {
  readonly start: number;
  readonly end: number;
  readonly grade: Grade;
  /** Of a stitched quote: where each of its pieces stands. */
  readonly parts?: readonly Span[];
}

/** All that a search found for one string. */
export interface Findings {
  /** The places that the string may be given, in reading order. */
  readonly matches: readonly Match[];
  /** Places too doubtful to be given, best first. */
  readonly suggestions: readonly Match[];
  /** The search gave up on a repetitive source, so there may be other places. */
  readonly cutShort: boolean;
}

export const NOTHING: Findings = { matches: [], suggestions: [], cutShort: false };

export const VERBATIM: Grade = { status: 'exact', weight: 1, fit: 1, differences: [], reasons: [] };

const DOUBTED = { weight: 0.005, fit: 0.7 };

export function inexactGrade(
  { status, weight, fit }: Pick<Grade, 'status' | 'weight' | 'fit'>,
  { numberDiffers, negationDiffers }: Meanings,
): Grade {
  const reasons: Reason[] = ['inexact'];
  if (numberDiffers) reasons.push('number-differs');
  if (negationDiffers) reasons.push('negation-differs');
  return { status, weight, fit, differences: [], reasons };
}

export function isExact(match: Match): boolean {
  return match.grade.status === 'exact';
}

export function inReadingOrder(a: Match, b: Match): number {
  return a.start - b.start || a.end - b.end;
}

export function bestFirst(a: Match, b: Match): number {
  return b.grade.weight - a.grade.weight || inReadingOrder(a, b);
}

/** The index of the first of `matches`, which are in reading order, that starts at `offset` or later. */
export function firstFrom(matches: readonly Match[], offset: number): number {
  let low = 0;
  let high = matches.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (matches[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** In reading order, with only the best of those that share both edges. */
export function distinct(matches: readonly Match[]): Match[] {
  return matches
    .toSorted((a, b) => inReadingOrder(a, b) || bestFirst(a, b))
    .filter((match, index, sorted) => index === 0 || inReadingOrder(sorted[index - 1]!, match) !== 0);
}

export function reweighed(match: Match, factor: number): Match {
  return { ...match, grade: { ...match.grade, weight: match.grade.weight * factor } };
}

/** A place that has the words but may not have the meaning: flagged, and all but ruled out by a place that has both. */
export function doubted(match: Match, factor = DOUBTED.weight): Match {
  const { weight, fit, reasons } = match.grade;
  const grade: Grade = {
    ...match.grade,
    weight: weight * factor,
    fit: Math.min(fit, DOUBTED.fit),
    reasons: [...reasons, 'meaning-differs'],
  };
  return { ...match, grade };
}

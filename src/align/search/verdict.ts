import type { MatchOptions } from '../types.ts';
import { jaro } from './jaro.ts';
import { Likeness } from './likeness.ts';
import type { Grade } from './match.ts';
import type { Pair } from './word-alignment.ts';
import type { Word } from './words.ts';

/** A name of at most this many words may pass by its similarity as a whole. */
const SHORT_NAME = 3;
/** A fuzzy match may change one word, or this share of the words if that is more. */
const FUZZY_CHANGES = 0.25;
/** The least share of the quote, by weight, that must stand in the source. */
const LEAST_COVERAGE = { fuzzy: 0.5, partial: 0.5, suggestion: 0.2 };
/** A quote that lacks more than this share at its edges is there in part, not as a whole. */
const MOST_OVERHANG = 0.25;
/** The least share of a partial match's span, by weight, that the quote must have. Less is scattered words. */
const LEAST_DENSITY = 0.4;
/** In a script without spaces, about this much weight makes a word. */
const WEIGHT_OF_A_WORD = 3;

/** How often both edges were right on the corpus: with both ends paired, with little in common, with an end unpaired. */
const FIT = { whole: 0.99, thin: 0.85, overhanging: 0.7, suggestion: 0.3 };
const WELL_COVERED = 0.62;

export type Verdict = Pick<Grade, 'status' | 'fit'>;

/** Whether an alignment is a match, and of which kind. Null when it is not even worth suggesting. */
export function judge(
  quote: readonly Word[],
  span: readonly Word[],
  pairs: readonly Pair[],
  options: MatchOptions,
): Verdict | null {
  const shared = pairs.filter((pair) => pair.likeness >= Likeness.near);
  const common = shared.flatMap((pair) => pair.quote);
  const sharedWeight = shared.reduce((sum, pair) => sum + pair.likeness * weightOf(pair.quote), 0);
  const coverage = sharedWeight / weightOf(quote);
  const misspelt = shared.filter((pair) => pair.likeness < Likeness.same).length;
  const [first, last] = [pairs[0]!.quote[0]!, pairs.at(-1)!.quote.at(-1)!];
  const overhang =
    weightOf(quote.filter((word) => word.from < first.from || word.to > last.to)) / weightOf(quote);
  const changes = Math.max(
    quote.length - common.length,
    span.length - shared.flatMap((pair) => pair.source).length,
  );
  const telling = tellingWords(common);

  const isSmallChange =
    changes + misspelt / 2 <= Math.max(1, FUZZY_CHANGES * quote.length) &&
    overhang <= MOST_OVERHANG &&
    coverage >= LEAST_COVERAGE.fuzzy;
  const isWhole = changes === 0 || (common.length >= 2 && telling >= 1);
  if ((isSmallChange && isWhole) || passesAsName(quote, span, pairs, options.fuzzyThreshold)) {
    return {
      status: 'fuzzy',
      fit: overhang > 0 ? FIT.overhanging : coverage < WELL_COVERED ? FIT.thin : FIT.whole,
    };
  }
  const density = sharedWeight / weightOf(span);
  const isSubstantial = coverage >= LEAST_COVERAGE.partial && density >= LEAST_DENSITY;
  const { minPartialLength } = options;
  if (
    isSubstantial &&
    common.length >= minPartialLength &&
    telling >= Math.min(2, Math.max(1, minPartialLength))
  ) {
    return { status: 'partial', fit: (overhang > 0 ? FIT.overhanging : FIT.thin) * Math.sqrt(coverage) };
  }
  const resemblance = (coverage + weightOf(pairs.flatMap((pair) => pair.quote)) / weightOf(quote)) / 2;
  const isTelling = pairs.some((pair) => pair.quote[0]!.kind !== 'stop');
  return isTelling && resemblance >= LEAST_COVERAGE.suggestion
    ? { status: 'none', fit: FIT.suggestion * resemblance }
    : null;
}

/** "Dr Smith" for "Doctor Smith". Each word needs a counterpart, or "A and B" would pass for "A and C". */
function passesAsName(
  quote: readonly Word[],
  span: readonly Word[],
  pairs: readonly Pair[],
  threshold: number,
): boolean {
  if (quote.length > SHORT_NAME || pairs.flatMap((pair) => pair.quote).length < quote.length) return false;
  const spell = (words: readonly Word[]) => words.map((word) => word.spelling).join(' ');
  return jaro(spell(quote), spell(span)) >= threshold;
}

function tellingWords(words: readonly Word[]): number {
  const characters = words.filter((word) => word.kind === 'character');
  const spaced = words.filter((word) => word.kind === 'content' || word.kind === 'number');
  return spaced.length + weightOf(characters) / WEIGHT_OF_A_WORD;
}

function weightOf(words: readonly Word[]): number {
  return words.reduce((sum, word) => sum + word.weight, 0);
}

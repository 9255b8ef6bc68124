import { DEFAULT_OPTIONS, type MatchOptions } from '../../model/options.ts';
import { areVariants, jaro, Likeness } from './likeness.ts';
import type { Grade } from './match.ts';
import type { Pair } from './word-alignment.ts';
import { weightOf, type Word } from './words.ts';

/** A name of at most this many words may pass by its similarity as a whole. */
const SHORT_NAME = 3;
/** A fuzzy match may change one word, or this share of the words if that is more. */
const FUZZY_CHANGES = 0.25;
/** The least share of the quote, by weight, that must stand in the source: for a match, and for a suggestion. */
const MIN_COVERAGE = { match: 0.5, suggestion: 0.25 };
/** A quote that lacks more than this share at its edges is there in part, not as a whole. */
const MAX_OVERHANG = 0.25;
/** The least share of a partial match's span, by weight, that the quote must have. Less is scattered words. */
const MIN_DENSITY = 0.4;
/** Fewer telling words than this meet by chance, as two names do in a play: never across a sentence's end. */
const FEW_WORDS = 3;
/** In a script without spaces, about this much weight makes a word. */
const WEIGHT_OF_A_WORD = 3;
/** A stop after a word this short is mostly an abbreviation's: "Mrs. Bennet". */
const ABBREVIATION = 3;

/** How often both edges were right on the corpus: with both ends paired, with little in common, with an end unpaired. */
const FIT = { whole: 0.99, thin: 0.92, overhanging: 0.8, suggestion: 0.3 };
const WELL_COVERED = 0.7;

export type Verdict = Pick<Grade, 'status' | 'fit'>;

/** Whether an alignment is a match, and of which kind. Null when it is not even worth suggesting. */
export function judge(
  quote: readonly Word[],
  span: readonly Word[],
  pairs: readonly Pair[],
  options: MatchOptions,
): Verdict | null {
  const { common, telling, coverage, density, overhang, changes, misspelt } = measure(quote, span, pairs);
  const isChance =
    (telling <= FEW_WORDS && changes > 0 && sentencesIn(span) > sentencesIn(quote)) ||
    // Whoever lowers the threshold asks for lookalikes.
    (options.fuzzyThreshold >= DEFAULT_OPTIONS.fuzzyThreshold && isLookalike(quote, pairs));
  const isCovered = coverage >= MIN_COVERAGE.match && !isChance;

  const isSmallChange =
    changes + misspelt / 2 <= Math.max(1, FUZZY_CHANGES * quote.length) && overhang <= MAX_OVERHANG;
  const isFuzzy = isCovered && isSmallChange && (changes === 0 || (common >= 2 && telling >= 1));
  if (isFuzzy || (!isChance && passesAsName(quote, span, pairs, options.fuzzyThreshold))) {
    const isThin = coverage < WELL_COVERED || (changes > 0 && telling < FEW_WORDS);
    return { status: 'fuzzy', fit: overhang > 0 ? FIT.overhanging : isThin ? FIT.thin : FIT.whole };
  }
  const { minPartialLength } = options;
  if (
    isCovered &&
    density >= MIN_DENSITY &&
    common >= minPartialLength &&
    telling >= Math.min(2, minPartialLength)
  ) {
    const fit = overhang > 0 || telling < FEW_WORDS ? FIT.overhanging : FIT.whole;
    return { status: 'partial', fit: fit * Math.sqrt(coverage) };
  }
  const resemblance = (coverage + weightOf(pairs.flatMap((pair) => pair.quote)) / weightOf(quote)) / 2;
  const isWorthSuggesting =
    resemblance >= MIN_COVERAGE.suggestion && pairs.some((pair) => pair.quote[0]!.kind !== 'stop');
  return isWorthSuggesting ? { status: 'none', fit: FIT.suggestion * resemblance } : null;
}

function measure(quote: readonly Word[], span: readonly Word[], pairs: readonly Pair[]) {
  let common = 0;
  let commonInSpan = 0;
  let telling = 0;
  let misspelt = 0;
  let shared = 0;
  for (const pair of pairs) {
    if (pair.likeness < Likeness.near) continue;
    common += pair.quote.length;
    commonInSpan += pair.source.length;
    if (pair.likeness < Likeness.same) misspelt++;
    for (const { weight, kind } of pair.quote) {
      shared += pair.likeness * weight;
      telling += kind === 'character' ? weight / WEIGHT_OF_A_WORD : Number(kind !== 'stop');
    }
  }
  const { from } = pairs[0]!.quote[0]!;
  const { to } = pairs.at(-1)!.quote.at(-1)!;
  const whole = weightOf(quote);
  return {
    common,
    telling,
    misspelt,
    changes: Math.max(quote.length - common, span.length - commonInSpan),
    coverage: shared / whole,
    density: shared / weightOf(span),
    overhang: weightOf(quote.filter((word) => word.from < from || word.to > to)) / whole,
  };
}

/** A name with no telling word that the source has as it is, and with one that is no variant of the source's. */
function isLookalike(quote: readonly Word[], pairs: readonly Pair[]): boolean {
  if (quote.length > SHORT_NAME) return false;
  const telling = pairs.filter(
    (pair) => pair.quote.some(({ kind }) => kind !== 'stop') || quote.length === 1,
  );
  const spell = (words: readonly Word[]) => words.map((word) => word.spelling).join('');
  const spellings = telling.map((pair) => [spell(pair.quote), spell(pair.source)] as const);
  const isSwap = (pair: Pair) => pair.quote.length === 2 && pair.source.length === 2;
  if (telling.some(isSwap) || spellings.some(([a, b]) => a === b)) return false;
  return spellings.some(([a, b]) => !areVariants(a, b));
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

function sentencesIn(words: readonly Word[]): number {
  const endsOne = (word: Word) => word.kind === 'character' || word.spelling.length > ABBREVIATION;
  return words.filter((word, index) => index > 0 && word.opensSentence && endsOne(words[index - 1]!)).length;
}

import { comparePlain, type Difference } from '../verify/compare-quote.ts';
import { compareMeanings } from '../verify/meanings.ts';
import { doubtAbout } from '../verify/verify.ts';
import { withBoundMarks } from '../verify/whole-number.ts';
import { Script, scriptOf } from '../fold/characters.ts';
import { startsWord } from '../fold/seams.ts';
import type { Skeleton } from '../fold/skeleton.ts';
import type { Haystack } from './haystack.ts';
import { doubted, inexactGrade, reweighed, VERBATIM, type Grade, type Match } from './match.ts';
import { EdgePunctuation } from './punctuation.ts';
import { edgeWeight, wordEdge } from './word-edges.ts';

/**
 * How likely a model is to copy a place with such a difference, against copying it as it is. Layout says next to
 * nothing, since models rewrite it as a rule. Case is weighed later, by how often the list at hand changes it.
 */
const DIFFERENCE_WEIGHTS: Record<Difference, number> = {
  spacing: 0.9,
  hyphenation: 0.9,
  form: 0.9,
  markup: 0.9,
  punctuation: 0.2,
  accents: 0.1,
  case: 1,
};

/** The same letters in other words ("ice cream" for "icecream"), or with other signs or numbers. */
const REGROUPED = { status: 'fuzzy', weight: 0.03, fit: 0.9 } as const;
const ALTERED = { status: 'fuzzy', weight: 0.001, fit: 0.6 } as const;
/** Part of a longer word, as of a German compound. A short string or a number is that by chance: "car" in "carpet". */
const FRAGMENT = { status: 'fuzzy', weight: 0.002, fit: 0.7 } as const;
const CHANCE_FRAGMENT = { status: 'none', weight: 0.002, fit: 0.15 } as const;
const SHORTEST_FRAGMENT = 5;
/** The same for a long quote beside more than an ending's letters: the source has most likely lost a space. */
const RUN_TOGETHER = { status: 'fuzzy', weight: 0.02, fit: 0.85 } as const;
const SHORTEST_RUN_TOGETHER = 12;
const LONGEST_ENDING = 2;
/** A dictionary of Chinese and Japanese words lacks most names, so its doubt weighs less than the others. */
const INSIDE_WORD = 0.1;
/** A short string stands inside thousands of words. A few are enough to offer. */
const MAX_FRAGMENTS = 40;

/** The places that have a quote's skeleton, in reading order. */
export interface Hits {
  /** Those with both ends at the edges of words. */
  readonly whole: readonly Match[];
  /** Some of those that begin or end inside a word. */
  readonly fragments: readonly Match[];
  readonly cutShort: boolean;
}

export function searchExactly(haystack: Haystack, quote: Skeleton): Hits {
  const source = haystack.skeleton;
  const { positions, cutShort } = haystack.occurrences(quote, 0, quote.length);
  const punctuation = new EdgePunctuation(quote);
  let grades: Map<string, Grade> | undefined;
  const whole: Match[] = [];
  const fragments: Match[] = [];
  for (const from of positions) {
    const to = from + quote.length;
    const startWeight = edgeWeight(source, from, 'start');
    const weight = startWeight && startWeight * edgeWeight(source, to, 'end');
    if (weight === 0) {
      if (fragments.length < MAX_FRAGMENTS && hasSameWords(source, from, quote))
        fragments.push(fragmentAt(source, quote, punctuation, from));
      continue;
    }
    const bounds =
      punctuation.displaced(source, from, to) ??
      withBoundMarks(source.text, punctuation.around(source, from, to));
    const start = bounds[0];
    const end = bounds[1];
    const slice = source.text.slice(start, end);
    let grade = slice === quote.text ? VERBATIM : grades?.get(slice);
    if (!grade) (grades ??= new Map()).set(slice, (grade = gradeOf(quote.text, slice)));
    const match = { start, end, grade };
    whole.push(verified(weight === 1 ? match : reweighed(match, weight), quote.text, source.text));
  }
  return { whole, fragments, cutShort };
}

/** The match, doubted if it has the quote's words but may mean something else where it stands. */
export function verified(match: Match, quote: string, text: string): Match {
  const { differences } = match.grade;
  const isRespaced = differences.length === 1 && differences[0] === 'spacing';
  const doubt = doubtAbout({ quote, text, start: match.start, end: match.end }, isRespaced);
  return !doubt ? match : doubted(match, doubt.kind === 'inside-word' ? INSIDE_WORD : undefined);
}

function gradeOf(quote: string, slice: string): Grade {
  const comparison = comparePlain(quote, slice);
  const { sameWords, differences, numberDiffers, negationDiffers } = comparison;
  if (!sameWords) return inexactGrade(numberDiffers || negationDiffers ? ALTERED : REGROUPED, comparison);
  const weight = differences.reduce((product, difference) => product * DIFFERENCE_WEIGHTS[difference], 1);
  return { status: 'exact', weight, fit: 1, differences, reasons: [] };
}

/** "anderw" is no part of "commander, wished", for all that it has its letters. */
function hasSameWords(source: Skeleton, from: number, quote: Skeleton): boolean {
  for (let index = 1; index < quote.length; index++) {
    if (startsWord(source, from + index) !== startsWord(quote, index)) return false;
  }
  return true;
}

/** The meaning is compared with the whole words': "5 mg" in "15 mg" is another number. */
function fragmentAt(source: Skeleton, quote: Skeleton, punctuation: EdgePunctuation, from: number): Match {
  const to = from + quote.length;
  const [wordFrom, wordTo] = [wordEdge(source, from, -1), wordEdge(source, to, 1)];
  const words = source.text.slice(
    ...withBoundMarks(source.text, punctuation.around(source, wordFrom, wordTo)),
  );
  const isDigit = (index: number) => scriptOf(source.units[index]!) === Script.digit;
  const [start, end] = punctuation.around(
    source,
    isDigit(from) ? wordFrom : from,
    isDigit(to - 1) ? wordTo : to,
  );
  const isTelling = quote.length >= SHORTEST_FRAGMENT && /\p{L}/u.test(quote.text);
  const isRunTogether =
    quote.length >= SHORTEST_RUN_TOGETHER && Math.max(from - wordFrom, wordTo - to) > LONGEST_ENDING;
  const grade = inexactGrade(
    isTelling ? (isRunTogether ? RUN_TOGETHER : FRAGMENT) : CHANCE_FRAGMENT,
    compareMeanings(quote.text, words),
  );
  if (source.text.slice(start, end) !== quote.text) return { start, end, grade };
  // The wording is the quote's own. What is in doubt is the word around it.
  const reasons = grade.reasons.map((reason) => (reason === 'inexact' ? 'meaning-differs' : reason));
  return { start, end, grade: { ...grade, reasons } };
}

/** The places of a quote that has no letter or digit, such as "→" or "?!". */
export function searchLiterally(text: string, quote: string): Match[] {
  const matches: Match[] = [];
  if (/\p{Cs}/u.test(quote)) return matches;
  for (let start = text.indexOf(quote); start >= 0; start = text.indexOf(quote, start + quote.length)) {
    matches.push({ start, end: start + quote.length, grade: VERBATIM });
  }
  return matches;
}

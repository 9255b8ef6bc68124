import { compareMeanings, comparePlain, type Difference } from '../compare-quote.ts';
import { Script, scriptOf } from '../fold/characters.ts';
import type { Skeleton } from '../fold/skeleton.ts';
import type { Haystack } from './haystack.ts';
import { inexactGrade, reweighed, VERBATIM, type Findings, type Grade, type Match } from './match.ts';
import { Fringe } from './punctuation.ts';
import { edgeWeight, withBoundMarks, wordEdge } from './word-edges.ts';

/**
 * How likely a model is to copy a place with such a difference, against copying it as it is. Layout says next to
 * nothing, since models rewrite it as a rule. Case is weighed later, by how often the list at hand changes it.
 */
const DIFFERENCE_WEIGHTS: Record<Difference, number> = {
  spacing: 0.9,
  hyphenation: 0.9,
  form: 0.9,
  markup: 0.9,
  punctuation: 0.3,
  accents: 0.1,
  case: 1,
};

/** The same letters in other words ("ice cream" for "icecream"), or with other signs or numbers. */
const REGROUPED = { status: 'fuzzy', weight: 0.01, fit: 0.95 } as const;
const ALTERED = { status: 'fuzzy', weight: 0.001, fit: 0.7 } as const;
/** Part of a longer word. */
const FRAGMENT = { status: 'fuzzy', weight: 0.002, fit: 0.5 } as const;
/** A short string stands inside thousands of words. A few are enough to offer. */
const MOST_FRAGMENTS = 40;

/** The places that have the quote's skeleton. Those inside a longer word are kept apart, as `fragments`. */
export function searchExactly(
  haystack: Haystack,
  quote: Skeleton,
): Omit<Findings, 'suggestions'> & { fragments: Match[] } {
  const source = haystack.skeleton;
  const { positions, cutShort } = haystack.occurrences(quote, 0, quote.length);
  const fringe = new Fringe(quote);
  const grades = new Map<string, Grade>([[quote.text, VERBATIM]]);
  const matches: Match[] = [];
  const fragments: Match[] = [];
  for (const from of positions) {
    const to = from + quote.length;
    const startWeight = edgeWeight(source, from, 'start');
    const weight = startWeight && startWeight * edgeWeight(source, to, 'end');
    if (weight === 0) {
      if (fragments.length < MOST_FRAGMENTS) fragments.push(fragmentAt(source, quote, fringe, from));
      continue;
    }
    const [start, end] = withBoundMarks(source.text, fringe.around(source, from, to));
    const slice = source.text.slice(start, end);
    let grade = slice === quote.text ? VERBATIM : grades.get(slice);
    if (!grade) grades.set(slice, (grade = gradeOf(quote.text, slice)));
    const match = { start, end, grade };
    matches.push(weight === 1 ? match : reweighed(match, weight));
  }
  return { matches, fragments, cutShort };
}

function gradeOf(quote: string, slice: string): Grade {
  const comparison = comparePlain(quote, slice);
  const { sameWords, differences, numberDiffers, negationDiffers } = comparison;
  if (!sameWords) return inexactGrade(numberDiffers || negationDiffers ? ALTERED : REGROUPED, comparison);
  const weight = differences.reduce((product, difference) => product * DIFFERENCE_WEIGHTS[difference], 1);
  return { ...VERBATIM, weight, caseDiffers: differences.includes('case') };
}

/** The meaning is compared with the whole words': "5 mg" in "15 mg" is another number. */
function fragmentAt(source: Skeleton, quote: Skeleton, fringe: Fringe, from: number): Match {
  const to = from + quote.length;
  const [wordFrom, wordTo] = [wordEdge(source, from, -1), wordEdge(source, to, 1)];
  const words = source.text.slice(...withBoundMarks(source.text, fringe.around(source, wordFrom, wordTo)));
  const isDigit = (index: number) => scriptOf(source.units[index]!) === Script.digit;
  const [start, end] = fringe.around(source, isDigit(from) ? wordFrom : from, isDigit(to - 1) ? wordTo : to);
  return { start, end, grade: inexactGrade(FRAGMENT, compareMeanings(quote.text, words)) };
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

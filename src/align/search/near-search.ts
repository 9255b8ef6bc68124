import { compareMeanings } from '../compare-quote.ts';
import { startsWord } from '../fold/seams.ts';
import type { Skeleton } from '../fold/skeleton.ts';
import type { MatchOptions } from '../types.ts';
import type { Haystack } from './haystack.ts';
import { inexactGrade, type Grade, type Match } from './match.ts';
import { replacedAtEnd, replacedAtStart } from './overhang.ts';
import { Fringe } from './punctuation.ts';
import { judge, type Verdict } from './verdict.ts';
import { votedStarts } from './voting.ts';
import { alignWords } from './word-alignment.ts';
import { withBoundMarks, wordEdge } from './word-edges.ts';
import { wordsOf, type Word } from './words.ts';

/** How many places are verified. A short quote has many lookalikes, and each is cheap. */
const WINDOWS = { short: 16, long: 5 };
const SHORT_QUOTE = 4;
/** Units on each side of a window: for a few words that the quote dropped, or for a line or two. */
const SLACK = { words: 24, lines: 240 };
/** A place whose score is this much below the best one's is e (2.7) times less likely. */
const TEMPERATURE = 0.8;
/** Even the best near match is much less likely than a place that has the very words. */
const NEAR_WEIGHT = 0.005;

/** A stretch of the source's skeleton that resembles the quote. */
interface Resemblance extends Verdict {
  readonly from: number;
  readonly to: number;
  readonly score: number;
}

/** The places that resemble the quote, those of status `none` included. */
export function searchNearly(haystack: Haystack, quote: Skeleton, options: MatchOptions): Match[] {
  const words = wordsOf(quote, 0, quote.length);
  // One number is never a misspelling of another.
  if (words.length === 1 && /^\d+$/.test(words[0]!.spelling)) return [];
  const found: Resemblance[] = [];
  const isKnown = (start: number) => found.some(({ from, to }) => from < start + quote.length && start < to);
  let windows = words.length <= SHORT_QUOTE ? WINDOWS.short : WINDOWS.long;
  for (const start of votedStarts(haystack, quote)) {
    if (isKnown(start)) continue;
    if (windows-- === 0) break;
    const resemblance = verify(haystack.skeleton, quote, words, start, options);
    if (!resemblance) continue;
    for (const repeat of withRepeats(haystack, resemblance)) found.push(repeat);
  }
  return toMatches(haystack.skeleton, quote, found);
}

function verify(
  source: Skeleton,
  quote: Skeleton,
  words: readonly Word[],
  start: number,
  options: MatchOptions,
  slack = SLACK.words + (quote.length >> 3),
): Resemblance | null {
  const edge = (index: number, direction: 1 | -1) =>
    wordEdge(source, Math.max(0, Math.min(source.length, index)), direction);
  const window = wordsOf(source, edge(start - slack, -1), edge(start + quote.length + slack, 1));
  const alignment = alignWords(words, window, options.fuzzyThreshold);
  if (!alignment) return null;
  const { pairs, score } = alignment;
  const [first, last] = [pairs[0]!, pairs.at(-1)!];
  let [low, high] = [window.indexOf(first.source[0]!), window.indexOf(last.source.at(-1)!)];
  const verdict = judge(words, window.slice(low, high + 1), pairs, options);
  if (!verdict) return null;

  const leading = words.indexOf(first.quote[0]!);
  const trailing = words.length - 1 - words.indexOf(last.quote.at(-1)!);
  if (Math.max(leading, trailing) >= 2 && pairs.length >= 2 && slack < SLACK.lines) {
    return verify(source, quote, words, start, options, slack + SLACK.lines);
  }
  low -= replacedAtStart(quote, leading, source, window[low]!.from, window.slice(0, low).reverse());
  high += replacedAtEnd(quote, trailing, source, window[high]!.to, window.slice(high + 1));
  return { from: window[low]!.from, to: window[high]!.to, score, ...verdict };
}

/** A misspelt name resembles every mention of that name, and those are far cheaper to look up than to verify. */
function withRepeats(haystack: Haystack, resemblance: Resemblance): Resemblance[] {
  const source = haystack.skeleton;
  if (resemblance.status === 'none') return [resemblance];
  const length = resemblance.to - resemblance.from;
  const repeats = haystack
    .occurrences(source, resemblance.from, length)
    .positions.filter(
      (from) => from !== resemblance.from && startsWord(source, from) && startsWord(source, from + length),
    );
  return [resemblance, ...repeats.map((from) => ({ ...resemblance, from, to: from + length }))];
}

function toMatches(source: Skeleton, quote: Skeleton, found: readonly Resemblance[]): Match[] {
  const fringe = new Fringe(quote);
  const best = found.reduce((most, { score }) => Math.max(most, score), -Infinity);
  const grades = new Map<string, Grade>();
  return found.map(({ from, to, score, status, fit }) => {
    const [start, end] = withBoundMarks(source.text, fringe.around(source, from, to));
    const slice = source.text.slice(start, end);
    if (!grades.has(slice)) {
      const weight = NEAR_WEIGHT * Math.exp((score - best) / TEMPERATURE);
      grades.set(
        slice,
        inexactGrade(
          { status, weight, fit },
          status === 'none' ? UNCOMPARED : compareMeanings(quote.text, slice),
        ),
      );
    }
    return { start, end, grade: grades.get(slice)! };
  });
}

const UNCOMPARED = { numberDiffers: false, negationDiffers: false };

// Finds the places that resemble a quote: verifies the windows that `voting.ts` offers, and settles each match's edges.

import type { MatchOptions } from '../../model/options.ts';
import type { Span } from '../../model/placement.ts';
import { bisect } from '../../text/collections.ts';
import { endsSentence, startsWord } from '../fold/seams.ts';
import { sameUnits, type Skeleton } from '../fold/skeleton.ts';
import { compareMeanings } from '../verify/meanings.ts';
import { withBoundMarks } from '../verify/whole-number.ts';
import type { Haystack } from './haystack.ts';
import { inexactGrade, type Grade, type Match } from './match.ts';
import { EdgePunctuation } from './punctuation.ts';
import { judge, type Verdict } from './verdict.ts';
import { leadsFor } from './voting.ts';
import { alignWords, type Pair } from './word-alignment.ts';
import { wordEdge } from './word-edges.ts';
import { weightOf, wordsOf, type Word } from './words.ts';

/** How many places are verified. A short quote has many lookalikes, and each is cheap. */
const WINDOWS = { short: 16, long: 5 };
const FEW_WORDS_IN_QUOTE = 4;
/** Once a place matches as a whole, only those with this share of its votes can rival it. */
const RIVAL_VOTES = 0.6;
/** Units on each side of a window: for a few words that the quote dropped, or for a line or two. */
const SLACK = { words: 24, lines: 240 };
/** Even the closest near match is much less likely than a place that has the very words. */
const NEAR_WEIGHT = 0.025;
/** Each point that a place loses costs it two thirds of its weight at first, and less once much has changed. */
const DECAY = { scale: 12, power: 15 };

/** A quote that skips this much of the source at one go, by the weight of the words, is stitched from parts. */
const MIN_OMISSION = 9;

/** Units of the source that the quote skips, counted from its first, and the quote's own punctuation there. */
interface Omission {
  readonly from: number;
  readonly to: number;
  readonly marks: string;
}

/** A stretch of the source's skeleton that resembles the quote. */
interface NearMatch extends Verdict {
  readonly from: number;
  readonly to: number;
  /** How far its score falls short of the quote's against itself. */
  readonly loss: number;
  readonly omissions?: readonly Omission[];
}

/** The places that resemble the quote, those of status `none` included. */
export function searchNearly(haystack: Haystack, quote: Skeleton, options: MatchOptions): Match[] {
  const words = wordsOf(quote, 0, quote.length);
  // One number is never a misspelling of another.
  if (words.length === 1 && /^\d+$/.test(words[0]!.spelling)) return [];
  const found: NearMatch[] = [];
  const known = new Set<number>();
  const stretchOf = (index: number) => Math.floor((2 * index) / quote.length);
  let windows = words.length <= FEW_WORDS_IN_QUOTE ? WINDOWS.short : WINDOWS.long;
  let leastScore = 0;
  for (const { start, score } of leadsFor(haystack, quote)) {
    if (score < leastScore) break;
    if (known.has(stretchOf(start + quote.length / 2))) continue;
    if (windows-- === 0) break;
    for (const resemblance of verify(haystack.skeleton, quote, words, start, options)) {
      if (resemblance.status === 'fuzzy') leastScore ||= RIVAL_VOTES * score;
      for (const repeat of withRepeats(haystack, resemblance)) {
        found.push(repeat);
        for (let at = stretchOf(repeat.from); at <= stretchOf(repeat.to - 1); at++) known.add(at);
      }
    }
  }
  // A place with the very letters of the quote is for the exact search to grade.
  const isOther = ({ from, to }: NearMatch) =>
    to - from !== quote.length || !sameUnits(haystack.skeleton, from, quote, 0, quote.length);
  return toMatches(haystack.skeleton, quote, found.filter(isOther));
}

/** What the source has around `start`: the likeliest span, then others where its edges are in doubt. */
function verify(
  source: Skeleton,
  quote: Skeleton,
  words: readonly Word[],
  start: number,
  options: MatchOptions,
  slack = SLACK.words + (quote.length >> 4),
): NearMatch[] {
  const edge = (index: number, direction: 1 | -1) =>
    wordEdge(source, Math.max(0, Math.min(source.length, index)), direction);
  const window = wordsOf(source, edge(start - slack, -1), edge(start + quote.length + slack, 1));
  const alignment = alignWords(words, window, options.fuzzyThreshold);
  if (!alignment) return [];
  const { pairs, loss } = alignment;
  const [opening, closing] = [pairs[0]!, pairs.at(-1)!];
  const [first, last] = [window.indexOf(opening.source[0]!), window.indexOf(closing.source.at(-1)!)];
  const verdict = judge(words, window.slice(first, last + 1), pairs, options);
  if (!verdict) return [];

  const leading = words.indexOf(opening.quote[0]!);
  const trailing = words.length - 1 - words.indexOf(closing.quote.at(-1)!);
  const mayGoOn =
    leading + trailing > 0 && pairs.length > FEW_WORDS_IN_QUOTE && pairs.length > words.length / 3;
  if (mayGoOn && slack < SLACK.lines)
    return verify(source, quote, words, start, options, slack + SLACK.lines);

  const match = { first, last, leading, trailing };
  const spanOf = ([low, high]: readonly [number, number]) => ({
    from: window[low]!.from,
    to: window[high]!.to,
    loss,
  });
  const span = spanOf(likelyEdges(quote, source, window, match));
  const likely = { ...span, ...verdict, omissions: omissionsIn(quote, window, pairs, span.from) };
  if (leading + trailing === 0 || verdict.status === 'none') return [likely];
  const others = [spanOf([first, last]), spanOf(widestEdges(window, match))];
  return [likely, ...others.map((other) => ({ ...other, status: 'none' as const, fit: 1 - verdict.fit }))];
}

function omissionsIn(
  quote: Skeleton,
  window: readonly Word[],
  pairs: readonly Pair[],
  start: number,
): Omission[] {
  const wordAt = (unit: number) => bisect(window.length, (index) => window[index]!.from >= unit);
  return pairs.slice(1).flatMap((pair, index) => {
    const before = pairs[index]!;
    const [from, to] = [before.source.at(-1)!.to, pair.source[0]!.from];
    const at = pair.quote[0]!.from;
    if (from === to || before.quote.at(-1)!.to !== at) return [];
    if (weightOf(window.slice(wordAt(from), wordAt(to))) < MIN_OMISSION) return [];
    return [{ from: from - start, to: to - start, marks: quote.gapBefore(at).trim() }];
  });
}

/** A misspelt name resembles every mention of that name, and those are far cheaper to look up than to verify. */
function withRepeats(haystack: Haystack, resemblance: NearMatch): NearMatch[] {
  const source = haystack.skeleton;
  if (resemblance.status === 'none') return [resemblance];
  const length = resemblance.to - resemblance.from;
  const isRepeat = (from: number) =>
    from !== resemblance.from &&
    startsWord(source, from) &&
    startsWord(source, from + length) &&
    !hasOtherSentences(source, from, resemblance);
  const repeats = haystack.occurrences(source, resemblance.from, length).positions.filter(isRepeat);
  return [resemblance, ...repeats.map((from) => ({ ...resemblance, from, to: from + length }))];
}

/** "Ann! BOB" has the letters of "Ann, Bob", but ends a sentence where that goes on. */
function hasOtherSentences(source: Skeleton, start: number, { from, to }: NearMatch): boolean {
  for (let index = 1; index < to - from; index++) {
    if (endsSentence(source, start + index) && !endsSentence(source, from + index)) return true;
  }
  return false;
}

function toMatches(source: Skeleton, quote: Skeleton, found: readonly NearMatch[]): Match[] {
  const punctuation = new EdgePunctuation(quote);

  const grades = new Map<string, Grade>();
  return found.map(({ from, to, loss, status, fit, omissions = [] }) => {
    const [start, end] = withBoundMarks(source.text, punctuation.around(source, from, to));
    const weight = NEAR_WEIGHT * (1 + loss / DECAY.scale) ** -DECAY.power;
    if (status === 'none')
      return { start, end, grade: { status, weight, fit, differences: [], reasons: [] } };
    const slice = source.text.slice(start, end);
    if (!grades.has(slice)) {
      grades.set(slice, inexactGrade({ status, weight, fit }, compareMeanings(quote.text, slice)));
    }
    const match = { start, end, grade: grades.get(slice)! };
    return omissions.length > 0 ? { ...match, parts: partsAround(omissions, source, from, match) } : match;
  });
}

function partsAround(omissions: readonly Omission[], source: Skeleton, first: number, whole: Span): Span[] {
  const starts = [whole.start, ...omissions.map(({ to }) => source.origins[first + to]!)];
  const ends = omissions.map(({ from, marks }) => {
    const end = source.endOf(first + from - 1);
    return source.text.startsWith(marks, end) ? end + marks.length : end;
  });
  return starts.map((start, index) => ({ start, end: ends[index] ?? whole.end }));
}

/** A model that rewords the edge of a quote puts about as many words there, and few. */
const MAX_WORDS = 4;

/** Where a match stands among the words of a window, both ends inclusive, and how many of the quote's it lacks. */
export interface Overhanging {
  readonly first: number;
  readonly last: number;
  readonly leading: number;
  readonly trailing: number;
}

/**
 * Words at a quote's edge that the source lacks were either added, or put in the place of the source's own. It
 * is the second when the quote reaches a sentence's edge and the source's is about as many words away, or when
 * the span would end on a word like "of". This gives the first and last word of the span.
 */
function likelyEdges(
  quote: Skeleton,
  source: Skeleton,
  window: readonly Word[],
  match: Overhanging,
): [number, number] {
  const { first, last, leading, trailing } = match;
  const isSentence = endsSentence(quote, quote.length);
  const opensSentence =
    /^\P{L}*\p{Lu}/u.test(quote.text) || (isSentence && /^\P{L}*\p{Lo}/u.test(quote.text));
  const starts = window
    .slice(0, first + 1)
    .map((word) => word.from)
    .reverse();
  const ends = window.slice(last).map((word) => word.to);
  const dangles =
    trailing === 1 && window[last]!.kind === 'stop' && window[last + 1]?.opensSentence === false;
  return [
    first - (opensSentence ? wordsToSentenceEdge(source, starts, leading) : 0),
    last + (isSentence ? wordsToSentenceEdge(source, ends, trailing) : Number(dangles)),
  ];
}

/** The edges if every overhanging word stands for one of the source's. */
function widestEdges(
  window: readonly Word[],
  { first, last, leading, trailing }: Overhanging,
): [number, number] {
  return [Math.max(0, first - leading), Math.min(window.length - 1, last + trailing)];
}

function wordsToSentenceEdge(source: Skeleton, edges: readonly number[], overhang: number): number {
  if (overhang === 0 || overhang > MAX_WORDS) return 0;
  const isEdge = (index: number) => index === 0 || index === source.length || endsSentence(source, index);
  return Math.max(0, edges.slice(0, overhang + 2).findIndex(isEdge));
}

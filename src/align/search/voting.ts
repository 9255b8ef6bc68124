import { isUnspaced, Script, scriptOf } from '../fold/characters.ts';
import { startsWord } from '../fold/seams.ts';
import type { Skeleton } from '../fold/skeleton.ts';
import type { GramIndex } from './gram-index.ts';
import { FULL_GRAM, type Haystack } from './haystack.ts';

/** Grams vote, rarest first, until this many votes are in and this many grams have had their turn. */
const ENOUGH_VOTES = 600;
const ENOUGH_GRAMS = 16;
/** No quote gets more votes than this, however common its grams are. */
const MOST_VOTES = 12_000;
/** A place with less than this share of the leader's votes is not worth verifying. */
const LEAST_SHARE = 0.35;

/** One typo spoils every full gram of a shorter quote. */
const SHORT_QUOTE = 14;
/** In a longer source, pairs of letters are too common to tell places apart. */
const SHORT_SOURCE = 50_000;
/** What a letter counts for when it stands one place off. */
const NEARBY_LETTER = 0.8;

/** Where the quote would start in the source's skeleton, at the places that share most grams with it, best first. */
export function votedStarts(haystack: Haystack, quote: Skeleton): number[] {
  const index = haystack.index(gramSizeFor(quote, haystack.skeleton));
  const votes = castVotes(index, quote).sort();
  if (quote.length >= SHORT_QUOTE || index.size < 3) return peaks(votes, Math.max(4, quote.length >> 2));
  return byLetters(new Set(votes), haystack.skeleton, quote);
}

function gramSizeFor(quote: Skeleton, source: Skeleton): number {
  const middle = quote.units[quote.length >> 1]!;
  const isShort = quote.length < SHORT_QUOTE;
  if (isUnspaced(middle) && (isShort || scriptOf(middle) !== Script.running))
    return Math.min(2, quote.length);
  if (!isShort) return FULL_GRAM;
  return Math.min(source.length < SHORT_SOURCE ? 2 : 3, quote.length);
}

/** Each place of a gram votes for the start that the quote would have if that place were the gram's. */
function castVotes(index: GramIndex, quote: Skeleton): Int32Array {
  const leads = new Map<number, number>();
  for (let lead = quote.length - index.size; lead >= 0; lead--) {
    const bucket = index.bucketAt(quote.units, lead);
    if (index.counts[bucket]! > 0) leads.set(bucket, lead);
  }
  const buckets = [...leads.keys()].sort((a, b) => index.counts[a]! - index.counts[b]!);
  const votes: number[] = [];
  for (const [turn, bucket] of buckets.entries()) {
    const count = index.counts[bucket]!;
    if (turn > 0 && votes.length + count > (turn < ENOUGH_GRAMS ? MOST_VOTES : ENOUGH_VOTES)) break;
    const lead = leads.get(bucket)!;
    let left = count > MOST_VOTES ? ENOUGH_VOTES : count;
    for (let at = index.firsts[bucket]!; left > 0; left--, at = index.nexts[at]!) votes.push(at - lead);
  }
  return Int32Array.from(votes);
}

/** A misspelt name shares one gram with its place, as with a thousand others. Its letters tell them apart. */
function byLetters(starts: Iterable<number>, source: Skeleton, quote: Skeleton): number[] {
  const { units } = source;
  const ranked: { start: number; score: number }[] = [];
  for (const start of starts) {
    let score = 0;
    for (let index = 0, at = start; index < quote.length; index++, at++) {
      const unit = quote.units[index];
      score += units[at] === unit ? 1 : units[at - 1] === unit || units[at + 1] === unit ? NEARBY_LETTER : 0;
    }
    if (score < quote.length / 2) continue;
    const edges = [start, start + quote.length].filter(
      (edge) => edge >= 0 && edge <= source.length && startsWord(source, edge),
    );
    ranked.push({ start, score: score + edges.length });
  }
  return ranked.sort((a, b) => b.score - a.score).map(({ start }) => start);
}

/** The middles of the densest runs of `votes`, which are sorted. Edits spread one place's votes over `spread`. */
function peaks(votes: Int32Array, spread: number): number[] {
  const runs: { middle: number; size: number }[] = [];
  let largest = 0;
  for (let first = 0, end = 0; first < votes.length; first++) {
    while (end < votes.length && votes[end]! - votes[first]! <= spread) end++;
    const size = end - first;
    largest = Math.max(largest, size);
    if (size < largest * LEAST_SHARE) continue;
    const middle = votes[(first + end) >> 1]!;
    const last = runs.at(-1);
    if (!last || middle - last.middle > spread) runs.push({ middle, size });
    else if (size > last.size) runs[runs.length - 1] = { middle, size };
  }
  return runs
    .filter((run) => run.size >= largest * LEAST_SHARE)
    .sort((a, b) => b.size - a.size)
    .map((run) => run.middle);
}

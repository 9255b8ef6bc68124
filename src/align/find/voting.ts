import { isUnspaced, Script, scriptOf } from '../fold/characters.ts';
import { startsWord } from '../fold/seams.ts';
import type { Skeleton } from '../fold/skeleton.ts';
import { int32s } from '../typed-arrays.ts';
import { FULL_GRAM, type GramIndex, type Haystack } from './haystack.ts';

/** Grams vote, rarest first, until this many votes are in and this many grams have had their turn. */
const ENOUGH_VOTES = 300;
const ENOUGH_GRAMS = 16;
/** No quote gets more votes than this, however common its grams are. */
const MAX_VOTES = 12_000;
/** A place with less than this share of the leader's votes is not worth verifying. */
const MIN_SHARE = 0.35;

/** One typo spoils every full gram of a shorter quote. */
const SHORT_QUOTE = 14;
/** In a long source, a long quote lets one gram of each stretch vote. No edit spoils many, so half as many do. */
const LONG_QUOTE = 40;
const STRETCH = 6;
/** In a longer source, pairs of letters are too common to tell places apart. */
const SHORT_SOURCE = 50_000;
/** What a letter counts for when it stands one place off. */
const NEARBY_LETTER = 0.8;

/** A gram of the quote: where it stands in it, and how many of its places vote. */
interface Voter {
  readonly bucket: number;
  readonly offset: number;
  readonly count: number;
}

export interface Lead {
  /** Where the quote would start in the source's skeleton. */
  readonly start: number;
  readonly score: number;
}

/** The places that share most grams with the quote, best first. */
export function leadsFor(haystack: Haystack, quote: Skeleton): Lead[] {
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

/**
 * Each place of a gram votes for the start that the quote would have if that place were the gram's. The grams' lists
 * are walked side by side, so that the processor waits for several steps at once: each is a miss of its cache.
 */
function castVotes(index: GramIndex, quote: Skeleton): Int32Array {
  const voters = votersOf(index, quote);
  const votes = int32s(voters.reduce((sum, voter) => sum + voter.count, 0));
  const places = voters.map(({ bucket }) => index.firstIn(bucket));
  const { nexts } = index;
  for (let cast = 0, step = 0, first = 0; cast < votes.length; step++) {
    while (voters[first]!.count <= step) first++;
    for (let at = first; at < voters.length; at++) {
      votes[cast++] = places[at]! - voters[at]!.offset;
      places[at] = nexts[places[at]!]!;
    }
  }
  return votes;
}

/** The quote's rarest grams, the rarest first. When even the rarest is too common, its first places have to do. */
function votersOf(index: GramIndex, quote: Skeleton): Voter[] {
  const isSparing = quote.length >= LONG_QUOTE && index.nexts.length >= SHORT_SOURCE;
  const grams = gramsOf(index, quote, isSparing ? STRETCH : 1);
  const enough = isSparing ? ENOUGH_GRAMS / 2 : ENOUGH_GRAMS;
  const voters: Voter[] = [];
  let total = 0;
  for (const gram of grams.sort((a, b) => a.count - b.count)) {
    total += gram.count;
    if (total > (voters.length < enough ? MAX_VOTES : ENOUGH_VOTES)) break;
    voters.push(gram);
  }
  return voters.length > 0 ? voters : grams.slice(0, 1).map((gram) => ({ ...gram, count: ENOUGH_VOTES }));
}

/** The rarest gram that the source has, of each `stretch` of the quote. */
function gramsOf(index: GramIndex, quote: Skeleton, stretch: number): Voter[] {
  const grams: Voter[] = [];
  let rarest: Voter | undefined;
  for (let offset = quote.length - index.size; offset >= 0; offset--) {
    const bucket = index.bucketAt(quote.units, offset);
    const count = index.countOf(bucket);
    if (count > 0 && (!rarest || count < rarest.count)) rarest = { bucket, offset, count };
    if (rarest && offset % stretch === 0) {
      grams.push(rarest);
      rarest = undefined;
    }
  }
  return grams;
}

/** A misspelt name shares one gram with its place, as with a thousand others. Its letters tell them apart. */
function byLetters(starts: Iterable<number>, source: Skeleton, quote: Skeleton): Lead[] {
  const { units } = source;
  const ranked: Lead[] = [];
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
  return ranked.sort((a, b) => b.score - a.score);
}

/** The middles of the densest runs of `votes`, which are sorted. Edits spread one place's votes over `spread`. */
function peaks(votes: Int32Array, spread: number): Lead[] {
  const leads: Lead[] = [];
  let most = 0;
  for (let first = 0, end = 0; first < votes.length; first++) {
    while (end < votes.length && votes[end]! - votes[first]! <= spread) end++;
    const score = end - first;
    most = Math.max(most, score);
    if (score < most * MIN_SHARE) continue;
    const start = votes[(first + end) >> 1]!;
    const last = leads[leads.length - 1];
    if (!last || start - last.start > spread) leads.push({ start, score });
    else if (score > last.score) leads[leads.length - 1] = { start, score };
  }
  return leads.filter((lead) => lead.score >= most * MIN_SHARE).sort((a, b) => b.score - a.score);
}

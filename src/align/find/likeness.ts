// How far two words count as one: by Jaro similarity, as an abbreviation, or as a number spelt out.

import { NUMBER_WORDS } from '../verify/numbers.ts';
import type { Word } from './words.ts';

/** Marks on the scale of how far two words count as one. */
export const Likeness = {
  unlike: 0,
  /** Not the same word, but plainly in its place: an abbreviation, another number, a bad misspelling. */
  akin: 0.25,
  /** From here up they are the same word by the user's threshold. */
  near: 0.55,
  /** The same letters regrouped or swapped, or a number spelt out; no misspelling is liker. */
  rearranged: 0.9,
  same: 1,
} as const;

/** How far below the threshold two words that begin or end alike are still akin. */
const AKIN_MARGIN = 0.1;
/** How much likeness a point of Jaro similarity is worth. */
const STEEPNESS = 2.5;

export function likenessOf(a: Word, b: Word, threshold: number): number {
  if (isSame(a, b)) return Likeness.same;
  if (a.kind === 'character' || b.kind === 'character') return Likeness.unlike;
  if (a.kind === 'number' && b.kind === 'number' && shapeOf(a) === shapeOf(b)) return Likeness.akin;
  if (spellsOut(a, b) || spellsOut(b, a)) return Likeness.rearranged;
  const isShortened = abbreviates(a, b) || abbreviates(b, a);
  if (!isShortened && jaroAtMost(a, b) < threshold - AKIN_MARGIN) return Likeness.unlike;
  const similarity = jaro(a.spelling, b.spelling);
  if (similarity >= threshold)
    return Math.max(Likeness.near, Likeness.rearranged - STEEPNESS * (1 - similarity));
  const sharesEdge = a.spelling[0] === b.spelling[0] || a.spelling.at(-1) === b.spelling.at(-1);
  return isShortened || (sharesEdge && similarity >= threshold - AKIN_MARGIN)
    ? Likeness.akin
    : Likeness.unlike;
}

/** One slip makes another word of a shorter one than this: "four" and "for". At its start, it takes a longer one. */
const SHORTEST_MISSPELT = { inside: 5, atStart: 7 };
/** An ending has two letters at most, or three on a stem this long. */
const STEM = { shortest: 3, long: 6 };

/**
 * Whether two spellings may be one word: they differ by one slip of the keys, or in their endings. Jaro similarity
 * alone also passes "hypotension" for "hypertension", which is safe only where other words vouch for the place.
 */
export function areVariants(a: string, b: string): boolean {
  const [shorter, longer] = [Math.min(a.length, b.length), Math.max(a.length, b.length)];
  let head = 0;
  while (head < shorter && a[head] === b[head]) head++;
  let tail = 0;
  while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const differing = longer - head - tail;
  const isSwap =
    differing === 2 && a.length === b.length && a[head] === b[head + 1] && a[head + 1] === b[head];
  if (
    (differing <= 1 || isSwap) &&
    longer >= (head > 0 ? SHORTEST_MISSPELT.inside : SHORTEST_MISSPELT.atStart)
  )
    return true;
  const ending = longer - head;
  return head >= STEM.shortest && ending <= (head < STEM.long ? Math.min(2, head - 2) : 3);
}

export function isSame(a: Word, b: Word): boolean {
  return a.hash === b.hash && a.spelling === b.spelling;
}

function spellsOut(word: Word, number: Word): boolean {
  return number.kind === 'number' && NUMBER_WORDS.get(word.spelling) === Number(number.spelling);
}

/** What two numbers have in common when one may stand in the other's place: "BRCA1" and "BRCA2". */
function shapeOf({ spelling }: Word): string {
  return spelling.replace(/\d+/g, '0');
}

/** "Dr" for "Doctor", "Corp" for "Corporation", "J" for "John": the same first letter, and the rest in order. */
function abbreviates(short: Word, long: Word): boolean {
  if ((short.letters & ~long.letters) !== 0 || short.spelling[0] !== long.spelling[0]) return false;
  // A name's initial is a capital: "a" is an article.
  if (short.spelling.length === 1 && short.startsPlain && !long.startsPlain) return false;
  let at = 0;
  for (const letter of short.spelling) if ((at = long.spelling.indexOf(letter, at) + 1) === 0) return false;
  return true;
}

/** A letter that only one of the two has cannot be common to both. */
function jaroAtMost(a: Word, b: Word): number {
  const aLength = a.to - a.from;
  const bLength = b.to - b.from;
  const common = Math.min(aLength - bitsIn(a.letters & ~b.letters), bLength - bitsIn(b.letters & ~a.letters));
  return (common / aLength + common / bLength + 1) / 3;
}

function bitsIn(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Working space, kept between calls: which characters of the second string are paired, and those of the first. */
let taken = new Uint8Array(64);
let common = new Uint16Array(64);

/**
 * Jaro similarity, from 0 to 1: the mean of the shares of each string that the other has near the same place,
 * and of the share of those characters that stand in the same order.
 */
export function jaro(a: string, b: string): number {
  return a === b ? 1 : Math.max(greedyJaro(a, b), jaroOfEnds(a, b));
}

/** Pairing greedily can cross the letters around one typo. Pairing the common start and end never does. */
function jaroOfEnds(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let count = 0;
  while (count < most && a[count] === b[count]) count++;
  for (let back = 1; count < most && a[a.length - back] === b[b.length - back]; back++) count++;
  return count === 0 || count + 1 < Math.max(a.length, b.length)
    ? 0
    : (count / a.length + count / b.length + 1) / 3;
}

function greedyJaro(a: string, b: string): number {
  const reach = Math.max(1, (Math.max(a.length, b.length) >> 1) - 1);
  if (taken.length < b.length) [taken, common] = [new Uint8Array(b.length), new Uint16Array(b.length)];
  taken.fill(0, 0, b.length);
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    const last = Math.min(b.length - 1, i + reach);
    for (let j = Math.max(0, i - reach); j <= last; j++) {
      if (taken[j] || a.charCodeAt(i) !== b.charCodeAt(j)) continue;
      taken[j] = 1;
      common[count++] = a.charCodeAt(i);
      break;
    }
  }
  if (count === 0) return 0;
  let misplaced = 0;
  for (let j = 0, next = 0; j < b.length; j++)
    if (taken[j] && b.charCodeAt(j) !== common[next++]) misplaced++;
  return (count / a.length + count / b.length + (count - misplaced / 2) / count) / 3;
}

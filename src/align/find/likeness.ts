import { NUMBER_WORDS } from '../verify/numbers.ts';
import { jaro } from './jaro.ts';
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

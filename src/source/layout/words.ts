// When a key and a printed label say the same: by their words and stems, never by similar letters.

import { groupBy, obtain } from '../../text/collections.ts';

const FILLERS = new Set('of the in to a an and per s value values item items data result results'.split(' '));
const SHORT_FORMS = new Map(
  Object.entries({
    qty: 'quantity',
    no: 'number',
    nr: 'number',
    num: 'number',
    id: 'number',
    '#': 'number',
    amt: 'amount',
    acct: 'account',
    inv: 'invoice',
    tot: 'total',
    ttl: 'total',
    ref: 'reference',
    tel: 'phone',
    telephone: 'phone',
    dob: 'birth',
    vat: 'tax',
    gst: 'tax',
  }),
);

/** In lower case and without accents. */
export function plainWord(word: string): string {
  const lower = word.toLowerCase();
  return /^[a-z]*$/.test(lower) ? lower : lower.normalize('NFD').replace(/\p{M}/gu, '').replace('ß', 'ss');
}

/** The telling words of a key or a label: `unitPrice`, `unit_price` and "Unit price" all have "unit" and "price". */
export function wordsOf(text: string): string[] {
  const words =
    text
      .replace(/<[^<>]*>/g, ' ')
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
      .match(/[\p{L}\p{M}]+|\d+|(?<=\p{L} ?)#/gu) ?? [];
  return words
    .map((word) => SHORT_FORMS.get(word.toLowerCase()) ?? plainWord(word))
    .filter((word) => !FILLERS.has(word));
}

/** The documents of a batch have much the same keys and headers. */
const knownNames = new Map<string, readonly string[]>();
const MAX_KNOWN_NAMES = 2000;

/** The same for a key or a header, which may be called nothing but "Result" or "Value". */
export function wordsOfName(name: string): readonly string[] {
  if (knownNames.size > MAX_KNOWN_NAMES) knownNames.clear();
  return obtain(knownNames, name, () => {
    const words = wordsOf(name);
    const plain = plainWord(name.trim());
    if (/^total[ _-]?items?$/.test(plain)) return ['total', 'count'];
    return words.length === 0 && FILLERS.has(plain) ? [plain] : words;
  });
}

/** The words that a name has in brackets after its own, as "Weight (net)" has "net". */
export function remarkOf(name: string): readonly string[] {
  const remark = /\S ?\(([^()]+)\)/.exec(name)?.[1];
  return remark === undefined ? [] : wordsOfName(remark);
}

/** A word is taken for short for another from this length on. */
const SHORTEST_STEM = 4;
/** Words that begin with this many letters in common differ in their endings. */
const LONGEST_STEM = 6;

/** One may be short for the other, or have another ending. Chinese and Japanese labels run their words together. */
export function isSameWord(keyWord: string, word: string): boolean {
  if (keyWord === word || `${keyWord}s` === word || keyWord === `${word}s`) return true;
  if (keyWord > '\u2e80') return word.includes(keyWord);
  const shared = Math.min(keyWord.length, word.length, LONGEST_STEM);
  return shared >= SHORTEST_STEM && keyWord > '9:' && keyWord.startsWith(word.slice(0, shared));
}

/** The share of `keyWords` that are among `words`, from 0 to 1. */
export function shareIn(keyWords: readonly string[], words: readonly string[]): number {
  let count = 0;
  for (const keyWord of keyWords) if (words.some((word) => isSameWord(keyWord, word))) count++;
  return count / (keyWords.length || 1);
}

/** Each has all the words of the other, as "Due date" and `date_due` do, or "Sub total" and `subtotal`. */
export function isSameName(a: readonly string[], b: readonly string[]): boolean {
  return a.length > 0 && (a.join('') === b.join('') || (shareIn(a, b) === 1 && shareIn(b, a) === 1));
}

/** The same for words that `isSameWord` takes for one. */
export function stemOf(word: string): string {
  return /^\d/.test(word)
    ? word
    : word
        .replace(/(?<=^.{2,3})s$/, '')
        .slice(0, SHORTEST_STEM)
        .replace(/s$/, '');
}

/** Indexes things by their names. The function gives those that `isSameName` takes for some words, in their order. */
export function byName<T>(
  things: readonly T[],
  wordsIn: (thing: T) => readonly string[],
): (words: readonly string[]) => readonly T[] {
  const stemsOf = (words: readonly string[]) => [...new Set(words.map(stemOf))].sort().join(' ');
  const byStems = groupBy([...things.keys()], (at) => stemsOf(wordsIn(things[at]!)));
  const byLetters = groupBy([...things.keys()], (at) => wordsIn(things[at]!).join(''));
  const known = new Map<string, T[]>();
  return (words) => {
    const name = words.join(' ');
    if (!known.has(name)) {
      const near = new Set([byStems.get(stemsOf(words)) ?? [], byLetters.get(words.join('')) ?? []].flat());
      known.set(
        name,
        [...near]
          .sort((a, b) => a - b)
          .map((at) => things[at]!)
          .filter((thing) => isSameName(words, wordsIn(thing))),
      );
    }
    return known.get(name)!;
  };
}

/** "Due" and "Collected" can only name a date, where "Order" may have a number and "Delivery" a charge. */
export function impliesDate(words: readonly string[]): boolean {
  return /^(?:due|\p{L}{3,}ed)$/u.test(words.join());
}

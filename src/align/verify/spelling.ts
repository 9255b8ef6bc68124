/** Doubts that come from what folding hides: the letters are the quote's, but case, accents or stops differ. */
import type { Doubt, Place } from './doubt.ts';
import { isNegation } from './negation.ts';

const WORD = /[\p{L}\p{M}]+/gu;
/** In a longer quote, the other words vouch for the one that differs. */
const SHORT_PHRASE = 6;

/** The words of the quote and of the span that are written differently, side by side. */
function differingWords({ quote, text, start, end }: Place): [quoted: string, stated: string][] {
  const [quoted, stated] = [quote.match(WORD) ?? [], text.slice(start, end).match(WORD) ?? []];
  if (quoted.length !== stated.length) return [];
  return quoted.map((word, index): [string, string] => [word, stated[index]!]).filter(([a, b]) => a !== b);
}

function countWords(text: string): number {
  return text.match(WORD)?.length ?? 0;
}

const ACRONYM = /^\p{Lu}{2,4}$/u;
/** Acronyms that are everyday words too, so that even a capital at a sentence's start does not make them one. */
const EVERYDAY_WORDS = new Set(
  'us it who all aids was can may sad cat pet add act led ice map are his'.split(' '),
);
/** Units as SI writes them. Two of these that differ in case differ in size or kind: mW and MW, Mb and MB. */
const UNIT = /^(?:[mµμnp]?[mM]|[mµμn][sS]|[mMpP](?:W|Wh|V|J|Hz|Pa|eV|Ω|g)|[kMGT][bB](?:ps)?)$/;
/** A text with no capital in this many characters around a place has none at all, as a raw transcript. */
const CASELESS = 150;

export function caseDoubt(place: Place): Doubt | undefined {
  const { quote, text, start, end } = place;
  const around = text.slice(Math.max(0, start - CASELESS), end + CASELESS);
  const isCaseless = around.length > CASELESS && !/\p{Lu}/u.test(around);
  const isShouted = (words: string) => /\S\s+\S/.test(words) && !/\p{Ll}/u.test(words);
  const isOtherUnit = (quoted: string, stated: string) => {
    const [a, b] = [quoted.replace(/^K/, 'k'), stated.replace(/^K/, 'k')];
    return (
      a !== b &&
      UNIT.test(a) &&
      UNIT.test(b) &&
      new RegExp(String.raw`(?:^|(?<![\p{Sc}\d.,])[\d.,]+ ?)${quoted}`, 'u').test(quote)
    );
  };
  const isOtherWord = (quoted: string, stated: string) => {
    const isEveryday = EVERYDAY_WORDS.has(quoted.toLowerCase());
    if (ACRONYM.test(stated))
      return isEveryday && quoted === quote && !isShouted(text.slice(Math.max(0, start - 8), end + 8));
    if (!ACRONYM.test(quoted) || isShouted(quote) || countWords(quote) > SHORT_PHRASE) return false;
    if (new RegExp(String.raw`\d ?${quoted}`).test(quote)) return false;
    return isEveryday || (!isCaseless && (stated === stated.toLowerCase() || quoted.length === 2));
  };
  const pair = differingWords(place).find(
    ([a, b]) => a.toLowerCase() === b.toLowerCase() && (isOtherUnit(a, b) || isOtherWord(a, b)),
  );
  return pair && { kind: 'case', quoted: pair[0], stated: pair[1] };
}

const ACCENT = /[\u0300-\u036f]/;

/** A model may leave accents out, and a source may lack them on a name. Other accents make another word. */
export function accentDoubt(place: Place): Doubt | undefined {
  const isAlone = countWords(place.quote) === 1;
  const pair = differingWords(place).find(([quoted, stated]) => {
    const [a, b] = [accented(quoted), accented(stated)];
    if (a === b) return false;
    if (ACCENT.test(a) && ACCENT.test(b)) return true;
    // Russian's й is a letter of its own.
    if (isAlone && a.includes('и\u0306') !== b.includes('и\u0306')) return true;
    return isAlone && ACCENT.test(a) && stated === stated.toLowerCase();
  });
  return pair && { kind: 'accents', quoted: pair[0], stated: pair[1] };
}

/** Without what is not spelling: Russian's stress marks and ё, the dot of a lowered İ, Romanian's two tails. */
function accented(word: string): string {
  return word
    .toUpperCase()
    .toLowerCase()
    .normalize('NFKD')
    .replace(/(?<=\p{sc=Cyrillic})[\u0300\u0301]|(?<=е)\u0308|(?<=i)\u0307/gu, '')
    .replaceAll('\u0326', '\u0327');
}

/** A word, the stop or comma after it, and the next word. */
const PAUSE =
  /(?<![\p{L}\p{M}])([\p{L}\p{M}]+|\d+)["'”’)]*([.!?;,]["'”’)]*\s+|[。！？]\s*)["'“‘(]*(?=([\p{L}\p{M}]+))/gu;
/** An initial, a word without a vowel, or a common short form. */
const ABBREVIATION =
  /^(?:\p{L}|[b-df-hj-np-tv-xz]{2,4}|prof|inc|corp|co|bros|gen|col|capt|maj|rev|hon|gov|sen|rep|pres|messrs|mme|mlle|sra|dra|ste|ave|dept|univ|fig|vol|art|sec|al|etc|approx)$/iu;
const LONGEST_PHRASE = 60;
const LONGEST_UNSPACED_PHRASE = 12;

/** "Paris Hilton" is not in "to Paris. Hilton was", nor "no pain" in "No, pain is worse". */
export function sentenceEndDoubt({ quote, text, start, end }: Place): Doubt | undefined {
  if (quote.length > LONGEST_PHRASE || countWords(quote) > SHORT_PHRASE) return undefined;
  const span = text.slice(start, end);
  if (!/[.!?;,。！？]/.test(span)) return undefined;
  for (const { 0: found, 1: word = '', 2: stop = '', 3: next = '' } of span.matchAll(PAUSE)) {
    const isWide = stop[0]! > '\x7f';
    const endsSentence = isWide
      ? quote.length <= LONGEST_UNSPACED_PHRASE
      : /[!?]/.test(stop) || (stop[0] === '.' && /^\P{Ll}/u.test(next) && !ABBREVIATION.test(word));
    const runsOn = new RegExp(`${word}${isWide ? '' : String.raw`\s+`}${next}`, 'iu').test(quote);
    if (runsOn && (endsSentence || isNegation(word)))
      return { kind: 'sentence-end', quoted: quote, stated: found + next };
  }
  return undefined;
}

// Whether a place that has a quote's letters also has its meaning.

import { isUnspaced, Script, scriptOf } from '../fold/characters.ts';
import { isNegation, WORD } from './negation.ts';
import { addedAt, isDigit } from './whole-number.ts';

/** A reason to think that a place has a quote's words, but not its meaning. */
export interface Doubt {
  readonly kind: 'piece' | 'compound' | 'inside-word' | 'case' | 'accents' | 'sentence-end';
  /** The words concerned, as the quote and as the source have them. */
  readonly quoted: string;
  readonly stated: string;
}

/** A span of a text that has the letters of `quote`. */
export interface Place {
  readonly quote: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/**
 * Whether the place means what the quote does. It reads only the span and a few words around it, so the engine can
 * ask at every occurrence, and the inspector can ask again to explain a flag.
 */
export function doubtAbout(place: Place, differsOnlyInSpacing = false): Doubt | undefined {
  const { quote, text, start, end } = place;
  const doubt = pieceDoubt(place) ?? compoundDoubt(place) ?? cutWordDoubt(place);
  if (doubt || differsOnlyInSpacing || (end - start === quote.length && text.startsWith(quote, start)))
    return doubt;
  return caseDoubt(place) ?? accentDoubt(place) ?? sentenceEndDoubt(place);
}

// Doubts that come from what folding hides: the letters are the quote's, but case, accents or stops differ.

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

function caseDoubt(place: Place): Doubt | undefined {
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
function accentDoubt(place: Place): Doubt | undefined {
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
function sentenceEndDoubt({ quote, text, start, end }: Place): Doubt | undefined {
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

// Doubts that come from what stands beside a span: it is a part of something that means something else.

const DASH = '[-‐‑‒–]';
const MONTH = String.raw`(?:Jan(?:uary?)?|Feb(?:ruary?)?|Mar(?:ch)?|März|Apr(?:il)?|Ma[iy]|Ju[nl][eiy]?|Aug(?:ust)?|Sep(?:t|tember)?|O[ck]t(?:ober)?|Nov(?:ember)?|De[cz](?:ember)?)(?!\p{L})`;
/** A whole date or time keeps its meaning at one end of a range: "10:30" in "10:30-11:00". */
const DATE_OR_TIME = String.raw`(?:\d+[/:]\d+|\d+\.\d+\.\d+)`;

/** The rest of a date, time, fraction, range or code, before a digit and after one. */
const PIECE_BEFORE = new RegExp(
  [
    String.raw`(?<=((?:\d{1,20}(?:[/:⁄]|${DASH})){0,5}\d{1,20}(?:[/:⁄]|${DASH}(?!${DATE_OR_TIME}))))\d`,
    String.raw`(?<=(?<!\p{L})(?!Mid|Pre|Post)(\p{Lu}\p{L}{0,20}[-‐‑]))\d`,
    String.raw`(?<=(?<!\p{L})(${MONTH}\.? )|(\d{1,2}月))\d\d?(?![\d\p{sc=Latin}])`,
  ].join('|'),
  'uy',
);
const PIECE_AFTER = new RegExp(
  [
    String.raw`(?<=\d)(?:[/:⁄]|(?<!${DATE_OR_TIME})${DASH})\d{1,20}(?:(?:[/:.]|${DASH})\d{1,20}){0,5}`,
    String.raw`(?<=\d)[-‐‑][A-Z][A-Z\d]{0,2}(?![\p{L}\d])`,
    String.raw`(?<=[A-Z]{2})[-‐‑]\d{1,20}(?![\p{L}\d])`,
    String.raw`(?<=(?<![\d.,])\d\d?)(?:\.? ${MONTH}|月\d\d?日)`,
  ].join('|'),
  'uy',
);

/** After a plain word, a hyphen may only join a product's name to its size: "Mango-100 oz". */
export const SIZE_AFTER_WORD =
  /(?<=[a-z]{3}-)\d+(?:[.,]\d+)? ?(?:fl\.? ?)?(?:oz|lbs?|[mk]?g|[mc]?[lL]|ct|pk|pcs?|pack|[mc]m|[GT]B)\b/y;

/** An account or phone number in three groups or more, and further groups of the same kind beside it. */
const GROUPED = /^\+?[A-Z\d]{1,6}([ .])(?:[A-Z\d]{1,6}\1){1,12}\d{2,6}$/;
const GROUPS_BEFORE = /(?<=(?<![\p{L}\d.,:/-])((?:(?:\+\d{1,3}|[A-Z]{2}\d\d|\d{2,4})[ .]){1,8}))/uy;
const GROUPS_AFTER = /(?:[ .]\d{1,4}){1,8}(?![\p{L}\d%]|[.,:/-]\d)/uy;

function pieceDoubt(place: Place): Doubt | undefined {
  const { text, start, end } = place;
  if (!isDigit(text, start) && !isDigit(text, end - 1) && !isDigit(text, end + 1)) return undefined;
  const before = addedAt(SIZE_AFTER_WORD, text, start) ? '' : addedAt(PIECE_BEFORE, text, start);
  return partOf('piece', place, before, addedAt(PIECE_AFTER, text, end)) ?? cutIdentifierDoubt(place);
}

function cutIdentifierDoubt(place: Place): Doubt | undefined {
  const { text, start, end } = place;
  const written = text.slice(start, end);
  const mark = GROUPED.exec(written)?.[1];
  if (!mark || written.replace(/\D/g, '').length < 6) return undefined;
  const [before, after] = [addedAt(GROUPS_BEFORE, text, start), addedAt(GROUPS_AFTER, text, end)];
  const isOpened = /^(?:[+0]|[A-Z]{2}\d)/.test(written);
  return partOf(
    'piece',
    place,
    before.endsWith(mark) && !isOpened ? before : '',
    after.startsWith(mark) ? after : '',
  );
}

/** Halves that deny or change the other half. Those that only relate to it, as "-based" does, are not here. */
const PREFIXES = {
  hyphenated:
    'never ex anti nicht niet não nao no not un zero pseudo quasi semi pre vice step half great grand sub would-be',
  spaced: 'non ex pseudo vice',
};
const SUFFIXES = {
  hyphenated:
    'free negative neg less like proof naive naïve sparing resistant independent elect in-law to-be frei negativ ähnlich vrij négatif négative negativo negativa',
  spaced: 'negative',
};
const anyOf = (words: string) => `(?:${words.replaceAll(' ', '|')})`;

/** Chinese and Japanese deny a word with one character, which then makes one word with it. */
const COMPOUND_BEFORE = new RegExp(
  String.raw`(?<=(?<![a-zà-ÿ])(${anyOf(PREFIXES.hyphenated)}[-‐‑]|${anyOf(PREFIXES.spaced)} |never (?=smok))|([不未非]))`,
  'iy',
);
const COMPOUND_AFTER = new RegExp(
  String.raw`(?:[-‐‑]${anyOf(SUFFIXES.hyphenated)}| ${anyOf(SUFFIXES.spaced)}(?! for)| free(?=[.,;]| now| since| for))(?![a-zà-ÿ])|[阴陰]性`,
  'iy',
);

function compoundDoubt(place: Place): Doubt | undefined {
  const { text, start, end } = place;
  return partOf('compound', place, addedAt(COMPOUND_BEFORE, text, start), addedAt(COMPOUND_AFTER, text, end));
}

/** A longer string says enough by itself, wherever its edges fall. */
const LONGEST_CUT = 4;
const LONGEST_KATAKANA_CUT = 8;
/** The dictionary is shown this many characters on each side of the span. */
const CONTEXT = 6;
let segmenter: Intl.Segmenter | undefined;

/** Chinese and Japanese have no spaces, so the platform's dictionary says where their words end. */
function cutWordDoubt(place: Place): Doubt | undefined {
  const { text, start, end } = place;
  if (end - start > LONGEST_KATAKANA_CUT || !isUnspaced(text.charCodeAt(start))) return undefined;
  const mayCut = (edge: number) => {
    if (edge === 0 || edge === text.length) return false;
    const script = scriptOf(text.charCodeAt(edge));
    if (script !== scriptOf(text.charCodeAt(edge - 1))) return false;
    return script === Script.katakana || (script === Script.ideographic && end - start <= LONGEST_CUT);
  };
  if (!mayCut(start) && !mayCut(end)) return undefined;
  const from = Math.max(0, start - CONTEXT);
  const words = (segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' })).segment(
    text.slice(from, end + CONTEXT),
  );
  const [first, last] = [words.containing(start - from)!, words.containing(end - 1 - from)!];
  // The dictionary lacks most names, and joins their ends to their neighbours by chance.
  if (end - start > 2 && first.index !== last.index) return undefined;
  const before = mayCut(start) ? text.slice(from + first.index, start) : '';
  const after = mayCut(end) ? text.slice(end, from + last.index + last.segment.length) : '';
  return partOf('inside-word', place, before, KIND_SUFFIX.test(after) ? '' : after);
}

/** A character that says what kind of thing a name is, and leaves it the same thing: 北京 in 北京市. */
const KIND_SUFFIX = /^[市省县縣県区區州都府町村国國人语語族们們氏家长長员員军軍式的了]$/;

function partOf(kind: Doubt['kind'], place: Place, before: string, after: string): Doubt | undefined {
  if (before === '' && after === '') return undefined;
  const { text, start, end } = place;
  const words = text.slice(start, end).split(/\s+/);
  const quoted = before && after ? words.join(' ') : before ? words[0]! : words.at(-1)!;
  return { kind, quoted, stated: before + quoted + after };
}

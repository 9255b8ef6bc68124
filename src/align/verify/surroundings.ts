/** Doubts that come from what stands beside a span: it is a part of something that means something else. */
import { isUnspaced, Script, scriptOf } from '../fold/characters.ts';
import type { Doubt, Place } from './doubt.ts';
import { addedAt, isDigit } from './whole-number.ts';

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

export function pieceDoubt(place: Place): Doubt | undefined {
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

export function compoundDoubt(place: Place): Doubt | undefined {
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
export function cutWordDoubt(place: Place): Doubt | undefined {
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

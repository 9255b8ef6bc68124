/** What binds to a span so tightly that the span is widened over it: the rest of a number, its sign, a "non-". */
import type { Bounds } from '../../text/bounds.ts';
import { HAN_NUMERAL, MINUS, NUMBER_WORDS } from './numbers.ts';

/** Digits with whatever may stand between those of one number. */
const DIGIT_RUN = {
  before: /(?<=((?:\d{1,30}[.,·'’\u00a0\u2009\u202f ]){1,10}))\d/y,
  after: /(?<=\d)(?:[.,·'’\u00a0\u2009\u202f ]\d{1,30}){1,10}/y,
};
/** One number in any convention. Where several readings begin alike, the longer comes first. */
const NUMBER = new RegExp(
  [
    String.raw`\d{1,3}(?:[\u00a0\u2009\u202f'’]\d{3})+(?!\d)(?:[.,]\d+)?`,
    // Those who group with spaces write a decimal comma: "2 450.00" is a quantity and a price.
    String.raw`(?<![\d.,$£])[1-9]\d{0,2}(?: \d{3})+(?!\.?\d)(?:,\d\d?(?!\d))?`,
    String.raw`\d+(?:(?:,\d\d)*,\d{3}(?!\d))+(?:[.·]\d+)?`,
    String.raw`(?<!\d,)\d+(?:\.\d{3})*,\d+(?![.,]?\d)`,
    String.raw`\d+(?:[.·]\d+)*`,
  ].join('|'),
  'g',
);
/** A comma without a space beside the digits shows that their commas, too, separate fields. */
const FIELD_COMMA = { before: /(?<=([^\s\d],))/y, after: /,[^\s\d"'”’)]/y };

const spelt = (fits: (value: number) => boolean) =>
  `(?:${[...NUMBER_WORDS].flatMap(([word, value]) => (fits(value) ? [`[${word[0]}${word[0]!.toUpperCase()}]${word.slice(1)}`] : [])).join('|')})`;
const UNITS = spelt((value) => value > 0 && value < 10);
const TENS = spelt((value) => value >= 20 && value < 100);
const BELOW_HUNDRED = spelt((value) => value < 100);
const SCALE = String.raw`(?:${spelt((value) => value >= 100)}|Million(?:en)?|Milliarden?|Mio|Mrd|millions|milliards?|mill[oó]n(?:es)?|milh(?:ão|ões)|lakhs?|crores?|bn)(?!\p{L})`;
const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc})`;
/** Not the end of a tag or an arrow, nor Markdown's mark of a quotation. */
const BOUND = String.raw`(?:[≤≥⩽⩾＜＞]|<=?(?!\d+>)|(?<!<[^<>]{0,200}|[-=>]|(?:^|\n) *)>=?)`;

/** Chinese and Japanese write a number as digits and powers of ten. Two digits side by side are mostly two words. */
const HAN_POWER = '[十百千万萬亿億]';
const WITHIN_HAN_NUMBER = `(?:(?<=${HAN_POWER})(?=${HAN_NUMERAL})|(?<=${HAN_NUMERAL})(?=${HAN_POWER}))`;

/** "-3", "-$3", "<3", ".5", "1e-3", "10^3", "3万5000", "十五", "twenty-five", "non-smoker". */
const BINDS_BEFORE = new RegExp(
  [
    String.raw`(?<=((?:${BOUND} ?)?${MINUS}${CURRENCY}?\.?|${BOUND} ?${CURRENCY}?\.?|\p{Sc}[-−]|(?<![^\s(=<>])\.))\d`,
    String.raw`(?<=(${MINUS}|${BOUND} ?))${CURRENCY}\d`,
    String.raw`(?<=(\d[\d.]{0,20}(?:[eE][-−+]|\^[-−]?|${HAN_POWER})))\d`,
    String.raw`(?<=(\d+))\.\d`,
    `${WITHIN_HAN_NUMBER}(?<=(${HAN_NUMERAL}{1,20}))`,
    String.raw`(?<=\b(${TENS}[-‐ ]))${UNITS}\b`,
    String.raw`(?<=\b((?:hundred|thousand) (?:and )?))${BELOW_HUNDRED}\b`,
    String.raw`(?<=\b([Nn]on[-‐‑]))`,
  ].join('|'),
  'uy',
);
/** "1e-3", "10^3", "1 1/2", "5 million", "500万", "65+", "五十", "twenty-five", "5 m²", "C++", "BBB-", "can't". */
const BINDS_AFTER = new RegExp(
  [
    String.raw`(?<=\d)(?:(?:[eE]|\^| ?[x×] ?10\^)[-−+]?\d+| ?[x×] ?10[⁻⁰¹²³⁴-⁹]+| [1-7]/[2348](?![\d/])| ?[¼-¾⅐-⅞])`,
    String.raw`(?<=\d)(?: ?${SCALE}|${HAN_POWER}+(?![米克瓦卡分])|[kK](?![\p{L}\d])|\+(?![\p{L}\d(]| \d))`,
    String.raw`(?<=\p{Sc}[\d.,]{1,20})[mMB](?![\p{L}\d])`,
    `${WITHIN_HAN_NUMBER}${HAN_NUMERAL}{1,20}`,
    String.raw`(?<=\b${TENS})[-‐ ]${UNITS}\b`,
    String.raw`(?<=\b${BELOW_HUNDRED})(?: ${SCALE}|[-‐](?:half|thirds?|quarters?|fifths?)\b)`,
    String.raw`(?<=\d ?[ckm]?m)[²³]`,
    String.raw`(?<=\p{L})(?:\+\+?|#)(?![\p{L}\d(])`,
    // Not the hyphen that waits for a word, as in "T- and B-cells".
    String.raw`(?<=[A-Z\d])[-−](?=[;)]|[.,](?!\d)|/\p{Lu}|$| (?!(?:and|or|to|und|oder|bis)\b)\p{Ll})`,
    String.raw`(?<=n)['’]t(?!\p{L})`,
  ].join('|'),
  'uy',
);
/** Accountants put a negative amount in brackets. A plain number in them is mostly an aside: "Ann (45)". */
const BRACKETED = /^(?:\p{Sc}\(\d[\d.,]*|.?\((?:\p{Sc} ?\d[\d.,]*|\d{1,3}(?:,\d{3})+(?:\.\d+)?))\)$/su;
const LONGEST_AMOUNT = 24;

/** `bounds`, widened to the marks and digits outside them without which they would say something else. */
export function withBoundMarks(text: string, bounds: Bounds): Bounds {
  const digits = withAllDigits(text, bounds);
  const start = digits[0] - addedAt(BINDS_BEFORE, text, digits[0]).length;
  const end = digits[1] + addedAt(BINDS_AFTER, text, digits[1]).length;
  if (text[end] === ')' && end - start <= LONGEST_AMOUNT) {
    const opening = text.lastIndexOf('(', start);
    if (start - opening <= 2 && BRACKETED.test(text.slice(Math.max(0, opening - 1), end + 1)))
      return [opening, end + 1];
  }
  return start === bounds[0] && end === bounds[1] ? bounds : [start, end];
}

function withAllDigits(text: string, bounds: Bounds): Bounds {
  const start = bounds[0];
  const end = bounds[1];
  if (!isDigit(text, start) && !isDigit(text, end - 1)) return bounds;
  const cutsStart = addedAt(DIGIT_RUN.before, text, start) !== '';
  const cutsEnd = addedAt(DIGIT_RUN.after, text, end) !== '';
  return [cutsStart ? numberAround(text, start)[0] : start, cutsEnd ? numberAround(text, end - 1)[1] : end];
}

/** The bounds of the number that has the digit at `offset`. */
function numberAround(text: string, offset: number): Bounds {
  const first = offset - addedAt(/(?<=(\d{1,30}))/y, text, offset).length;
  const last = offset + addedAt(/\d{1,30}/y, text, offset).length;
  const from = first - addedAt(DIGIT_RUN.before, text, first).length;
  const to = last + addedAt(DIGIT_RUN.after, text, last).length;
  const isFields = addedAt(FIELD_COMMA.before, text, from) || addedAt(FIELD_COMMA.after, text, to);
  const run = text.slice(from, to);
  for (const { 0: number, index } of (isFields ? run.replaceAll(',', ';') : run).matchAll(NUMBER)) {
    if (from + index + number.length > offset) return [from + index, from + index + number.length];
  }
  return [offset, offset + 1];
}

export function isDigit(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code >= 0x30 && code <= 0x39;
}

/** What a sticky pattern finds at `offset`: what its groups hold, which look behind, or else its match. */
export function addedAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  const match = pattern.exec(text);
  return !match ? '' : match.length > 1 ? match.slice(1).join('') : match[0];
}

import { plainDigit } from '../fold/characters.ts';
import { plainWord } from '../values/mention.ts';
import { countNamed } from '../values/number-words.ts';

/** A dash is a minus when it stands right before a number, and nothing that it could join stands before it. */
export const MINUS = String.raw`(?:−|(?<![^\s([{=:;,<>≤≥~≈|*"'“‘\p{sc=Han}\p{sc=Hiragana}])[-‐‑‒–])`;

const SMALL_NUMBERS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen';
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety';
export const NUMBER_WORDS: ReadonlyMap<string, number> = new Map<string, number>([
  ...SMALL_NUMBERS.split(' ').map((word, index) => [word, index] as const),
  ...TENS.split(' ').map((word, index) => [word, 20 + 10 * index] as const),
  ['hundred', 1e2],
  ['thousand', 1e3],
  ['million', 1e6],
  ['billion', 1e9],
  ['trillion', 1e12],
]);

export const HAN_NUMERAL = '[〇零一二三四五六七八九十百千万萬亿億]';

const SPELT = [...NUMBER_WORDS.keys()].join('|');
const NUMBER = new RegExp(
  [
    String.raw`(?:${MINUS}[$€£¥]?)?(?:(?<![\p{L}\d.)\]])\.)?\d+(?:[.,]\d+)*`,
    String.raw`(?<!\p{L})(?:${SPELT})(?!\p{L})`,
    `${HAN_NUMERAL}+`,
  ].join('|'),
  'gu',
);
/** Far cheaper than `NUMBER`, and most Latin text fails it. */
const MAY_HOLD_NUMBER = new RegExp(String.raw`[\d²³¹¼-¾\u0660-\u1fff\u2070-\uffff]|\b(?:${SPELT})\b`, 'i');
const THOUSANDS_SEPARATOR = /(?<=\d)[,\u00a0\u2009\u202f](?=\d{3}(?!\d))/g;

/** The numbers in `text`, in order, each spelt one way: `1,000` as `1000`, `2,5` as `2.5`, `two` as `2`. */
export function numbersIn(text: string): string[] {
  if (!MAY_HOLD_NUMBER.test(text)) return [];
  const plain = text
    .replace(THOUSANDS_SEPARATOR, '')
    .replace(/(?<=\d)(?=[\p{No}⁻])|，/gu, ' ')
    .normalize('NFKC')
    .replace(/(?!\d)\p{Nd}/gu, plainDigit)
    .toLowerCase();
  return (plain.match(NUMBER) ?? []).map((number) =>
    String(NUMBER_WORDS.get(number) ?? number.replace(/^[−‐‑‒–]/, '-').replaceAll(',', '.')),
  );
}

const ROMAN_NUMERAL = /(?<![\p{L}\d])(?=[IVX])X{0,3}(?:I[XV]|V?I{0,3})[a-cA-C]?(?![\p{L}\d])/gu;

/** Whether one stands in another's place, as in "type I" and "type II". One that is only missing may be a word. */
export function romanNumeralsDiffer(a: string, b: string): boolean {
  const [aNumerals, bNumerals] = [a, b].map(
    (text) => text.match(ROMAN_NUMERAL)?.map((one) => one.toUpperCase()) ?? [],
  );
  const hasOwn = (these: string[] = [], those: string[] = []) => these.some((one) => !those.includes(one));
  return hasOwn(aNumerals, bNumerals) && hasOwn(bNumerals, aNumerals);
}

const SIGN = /[+#%‰<>=≤≥≠±×÷↑↓\p{Sc}]/gu;
/** The angle brackets around an e-mail or web address compare nothing. */
const BRACKETED_ADDRESS = /<([^\s<>@]+@[^\s<>@]+|(?:[a-z]+:\/\/|www\.)[^\s<>]+)>/gi;
/** Markdown's headings, quotations and bullets. */
const LINE_MARKER = /^[ \t]*[#>+]+[ \t]/gm;
/** A dash that ends a code is a minus, as in "HER2- tumour" and "ER-/PR-". */
const TRAILING_MINUS = /(?<=[\p{Lu}\d])[-−–](?=[,;/)]| \p{L}|$)/gu;
const DASH = /[\p{Pd}−]/gu;

/** A negative amount as accountants write it, when it is all that there is, and a negative exponent. */
const BRACKETED_AMOUNT = /^\p{Sc}?\(\p{Sc}? ?\d[\d.,]*\)$|\((?:\p{Sc} ?\d+|\d{1,3},\d{3})[\d.,]*\)/gu;
const NEGATIVE_EXPONENT = /\d(?:[eE][-−–]|\^[-−–]|⁻)[\d⁰¹²³⁴-⁹]/g;
/** What makes two numbers a fraction, a range, a ratio or a power. Three are a date or a code, joined in any way. */
const JOINER = /(?<!\d[-–/:.)] ?|\d)\d+ ?([\p{Pd}−/⁄:^*]) ?\d+(?!\d|[-–/:.]\d)/gu;
/** Feet or inches, minutes or seconds. After an opening quotation mark it is the closing one. */
const PRIME = /(?<=\d)(?<!(?:^|[\s(])["'“‘][^]{0,200})(?:''|′′|["'′″’”])/g;

/** Whether the two join the same digits in other ways: `1/2` and `1-2`, `5'` and `5"`. */
export function joinersDiffer(a: string, b: string): boolean {
  const joiners = (text: string) =>
    Array.from(text.matchAll(JOINER), ([, mark]) => mark!.replace(DASH, '-').replace('⁄', '/'));
  const primes = (text: string) => text.match(PRIME)?.map((mark) => (/^['′’]$/.test(mark) ? "'" : '"')) ?? [];
  return [joiners, primes].some((marksIn) => {
    const [these, those] = [marksIn(a), marksIn(b)];
    return these.length === those.length && these.join() !== those.join();
  });
}

/** Whether the two differ in the marks that change a meaning, as in `C++`, `< 5` and `5%`. */
export function signsDiffer(a: string, b: string): boolean {
  const differInCount = (mark: RegExp) => a.match(mark)?.length !== b.match(mark)?.length;
  if (differInCount(BRACKETED_AMOUNT) || differInCount(NEGATIVE_EXPONENT)) return true;
  // Where no dash is missing, only the case or the spacing around one has changed.
  if (differInCount(TRAILING_MINUS) && differInCount(DASH)) return true;
  return (
    signsIn(a) !== signsIn(b) && signsIn(a.replace(LINE_MARKER, '')) !== signsIn(b.replace(LINE_MARKER, ''))
  );
}

function signsIn(text: string): string {
  return text.normalize('NFKC').replace(BRACKETED_ADDRESS, '$1').match(SIGN)?.join('') ?? '';
}

/** Whether a number in the words of any known language stands in another's place: "zwanzig" and "dreissig". */
export function numberWordsDiffer(a: string, b: string): boolean {
  const [these, those] = [a, b].map((text) =>
    (text.match(/[a-zà-ÿ]{3,}/gi) ?? []).flatMap((word) => countNamed(plainWord(word)) ?? []),
  );
  return these!.some((one) => !those!.includes(one)) && those!.some((one) => !these!.includes(one));
}

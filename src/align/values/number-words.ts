import type { Span } from '../../model/placement.ts';
import { PLAIN_HABITS, type Habits } from './habits.ts';
import { matchAt, matchesIn, plainWord, rounded } from './mention.ts';

/** A number without its sign or unit. */
export interface Numeral extends Span {
  /** The likeliest first. */
  readonly values: readonly number[];
  /** The word is as often something else: an article, or part of a name. */
  readonly isVague?: boolean;
}

/** Each line counts up from `first` in steps of `step`. Slashes part the spellings of one number. */
function counted(first: number, step: number, ...lines: string[]): [string, number][] {
  return lines.flatMap((line) =>
    line
      .split(' ')
      .flatMap((words, index) =>
        words.split('/').map((word): [string, number] => [word, first + step * index]),
      ),
  );
}

/** English, German, French, Spanish and Portuguese. */
const COUNTS = new Map([
  ...counted(
    0,
    1,
    'zero/nought one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen',
    'null ein/eins/eine/einen/einem/einer zwei drei vier funf/fuenf sechs sieben acht neun zehn elf zwolf/zwoelf dreizehn vierzehn funfzehn/fuenfzehn sechzehn siebzehn achtzehn neunzehn',
    'zero un/une deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize',
    'cero uno/una dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince dieciseis diecisiete dieciocho diecinueve veinte veintiuno/veintiun/veintiuna veintidos veintitres veinticuatro veinticinco veintiseis veintisiete veintiocho veintinueve',
    'zero um/uma dois/duas tres quatro cinco seis sete oito nove dez onze doze treze catorze quinze dezesseis/dezasseis dezessete/dezassete dezoito dezenove/dezanove',
  ),
  ...counted(
    20,
    10,
    'twenty thirty forty fifty sixty seventy eighty ninety',
    'zwanzig dreissig vierzig funfzig/fuenfzig sechzig siebzig achtzig neunzig',
    'vingt/vingts trente quarante cinquante soixante septante huitante nonante',
    'veinte treinta cuarenta cincuenta sesenta setenta ochenta noventa',
    'vinte trinta quarenta cinquenta sessenta setenta oitenta noventa',
  ),
  ...counted(
    100,
    100,
    'cien/ciento doscientos trescientos cuatrocientos quinientos seiscientos setecientos ochocientos novecientos',
    'cem/cento duzentos trezentos quatrocentos quinhentos seiscentos setecentos oitocentos novecentos',
  ).flatMap(([word, value]): [string, number][] => [
    [word, value],
    [word.replace(/os$/, 'as'), value],
  ]),
]);

const SCALES = new Map(
  Object.entries({
    'dozen dutzend douzaine docena duzia': 12,
    'hundred hundert cent cents': 1e2,
    'thousand tausend mille mil': 1e3,
    'lakh lakhs': 1e5,
    'million millions millionen millon millones milhao milhoes': 1e6,
    'crore crores': 1e7,
    'billion billions milliard milliards milliarde milliarden millardo millardos bilhao bilhoes': 1e9,
    'trillion trillions billionen billon billones biliao bilioes trilhao trilhoes': 1e12,
  }).flatMap(([words, scale]) => words.split(' ').map((word) => [word, scale] as const)),
);

const PARTS = new Map(
  Object.entries({ half: 2, third: 3, quarter: 4, fourth: 4, fifth: 5, eighth: 8, tenth: 10 }),
);
const CONNECTIVES = new Set(['and', 'und', 'et', 'y', 'e']);
const DECIMAL_WORDS = new Set(['point', 'komma', 'virgule', 'coma', 'punto', 'virgula', 'ponto']);
const ARTICLES = /^(?:un[ea]?|ein(?:e[nmr]?)?|uma?)$/;
/** Numbers in another language, and other words in English. */
const FALSE_FRIENDS = /^(?:once|elf|sept|seize|dos|doze|mil|cents?|null|quince|dez|dix)$/;

const WORD = /[a-zà-ÿ]+/gi;
const NEXT_WORD = /(?:[^\S\t\n]?\r?\n|[^\S\t]|-)?([a-zà-ÿ]+)/iy;
const GERMAN_COMPOUND = /und|zig$|ssig$|tausend/;
let germanPiece: RegExp | undefined;

/** Whether a word, as `plainWord` gives it, counts something in a language whose numbers are known. It may mean something else too. */
export function countNamed(word: string): number | undefined {
  if (ARTICLES.test(word) || FALSE_FRIENDS.test(word)) return undefined;
  const pieces = piecesOf(word);
  return pieces.length > 1
    ? readInteger(
        pieces.map((text) => ({ text, end: 0 })),
        0,
        PLAIN_HABITS,
      )[0]
    : (COUNTS.get(word) ?? SCALES.get(word));
}

/** The factor that a word such as "million" or "millions" names. */
export function scaleOf(word: string, { isContinental }: Habits): number | undefined {
  return isContinental && /^billions?$/.test(word) ? 1e12 : SCALES.get(word);
}

/** Adds up counts and scales as they are said: three hundred / twenty / thousand / five. */
class Sum {
  readonly #terms: { value: number; scale: number }[] = [];

  get value(): number {
    return rounded(this.#terms.reduce((sum, term) => sum + term.value, 0));
  }

  /** What may still be added is less than this. */
  get room(): number {
    return this.#terms.at(-1)?.scale ?? Infinity;
  }

  /** `room` is what the count leaves open: 10 after "twenty". False when it does not continue the number. */
  add(value: number, room: number): boolean {
    if (value >= this.room) return false;
    this.#terms.push({ value, scale: room });
    return true;
  }

  multiply(scale: number): boolean {
    const terms = this.#terms;
    const kept = terms.findLastIndex((term) => term.scale >= scale) + 1;
    const count = kept === terms.length ? 1 : terms.slice(kept).reduce((sum, term) => sum + term.value, 0);
    if (kept > 0 && count * scale >= terms[kept - 1]!.scale) return false;
    terms.splice(kept, Infinity, { value: count * scale, scale });
    return true;
  }
}

interface Word {
  readonly text: string;
  readonly end: number;
}

/** No number takes more words than this. */
const MAX_WORDS = 40;

/** Numbers in English, German, French, Spanish or Portuguese words. */
export function* spelledNumerals(text: string, habits: Habits): Generator<Numeral> {
  let reached = 0;
  for (const { 0: written, index: start } of matchesIn(text, WORD)) {
    if (start < reached) continue;
    const first = piecesOf(plainWord(written))[0]!;
    if (!COUNTS.has(first) && !SCALES.has(first) && first !== 'half') continue;
    const words = wordsFrom(text, start);
    const [value, used] = readWords(words, habits);
    if (used === 0) continue;
    reached = words[used - 1]!.end;
    const isVague =
      used === 1 && (ARTICLES.test(first) || (!habits.isContinental && FALSE_FRIENDS.test(first)));
    yield { start, end: reached, values: [value], isVague };
  }
}

/** German writes a number as one word. */
function piecesOf(word: string): string[] {
  if (word.length < 10 || !GERMAN_COMPOUND.test(word)) return [word];
  germanPiece ??= new RegExp(
    [...COUNTS.keys(), ...SCALES.keys(), 'und'].sort((a, b) => b.length - a.length).join('|'),
    'gy',
  );
  const pieces = word.match(germanPiece) ?? [];
  return pieces.join('') === word ? pieces : [word];
}

function wordsFrom(text: string, start: number): Word[] {
  const words: Word[] = [];
  for (let end = start; words.length < MAX_WORDS;) {
    const match = matchAt(NEXT_WORD, text, end);
    if (!match) break;
    end += match[0].length;
    const pieces = piecesOf(plainWord(match[1]!));
    words.push(...pieces.map((piece) => ({ text: piece, end })));
    const last = pieces.at(-1)!;
    if (![COUNTS, SCALES, CONNECTIVES, DECIMAL_WORDS].some((table) => table.has(last)) && last !== 'a') break;
  }
  return words;
}

/** The value of the longest number that the words begin with, and how many of them it takes. */
function readWords(words: readonly Word[], habits: Habits): [value: number, used: number] {
  const wordAt = (index: number) => words[index]?.text ?? '';
  if (wordAt(0) === 'half') return [0.5, 1];
  let [value, used] = readInteger(words, 0, habits);
  const parts = PARTS.get(wordAt(used).replace(/s$/, ''));
  if (parts && value < parts) return [rounded(value / parts), used + 1];
  if (wordAt(used) === 'and' && wordAt(used + 1) === 'a' && wordAt(used + 2) === 'half')
    return [value + 0.5, used + 3];
  if (!DECIMAL_WORDS.has(wordAt(used))) return [value, used];
  let decimals = '';
  for (let next = used + 1; COUNTS.has(wordAt(next)) || (!decimals && wordAt(next) === 'mil'); used = next) {
    const isScaled = (SCALES.get(wordAt(next + 1)) ?? 0) >= 1e6;
    const [digits, end] = isScaled ? [COUNTS.get(wordAt(next))!, next + 1] : readInteger(words, next, habits);
    decimals += digits;
    next = end;
  }
  value = Number(`${value}.${decimals}`);
  const scale = decimals ? scaleOf(wordAt(used), habits) : undefined;
  return scale ? [rounded(value * scale), used + 1] : [value, used];
}

function readInteger(words: readonly Word[], from: number, habits: Habits): [value: number, end: number] {
  const wordAt = (index: number) => words[index]?.text ?? '';
  const sum = new Sum();
  let read: [number, number] = [0, from];
  /** What stood before the last count, which may turn out to open another number: "one hundred and two hundred". */
  let beforeCount = read;
  for (let index = from; index < words.length; index++) {
    const word = wordAt(index);
    const scale = scaleOf(word, habits);
    if (CONNECTIVES.has(word)) {
      if (sum.room < (word === 'and' ? 100 : 10)) break;
      continue;
    }
    if (scale) {
      // After an English count, "cents" is money.
      if (
        word.startsWith('cent') &&
        index > from &&
        !habits.isContinental &&
        !/^(?:deux|trois|quatre|cinq|sept|huit|neuf|mille)$/.test(wordAt(index - 1))
      )
        break;
      if (CONNECTIVES.has(wordAt(index - 1))) break;
      if (!sum.multiply(scale)) return beforeCount[1] > from ? beforeCount : read;
    } else {
      let count = COUNTS.get(word);
      if (count === undefined) break;
      let room = count >= 100 ? 100 : (count >= 20 && count % 10 === 0) || word === 'dix' ? 10 : 0;
      if (word === 'soixante') room = 20;
      if (word === 'quatre' && wordAt(index + 1).startsWith('vingt'))
        [count, room, index] = [80, 20, index + 1];
      else if (count < 10 && wordAt(index + 1) === 'und' && /zig$|ssig$/.test(wordAt(index + 2))) {
        [count, index] = [count + COUNTS.get(wordAt(index + 2))!, index + 2];
      }
      if (sum.room >= 100) beforeCount = read;
      if (!sum.add(count, room)) break;
    }
    read = [sum.value, index + 1];
  }
  return read;
}

const HAN_DIGITS = new Map(
  counted(0, 1, '零/〇 一/壹/壱 二/两/兩/贰/貳/弐 三/叁/參 四/肆 五/伍 六/陆/陸 七/柒 八/捌 九/玖'),
);
const HAN_SCALES = new Map(
  Object.entries({ 十拾: 10, 百佰: 1e2, 千仟: 1e3, 万萬: 1e4, 亿億: 1e8, 兆: 1e12 }).flatMap(
    ([signs, scale]) => [...signs].map((sign) => [sign, scale] as const),
  ),
);
const HAN_DIGIT = `[${[...HAN_DIGITS.keys()].join('')}]`;
export const HAN_SCALE = `[${[...HAN_SCALES.keys()].join('')}]`;
const FIGURE = String.raw`\d{1,15}(?:,\d{3}){0,4}(?:\.\d{1,15})?`;
const HAN_NUMBER = new RegExp(
  `(?:(?<![\\d.,])${FIGURE} ?(?=${HAN_SCALE})|${HAN_DIGIT}|${HAN_SCALE}(?:${FIGURE})?){1,40}(?:[点點]${HAN_DIGIT}{1,15}${HAN_SCALE}{0,2})?`,
  'g',
);
const HAN_TOKEN = new RegExp(`${FIGURE}|\\S`, 'g');
/** One numeral before any other Han character is mostly part of a word, as in 四川. */
const COUNTER = /[个個人年月日天次名位件本只条條张張岁歲歳元円倍种種家回点點分章项項万]|\P{sc=Han}|$/uy;

const KANA: Readonly<Record<string, string>> = {
  いち: '一',
  いっ: '一',
  に: '二',
  さん: '三',
  よん: '四',
  ご: '五',
  ろく: '六',
  ろっ: '六',
  なな: '七',
  しち: '七',
  はち: '八',
  はっ: '八',
  きゅう: '九',
  じゅう: '十',
  ひゃく: '百',
  びゃく: '百',
  ぴゃく: '百',
  せん: '千',
  ぜん: '千',
  まん: '万',
  おく: '億',
};
const KANA_WORD = new RegExp(Object.keys(KANA).join('|'), 'g');
const KANA_NUMBER = new RegExp(`(?:${KANA_WORD.source}){2,20}`, 'g');

/** Numbers in Chinese or Japanese, which may mix digits with Han scales: "5万4千", "二百三十三", "さんぜん". */
export function* hanNumerals(text: string): Generator<Numeral> {
  if (!/[\u3007-\u9fff]/.test(text)) return;
  for (const { 0: written, index: start } of matchesIn(text, HAN_NUMBER)) {
    const end = start + written.length;
    const isVague = written.length === 1 && !matchAt(COUNTER, text, end);
    const values = hanValues(written);
    if (values.length > 0) yield { start, end, values, isVague };
  }
  for (const { 0: written, index: start } of matchesIn(text, KANA_NUMBER)) {
    const han = written.replace(KANA_WORD, (word) => KANA[word]!);
    const values = /[十百千万億]/.test(han) ? hanValues(han).slice(-1) : [];
    if (values.length > 0) yield { start, end: start + written.length, values };
  }
}

/** NaN when the signs are no number. */
export function hanValue(written: string): number {
  return hanValues(written).at(-1) ?? NaN;
}

/** A last digit after a scale counts the next smaller scale in Chinese, and ones in Japanese: 二百五 is 250 or 205. */
function hanValues(written: string): number[] {
  const [whole = '', fraction = ''] = written.split(/[点點]/);
  const digitsOf = (signs: string) => [...signs].map((sign) => HAN_DIGITS.get(sign) ?? '').join('');
  const tokens = whole.match(HAN_TOKEN) ?? [];
  const scale = [...fraction].reduce((product, sign) => product * (HAN_SCALES.get(sign) ?? 1), 1);
  const finish = (integer: number) => rounded((integer + Number(`0.${digitsOf(fraction)}`)) * scale);
  if (tokens.every((token) => HAN_DIGITS.has(token)))
    return tokens.length > 15 ? [] : [finish(Number(digitsOf(whole)))];

  const sum = new Sum();
  for (const [index, token] of tokens.entries()) {
    const factor = HAN_SCALES.get(token);
    // 万万 is a scale of its own.
    if (factor === 1e4 && tokens[index - 1] === token) continue;
    const count = HAN_DIGITS.get(token) ?? Number(token.replaceAll(',', ''));
    const fits = factor
      ? sum.multiply(factor === 1e4 && tokens[index + 1] === token ? 1e8 : factor)
      : count === 0 || sum.add(count, 0);
    if (!fits) return [];
  }
  const [lastDigit, lastScale = 0] = [HAN_DIGITS.get(tokens.at(-1)!), HAN_SCALES.get(tokens.at(-2) ?? '')];
  const clipped = lastDigit && lastScale > 10 ? [sum.value + lastDigit * (lastScale / 10 - 1)] : [];
  return [...clipped, sum.value].map(finish);
}

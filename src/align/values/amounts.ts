import type { Span } from '../../model/placement.ts';
import { SIZE_AFTER_WORD } from '../verify/verify.ts';
import { CURRENCY, currencyCodes, isCurrencyCode } from './currencies.ts';
import { asPieces, figuresIn, type Figure } from './figures.ts';
import type { Habits } from './habits.ts';
import { scaleNamed } from './languages.ts';
import { matchAt, plainWord, rounded, type Interpretation, type Mention } from './mention.ts';
import { HAN_SCALE, hanNumerals, scaleOf, spelledNumerals, type Numeral } from './number-words.ts';

const SPACE = '[ \\u00a0\\u2009\\u202f]';
/** Patterns that look back from an offset. Their first group is all that they take. */
const behind = (pattern: string, flags = 'iy') => new RegExp(`(?<=(${pattern}))`, flags);

const CURRENCY_BEFORE = behind(`(${CURRENCY})\\.?${SPACE}{0,2}`);
/** A currency before a figure is that figure's, unless the row ends with one: "12 € 60 €". */
const LATER_AMOUNTS = `(?:${SPACE}?\\d[\\d., \\u00a0\\u202f]{0,20}${CURRENCY}){0,8}`;
const CURRENCY_AFTER = new RegExp(
  `${SPACE}?(?:de |d['’])?(${CURRENCY})(?=${LATER_AMOUNTS}(?!${SPACE}?\\d))`,
  'iy',
);
const AMOUNT_BEFORE = behind(`\\d${SPACE}?${CURRENCY}${SPACE}`);
/** In columns, a currency that stands nearer to the figure before it is that one's. */
const CELL_BEFORE = behind(`\\d${SPACE}?${CURRENCY}${SPACE}{2}`);
const PERCENT_BEFORE = behind('百分之');
const PERCENT_AFTER = new RegExp(
  `${SPACE}?(?:%|(?:per ?cent(?:age points?)?|pct|prozent|pour ?cents?|por ?cien(?:to)?|por ?cento)(?![a-z])|パーセント|[个個]百分[点點])`,
  'iy',
);
/** A dash is a minus when nothing that it could join stands before it. */
const MINUS = behind(
  String.raw`−${SPACE}?|(?<![^\s(=|])--|(?<![a-zà-ÿ\d%)\]./+°'’-]|\d${SPACE}(?=–))[-‐‑‒–]|\b(?:minus|negative|moins|menos) |\([-−]\)${SPACE}?|[负負▲△]|マイナス`,
);
/** A dash and a space may as well be a bullet, or an empty cell. */
const LOOSE_MINUS = behind(String.raw`(?<![^\s|:])-${SPACE}`);
const LONE_MINUS = behind(String.raw`(?:^|[\n|\t]| {2}) ?-${SPACE}`);
const TRAILING_MINUS = /(?<=[.,]\d\d)-(?!\S)/y;
/** After a space, a dash is a sign only if it ends the line, and stands closer to the figure than the figure to its label. */
const SPACED_MINUS = new RegExp(
  String.raw`(?<=(?:\t| {2}|: )[\d.,' ]{1,20}[.,]\d\d)${SPACE}[-−](?= *(?:[\r\n]|$))`,
  'y',
);
const POSSIBLE_MINUS = new RegExp(
  String.raw`(?<=[.,]\d\d)${SPACE}(?:[-−]|S)(?= *(?:[\t|\r\n]|$))|${SPACE}?(?:DR|Dr|dr|DB)\b`,
  'y',
);
const BOUND = behind(`(?:[<≤≥]|(?<![-=a-z"/])>)=?${SPACE}?`);

const SCALE_WORD = /(?:\s|-)?([a-zà-ɏ\u0370-\u1fff]+)/iy;
/** "420 TEUR", "3 M€". */
const SCALED_CURRENCY = new RegExp(
  `${SPACE}?(?:([TtKk])|M)(?=\\p{Sc}|[A-Z]{3}\\b|kr\\b)(\\p{Sc}|[A-Za-z]+)`,
  'uy',
);
const RUPEES_BEFORE = behind(String.raw`(?:₹|\bRs\.?|\bINR)${SPACE}?`);
/** On a statement, "Cr" is a credit. */
const IN_LEDGER = /(?<=\b(?:balance|bal|dr)\b[^\n]{0,80})/iy;
/** What looks like a million or a billion, in a form that `Intl` does not have. */
const LIKE_A_SCALE = /^(?:[mb]|tr)i+l+[ijy]+(?:o+e?n|ar[dt]|un)(?!a[ire]|ar)/;
const SHORT_SCALES = new Map(
  Object.entries({
    k: 1e3,
    tsd: 1e3,
    m: 1e6,
    mm: 1e6,
    mn: 1e6,
    mln: 1e6,
    mio: 1e6,
    b: 1e9,
    bn: 1e9,
    bln: 1e9,
    mrd: 1e9,
    md: 1e9,
    tn: 1e12,
  }),
);
/** These are as often units, such as metres, unless the number is money. A small "k" against its digits is not. */
const UNIT_LIKE = /^(?:[kmb]|mm|md)$/;
const BEFORE_HAN_SCALE = new RegExp(` ?${HAN_SCALE}`, 'y');
const RANGE = /^\s?(?:[-–]|to|and|or|bis|und|à|et|a|y|e)\s?$/;

/** Glued to a word, joined to one by a hyphen, or one of three or more groups: "H1", "COVID-19", "555-010-99". */
const IN_CODE =
  /(?<=[a-wyz_]|[a-z][a-z]x|[a-z]-|\d-\d{1,9}-)|(?<=\d-)\d+-\d|\d+-\d{1,9}-\d|\d+[a-wyz]{1,3}\d/iy;
/** A number after these names something, and counts nothing. */
const REFERENCE = behind(
  String.raw`\b(?:fig(?:ure)?|tab(?:le)?|sec(?:tion)?|chapter|page|note|ref|eq|step|item|no)s?\.? ?|[§#[]`,
);

const ORDINAL = / ?(?:st|nd|rd|th)\b|(?<=(?:^|[\s(])\d)\)/y;

/** Ordinals whose mark may as well be something else: "5. Rang", "5e", "5º", "第5". */
const POSSIBLE_ORDINAL = /(?<=\d)(?:\.\s\p{L}|\.?[ºª]|(?:e|er|re|ème)(?!\p{L}))|(?<=第\d{1,9})/uy;

/** Whether a number may be a label or a rank, which "five" does not restate: "Fig. 5", "5th". */
export function namesRatherThanCounts(text: string, { start, end }: Span): boolean {
  return Boolean(
    matchAt(REFERENCE, text, start) ?? matchAt(ORDINAL, text, end) ?? matchAt(POSSIBLE_ORDINAL, text, end),
  );
}

/** How likely a model is to give such a value for a mention, against its plain value. */
const WEIGHTS = {
  fraction: 0.3,
  bound: 0.3,
  inWords: 0.5,
  shortScale: 0.3,
  reference: 0.2,
  looseMinus: 0.3,
  doubtful: 0.02,
};

/** Numbers, with their signs, scales, currencies and percent signs. `taken` says whether an offset is in a date or a time. */
export function numbersIn(text: string, habits: Habits, isInDate: (offset: number) => boolean): Mention[] {
  const han = [...hanNumerals(text)];
  const inHan = new Set(
    han.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, index) => start + index)),
  );
  const mentions: Mention[] = [];
  const scaleWords = new Set<number>();
  let previous: Mention | undefined;
  for (const figure of figuresIn(text, habits)) {
    if (inHan.has(figure.start) || matchAt(BEFORE_HAN_SCALE, text, figure.end)) continue;
    if (isInDate(figure.start)) {
      mentions.push(pieceOfDate(figure));
      continue;
    }
    const scale = scaleAfter(text, figure, habits);
    const amount = amountAround(text, scaled(figure, scale), true);
    const mention =
      scale && !scale.isUnsure
        ? { ...amount, scale: scale.factor, units: scale.units ?? amount.units }
        : amount;
    // What may as well be a unit is a scale to one value, whose span takes it in, and a unit to another.
    if (scale?.isUnsure) mentions.push(amountAround(text, figure, true));
    // In "10 to 15 million", the scale is the first number's too.
    if (
      scale?.factor &&
      previous &&
      RANGE.test(text.slice(previous.end, Math.min(mention.start, previous.end + 6)))
    ) {
      mentions[mentions.lastIndexOf(previous)] = withSharedScale(previous, scale.factor);
    }
    for (let offset = figure.end; offset < (scale?.end ?? 0); offset++) scaleWords.add(offset);
    mentions.push(mention);
    previous = scale || mention.units?.[0] === '%' ? undefined : mention;
  }
  for (const numeral of [...han, ...spelledNumerals(text, habits)]) {
    if (scaleWords.has(numeral.start) || matchAt(AFTER_PER, text, numeral.start)) continue;
    const figure = inWords(numeral);
    mentions.push(isInDate(numeral.start) ? pieceOfDate(figure) : amountAround(text, figure, false));
  }
  return mentions;
}

/** The hundred of "per cent" and "百分之". */
const AFTER_PER = /(?<=\b(?:per|pour|por) )c|百分[之点點]/iy;

function inWords({ start, end, values, isVague }: Numeral): Figure {
  const interpretations = values.map((value): Interpretation =>
    isVague ? { value, weight: WEIGHTS.doubtful, doubt: 'vague' } : { value, weight: WEIGHTS.inWords },
  );
  return { start, end, interpretations };
}

/** A year is a value by itself. A day, a month or a minute is not. */
function pieceOfDate({ start, end, interpretations }: Figure): Mention {
  const isYear = end - start === 4 && Number(interpretations[0]!.value) >= 1000;
  const asYear = interpretations.map((one) => ({ ...one, weight: one.weight * WEIGHTS.reference }));
  return { kind: 'number', start, end, interpretations: isYear ? asYear : asPieces(interpretations) };
}

interface Scale {
  /** NaN for a word that looks like a scale, and is not known. */
  readonly factor: number;
  readonly end: number;
  /** It may be a unit instead. */
  readonly isUnsure: boolean;
  readonly units?: readonly string[];
}

/** The factor that a word names, in any language. A short word of a language that is not known may as well be "min". */
export function factorOf(word: string, habits: Habits, isMoney = false): number | undefined {
  const known = scaleOf(word, habits) ?? (word.length > 2 ? SHORT_SCALES.get(word) : undefined);
  if (known || (habits.isEnglish && !/^(?:[mb]il+[ijy]|mld)/.test(word))) return known;
  return word.length > 3 || isMoney || !/[aeiou]/.test(word) ? scaleNamed(word) : undefined;
}

function scaleAfter(text: string, figure: Span, habits: Habits): Scale | undefined {
  const [joined, thousands, currency = ''] = matchAt(SCALED_CURRENCY, text, figure.end) ?? [];
  if (joined && (isCurrencyCode(currency) || !/^[A-Z]/.test(currency)))
    return {
      factor: thousands ? 1e3 : 1e6,
      end: figure.end + joined.length,
      isUnsure: false,
      units: currencyCodes(currency),
    };
  let [factor, end] = [1, figure.end];
  for (let match; (match = matchAt(SCALE_WORD, text, end)); end += match[0].length) {
    const word = plainWord(match[1]!);
    const to = end + match[0].length;
    if (word === 'cr' && matchAt(RUPEES_BEFORE, text, figure.start))
      return { factor: factor * 1e7, end: to, isUnsure: matchAt(IN_LEDGER, text, figure.start) !== null };
    if (habits.hasTaxLetters && /^ [A-Z]$/.test(match[0]) && matchAt(BEFORE_CELL_EDGE, text, to)) break;
    // What opens the next cell or line, such as the code K-118 or the dish "Mie", is no scale.
    if (
      /^[\t\r\n\f]/.test(match[0]) &&
      (word.length <= 2 || (/^\p{Lu}/u.test(match[1]!) && !scaleOf(word, habits)))
    )
      break;
    const short = factor === 1 && SHORT_SCALES.get(word);
    const isMoney = Boolean(
      (short || (word.length === 3 && !habits.isEnglish)) &&
      (matchAt(CURRENCY_BEFORE, text, figure.start) || matchAt(CURRENCY_AFTER, text, to)),
    );
    if (short) {
      if (!isMoney && /^(?:mm|md|b|m)$/.test(match[1]!) && match[0] !== 'm') return undefined;
      return { factor: short, end: to, isUnsure: !isMoney && UNIT_LIKE.test(word) && match[0] !== 'k' };
    }
    const next = word.startsWith('cent') ? undefined : factorOf(word, habits, isMoney);
    if (!next && factor === 1 && LIKE_A_SCALE.test(word)) return { factor: NaN, end: to, isUnsure: false };
    if (!next || next <= factor) break;
    factor *= next;
  }
  return factor > 1 ? { factor, end, isUnsure: false } : undefined;
}

function scaled(figure: Figure, scale: Scale | undefined): Figure {
  if (!scale) return figure;
  const { start, interpretations } = figure;
  if (Number.isNaN(scale.factor)) return { start, end: scale.end, interpretations: altered(interpretations) };
  if (scale.isUnsure)
    return {
      start,
      end: scale.end,
      interpretations: times(interpretations, scale.factor, WEIGHTS.shortScale),
    };
  return {
    start,
    end: scale.end,
    interpretations: [...times(interpretations, scale.factor), ...altered(interpretations)],
  };
}

function withSharedScale(mention: Mention, factor: number): Mention {
  const { interpretations } = mention;
  return { ...mention, interpretations: [...interpretations, ...times(interpretations.slice(0, 1), factor)] };
}

function times(interpretations: readonly Interpretation[], factor: number, weight = 1): Interpretation[] {
  return interpretations.map((one) => ({
    ...one,
    value: rounded(Number(one.value) * factor) || 0,
    weight: one.weight * weight,
  }));
}

function altered(interpretations: readonly Interpretation[]): Interpretation[] {
  return interpretations.map(({ value, weight }) => ({
    value,
    weight: weight * WEIGHTS.doubtful,
    doubt: 'altered',
  }));
}

/** Takes in what stands around a figure, from the inside out: "-$5", "$-5", "($5)", "$(5)", "(5)%", "5 €". */
function amountAround(text: string, figure: Figure, isDigits: boolean): Mention {
  let { start, end, interpretations } = figure;
  const takeBefore = (pattern: RegExp) => {
    const match = matchAt(pattern, text, start);
    start -= match?.[1]!.length ?? 0;
    return match;
  };
  const takeAfter = (pattern: RegExp) => {
    const match = matchAt(pattern, text, end);
    end += match?.[0].length ?? 0;
    return match;
  };
  const takeUnits = () => {
    if (takeBefore(PERCENT_BEFORE) ?? takeAfter(PERCENT_AFTER)) return ['%'];
    const follows = matchAt(AMOUNT_BEFORE, text, start) && takeAfter(CURRENCY_AFTER);
    const precedes =
      follows || (text[start - 2] === ' ' && matchAt(CELL_BEFORE, text, start))
        ? undefined
        : takeBefore(CURRENCY_BEFORE);
    const name = follows?.[1] ?? precedes?.[2] ?? takeAfter(CURRENCY_AFTER)?.[1];
    return name === undefined ? undefined : currencyCodes(name);
  };

  let isNegative = Boolean(takeBefore(MINUS) ?? takeAfter(TRAILING_MINUS) ?? takeAfter(SPACED_MINUS));
  const bare = { start, end };
  let units = takeUnits();
  if (units && !isNegative) isNegative = Boolean(takeBefore(MINUS));
  const brackets = isDigits && !isNegative ? bracketsAround(text, { start, end }, figure, units) : undefined;
  if (brackets === 'negative') {
    [start, end, isNegative] = [start - 1, text.indexOf(')', end) + 1, true];
    units ??= takeUnits();
  }

  if (isNegative) interpretations = times(interpretations, -1);
  else if (matchAt(LONE_MINUS, text, start) && matchAt(BEFORE_CELL_EDGE, text, end)) {
    start -= 2;
    interpretations = [...times(interpretations, -1), ...altered(interpretations)];
  } else if (
    brackets === 'either' ||
    matchAt(LOOSE_MINUS, text, start) ||
    matchAt(POSSIBLE_MINUS, text, end)
  ) {
    interpretations = [...interpretations, ...times(interpretations, -1, WEIGHTS.looseMinus)];
  }
  if (units?.[0] === '%')
    interpretations = [...interpretations, ...times(interpretations, 0.01, WEIGHTS.fraction)];
  if (matchAt(BOUND, text, start)) interpretations = asPieces(interpretations, WEIGHTS.bound);
  else if (
    isDigits &&
    !units &&
    !isNegative &&
    matchAt(IN_CODE, text, start) &&
    !matchAt(SIZE_AFTER_WORD, text, start)
  ) {
    interpretations = asPieces(interpretations);
  } else if (!units && (matchAt(REFERENCE, text, start) ?? matchAt(ORDINAL, text, end)))
    interpretations = times(interpretations, 1, WEIGHTS.reference);
  return { kind: 'number', start, end, interpretations, figure: bare, units };
}

const CLOSING = / ?\)/y;
const AFTER_CELL_EDGE = behind(String.raw`(?:[|\t\n:]|[\w"']>|^) *| {2}`, 'y');
const BEFORE_CELL_EDGE = /(?: ?%)?(?: *(?:[|\t\r\n]|<\/|$)| {2})/y;
const BEFORE_NUMBER = /%? (?:[($€£]|[-—–]|\d)/y;
const AFTER_NUMBER = behind(String.raw`[\d)%—] `, 'y');
const AFTER_DECIMAL = behind(String.raw`(?<![\d,.$€£(] ?)\d+\.\d+ `, 'y');
/** In a row of accounts, one negative amount follows another. */
const AFTER_BRACKETED = behind(String.raw`\([\d,.]{3,20}\) +`, 'y');
const AFTER_COUNT = behind(String.raw`(?<![\d,.])\d+ `, 'y');

/** Accountants bracket a negative amount. Everyone else brackets an aside, a year, a note's number or a share. */
function bracketsAround(
  text: string,
  { start, end }: Span,
  figure: Figure,
  units: readonly string[] | undefined,
): 'negative' | 'either' | undefined {
  const closing = text[start - 1] === '(' && matchAt(CLOSING, text, end);
  if (!closing) return undefined;
  const [open, close] = [start - 1, end + closing[0].length];
  const digits = text.slice(figure.start, figure.end);
  if (matchAt(CURRENCY_BEFORE, text, open)) return 'negative';
  if (!units && /^(?:19|20)\d\d$/.test(digits)) return undefined;
  if (matchAt(AFTER_BRACKETED, text, open) && /\d{3}/.test(digits) && units?.[0] !== '%') return 'negative';
  const endsCell = matchAt(BEFORE_CELL_EDGE, text, close) ?? matchAt(BEFORE_NUMBER, text, close);
  if (!endsCell) return units && units[0] !== '%' ? 'either' : undefined;
  if (matchAt(AFTER_CELL_EDGE, text, open)) return 'negative';
  const mayBeShare =
    Number(figure.interpretations[0]!.value) <= 100 &&
    (matchAt(AFTER_COUNT, text, open) ?? !matchAt(AFTER_NUMBER, text, open));
  // A small figure right after another is as often its deviation: "8.00 (4.16)".
  const mayBeAside = !units && /^\d{1,3}(?:\.\d+)?$/.test(digits) && matchAt(AFTER_DECIMAL, text, open);
  return mayBeShare || mayBeAside ? 'either' : 'negative';
}

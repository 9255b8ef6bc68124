// What a document says once, for many values: the scale above a table's figures, and the year of a statement's dates.

import { bisect } from '../../text/collections.ts';
import { CURRENCY } from './currencies.ts';
import type { Habits } from './habits.ts';
import { matchesIn, plainWord, rounded, type Interpretation, type Mention } from './mention.ts';
import { factorOf } from './amounts.ts';

/** "(in thousands of dollars)", "€ million", "in TEUR", "£m", "$'000", "（単位：百万円）". No figure stands before it. Each form opens with a quick test. */
const SCALE_HEADING = new RegExp(
  [
    String.raw`(?=[a-zà-ÿ]{3})(?<![a-z]{4})(?<=\b(?:in|en|em|w|v|i) (?:${CURRENCY} ?)?|(?<![\d.,] ?)${CURRENCY} ?|\()(?<word>[a-zà-ÿ]{3,})(?=\.?(?: (?:of|de|di|d')| ?${CURRENCY}| ?[),;:|\t\r\n]| except|$))`,
    String.raw`(?![\d\s|.,/-]|.\d)(?<![\d.,] ?|[a-z])(?:(?<prefix>[tkm])${CURRENCY}|${CURRENCY} ?(?<word2>mm?|bn|k)(?![a-z\d]))(?! ?\d)`,
    String.raw`(?=000)(?<=(?:${CURRENCY}|\(|\bin) ?['’]?)(?<zeros>000(?:,000)?)(?:['’]?s)?(?![\d.,])`,
    String.raw`(?![\0-\xff])(?<![\d\p{sc=Han}] ?)(?:人民币)?(?<han>千|百万|万|億|亿)[円元]`,
  ].join('|'),
  'giu',
);
const HEADING_WORDS = new Map(
  Object.entries({
    t: 1e3,
    k: 1e3,
    m: 1e6,
    mm: 1e6,
    bn: 1e9,
    '000': 1e3,
    '000,000': 1e6,
    千: 1e3,
    万: 1e4,
    百万: 1e6,
    億: 1e8,
    亿: 1e8,
    milliers: 1e3,
    miles: 1e3,
    milhares: 1e3,
    migliaia: 1e3,
    thousands: 1e3,
  }),
);
/** A scale holds for so many characters, unless another is stated or the page ends. */
export const HEADING_REACH = 8000;
/** Such figures are stated as they are, whatever the heading says. */
const PER_UNIT = /\bper\b|\beps\b|\bje aktie|\bpar action|\bpor acci/i;
const LONGEST_LABEL = 200;
/** A model copies such a figure more often than it writes it out in full. */
const IN_FULL = 0.5;

/** The numbers of a text, each also with the scale of the heading above it. */
export function withHeadingScales(text: string, numbers: Mention[], habits: Habits): Mention[] {
  if (numbers.every(({ start }) => start === 0)) return numbers;
  const headings = [...matchesIn(text, SCALE_HEADING)].flatMap(({ index, groups }) => {
    const word = plainWord(Object.values(groups!).find(Boolean)!);
    const factor = HEADING_WORDS.get(word) ?? factorOf(word, habits);
    if (!factor || factor < 1e3) return [];
    const pageEnd = text.slice(index, index + HEADING_REACH).indexOf('\f');
    return { start: index, end: index + (pageEnd < 0 ? HEADING_REACH : pageEnd), factor };
  });
  if (headings.length === 0) return numbers;
  return numbers.map((mention) => {
    const { start, interpretations, units, scale } = mention;
    const heading = headings[bisect(headings.length, (at) => headings[at]!.start > start) - 1];
    if (!heading || start >= heading.end || scale || units?.[0] === '%' || interpretations[0]!.doubt)
      return mention;
    const before = text.slice(Math.max(0, start - LONGEST_LABEL), start);
    if (
      /^(?:19|20)\d\d$/.test(text.slice(start, mention.end)) ||
      PER_UNIT.test(before.slice(before.lastIndexOf('\n') + 1))
    )
      return mention;
    const inFull = interpretations.map((one) => ({
      ...one,
      value: rounded(Number(one.value) * heading.factor),
      weight: one.weight * IN_FULL,
    }));
    return {
      ...mention,
      scale: heading.factor,
      interpretations: [...interpretations, ...inFull.filter(({ value }) => value !== 0)],
    };
  });
}

const DAY_MS = 86_400_000;
/** A document whose dates lie further apart is about no one period. */
const LONGEST_PERIOD_DAYS = 370;
/** A date may fall this far outside the period, as a day of payment does. */
const MARGIN_DAYS = 62;
const RANGE_MARK = /^\s?(?:[-–—]|to|through|until|bis|au|al?)\s?$/;
/** A statement's lines open with a day and a month. Anywhere else, that is as often a fraction or a score. */
const OPENING_DAY = /(?<=^[ |]{0,4})(\d\d)[./](\d\d)\.?(?=\s)/gm;
const WITH_YEAR = 0.8;

/** A day and month take the year at the end of their range, or else the one that puts them in the document's period. */
export function withStatedYears(text: string, mentions: Mention[], { dayFirst }: Habits): Mention[] {
  const dates = mentions.filter(({ kind }) => kind === 'date').sort((a, b) => a.start - b.start);
  const isoOf = ({ interpretations }: Mention) => String(interpretations[0]!.value);
  const days = dates
    .map(isoOf)
    .filter((iso) => !iso.startsWith('-'))
    .map(Date.parse)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  if (days.length === 0) return mentions;
  const [first, last] = [days[0]!, days.at(-1)!];
  const within = (from: number, to: number, monthAndDay: string): Interpretation[] => {
    const years = new Set([from, (from + to) / 2, to].map((time) => new Date(time).getUTCFullYear()));
    const fitting = [...years]
      .map((year) => `${year}-${monthAndDay}`)
      .filter((iso) => Date.parse(iso) >= from && Date.parse(iso) <= to);
    return fitting.length === 1 ? [{ value: fitting[0]!, weight: WITH_YEAR }] : [];
  };
  const inPeriod = (monthAndDay: string) => {
    if (last - first > LONGEST_PERIOD_DAYS * DAY_MS) return [];
    const inside = within(first, last, monthAndDay);
    return inside.length > 0
      ? inside
      : within(first - MARGIN_DAYS * DAY_MS, last + MARGIN_DAYS * DAY_MS, monthAndDay);
  };

  const dated = dates.map((mention, at) => {
    if (!isoOf(mention).startsWith('-')) return mention;
    const monthAndDay = isoOf(mention).slice(2);
    const next = dates[at + 1];
    const isRange =
      next &&
      !isoOf(next).startsWith('-') &&
      RANGE_MARK.test(text.slice(mention.end, Math.min(next.start, mention.end + 12)));
    const end = isRange ? Date.parse(isoOf(next)) : NaN;
    const full = Number.isFinite(end) ? within(end - 364 * DAY_MS, end, monthAndDay) : inPeriod(monthAndDay);
    return { ...mention, interpretations: [...mention.interpretations, ...full] };
  });
  const opening = [...matchesIn(text, OPENING_DAY)].flatMap(
    ({ 0: written, 1: a, 2: b, index }): Mention[] => {
      const orders = [
        ...(dayFirst === true ? [] : [`${a}-${b}`]),
        ...(dayFirst === false ? [] : [`${b}-${a}`]),
      ];
      const found = [...new Set(orders)].flatMap((monthAndDay) => within(first, last, monthAndDay));
      const interpretations = found.map((one): Interpretation =>
        found.length > 1 ? { ...one, doubt: 'undecided' } : one,
      );
      return found.length > 0
        ? [{ kind: 'date', start: index, end: index + written.length, interpretations }]
        : [];
    },
  );
  return [...dated, ...opening, ...mentions.filter(({ kind }) => kind !== 'date')];
}

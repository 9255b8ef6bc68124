import type { Habits } from './habits.ts';
import { matchAt, matchesIn, plainWord, type Doubt, type Interpretation, type Mention } from './mention.ts';
import { hanValue } from './number-words.ts';

/** English, German, French, Spanish, Portuguese, Italian and Dutch. */
const MONTH_NAMES = [
  'january jan januar janner janvier janv enero ene janeiro gennaio januari',
  'february feb febr februar fevrier fevr fev febrero fevereiro febbraio februari',
  'march mar marz maerz mrz mars marzo marco maart',
  'april apr avril avr abril abr aprile',
  'may mai mayo maio maggio mei',
  'june jun juni juin junio junho giugno',
  'july jul juli juillet juil julio julho luglio',
  'august aug aout agosto ago augustus',
  'september sep sept septembre septiembre setiembre setembro set settembre',
  'october oct oktober okt octobre octubre outubro out ottobre',
  'november nov novembre noviembre novembro',
  'december dec dezember dez decembre diciembre dic dezembro dicembre',
];
const MONTHS = new Map(
  MONTH_NAMES.flatMap((names, index) => names.split(' ').map((name) => [name, index + 1])),
);

const ORDINALS =
  'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth'.split(
    ' ',
  );

const DAY_DIGITS = String.raw`(?:3[01]|[12]\d|0?[1-9])`;
const DAY = String.raw`(?<![\d:]|\d[.,])(?<day>${DAY_DIGITS}(?!\d|:\d)|(?:(?:twenty|thirty)[ -])?(?:${ORDINALS.join('|')})|thirtieth)(?: ?(?:st|nd|rd|t ?h|er|[º°])(?![a-z]))?`;
const LAST_DAY = String.raw`(?:\s?(?:[-–]|to|and|&)\s?(?<lastDay>${DAY_DIGITS})(?:st|nd|rd|th)?)?`;
const YEAR = String.raw`(?<!\d)(?<year>[12]\d{3})(?!\d|[.,]\d{3})`;
const SHORT_YEAR = String.raw`['’]?(?<year>\d\d)(?!\d|[:.,]\d|,? [12]\d{3}| [a-z]{3})`;
/** One space at most, as two separate the cells of a table. */
const SPACE = String.raw`(?: ?\r?\n|[^\S\t])`;
const GAP = String.raw`(?:\.?,?${SPACE}?(?:(?:day\s)?(?:of|del?|in|the)\s)?|\.? ?[-/] ?)`;

/** What stands before and after a month's name. The first form that fits is taken. */
const NAMED_FORMS = [
  ['', `${GAP}${DAY}${LAST_DAY}${GAP}${YEAR}`],
  [`${DAY}[-/]${YEAR}[-/]`, ''],
  [`${YEAR}[-/]${DAY}[-/]`, ''],
  ['', `[-/]${YEAR}[-/]${DAY}`],
  [`${DAY}\\s?[-–]\\s?(?<lastDay>${DAY_DIGITS})${GAP}`, `${GAP}${YEAR}`],
  [`${DAY}${GAP}`, `${GAP}${YEAR}`],
  ['', `${GAP}${YEAR}`],
  [`${YEAR}\\.?[-/ ]`, `\\.?[-/ ]${DAY}`],
  [`${DAY}[-/. ]?`, `[-/. ]?${SHORT_YEAR}`],
  ['', `\\.?[-/ ]${DAY}(?:[-/]|, ?| (?=['’]))${SHORT_YEAR}`],
  ['', `${GAP}${DAY}`],
  [`${DAY}${GAP}`, ''],
  [`${YEAR}[-/ ]`, ''],
  ['', `(?:-| ?(?=['’]))${SHORT_YEAR}`],
].map(([before, after]) => ({
  before: new RegExp(`(?<=(${before}))`, 'iy'),
  after: new RegExp(after!, 'iy'),
}));

const WORD = /[a-zà-ÿ]{3,}/gi;
const NUMERIC = /(?<!\d[./-]?)(\d{1,4})([./-]|\. )(\d{1,2})\2(\d{4}|\d\d?)(?!\d|\2\d)/g;
const NUMERIC_MONTH =
  /(?<!\d[./-]?)(?:(0?[1-9]|1[0-2])[./-]((?:19|20)\d\d)|((?:1\d|20)\d\d)[/-](0[1-9]|1[0-2]))(?![./-]?\d)/g;
const COMPACT = /(?<![\d.,])((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(?![.,]?\d)/g;
const HAN = '[\\d〇零一二三四五六七八九十元]';
const EAST_ASIAN = new RegExp(
  `(?:(令和|平成|昭和|民國|民国)?(${HAN}{1,4}) ?[年년] ?)?(${HAN}{1,2}) ?[月월](?: ?(${HAN}{1,3}) ?[日号號일])?`,
  'g',
);
/** The year before each era's first. */
const ERAS: Readonly<Record<string, number>> = { 令和: 2018, 平成: 1988, 昭和: 1925, 民國: 1911, 民国: 1911 };

/** A year of two digits below this is in the 2000s first. */
const CENTURY_PIVOT = 50;
/** A model gives a whole date more often than only its month. */
const MONTH_OF_A_DATE = 0.1;
const UNLIKELY = 0.02;

/** Dates and months. A date without a year has the value `--MM-DD`. A day that its month lacks is read as written. */
export function datesIn(text: string, habits: Habits): Mention[] {
  if (!/[\d月]/.test(text)) return [];
  return [...namedDates(text), ...numericDates(text, habits), ...eastAsianDates(text)];
}

function* namedDates(text: string): Generator<Mention> {
  for (const { 0: word, index } of matchesIn(text, WORD)) {
    const month = MONTHS.get(plainWord(word));
    if (!month) continue;
    for (const form of NAMED_FORMS) {
      const after = matchAt(form.after, text, index + word.length);
      const before = after && matchAt(form.before, text, index);
      if (!before) continue;
      const { year, day, lastDay } = { ...before.groups, ...after.groups };
      const [start, end] = [index - before[1]!.length, index + word.length + after[0].length];
      const days = [day, lastDay].filter((one) => one !== undefined).map(dayValue);
      const interpretations = days.flatMap((one) => datesFor(year, month, one));
      if (days.length > 0) yield { kind: 'date', start, end, interpretations };
      if (year) {
        const weight = days.length > 0 ? MONTH_OF_A_DATE : 1;
        const from = after.groups?.year ? index : start;
        yield { kind: 'month', start: from, end, interpretations: datesFor(year, month, undefined, weight) };
      }
      break;
    }
  }
}

function dayValue(day: string): number {
  const word = day.toLowerCase();
  if (word === 'thirtieth') return 30;
  const [units, tens] = word.split(/[ -]/).reverse();
  return Number(day) || ORDINALS.indexOf(units!) + 1 + (tens === 'twenty' ? 20 : tens ? 30 : 0);
}

function* numericDates(text: string, habits: Habits): Generator<Mention> {
  for (const match of matchesIn(text, NUMERIC)) {
    const interpretations = readNumeric(match[1]!, match[3]!, match[4]!, match[2]!, habits);
    if (interpretations.length > 0) yield* withMonth(match, interpretations);
  }
  for (const match of matchesIn(text, NUMERIC_MONTH)) {
    yield mentionAt(match, 'month', datesFor(match[2] ?? match[3], Number(match[1] ?? match[4]), undefined));
  }
  for (const match of matchesIn(text, COMPACT)) {
    yield mentionAt(match, 'date', datesFor(match[1], Number(match[2]), Number(match[3]), 0.5));
  }
}

function readNumeric(a: string, b: string, c: string, separator: string, habits: Habits): Interpretation[] {
  const [first, second] = [Number(a), Number(b)];
  if (a.length === 4) return c.length <= 2 ? datesFor(a, second, Number(c)) : [];
  if (a.length === 3 || c.length === 1) return [];
  const yearFirst =
    a.length === 2 && c.length === 2 ? datesFor(a, second, Number(c), UNLIKELY, 'undecided') : [];
  if (first > 12 || second > 12 || first === second) {
    return [...(second > 12 ? datesFor(c, first, second) : datesFor(c, second, first)), ...yearFirst];
  }
  // Those who write dates with stops put the day first.
  const dayFirst = habits.dayFirst ?? (separator.startsWith('.') || undefined);
  const [month, day] = dayFirst ? [second, first] : [first, second];
  const isDecided = dayFirst !== undefined;
  return [
    ...datesFor(c, month, day, isDecided ? 1 : 0.5, isDecided ? undefined : 'undecided'),
    ...datesFor(c, day, month, isDecided ? UNLIKELY : 0.5, isDecided ? 'altered' : 'undecided'),
    ...yearFirst,
  ];
}

function* eastAsianDates(text: string): Generator<Mention> {
  if (!/[月월]/.test(text)) return;
  const valueOf = (numeral: string) => (numeral === '元' ? 1 : Number(numeral) || hanValue(numeral));
  for (const match of matchesIn(text, EAST_ASIAN)) {
    const [, era, yearNumeral, month, day] = match;
    const year = yearNumeral && String(valueOf(yearNumeral) + (ERAS[era ?? ''] ?? 0));
    const interpretations = datesFor(year, valueOf(month!), day ? valueOf(day) : undefined);
    if (interpretations.length === 0) continue;
    if (day) yield* withMonth(match, interpretations);
    else if (year) yield mentionAt(match, 'month', interpretations);
  }
}

function* withMonth(match: RegExpExecArray, dates: readonly Interpretation[]): Generator<Mention> {
  yield mentionAt(match, 'date', dates);
  const months = dates.map((date) => ({
    ...date,
    value: String(date.value).slice(0, -3),
    weight: date.weight * MONTH_OF_A_DATE,
  }));
  yield mentionAt(match, 'month', months);
}

function mentionAt(
  match: RegExpExecArray,
  kind: Mention['kind'],
  interpretations: readonly Interpretation[],
): Mention {
  return { kind, start: match.index, end: match.index + match[0].length, interpretations };
}

/** None when the month or the day is out of range, and one for each century when the year has two digits. */
function datesFor(
  year: string | undefined,
  month: number,
  day: number | undefined,
  weight = 1,
  doubt?: Doubt,
): Interpretation[] {
  if (!(month >= 1 && month <= 12) || (day !== undefined && !(day >= 1 && day <= 31))) return [];
  const rest = day === undefined ? twoDigits(month) : `${twoDigits(month)}-${twoDigits(day)}`;
  if (year?.length !== 2) return [{ value: `${year ?? '-'}-${rest}`, weight, doubt }];
  const [likely, other] = Number(year) < CENTURY_PIVOT ? [20, 19] : [19, 20];
  return [
    { value: `${likely}${year}-${rest}`, weight, doubt },
    { value: `${other}${year}-${rest}`, weight: weight * UNLIKELY, doubt: doubt ?? 'undecided' },
  ];
}

function twoDigits(number: number): string {
  return String(number).padStart(2, '0');
}

const TIMES = [
  String.raw`(?<![\d:.,])(?<hour>\d\d?):(?<minute>[0-5]\d)(?::(?<second>[0-5]\d))?(?!:?\d)(?: ?(?<half>[ap])(?:\.m\.|\.?m\b))?`,
  String.raw`(?<![\d:.,])(?<hour>\d\d?)(?:\.(?<minute>[0-5]\d))? ?(?:(?<half>[ap])(?:\.m\.|\.?m\b)|uhr\b|o['’]clock)`,
  String.raw`(?<![\d:.,])(?<hour>\d\d?) ?h ?(?<minute>[0-5]\d)(?!\d)`,
  String.raw`(?<half>午前|午後|上午|下午|晚上|早上)?(?<!\d)(?<hour>\d\d?)[時时点點](?!間|间)(?:(?<minute>[0-5]?\d)分|(?<halfPast>半))?`,
  String.raw`\b(?:(?<noon>noon|midday)|midnight)\b`,
].map((pattern) => new RegExp(pattern, 'gi'));

/** Times of day, as `HH:MM`, or `HH:MM:SS` where the seconds are not zero. */
export function timesIn(text: string): Mention[] {
  return TIMES.flatMap((pattern) => [...matchesIn(text, pattern)]).flatMap((match) => {
    const { hour, noon, half, halfPast, minute = halfPast ? 30 : 0, second = '00' } = match.groups!;
    let hours = Number(hour ?? (noon ? 12 : 0));
    if (hours > 24) return [];
    if (half && hours <= 12) hours = (hours % 12) + (/^p|午後|下午|晚上/i.test(half) ? 12 : 0);
    const clock = (shift: number) => `${twoDigits((hours + shift) % 24)}:${twoDigits(Number(minute))}`;
    const interpretations: Interpretation[] = [{ value: clock(0), weight: 1 }];
    if (second !== '00') interpretations.unshift({ value: `${clock(0)}:${second}`, weight: 1 });
    if (!half && hours < 12 && /^[1-9]/.test(hour ?? '')) {
      interpretations.push({ value: clock(12), weight: 0.2, doubt: 'undecided' });
    }
    return [mentionAt(match, 'time', interpretations)];
  });
}

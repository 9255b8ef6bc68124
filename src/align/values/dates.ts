import type { Habits } from './habits.ts';
import { commonMonthNamed, isoDateOf, monthsNamed } from './languages.ts';
import { matchAt, matchesIn, plainWord, type Doubt, type Interpretation, type Mention } from './mention.ts';
import { hanValue } from './number-words.ts';

const ENGLISH_MONTHS =
  'january february march april may june july august september october november december'.split(' ');
/** With the customary spellings that `Intl` lacks. */
const MONTHS = new Map<string, readonly number[]>([
  ...ENGLISH_MONTHS.flatMap((name, index) =>
    [name, name.slice(0, 3)].map((word) => [word, [index + 1]] as const),
  ),
  ...Object.entries({ sept: [9], febr: [2], maerz: [3], mrz: [3] }),
]);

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
const GAP = String.raw`(?:\.?(?: ?,)?${SPACE}?(?:(?:day\s)?(?:of|del?|in|the)\s)?|\.? ?[-/] ?)`;
/** What is left of a form's blank when it has been filled in: "this _7th_ day of _May_, 2031". */
const BLANK = String.raw`[\s_]{0,8}`;

/** What stands before and after a month's name. The first form that fits is taken. */
const NAMED_FORMS = [
  ['', `${GAP}${DAY}${LAST_DAY}${GAP}${YEAR}`],
  [`${DAY}[-/]${YEAR}[-/]`, ''],
  [`${YEAR}[-/]${DAY}[-/]`, ''],
  ['', `[-/]${YEAR}[-/]${DAY}`],
  [`${DAY}\\s?[-–]\\s?(?<lastDay>${DAY_DIGITS})${GAP}`, `${GAP}${YEAR}`],
  [`${DAY}${GAP}`, `${GAP}${YEAR}`],
  [`${DAY}${BLANK}day\\s+of${BLANK}`, `${BLANK},?${BLANK}${YEAR}`],
  ['', `${BLANK}${DAY}${BLANK},${BLANK}${YEAR}`],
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

/** Thai shortens a month's name with stops inside it. */
const WORD = /(?:[\u0e01-\u0e4e]{1,3}\.){2}|[a-zà-ɏ\u0370-\u1fff]{3,}/gi;
/** Only a word beside a number can be a month's name. */
const BESIDE_NUMBER = {
  before: /(?<=\d\S{0,3}\s{0,2}(?:del? )?)/y,
  after: /[.,/ -]{0,3}\s?(?:del? )?['’]?\d/y,
};
const BETWEEN_DAY_AND_YEAR = { before: /(?<=\d\S{0,2} (?:de )?)/y, after: /\.?,? (?:del? )?[12]\d{3}/y };
const BESIDE_YEAR = /(?<=[12]\d{3}\.? )|\S+[ -](?:del? )?[12]\d{3}/y;
/** A number may stand before it, if another mark than the date's own joins them: "70455120/26.06.2031". */
const NUMERIC = /(?<!\d\.?)(\d{1,4})([./-]|\. )(?<!\d\2\d+\2)(\d{1,2})\2(\d{4}|\d\d?)(?!\d|\2\d)/g;
const NUMERIC_MONTH =
  /(?<!\d[./-]?)(?:(0?[1-9]|1[0-2])[./-]((?:19|20)\d\d)|((?:1\d|20)\d\d)[/-](0[1-9]|1[0-2]))(?![./-]?\d)/g;
const COMPACT = /(?<![\d.,])((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(?![.,]?\d)/g;
const HAN = '[\\d〇零一二三四五六七八九十元]';
const EAST_ASIAN = new RegExp(
  `(?:(令和|平成|昭和|民國|民国)?(${HAN}{1,4}) ?[年년] ?)?(${HAN}{1,2}) ?[月월](?: ?(${HAN}{1,3}) ?[日号號일])?`,
  'g',
);
/** The year before each era's first. */
const ERAS: Readonly<Record<string, number>> = {
  令和: 2018,
  平成: 1988,
  昭和: 1925,
  R: 2018,
  H: 1988,
  S: 1925,
  民國: 1911,
  民国: 1911,
};
const ERA_BEFORE = /(?<=(?<![A-Za-z])([RHS]|令和|平成|昭和)\.? ?)/y;
/** The Buddhist year of the year 0, and the first that is too late to be a Gregorian one. */
const BUDDHIST = { offset: 543, from: 2400 };

/** A year of two digits below this is in the 2000s first. */
const CENTURY_PIVOT = 50;
/** A model gives a whole date more often than only its month. */
const MONTH_OF_A_DATE = 0.1;
const UNLIKELY = 0.02;

/** Dates and months. A date without a year has the value `--MM-DD`. A day that its month lacks is read as written. */
export function datesIn(text: string, habits: Habits): Mention[] {
  if (!/[\d月]/.test(text)) return [];
  return [...namedDates(text, habits), ...numericDates(text, habits), ...eastAsianDates(text)];
}

/** The months that the word at `index` may name. The further a language is from the text's, the more of a date must stand around it. */
function monthsAt(
  text: string,
  index: number,
  word: string,
  { isEnglish }: Habits,
): readonly number[] | undefined {
  const name = plainWord(word.replaceAll('.', ''));
  if (MONTHS.has(name)) return MONTHS.get(name);
  const end = index + word.length;
  const isWhole =
    matchAt(BETWEEN_DAY_AND_YEAR.after, text, end) && matchAt(BETWEEN_DAY_AND_YEAR.before, text, index);
  if (
    !isWhole &&
    (isEnglish || !(matchAt(BESIDE_NUMBER.before, text, index) ?? matchAt(BESIDE_NUMBER.after, text, end)))
  )
    return undefined;
  const isTelling =
    isWhole || (name.length > 3 && (matchAt(BESIDE_YEAR, text, index) || !/[a-z]/.test(name)));
  return commonMonthNamed(name) ?? (isTelling ? monthsNamed(name) : undefined);
}

function* namedDates(text: string, habits: Habits): Generator<Mention> {
  for (const { 0: word, index } of matchesIn(text, WORD)) {
    const months = monthsAt(text, index, word, habits);
    if (!months) continue;
    for (const form of NAMED_FORMS) {
      const after = matchAt(form.after, text, index + word.length);
      const before = after && matchAt(form.before, text, index);
      if (!before) continue;
      const { year: written, day, lastDay } = { ...before.groups, ...after.groups };
      const year = written && gregorianYear(written, habits);
      const [start, end] = [index - before[1]!.length, index + word.length + after[0].length];
      const days = [day, lastDay].filter((one) => one !== undefined).map(dayValue);
      const readings = (one: number | undefined, weight = 1) =>
        months.flatMap((month, rank) =>
          rank === 0
            ? datesFor(year, month, one, weight)
            : datesFor(year, month, one, weight * UNLIKELY, 'undecided'),
        );
      if (days.length > 0)
        yield { kind: 'date', start, end, interpretations: days.flatMap((one) => readings(one)) };
      if (year) {
        const from = after.groups?.year ? index : start;
        yield {
          kind: 'month',
          start: from,
          end,
          interpretations: readings(undefined, days.length > 0 ? MONTH_OF_A_DATE : 1),
        };
      }
      break;
    }
  }
}

function gregorianYear(year: string, { calendar }: Habits): string {
  return calendar === 'buddhist' && Number(year) >= BUDDHIST.from
    ? String(Number(year) - BUDDHIST.offset)
    : year;
}

/** A date in digits whose year is of another calendar. */
function inOtherCalendar(match: RegExpExecArray, text: string, { calendar }: Habits): Mention | undefined {
  const [, a = '', , b = '', c = ''] = match;
  if (!calendar) return undefined;
  const era = calendar === 'roc' && a.length <= 2 && c.length <= 2 && matchAt(ERA_BEFORE, text, match.index);
  const [year, month, day] = (c.length === 4 ? [c, b, a] : [a, b, c]).map(Number) as [number, number, number];
  let interpretations: Interpretation[] = [];
  if (era) interpretations = datesFor(String(year + ERAS[era[1]!]!), month, day);
  else if (calendar === 'roc' && a.length === 3 && year < 200)
    interpretations = datesFor(String(year + ERAS.民國!), month, day);
  else if (calendar === 'buddhist' && year >= BUDDHIST.from)
    interpretations = datesFor(String(year - BUDDHIST.offset), month, day);
  else if (calendar !== 'roc' && calendar !== 'buddhist' && year >= 1300 && year < 1500) {
    const value = isoDateOf(calendar, year, month, day);
    interpretations = value ? [{ value, weight: 1 }] : [];
  }
  if (interpretations.length === 0) return undefined;
  // A model may also leave the year as it is.
  const asWritten = year > 1000 ? datesFor(String(year), month, day, 0.5) : [];
  const mention = mentionAt(match, 'date', [...interpretations, ...asWritten]);
  return era ? { ...mention, start: text.lastIndexOf(era[1]!, match.index) } : mention;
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
    const converted = inOtherCalendar(match, text, habits);
    if (converted) yield converted;
    else if (interpretations.length > 0) yield* withMonth(match, interpretations);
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

/** Hours east of Greenwich. Where a name has several meanings, each is allowed. */
const ZONES: Readonly<Record<string, readonly number[]>> = {
  ...{
    Z: [0],
    UTC: [0],
    GMT: [0],
    BST: [1],
    CET: [1],
    CEST: [2],
    MEZ: [1],
    MESZ: [2],
    EET: [2],
    EEST: [3],
    MSK: [3],
  },
  ...{ EST: [-5], EDT: [-4], CST: [-6, 8], CDT: [-5], MST: [-7], MDT: [-6], PST: [-8], PDT: [-7] },
  ...{
    ET: [-5, -4],
    CT: [-6, -5],
    PT: [-8, -7],
    IST: [5.5, 1, 2],
    SGT: [8],
    HKT: [8],
    JST: [9],
    KST: [9],
    AEST: [10],
    AEDT: [11],
  },
};
const ZONE = new RegExp(
  String.raw`(?:\.\d+)?(?:(?: ?\(?(?:UTC|GMT) ?(?=[-+−])| (?=[-+−]\d{4})|(?<=T[\d:.]+)|(?=\+\d\d:))([-+−])(\d\d?)(?::?(\d\d))?| ?\(?(${Object.keys(ZONES).join('|')})\b)`,
  'y',
);

/** The offsets in minutes that the zone at `offset`, just after a time, may have. Undefined where none is stated. */
export function zoneAt(text: string, offset: number): readonly number[] | undefined {
  const [found, sign, hours, minutes = 0, name] = matchAt(ZONE, text, offset) ?? [];
  if (!found) return undefined;
  return name
    ? ZONES[name]!.map((east) => east * 60)
    : [(sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) || 0];
}

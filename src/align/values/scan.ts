import { numbersIn } from './amounts.ts';
import { datesIn, timesIn } from './dates.ts';
import type { Habits } from './habits.ts';
import type { Mention } from './mention.ts';
import { withHeadingScales, withStatedYears } from './stated-once.ts';

/** Full-width signs, a raised decimal point, and the digits of Arabic, Persian, Devanagari, Bengali and Thai. */
const VARIANTS =
  /[＄％（）＋－．／：０-９￥￡\u0660-\u0669\u066a-\u066c\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef\u0e50-\u0e59]|·(?<=\d·)(?=\d)/g;
const ARABIC_SIGNS: Readonly<Record<string, string>> = { '\u066a': '%', '\u066b': '.', '\u066c': ',' };
const ZEROS = [0xe50, 0x9e6, 0x966, 0x6f0, 0x660];

/** With ASCII digits and signs, at the same offsets. */
export function withPlainDigits(text: string): string {
  return text.replace(VARIANTS, (sign) => {
    if (sign === '·') return '.';
    const code = sign.charCodeAt(0);
    if (code > 0xff00) return sign.normalize('NFKC');
    return ARABIC_SIGNS[sign] ?? String(code - ZEROS.find((zero) => zero <= code)!);
  });
}

/** The numbers, dates, months and times of a text with plain digits, in reading order, the longer first. They may overlap. */
export function scanValues(text: string, habits: Habits): Mention[] {
  const dates = [...withStatedYears(text, datesIn(text, habits), habits), ...timesIn(text)];
  const inDate = coverOf(text, dates);
  const numbers = withHeadingScales(
    text,
    numbersIn(text, habits, (offset) => inDate[offset] === 1),
    habits,
  );
  return [...dates, ...numbers].sort((a, b) => a.start - b.start || b.end - a.end);
}

/** 1 at each offset that is in a date or a time. */
function coverOf(text: string, dates: readonly Mention[]): Uint8Array {
  const inDate = new Uint8Array(dates.length > 0 ? text.length : 0);
  for (const { start, end, interpretations } of dates) {
    // What may be no date at all, such as "20240516", "3 may" or what crosses a line's end, keeps its numbers.
    const [{ value, weight, doubt }] = interpretations as [Mention['interpretations'][0]];
    const written = text.slice(start, end);
    const isChance = written.includes('\n') || (String(value).startsWith('-') && !/[A-Z月]/.test(written));
    if ((weight === 1 || doubt === 'undecided') && !isChance) inDate.fill(1, start, end);
  }
  return inDate;
}

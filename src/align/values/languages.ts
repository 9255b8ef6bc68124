// The names of months and of large numbers in every language that the platform's `Intl` has. Reading them all takes
// about a tenth of a second, so each table is built when a text first needs it.

import { plainWord } from './mention.ts';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
/** A shorter word means too many things in too many languages. */
const SHORTEST_NAME = 3;

/** `Intl` cannot list its languages, but says which codes it knows. */
function allLanguages(): string[] {
  return Intl.DateTimeFormat.supportedLocalesOf([
    ...LETTERS.flatMap((a) => LETTERS.map((b) => a + b)),
    'sr-Latn',
    'pt-PT',
  ]);
}

/** Each word's meanings, the one that most languages give it first. */
function tableOf(
  languages: readonly string[],
  namesIn: (language: string) => [string, number][],
): Map<string, number[]> {
  const votes = new Map<string, number[]>();
  for (const language of languages) {
    for (const [word, value] of new Map(
      namesIn(language).map(([name, value]) => [plainWord(name.replaceAll('.', '')), value]),
    ))
      if (/^\p{L}+$/u.test(word) && (word.length >= SHORTEST_NAME || !/[a-zа-я]/.test(word)))
        votes.set(word, [...(votes.get(word) ?? []), value]);
  }
  const ranked = (values: number[]) => {
    const count = (value: number) => values.filter((other) => other === value).length;
    return [...new Set(values)].sort((a, b) => count(b) - count(a));
  };
  return new Map([...votes].map(([word, values]) => [word, ranked(values)]));
}

/** Alone and after a day, since many languages inflect it there. */
function monthsIn(language: string): [string, number][] {
  const styles: Intl.DateTimeFormatOptions[] = [
    { month: 'long' },
    { month: 'long', day: 'numeric' },
    { month: 'short' },
    { month: 'short', day: 'numeric' },
  ];
  return styles.flatMap((style) => {
    const format = new Intl.DateTimeFormat(language, { ...style, calendar: 'gregory', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, month): [string, number] => {
      const name =
        format.formatToParts(Date.UTC(2000, month, 15)).find(({ type }) => type === 'month')?.value ?? '';
      return [name.replace(/^d[e’] ?(?=\p{L}{3})(?!c|s|z|k|t)/u, ''), month + 1];
    });
  });
}

function scalesIn(language: string): [string, number][] {
  return (['long', 'short'] as const).flatMap((compactDisplay) => {
    const format = new Intl.NumberFormat(language, {
      notation: 'compact',
      compactDisplay,
      numberingSystem: 'latn',
    });
    // These counts take every plural form.
    const amounts = [1e3, 1e5, 1e6, 1e7, 1e9, 1e12].flatMap((power) =>
      [1, 1.5, 2, 5].map((count) => count * power),
    );
    return amounts.flatMap((amount): [string, number][] => {
      const parts = format.formatToParts(amount);
      const [name, ...others] = parts.filter(({ type }) => type === 'compact');
      const count = Number(parts.find(({ type }) => type === 'integer')?.value);
      return name && others.length === 0 && count > 0
        ? [[name.value, 10 ** Math.floor(Math.log10(amount / count) + 1e-9)]]
        : [];
    });
  });
}

/** The languages whose month names count without a year beside them, and within English text. */
const COMMON_LANGUAGES = ['de', 'de-AT', 'fr', 'es', 'es-PE', 'pt', 'it', 'nl'];

let commonMonths: Map<string, number[]> | undefined;
let allMonths: Map<string, number[]> | undefined;
let scales: Map<string, number[]> | undefined;

/** `word` is as `plainWord` gives it. */
export function commonMonthNamed(word: string): readonly number[] | undefined {
  return (commonMonths ??= tableOf(COMMON_LANGUAGES, monthsIn)).get(word);
}

/** A name may have two meanings: "listopad" is November in Polish, and October in Croatian. */
export function monthsNamed(word: string): readonly number[] | undefined {
  return (allMonths ??= tableOf(allLanguages(), monthsIn)).get(word);
}

export function scaleNamed(word: string): number | undefined {
  return (scales ??= tableOf(allLanguages(), scalesIn)).get(word)?.[0];
}

/** The ISO date of a day in another calendar that `Intl` has, or undefined if there is no such day. */
export function isoDateOf(
  calendar: 'persian' | 'islamic-umalqura',
  year: number,
  month: number,
  day: number,
): string | undefined {
  const format = new Intl.DateTimeFormat('en', {
    calendar,
    timeZone: 'UTC',
    year: 'numeric',
    month: 'numeric',
    day: 'numeric',
  });
  const [epoch, daysAYear] =
    calendar === 'persian' ? [Date.UTC(622, 2, 22), 365.2422] : [Date.UTC(622, 6, 19), 354.367];
  const estimate = Math.round((year - 1 + (month - 1) / 12) * daysAYear + day - 1);
  for (let days = estimate - 6; days <= estimate + 6; days++) {
    const date = new Date(epoch + days * 86_400_000);
    if (format.format(date).startsWith(`${month}/${day}/${year}`)) return date.toISOString().slice(0, 10);
  }
  return undefined;
}

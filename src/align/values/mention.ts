import type { Span } from '../../model/placement.ts';

export type ValueKind = 'number' | 'date' | 'month' | 'time' | 'currency';

/** Why a person has to check that a mention has a value. */
export type Doubt =
  /** It reads two ways, and the document does not show which is meant: "03/04/2024". */
  | 'undecided'
  /** Only with another sign or scale, or against the document's habit: 2.5 for "2.5 million". */
  | 'altered'
  /** It is a piece of a date or a code, or only a bound: 19 in "COVID-19", 5 in "<5". */
  | 'piece'
  /** The words may mean something else, or say less: "un", or a date without its year. */
  | 'vague';

/** One value that a mention may have. Dates, months and times are ISO 8601 strings, and currencies ISO 4217 codes. */
export interface Interpretation {
  readonly value: number | string;
  /** How likely a model is to give this value for the mention, against 1 for the plainest case. */
  readonly weight: number;
  readonly doubt?: Doubt;
}

/** A stretch of text that states a value. A number's span takes in its sign, currency, scale and percent sign. */
export interface Mention extends Span {
  readonly kind: ValueKind;
  /** The likeliest first. Never empty. */
  readonly interpretations: readonly Interpretation[];
  /** Of a number: its span without a currency or a percent sign. */
  readonly figure?: Span;
  /** Of a number: `%`, or the codes that its currency may stand for. */
  readonly units?: readonly string[];
  /** Of a number: the factor of the scale that it, or a heading above it, states. */
  readonly scale?: number;
}

/** Digits that a double holds exactly. A longer number is only ever compared by its spelling. */
export const MAX_DIGITS = 15;

/** Without the error of binary arithmetic, so that 8.1 / 100 equals 0.081. */
export function rounded(value: number): number {
  return Number.isSafeInteger(value) ? value : Number(value.toPrecision(MAX_DIGITS));
}

/** What a sticky pattern matches at `offset`. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** As `matchAll`, which copies its pattern, and so takes longer than the search of a short string. No match may be empty. */
export function* matchesIn(text: string, pattern: RegExp): Generator<RegExpExecArray> {
  for (let match, from = 0; (match = matchAt(pattern, text, from)); from = match.index + match[0].length)
    yield match;
}

/** In lower case and without accents, as the tables of number words and months are written. */
export function plainWord(word: string): string {
  const lower = word.toLowerCase();
  return /^[a-z]*$/.test(lower) ? lower : lower.normalize('NFD').replace(/\p{M}/gu, '').replace('ß', 'ss');
}

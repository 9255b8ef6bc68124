import type { Span } from '../../model/placement.ts';
import type { Habits } from './habits.ts';
import { matchAt, matchesIn, MAX_DIGITS, rounded, type Interpretation } from './mention.ts';

/** A number in digits, without its sign, scale or unit. */
export interface Figure extends Span {
  readonly interpretations: readonly Interpretation[];
}

/** Digits with whatever may group them. A plain space may as well part two numbers, so it is tried apart. */
const RUN = /(?:(?<![\da-zà-ÿ.,)\]%])[.,])?\d+(?:[.,]\d+|['’\u00a0\u2009\u202f]\d{3}(?!\d))*/gi;
const SPACED = /(?<![\d.,])[1-9]\d{0,2}(?:[ ，]\d{3}){1,5}(?:[.,]\d+)?(?![.,]?\d)/g;
const GROUPED_WITH_DOTS = /\d\.\d{3},\d/;
const FRACTION =
  /(?<![\d.,/])(?:(\d{1,6})[ -])?(\d{1,3})[/⁄]([1-9]\d{0,3})(?![.,/]?\d)|(?:(\d{1,6}) ?)?([¼-¾⅐-⅞])/g;
/** Either digit of "1/2". Larger numbers around a slash are mostly two values, as in "120/80" or "14/49". */
const IN_SIMPLE_FRACTION = /(?<![\d.,/])[1-7][/⁄][2348](?![\d/])|(?<=(?<![\d.,/])[1-7][/⁄])[2348](?![\d/])/y;
/** A paper's text may have lost the raising of a negative power: "4.2 × 10−4". */
const EXPONENT =
  /[eE]([-+−]?\d{1,3})(?![\da-z])|\s?(?:[×x*·]|\\times)\s?10(?:\^[({]?([-+−]?\d{1,3})[)}^]?|([⁻⁺]?[⁰¹²³⁴-⁹]{1,3}|(?: ?−|(?<=×\s?10)[-–])\d\d?(?![.,]?\d)))/y;

/** By decimal mark. Groups are of three digits, or of two before the last three as in India. */
const WELL_FORMED = {
  '.': /^(?:\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?$/,
  ',': /^(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?$/,
};
/** The weights of a value that goes against the document's habit, and of a piece of something longer. */
const AGAINST_HABIT = 0.02;
export const PIECE = 0.02;

/** Cents after the currency's sign, or raised after a price: "12€50", "$24⁹⁹". */
const CENTS_APART =
  /(?<![\d.,])(\d{1,6})[€£$](\d\d)(?![\d€£$]|[.,]\d)|(?<=\p{Sc} ?)(\d{1,3}(?:,\d{3})*|\d{4,6})\.?([⁰¹²³⁴-⁹]{2})(?![⁰¹²³⁴-⁹])/gu;

export function* figuresIn(text: string, habits: Habits): Generator<Figure> {
  /** Where digits start that are only a piece of a number. */
  const grouped = new Set<number>();
  for (const { 0: written, 1: a, 2: b, 3: units = a!, 4: cents = b!, index: start } of matchesIn(
    text,
    CENTS_APART,
  )) {
    const value = Number(`${units.replaceAll(',', '')}.${cents.normalize('NFKC')}`);
    yield { start, end: start + written.length, interpretations: [{ value, weight: 1 }] };
    grouped.add(start).add(start + units.length + 1);
  }
  let groupsWithSpaces: boolean | undefined;
  for (const { 0: written, index: start } of matchesIn(text, SPACED)) {
    groupsWithSpaces ??= habits.decimalMark === ',' && !GROUPED_WITH_DOTS.test(text);
    const interpretations = interpret(written.replace(/[ ，]/g, ''), habits);
    if (interpretations.length > 0) yield { start, end: start + written.length, interpretations };
    // Its groups are numbers of their own only where a row of a table is as likely.
    if (groupsWithSpaces || /[ ，]0/.test(written)) {
      for (const group of written.matchAll(/(?<![.,\d])\d/g)) grouped.add(start + group.index);
    }
  }
  for (const { 0: written, index: start } of matchesIn(text, RUN)) {
    const end = start + written.length;
    const interpretations = interpret(written.replace(/[^\d.,]/g, ''), habits);
    const exponent = matchAt(EXPONENT, text, end);
    if (interpretations.length === 0) yield* listed(written, start, habits);
    else if (exponent) yield* scientific(interpretations[0]!, exponent, start);
    else
      yield {
        start,
        end,
        interpretations:
          grouped.has(start) || matchAt(IN_SIMPLE_FRACTION, text, start)
            ? asPieces(interpretations)
            : interpretations,
      };
  }
  for (const match of matchesIn(text, FRACTION)) yield* fractions(match);
}

export function asPieces(interpretations: readonly Interpretation[], factor = PIECE): Interpretation[] {
  return interpretations.map(({ value, weight, doubt }) => ({
    value,
    weight: weight * factor,
    doubt: doubt ?? 'piece',
  }));
}

/** "4,800" has two values, of which the document's habit picks one. */
function interpret(written: string, habits: Habits): Interpretation[] {
  if (written.length > MAX_DIGITS && significantDigits(written) > MAX_DIGITS) return [];
  const decimalMark = habits.hasWholeAmounts ? (written.includes('.') ? ',' : '.') : habits.decimalMark;
  const valueWith = (mark: '.' | ',') =>
    WELL_FORMED[mark].test(written)
      ? Number(written.replaceAll(mark === '.' ? ',' : '.', '').replace(',', '.'))
      : NaN;
  const usual = valueWith(decimalMark);
  const other = /[.,]/.test(written) ? valueWith(decimalMark === '.' ? ',' : '.') : NaN;
  const [first, second] = [usual, other].filter(Number.isFinite);
  if (first === undefined) return [];
  const likeliest = { value: first, weight: 1 };
  return second === undefined
    ? [likeliest]
    : [likeliest, { value: second, weight: AGAINST_HABIT, doubt: 'altered' }];
}

export function significantDigits(written: string): number {
  const digits = written.replace(/\D/g, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return Math.max(0, end - digits.search(/[1-9]|$/));
}

/** "1,2,3" is no number, but a list of them. "1.2.3" is neither. */
function* listed(written: string, start: number, habits: Habits): Generator<Figure> {
  if (!written.includes(',')) return;
  const items = written.split(',');
  const isOverlong = items.slice(1).every((item) => /^\d{3}(?:\.\d+)?$/.test(item));
  for (const item of items) {
    const interpretations = interpret(item.replace(/[^\d.]/g, ''), { ...habits, decimalMark: '.' });
    if (item && !isOverlong && interpretations.length > 0)
      yield { start, end: start + item.length, interpretations };
    start += item.length + 1;
  }
}

function* scientific(mantissa: Interpretation, exponent: RegExpExecArray, start: number): Generator<Figure> {
  const power = (exponent[1] ?? exponent[2] ?? exponent[3]!).normalize('NFKC').replace(/ ?[−–]/, '-');
  const value = Number(`${mantissa.value}e${power}`);
  const end = exponent.index + exponent[0].length;
  if (Number.isFinite(value)) yield { start, end, interpretations: [{ value, weight: 1 }] };
}

function* fractions(match: RegExpExecArray): Generator<Figure> {
  const whole = match[1] ?? match[4];
  const [above, below] = (match[5]?.normalize('NFKC').split('⁄') ?? [match[2], match[3]]).map(Number);
  if (above! >= below!) return;
  const end = match.index + match[0].length;
  const figure = (start: number, value: number) => ({
    start,
    end,
    interpretations: [{ value: rounded(value), weight: 0.5 }],
  });
  yield figure(match.index, Number(whole ?? 0) + above! / below!);
  if (match[1]) yield figure(match.index + match[1].length + 1, above! / below!);
}

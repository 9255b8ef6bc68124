import type { Scalar } from '../../model/json.ts';
import type { Span } from '../../model/placement.ts';
import { currenciesIn, isCurrencyCode } from './currencies.ts';
import { habitsOf, PLAIN_HABITS, type Habits } from './habits.ts';
import { rounded, type Interpretation, type Mention } from './mention.ts';
import { scanValues, withPlainDigits } from './scan.ts';
import { HEADING_REACH, withHeadingScales } from './stated-once.ts';

/** Enough of the text around a span to see its sign, its brackets and its scale. */
const CONTEXT = 40;

const ISO_FORMS = [
  ['date', /^\d{4}-\d\d-\d\d(?:$|[T ]\d\d:\d\d)/],
  ['month', /^\d{4}-\d\d$/],
  ['time', /^\d\d:\d\d(?::\d\d)?$/],
] as const;
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.(\d+))?$/;

/**
 * What stands at `span` of `text`, in the type and style of the value `like`: 760 for "$760.00" where that is a number,
 * "2024-03-05" for "5 March 2024" where it is an ISO date, 0.08 for "8%" where it is a fraction. Any other string gives
 * the words as they stand. Undefined when the span holds no such value, or several.
 */
export function sourceValue(text: string, span: Span, like: Scalar | undefined): Scalar | undefined {
  const words = text.slice(span.start, span.end).replace(/\s+/g, ' ').trim();
  if (words === '' || typeof like === 'boolean') return undefined;
  if (like == null) return words;
  const sole = (kind: Mention['kind']) => soleMention(text, span, kind, habitsIn(text));
  // No number says what "<0.5" does.
  if (typeof like === 'number' && /^[<>≤≥]=? ?\d[\d.,]*$/.test(words)) return words;
  if (typeof like === 'number') {
    const mention = sole('number');
    const value = numberLike(mention, like);
    return value && isInFull(like, value) ? rounded(value * headingScaleOf(text, span, mention!)) : value;
  }
  if (isCurrencyCode(like)) return currenciesIn(words)[0]?.interpretations[0]!.value ?? words;

  const plain = PLAIN_NUMBER.exec(like);
  if (plain) {
    // Where dots part thousands, "13.000" was copied as it stands.
    const { decimalMark, hasWholeAmounts } = habitsIn(text);
    if (plain[1]?.length === 3 && (hasWholeAmounts || decimalMark === ',')) return words;
    // A string of digits may be a code, whose zeros and letters count. The x of a quantity does not.
    const value =
      /^(?!x\d\d?$|\d\d?x$)[\p{L}\d-]+$/u.test(words) && /\d/.test(words)
        ? undefined
        : numberLike(sole('number'), Number(like));
    if (value === undefined) return words;
    const padded = value.toFixed(Math.min(20, plain[1]?.length ?? 0));
    return Number(padded) === value ? padded : String(value);
  }

  const kind = ISO_FORMS.find(([, form]) => form.test(like))?.[0];
  if (!kind) return words;
  const candidates = sole(kind)?.interpretations ?? [];
  // Where day and month could be either way round, only the model's own reading is safe to keep.
  const chosen = candidates[0]?.doubt
    ? candidates.find(({ value }) => like.startsWith(String(value)))
    : candidates[0];
  if (!chosen) return undefined;
  const value = String(chosen.value);
  if (kind === 'time') return `${value}:00`.slice(0, like.length);
  if (value.startsWith('-'))
    return kind === 'date' ? like.slice(0, 4) + value.slice(1) + like.slice(10) : undefined;
  const time = like.length > value.length && sole('time')?.interpretations[0]!.value;
  if (!time) return value + like.slice(value.length);
  return (
    value +
    like.slice(value.length).replace(/\d\d:\d\d(?::\d\d)?/, (old) => `${time}:00`.slice(0, old.length))
  );
}

/** It is round, and so much larger than a printed figure that it may have the "in thousands" of a heading in it. */
function isInFull(like: number, printed: number): boolean {
  return like % 1000 === 0 && Math.abs(like) > 100 * Math.abs(printed);
}

/** What the heading above a figure says that it counts, and else 1. */
function headingScaleOf(text: string, { start, end }: Span, mention: Mention): number {
  const from = Math.max(0, start - HEADING_REACH);
  const there = { ...mention, start: start - from, end: end - from };
  return mention.scale
    ? 1
    : (withHeadingScales(text.slice(from, end), [there], habitsIn(text))[0]!.scale ?? 1);
}

/** The same source is asked about many times over. */
let latest: { readonly text: string; readonly habits: Habits } | undefined;

function habitsIn(text: string): Habits {
  if (latest?.text !== text) latest = { text, habits: habitsOf(withPlainDigits(text)) };
  return latest.habits;
}

/** The value that all of `text` is, if it is one. */
export function wholeMention(text: string): Mention | undefined {
  if (text.length > 2 * CONTEXT) return undefined;
  const [first] = scanValues(withPlainDigits(text), PLAIN_HABITS);
  return first?.start === 0 && first.end === text.length ? first : undefined;
}

/** A table may give its figures in thousands or millions, and say so only in its heading. */
const SCALES = [1e3, 1e6, 1e9];

/** Whether `span` states a number, date, time or currency: plainly, only with another sign or scale, or not at all. */
export function agreementAt(text: string, span: Span, value: string | number): 'same' | 'unsure' | 'other' {
  if (sourceValue(text, span, value) === value) return 'same';
  const stated = typeof value === 'number' ? value : wholeMention(value)?.interpretations[0]!.value;
  const readings = mentionsAt(text, span, habitsIn(text)).flatMap(({ interpretations }) => interpretations);
  const equal = readings.filter((reading) => reading.value === stated);
  if (equal.some(({ doubt }) => doubt === undefined || doubt === 'undecided')) return 'same';
  const isScaled = ({ value: printed }: Interpretation) =>
    typeof printed === 'number' && SCALES.some((scale) => rounded(printed * scale) === stated);
  return equal.length > 0 || readings.some(isScaled) ? 'unsure' : 'other';
}

/** The one mention of a kind that the span touches. Those inside it, as the "1/2" of "1 1/2", are no others. */
function soleMention(text: string, span: Span, kind: Mention['kind'], habits: Habits): Mention | undefined {
  const [first, ...others] = mentionsAt(text, span, habits, kind);
  const isSame = (other: Mention) =>
    other.end <= first!.end || other.interpretations[0]!.value === first!.interpretations[0]!.value;
  return others.every(isSame) ? first : undefined;
}

/** The mentions that the span touches, of one kind or of any. */
function mentionsAt(text: string, span: Span, habits: Habits, kind?: Mention['kind']): Mention[] {
  const within = (from: number, to: number) =>
    scanValues(withPlainDigits(text.slice(from, to)), habits).filter(
      (mention) =>
        mention.kind === (kind ?? mention.kind) &&
        from + mention.start < span.end &&
        span.start < from + mention.end,
    );
  const from = Math.max(0, span.start - CONTEXT);
  // Digits outside the span are another number's, as in the cells "5,120" of a CSV file.
  const inContext = within(from, span.end + CONTEXT).filter(
    ({ start, end }) => !/\d/.test(text.slice(from + start, span.start) + text.slice(span.end, from + end)),
  );
  return inContext.length > 0 ? inContext : within(span.start, span.end);
}

/** A percentage is a number or a fraction, and the size of the model's value shows which. */
function numberLike(mention: Mention | undefined, like: number): number | undefined {
  if (!mention) return undefined;
  const values = mention.interpretations.map(({ value }) => Number(value));
  const [plain] = values as [number];
  if (mention.units?.[0] !== '%') return plain;
  const fraction = values.find((value) => Math.abs(value * 100 - plain) < 1e-9 * Math.abs(plain)) ?? plain;
  const distance = (value: number) => Math.abs(Math.log(Math.abs(value / like)));
  return Math.abs(like) <= 1 || Math.abs(plain) > 100
    ? distance(fraction) < distance(plain)
      ? fraction
      : plain
    : plain;
}

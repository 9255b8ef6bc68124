import { isCurrencyCode } from './currencies.ts';
import { zoneAt } from './dates.ts';
import { significantDigits } from './figures.ts';
import { PLAIN_HABITS, type Habits } from './habits.ts';
import { MAX_DIGITS, rounded, type Interpretation, type ValueKind } from './mention.ts';
import { scanValues, withPlainDigits } from './scan.ts';

/** What a model's value, or a string that is a value, asks the source for. */
export interface StatedValue {
  readonly kind: ValueKind;
  /** Any of these will do. */
  readonly interpretations: readonly Interpretation[];
  /** `%`, or the codes that its currency may stand for. */
  readonly units?: readonly string[];
  /** Words that must follow the number: "days" of "30 days". */
  readonly suffix?: string;
  /** Of a date: the time of day that came with it. */
  readonly time?: string;
  /** Of a time: its zone, in minutes east of Greenwich. */
  readonly zone?: number;
  /** Of a number: what its key or a sibling says that it counts, such as thousands. */
  readonly scale?: number;
  /** The model gave it as a string, and not as a JSON number. */
  readonly isString?: boolean;
  readonly isInWords?: boolean;
}

const LONGEST = 80;
const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)?$/;
const SUFFIX = /^[ -]?[\p{L}°µ][\p{L}/.²³]*(?: \p{L}+)?$/u;
/** Leading zeros make a code of digits, and so do letters and a hyphen before more digits than a year has. */
const CODE = /^(?:0\d+|[A-Z]{1,5}-\d{5,})$/;
/** A cheap test that spares most quotes the scan. */
const MAY_BE_VALUE = /[\p{N}〇一二三四五六七八九十百千万]|^\S+(?: \S+){0,2}$/u;

/** The documents of a batch have many strings in common. */
const known = new Map<string, StatedValue | undefined>();
const MAX_KNOWN = 5000;

/** `spelling` is the number as the model wrote it. Undefined when it has more digits than a double holds. */
export function statedNumber(value: number, spelling: string): StatedValue | undefined {
  if (
    !Number.isFinite(value) ||
    (Number.isInteger(value) && significantDigits(spelling.split(/e/i)[0]!) > MAX_DIGITS)
  )
    return undefined;
  return { kind: 'number', interpretations: [{ value: rounded(value) || 0, weight: 1 }] };
}

/**
 * Undefined unless all of the string is one value, or one number and its unit. A model may copy the document's way of
 * writing numbers or use the English one, so both count.
 */
export function statedString(written: string, habits: () => Habits): StatedValue | undefined {
  if (written.length > LONGEST || !MAY_BE_VALUE.test(written)) return undefined;
  if (known.has(written)) return known.get(written);
  let dependsOnHabits = false;
  const stated = readString(written, () => {
    dependsOnHabits = true;
    return habits();
  });
  if (known.size > MAX_KNOWN) known.clear();
  if (!dependsOnHabits) known.set(written, stated);
  return stated;
}

function readString(written: string, habits: () => Habits): StatedValue | undefined {
  const text = withPlainDigits(written.trim());
  if (isCurrencyCode(text)) return { kind: 'currency', interpretations: [{ value: text, weight: 1 }] };
  const [, day, minutes, seconds = ':00'] = TIMESTAMP.exec(text) ?? [];
  if (day) {
    const time = seconds === ':00' ? minutes : minutes + seconds;
    return {
      kind: 'date',
      interpretations: [{ value: day, weight: 1 }],
      time: time === '00:00' ? undefined : time,
      zone: zoneAt(`T${text.slice(11)}`, /^[\d:]+/.exec(text.slice(11))![0].length + 1)?.[0],
    };
  }
  if (CODE.test(text)) return undefined;
  const [mention] = scanValues(text, PLAIN_HABITS);
  if (mention?.start !== 0) return undefined;
  const suffix = text.slice(mention.end);
  if (suffix && (mention.kind !== 'number' || !SUFFIX.test(suffix))) return undefined;

  const { kind, units } = mention;
  const isAmbiguous = mention.interpretations.some(
    ({ doubt }) => doubt === 'altered' || doubt === 'undecided',
  );
  const asCopied = isAmbiguous ? scanValues(text, habits())[0]! : mention;
  const likeliest =
    kind === 'number'
      ? [mention, asCopied].map((one) => one.interpretations[0]!)
      : asCopied.interpretations.filter(({ weight }) => weight >= 0.5);
  const interpretations = (kind === 'time' ? likeliest.slice(0, 1) : likeliest)
    .filter(
      ({ value, doubt }, index, all) =>
        doubt !== 'vague' && doubt !== 'piece' && all.findIndex((one) => one.value === value) === index,
    )
    .map(({ value, doubt }) => ({ value, weight: 1, doubt }));
  if (interpretations.length === 0) return undefined;
  return {
    kind,
    interpretations,
    units,
    suffix: suffix.replace(/^[ -]/, '') || undefined,
    isString: true,
    isInWords: !/\d/.test(text),
  };
}

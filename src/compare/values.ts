// When two values are the same: 1250 and "$1,250.00", "2024-05-15" and "05/15/2024", "Acme, Inc." and "ACME Inc".

import { isPlaceholder } from '../align/wording.ts';
import { habitsOf, PLAIN_HABITS, type Habits } from '../align/values/habits.ts';
import { rounded } from '../align/values/mention.ts';
import { withPlainDigits } from '../align/values/scan.ts';
import { statedString, type StatedValue } from '../align/values/stated-value.ts';
import type { Scalar } from '../model/json.ts';

/** A value, read once for all its comparisons. */
interface Reading {
  /** Its spelling, without what carries no meaning. */
  readonly words: string;
  /** Present when it states a number, a date or a time. */
  readonly stated?: StatedValue | undefined;
}

const TRUTH_WORDS = new Map(Object.entries({ true: true, yes: true, false: false, no: false }));
/** Marks that only part words. Between digits, or as a sign, they count: "1.5", "-3", "A-". */
const SEPARATORS =
  /(?:[\s_"'“”‘’«»()]|(?<!\d)[.,;:!?]+(?!\d)|[.,;:!?]+(?=\s|$)|(?<=\p{L})-(?=[\p{L}\d])|(?<=\d)-(?=\p{L})|^#)+/gu;

/** Null, absent, blank and a placeholder such as "n/a" all say that there is no value. */
export function isVacant(value: Scalar | undefined): boolean {
  return value == null || (typeof value === 'string' && (value.trim() === '' || isPlaceholder(value.trim())));
}

/** Compares the values of one document. Its text, if given, shows how to read "03/04/2024" and "1.250". */
export class ValueComparer {
  readonly #text: string;
  readonly #readings = new Map<Scalar, Reading>();
  #habits: Habits | undefined;

  constructor(text = '') {
    this.#text = text;
  }

  same(a: Scalar | undefined, b: Scalar | undefined): boolean {
    if (a === b) return true;
    if (isVacant(a) || isVacant(b)) return isVacant(a) && isVacant(b);
    const [first, second] = [this.#read(a!), this.#read(b!)];
    if (typeof a === 'boolean' || typeof b === 'boolean')
      return TRUTH_WORDS.get(first.words) === TRUTH_WORDS.get(second.words);
    if (!first.stated || !second.stated) return first.words === second.words;
    return stateTheSame(first.stated, second.stated);
  }

  /** Equal for nearly all values that are the same, so that they can be looked up. `same` has the last word. */
  keyOf(value: Scalar): string {
    const { words, stated } = this.#read(value);
    return String(stated ? stated.interpretations[0]!.value : (TRUTH_WORDS.get(words) ?? words));
  }

  #read(value: Scalar): Reading {
    let reading = this.#readings.get(value);
    if (!reading) this.#readings.set(value, (reading = this.#readingOf(value)));
    return reading;
  }

  #readingOf(value: Scalar): Reading {
    if (typeof value === 'number')
      return {
        words: String(value),
        stated: { kind: 'number', interpretations: [{ value: rounded(value), weight: 1 }] },
      };
    const written = String(value).trim();
    const words = written
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\p{Pd}|−/gu, '-')
      .replace(SEPARATORS, ' ')
      .trim();
    const habits = () => (this.#habits ??= this.#text ? habitsOf(withPlainDigits(this.#text)) : PLAIN_HABITS);
    return {
      words: words || written,
      stated: typeof value === 'string' ? statedString(written.replace(/^#/, ''), habits) : undefined,
    };
  }
}

export function sameValue(a: Scalar | undefined, b: Scalar | undefined, text?: string): boolean {
  return new ValueComparer(text).same(a, b);
}

/** A unit counts only where both have one: 5 is "5 mg", but "5 g" is not. */
function stateTheSame(a: StatedValue, b: StatedValue): boolean {
  if (a.kind !== b.kind || a.time !== b.time || (a.zone ?? b.zone) !== (b.zone ?? a.zone)) return false;
  if (a.units && b.units && !a.units.some((unit) => b.units!.includes(unit))) return false;
  const hasUnit = ({ units, suffix }: StatedValue) => units !== undefined || suffix !== undefined;
  if (hasUnit(a) && hasUnit(b) && unitWord(a) !== unitWord(b)) return false;
  // Two that can each be read both ways are meant the same way: "03/04/2024" is not "04/03/2024".
  const [ofA, ofB] = [valuesOf(a, b), valuesOf(b, a)];
  return ofA.length > 1 && ofB.length > 1 ? ofA[0] === ofB[0] : ofA.some((value) => ofB.includes(value));
}

/** Case tells short units apart, as in "mM" and "mm". */
function unitWord({ suffix = '' }: StatedValue): string {
  return suffix.length > 2 ? suffix.toLowerCase().replace(/(?<=.{3})s$/, '') : suffix;
}

/** Beside a plain number, "8%" is 8 or 0.08. */
function valuesOf({ interpretations, units }: StatedValue, other: StatedValue): (number | string)[] {
  const values = interpretations.map(({ value }) => value);
  return units?.[0] === '%' && !other.units ? [values[0]!, rounded(Number(values[0]) / 100)] : values;
}

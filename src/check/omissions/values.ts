// What stands in a cell or beside a label, as a value in the type and style of its field.

import { isPlaceholder } from '../../align/wording.ts';
import { sourceValue } from '../../align/values/source-value.ts';
import type { Scalar } from '../../model/json.ts';
import type { Span } from '../../model/placement.ts';
import { isFigure, partsOf, plainText, type Wrapped } from '../../source/layout/tables.ts';
import { wordsOf } from '../../source/layout/words.ts';
import { Attached, obtain } from '../../text/collections.ts';
import { isEmpty, type Leaf, type PlacedRecord } from '../placed-record.ts';

export type Filled = string | number;

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:$|T)/;
const ISO_MONTH = /^\d{4}-(?:0[1-9]|1[0-2])$/;
/** Examples that show only a type. A number above 1 keeps a percentage from being read as a fraction. */
export const ANY_DATE = '2000-01-01';
export const ANY_NUMBER = 2;
/** Digits under such a key name something, and do not count it. */
const IDENTIFIERS = new Set('number reference code zip postcode phone fax account sku iban'.split(' '));
/** So many values of a field show its type and style. */
export const SAMPLE = 60;

/** Nothing, a dash, a line to write on, or a word such as "none". */
export function isBlank(text: string): boolean {
  return /^[\s\p{P}\p{Sc}−]*$/u.test(text) || isPlaceholder(text);
}

export function filledValues(leaves: readonly Leaf[]): Filled[] {
  return leaves.flatMap((leaf) => (isEmpty(leaf) || typeof leaf.value === 'boolean' ? [] : leaf.value!));
}

/** Like the field's other values, of which there must be one. Undefined when it is blank, or words where they are all figures. */
export function valueLike(text: string, wrapped: Wrapped, examples: readonly Filled[]): Scalar | undefined {
  const written = plainText(text, wrapped);
  if (isBlank(written)) return undefined;
  const numbers = examples.filter((one) => typeof one === 'number');
  const strings = examples.filter((one) => typeof one === 'string');
  if (hasEntities(text, wrapped, written))
    return valueLike(written, { start: 0, end: written.length }, examples);
  const span = contentOf(text, wrapped);
  if (numbers.length > 0 && (isFigure(written) || strings.length === 0)) {
    // The size of the examples tells a fraction from a percentage.
    const largest = numbers.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    const like = Math.abs(largest) > 1 || largest === 0 ? sizeOf(written) : largest;
    // "(2)" alone could be a footnote's mark, but not among amounts that may be negative.
    if (/^\(\d\d?\)$/.test(written) && numbers.some((one) => one < 0)) return -Number(written.slice(1, -1));
    return sourceValue(text, span, like) ?? (/\d/.test(written) ? written : undefined);
  }
  const dates = [ISO_DATE, ISO_MONTH].flatMap((form) => strings.find((one) => form.test(one)) ?? []);
  const value = (dates.length > 0 ? dates : [strings[0]!])
    .map((like) => sourceValue(text, span, like))
    .find((one) => one !== undefined);
  const isAsPrinted = value === undefined || value === text.slice(span.start, span.end).replace(/\s+/g, ' ');
  return isAsPrinted || numbers.length > 0 ? written : value;
}

/** For a field without any value to go by: a figure is a number, and a date is ISO unless the record copies its dates. */
export function valueUnlike(
  text: string,
  wrapped: Wrapped,
  key: string,
  record: PlacedRecord,
): Scalar | undefined {
  const written = plainText(text, wrapped);
  if (isBlank(written)) return undefined;
  if (hasEntities(text, wrapped, written))
    return valueUnlike(written, { start: 0, end: written.length }, key, record);
  const span = contentOf(text, wrapped);
  const style = styleOf(record);
  const amount = written.replace(/^(?:[A-Z]{2,3}|R[ps]\.?) ?(?=\d)| ?[A-Z]{3}$/, '');
  const isAmount =
    isFigure(written) ||
    /^\d{1,3}(?:\s\d{3})+[.,]\d\d\s?\p{Sc}?$/u.test(written) ||
    (isFigure(amount) && /\d[.,]\d/.test(amount));
  const isCode = /^0\d/.test(written) || (/^[\d.]+$/.test(written) && IDENTIFIERS.has(wordsOf(key).at(-1)!));
  if (isAmount && !isCode && style.hasNumbers) {
    const number = sourceValue(text, span, sizeOf(written));
    if (number !== undefined) return number;
  }
  return (
    (style.hasIsoDates && written.length < 25 && /\d{4}|\d\D\d+\D\d/.test(written) && dateAt(text, span)) ||
    written
  );
}

/** The signs of "-&euro;12.00" can only be read once they are decoded. */
function hasEntities(text: string, { start, end }: Span, written: string): boolean {
  return /\d/.test(written) && !written.includes('&') && text.slice(start, end).includes('&');
}

/** A number of about the size of the first figure in a text. */
function sizeOf(text: string): number {
  return Number(/\d{1,9}/.exec(text)?.[0] ?? 0) + ANY_NUMBER;
}

export function numberAt(text: string, wrapped: Wrapped): number | undefined {
  const value = valueLike(text, wrapped, [ANY_NUMBER]);
  return typeof value === 'number' ? value : undefined;
}

/** A cell's first line alone, if the next is a note: it begins anew, where its first word would have fitted on the first. */
export function withoutNote(text: string, cell: Wrapped): Wrapped {
  const [first, ...rest] = partsOf(cell).map(({ start, end }) => text.slice(start, end));
  const word = /^\p{Lu}\S*/u.exec(rest[0] ?? '')?.[0];
  return word && rest.some(({ length }) => length > first!.length + word.length + 1)
    ? partsOf(cell)[0]!
    : cell;
}

export function dateAt(text: string, span: Span): Scalar | undefined {
  return sourceValue(text, span, ANY_DATE);
}

const styles = new Attached<PlacedRecord, { hasNumbers: boolean; hasIsoDates: boolean }>();

/** Whether the record writes amounts as numbers and dates as ISO. It is taken to, unless it shows otherwise. */
function styleOf(record: PlacedRecord) {
  return obtain(styles, record, () => {
    const values = filledValues(record.leaves.slice(0, 10 * SAMPLE));
    const has = (pattern: RegExp) => values.some((one) => typeof one === 'string' && pattern.test(one));
    return {
      hasNumbers: values.some((one) => typeof one === 'number') || !has(/^\W{0,2}\d[\d,.]*[.,]\d+\W{0,2}$/),
      hasIsoDates:
        has(ISO_DATE) ||
        !has(/^(?:\d\d?[./-]\d\d?[./-]\d{2,4}|(?:\d\d? )?\p{L}{3,9}\.? (?:\d\d?, )?\d{4})$/u),
    };
  });
}

/** The one span for a value, without the tags around it. Of one that wraps around other text, that of its first line. */
export function contentOf(text: string, wrapped: Wrapped): Span {
  const parts = partsOf(wrapped);
  const isWhole = parts.every(
    ({ start }, at) =>
      at === 0 || (start > parts[at - 1]!.end && !/\S/.test(text.slice(parts[at - 1]!.end, start))),
  );
  const { start, end } = isWhole ? wrapped : parts[0]!;
  const written = text.slice(start, end);
  const before = /^(?:<[^<>]*>|\*\*|\s)*/.exec(written)![0].length;
  const after = /(?:<\/[^<>]*>|\*\*|\s)*$/.exec(written.slice(before).slice(-100))![0].length;
  return { start: start + before, end: end - after };
}

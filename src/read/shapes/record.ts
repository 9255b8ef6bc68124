import type { Json, JsonObject } from '../../model/json.ts';
import type { Bounds } from '../../text/bounds.ts';
import { isList, isObject, isText, objectOr, omit, textAt } from '../syntax/values.ts';
import { keyFor } from '../../model/field-names.ts';

/** All that a record says of its quote. */
export interface Details {
  readonly extractionClass: string | null;
  readonly attributes: JsonObject;
  readonly supplied?: Bounds;
  readonly occurrenceIndex?: number;
}

const GROUPED_DIGITS = /^\d{1,3}(?:[,.'’\s]\d{3})+$/;

/** A whole number from 0, also as a spreadsheet writes it: "1,204", "12.0", "1.2E+01". */
export function wholeNumber(value: Json | undefined): number | undefined {
  const number = typeof value === 'string' ? numberIn(value.normalize('NFKC').trim()) : value;
  return typeof number === 'number' && Number.isSafeInteger(number) && number >= 0 ? number : undefined;
}

function numberIn(text: string): number {
  if (GROUPED_DIGITS.test(text)) return Number(text.replace(/\D/g, ''));
  return /^\+?\d[\d.,eE+]*$/.test(text) ? Number(text.replace(',', '.')) : NaN;
}

export function boundsFrom(start: Json | undefined, end: Json | undefined): Bounds | undefined {
  const [from, to] = [wholeNumber(start), wholeNumber(end)];
  return from === undefined || to === undefined ? undefined : [from, to];
}

/** A record's offsets, and the keys that held them. */
export function offsetsOf(record: JsonObject): { bounds: Bounds; keys: string[] } | undefined {
  const isNumber = (key: string) => wholeNumber(record[key]) !== undefined;
  const [start, end] = [keyFor('start', record, isNumber), keyFor('end', record, isNumber)];
  if (start && end) return { bounds: boundsFrom(record[start], record[end])!, keys: [start, end] };
  const interval = keyFor('interval', record, (key) => intervalOf(record[key]) !== undefined);
  return interval ? { bounds: intervalOf(record[interval])!, keys: [interval] } : undefined;
}

function intervalOf(value: Json | undefined): Bounds | undefined {
  if (isObject(value)) return offsetsOf(value)?.bounds;
  return isList(value) && value.length === 2 ? boundsFrom(value[0], value[1]) : undefined;
}

/** Reads the class and the offsets under their usual names. Every other field but those `taken` is an attribute. */
export function detailsOf(
  record: JsonObject,
  taken: readonly string[],
  inheritedClass: string | null,
): Details {
  const isFree = (key: string) => !taken.includes(key);
  const classKey =
    keyFor('class', record, (key) => isFree(key) && classIn(record, key) !== undefined) ??
    // Hugging Face pipelines call the class "entity", and a form's fields have a "name".
    ['entity', 'name', 'key'].find((key) => isFree(key) && isLabelled(record, key, taken));
  const offsets = offsetsOf(record);
  const occurrenceKey = keyFor('occurrence', record, (key) => wholeNumber(record[key]) !== undefined);
  const attributesKey = keyFor('attributes', record, (key) => isObject(record[key]) || record[key] === null);
  const rest = omit(record, [...taken, classKey, occurrenceKey, attributesKey, ...(offsets?.keys ?? [])]);
  return {
    extractionClass: (classKey && classIn(record, classKey)?.trim()) || inheritedClass,
    attributes: attributesKey ? { ...rest, ...objectOr(record[attributesKey]) } : rest,
    ...(offsets && { supplied: offsets.bounds }),
    ...(occurrenceKey && { occurrenceIndex: wholeNumber(record[occurrenceKey]) }),
  };
}

function classIn(record: JsonObject, key: string): string | undefined {
  const value = record[key];
  if (isList(value)) return value.length === 1 && isText(value[0]) ? String(value[0]) : undefined;
  return value === null ? '' : textAt(record, key);
}

function isLabelled(record: JsonObject, key: string, taken: readonly string[]): boolean {
  return typeof record[key] === 'string' && (taken.includes('value') || taken.includes('word'));
}

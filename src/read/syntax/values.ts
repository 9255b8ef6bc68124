import type { Json, JsonObject } from '../../model/json.ts';
import type { Bounds } from '../../text/bounds.ts';
import { checkDepth, checkListLength } from '../limits.ts';

/** A value and the line on which it begins. */
export interface Located<Value = Json> {
  readonly value: Value;
  readonly line: number | undefined;
}

// What parsing knows and plain data cannot hold is kept beside the data, and goes when the data goes.
const itemLines = new WeakMap<object, readonly Located['line'][]>();
const spellings = new WeakMap<object, Map<string | number, string>>();
const keyOrders = new WeakMap<object, readonly string[]>();

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isList(value: Json | undefined): value is readonly Json[] {
  return Array.isArray(value);
}

export function isText(value: Json | undefined): value is string | number {
  return typeof value === 'string' || typeof value === 'number';
}

export function objectOr(value: Json | undefined): JsonObject {
  return isObject(value) ? value : {};
}

export function listOr(value: Json | undefined): readonly Json[] {
  return isList(value) ? value : [];
}

export function rememberLines(list: readonly Json[], lines: readonly Located['line'][]): void {
  itemLines.set(list, lines);
}

/** A list's items, each with its own line where that is known, and else with the list's. */
export function itemsOf(list: readonly Json[], line: number | undefined): Located[] {
  const lines = itemLines.get(list);
  return list.map((value, index) => ({
    value: typeof value === 'number' ? (spellings.get(list)?.get(index) ?? value) : value,
    line: lines?.[index] ?? line,
  }));
}

export function lineOfItem(container: object, key: string | number): number | undefined {
  return typeof key === 'number' ? itemLines.get(container)?.[key] : undefined;
}

/** An object lists keys such as "2024" first and in ascending order, whatever order they came in. */
export function rememberOrder(object: JsonObject, keys: readonly string[]): void {
  if (keys.some((key) => /^\d+$/.test(key))) keyOrders.set(object, [...new Set(keys)]);
}

export function keysInOrder(object: JsonObject): readonly string[] {
  return keyOrders.get(object) ?? Object.keys(object);
}

export function spellingAt(container: object, key: string | number): string | undefined {
  return spellings.get(container)?.get(key);
}

export function rememberSpelling(container: object, key: string | number, spelling: string): void {
  spellings.set(container, (spellings.get(container) ?? new Map()).set(key, spelling));
}

/** A string or a number as it was written, for `1.50` is another quote than `1.5`. */
export function textAt(record: JsonObject, key: string | undefined): string | undefined {
  const value = key === undefined ? undefined : record[key];
  if (typeof value === 'string') return value;
  if (key === undefined || value === undefined || value === null) return undefined;
  return spellings.get(record)?.get(key) ?? (typeof value === 'number' ? String(value) : undefined);
}

/** Sets a member even when it is called `__proto__`. */
export function put(record: Record<string, Json>, key: string, value: Json): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

export function omit(record: JsonObject, keys: readonly (string | undefined)[]): JsonObject {
  const rest: Record<string, Json> = {};
  for (const key in record) if (!keys.includes(key)) put(rest, key, record[key]!);
  if (spellings.has(record)) spellings.set(rest, spellings.get(record)!);
  if (keyOrders.has(record))
    rememberOrder(
      rest,
      keysInOrder(record).filter((key) => !keys.includes(key)),
    );
  return rest;
}

/** The `extra` that lets `fields` go back to the format that they came from. */
export function extraOf(format: string, fields: JsonObject): { extra?: JsonObject } {
  return Object.keys(fields).length > 0 ? { extra: { [format]: fields } } : {};
}

/** Throws `InputError` when the value is nested too deep, or a list too long. Returns how many members its objects have between them. */
export function checkNesting(value: Json, depth = 1): number {
  if (typeof value !== 'object' || value === null) return 0;
  checkDepth(depth);
  if (isList(value)) checkListLength(value.length, value.at(-1));
  let members = 0;
  if (isList(value)) for (const item of value) members += checkNesting(item, depth + 1);
  else for (const key in value) members += 1 + checkNesting(value[key]!, depth + 1);
  return members;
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

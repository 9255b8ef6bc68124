import type { Json, JsonObject } from '../model/json.ts';
import type { ExportFormat } from './output.ts';

const STRING_PIECE = 1 << 14;

/** `fields` as a JSON object that is left open for the value of one more field, `key`. */
export function openObject(fields: object, key: string): string {
  const opened = JSON.stringify(fields).slice(0, -1);
  return `${opened}${opened.length > 1 ? ',' : ''}"${key}":`;
}

/** A JSON string, in pieces: escaping and encoding a book whole would copy it several times over. */
export function* jsonString(text: string): Iterable<string> {
  if (text.length <= STRING_PIECE) return yield JSON.stringify(text);
  yield '"';
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + STRING_PIECE;
    if (text.codePointAt(end - 1)! > 0xffff) end++;
    yield JSON.stringify(text.slice(start, end)).slice(1, -1);
  }
  yield '"';
}

/** A JSON list, one piece an item. A preview shortens each long piece. */
export function* jsonList<T>(
  items: Iterable<T>,
  toJson: (item: T, index: number) => unknown,
): Iterable<string> {
  let index = 0;
  for (const item of items) yield (index === 0 ? '[' : ',') + JSON.stringify(toJson(item, index++));
  yield index === 0 ? '[]' : ']';
}

/** Frames the items of a file that is one JSON list, an item a line, while they are written one at a time. */
export class ListFrame {
  #empty = true;

  /** What goes before each item. */
  next(): string {
    const lead = this.#empty ? '[\n' : ',\n';
    this.#empty = false;
    return lead;
  }

  close(): string {
    return this.#empty ? '[]\n' : '\n]\n';
  }
}

export function asObject(value: Json | undefined): JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as JsonObject) : {};
}

/** The fields that a document or an extraction came with, if it came from `format`. */
export function extraOf({ extra }: { readonly extra?: JsonObject }, format: ExportFormat): JsonObject {
  return asObject(extra?.[format]);
}

export function without(fields: JsonObject, ...keys: string[]): JsonObject {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !keys.includes(key)));
}

/** A value as a person would type it in a cell. */
export function asText(value: Json): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

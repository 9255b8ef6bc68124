import type { DraftExtraction } from '../../model/extraction.ts';
import { keyFor, keyNamed, means, type Field } from '../../model/field-names.ts';
import type { Json, JsonObject } from '../../model/json.ts';
import type { Bounds } from '../../text/bounds.ts';
import type { ReadContext } from '../content.ts';
import type { ReplyReading } from '../input.ts';
import {
  boundsFrom,
  isList,
  isObject,
  isText,
  objectOr,
  omit,
  textAt,
  wholeNumber,
} from '../syntax/values.ts';

/** All that an item says of its quote. */
type Details = Pick<DraftExtraction, 'extractionClass' | 'attributes' | 'supplied' | 'occurrenceIndex'>;

/** An item's offsets, and the keys that held them: a start and an end, or one that holds both. */
export function offsetsOf(
  item: JsonObject,
  reading: ReplyReading,
): { bounds: Bounds; keys: string[] } | undefined {
  const at = (key: string) => (isList(item[key]) && item[key].length === 1 ? item[key][0] : item[key]);
  const isNumber = (key: string) => wholeNumber(at(key)) !== undefined;
  const start = keyNamed(reading.startField, item, isNumber) ?? keyFor('start', item, isNumber);
  const end = start && (keyNamed(reading.endField, item, isNumber) ?? keyFor('end', item, isNumber));
  if (start && end) return { bounds: boundsFrom(at(start), at(end))!, keys: [start, end] };
  const interval = keyFor('interval', item, (key) => intervalOf(item[key]) !== undefined);
  return interval ? { bounds: intervalOf(item[interval])!, keys: [interval] } : undefined;
}

export function intervalOf(value: Json | undefined): Bounds | undefined {
  if (isObject(value)) return offsetsOf(value, {})?.bounds;
  if (isList(value) && value.length === 1 && typeof value[0] === 'object') return intervalOf(value[0]);
  return isList(value) && value.length === 2 ? boundsFrom(value[0], value[1]) : undefined;
}

/** Offsets as other tools give them: under rarer names, with a length, or as a start alone. Their fields stay attributes. */
export function impliedOffsets(
  item: JsonObject,
  quote: string | undefined,
  reading: ReplyReading,
): Bounds | undefined {
  const numberAt = (field: Field, object = item) => wholeNumber(object[keyFor(field, object) ?? '']);
  const start =
    wholeNumber(item[keyNamed(reading.startField, item) ?? '']) ??
    numberAt('otherStart') ??
    numberAt('otherStart', objectOr(item.metadata));
  if (start === undefined) return undefined;
  const length = numberAt('length') ?? (quote === undefined ? undefined : [...quote].length);
  return boundsFrom(start, numberAt('otherEnd') ?? (length && start + length));
}

export function classKeyOf(item: JsonObject, quoteKey: string | undefined, { classField }: ReplyReading) {
  const fits = (key: string) => key !== quoteKey && classIn(item, key) !== undefined;
  return (
    keyNamed(classField, item, fits) ??
    keyFor('class', item, fits) ??
    // Hugging Face pipelines call the class "entity", and a form's fields have a "name".
    (means('namedValue', quoteKey ?? '')
      ? keyFor('valueName', item, (key) => typeof item[key] === 'string')
      : undefined)
  );
}

function classIn(item: JsonObject, key: string): string | undefined {
  const value = item[key];
  if (isList(value)) return value.length === 1 && isText(value[0]) ? String(value[0]) : undefined;
  return value === null ? '' : textAt(item, key);
}

/** Reads an item's class and offsets. Every other field but the quote and those `taken` is an attribute. */
export function detailsOf(
  item: JsonObject,
  quoteKey: string | undefined,
  taken: readonly (string | undefined)[],
  { reading, fields, verbatim }: ReadContext,
): Details {
  const classKey = classKeyOf(item, quoteKey, reading);
  const offsets = offsetsOf(item, reading);
  const supplied =
    offsets?.bounds ?? (verbatim ? undefined : impliedOffsets(item, textAt(item, quoteKey), reading));
  const occurrenceKey = keyFor('occurrence', item, (key) => wholeNumber(item[key]) !== undefined);
  const attributesKey = keyFor('attributes', item, (key) => isObject(item[key]) || item[key] === null);
  const rest = omit(item, [
    quoteKey,
    ...taken,
    classKey,
    occurrenceKey,
    attributesKey,
    ...(offsets?.keys ?? []),
  ]);
  const [startKey = keyNamed(reading.startField, item), endKey] = offsets?.keys ?? [];
  for (const [key, role] of [
    [quoteKey, 'quote'],
    [classKey, 'class'],
    [startKey, 'start'],
    [endKey, 'end'],
  ] as const)
    if (key !== undefined) fields.add(key, role, item[key]);
  const own = attributesKey === undefined ? undefined : objectOr(item[attributesKey]);
  // Of two attributes with one name, the inner one stays.
  for (const key in own)
    if (Object.hasOwn(rest, key) && rest[key] !== own[key]) fields.add(key, 'set aside', rest[key]);
  return {
    extractionClass: (classKey && classIn(item, classKey)?.trim()) || null,
    attributes: own ? { ...rest, ...own } : rest,
    ...(supplied && { supplied }),
    ...(occurrenceKey && { occurrenceIndex: wholeNumber(item[occurrenceKey]) }),
  };
}

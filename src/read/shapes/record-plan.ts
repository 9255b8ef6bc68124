import type { Json, JsonObject } from '../../model/json.ts';
import type { ReadContext } from '../content.ts';
import { MOSTLY } from '../evidence.ts';
import { examples } from '../findings.ts';
import { MAX_COMPARED_FIELDS } from '../limits.ts';
import { isList, isObject, isText } from '../syntax/values.ts';
import { isListName, keyFor, keysFor, means, sameName } from '../../model/field-names.ts';
import {
  candidatesOf,
  chooseQuoteField,
  foundShare,
  namedField,
  quotesAt,
  textFieldsOf,
} from './quote-field.ts';
import { offsetsOf } from './record.ts';

/** How to read the objects of one list: each has a quote in one field, or each of its keys is a class. */
export type Plan =
  | { readonly kind: 'field'; readonly key: string | undefined }
  | { readonly kind: 'classes'; readonly attributeKeys: readonly string[] };

const ALL_CLASSES: Plan = { kind: 'classes', attributeKeys: [] };

export function planRecords(records: readonly JsonObject[], areRows: boolean, context: ReadContext): Plan {
  const fields = textFieldsOf(records);
  const named = namedField(fields, context);
  if (named !== undefined) return { kind: 'field', key: named };
  if (records.some(isRawReplyItem)) return ALL_CLASSES;
  const keys = [...fields.keys()];
  const hasFoundField = () =>
    candidatesOf(fields).some((key) => foundShare(fields.get(key)!, context) >= MOSTLY);
  const hasQuoteName = keysFor('quote', keys).length > 0;
  const hasClassName = keysFor('class', keys).length > 0;
  const hasSureName = keysFor('sureQuote', keys).length > 0;
  // Offsets, or the records inside a named group, are enough: a field beside them must prove to be a quote.
  const areSpans = !hasQuoteName && records.some((record) => offsetsOf(record));
  const areGroups = !hasSureName && (hasClassName || hasQuoteName) && records.every(holdsRecords);
  if ((areSpans || areGroups) && !hasFoundField()) return { kind: 'field', key: undefined };
  if (
    !areRows &&
    !hasSureName &&
    keys.length > 1 &&
    records.every((record) => Object.keys(record).length === 1)
  )
    return ALL_CLASSES;
  const haveOneQuote = areRows || areSpans || hasQuoteName || hasClassName;
  return haveOneQuote
    ? { kind: 'field', key: chooseQuoteField(fields, context) }
    : planClasses(records, fields, context);
}

/** `[{"drug": "aspirin", "why": "it is a painkiller"}]`: the fields that are found are classes, and the others attributes. */
function planClasses(
  records: readonly JsonObject[],
  fields: Map<string, string[]>,
  context: ReadContext,
): Plan {
  const choices = [...fields.keys()].filter((key) => !means('documentId', key) && !isListName(key));
  if (choices.length < 2 || choices.length > MAX_COMPARED_FIELDS) return ALL_CLASSES;
  const found = choices.filter((key) => foundShare(fields.get(key)!, context) > 0);
  const standsBesideQuote = (key: string) =>
    records.every((record) => !(key in record) || found.some((other) => isText(record[other])));
  const attributeKeys = choices.filter((key) => !found.includes(key) && standsBesideQuote(key));
  const classes = choices.filter((key) => !attributeKeys.includes(key));
  const others =
    attributeKeys.length > 0
      ? ` Kept as attributes, since they are not found in the source: ${examples(attributeKeys)}.`
      : '';
  context.findings.note(`These fields were each taken as a class of quotes: ${examples(classes)}.${others}`);
  if (classes.length === 1) context.findings.quoteField ??= { chosen: classes[0]!, choices };
  return { kind: 'classes', attributeKeys };
}

function isRawReplyItem(record: JsonObject): boolean {
  if (keyFor('sureQuote', record, (key) => isText(record[key]) && !(`${key}_attributes` in record)))
    return false;
  return Object.keys(record).some((key) => `${key}_attributes` in record || `${key}_index` in record);
}

/** The planned field, or in a record that lacks it another of the usual names. */
export function quoteKeyOf(record: JsonObject, planned: string | undefined): string | undefined {
  if (planned === undefined) return undefined;
  const holdsQuote = (key: string) => quotesAt(record, key).length > 0;
  if (holdsQuote(planned) || (record[planned] === null && !offsetsOf(record))) return planned;
  return keyFor('quote', record, holdsQuote);
}

/** Whether an object on its own is one extraction, rather than a map from classes to quotes. */
export function isRecord(object: JsonObject, { quoteField }: Pick<ReadContext, 'quoteField'>): boolean {
  const keys = Object.keys(object).filter((key) => isText(object[key]));
  if (quoteField !== undefined && keys.some((key) => sameName(key, quoteField))) return true;
  if (keysFor('sureQuote', keys).length > 0 || offsetsOf(object)) return true;
  return keys.includes('value') || (keysFor('quote', keys).length > 0 && keysFor('class', keys).length > 0);
}

function holdsRecords(record: JsonObject): boolean {
  return Object.keys(record).some((key) => hasQuotedRecords(key, record[key]));
}

/** Whether a member holds further extractions, rather than a description of one. */
export function hasQuotedRecords(key: string, value: Json | undefined): boolean {
  if (typeof value !== 'object' || value === null || means('attributes', key) || /^meta(data)?$/i.test(key))
    return false;
  if (isList(value)) return value.some((item) => hasQuotedRecords('', item));
  if (!isObject(value)) return false;
  return keyFor('quote', value, (name) => isText(value[name])) !== undefined
    ? isRecord(value, {})
    : holdsRecords(value);
}

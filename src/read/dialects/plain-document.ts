import type { Json, JsonObject } from '../../model/json.ts';
import type { Entry, ReadContext } from '../content.ts';
import { Evidence } from '../evidence.ts';
import { Collector } from '../shapes/collector.ts';
import { keyFor } from '../../model/field-names.ts';
import { extraOf, isObject, objectOr, omit, textAt, type Located } from '../syntax/values.ts';
import type { DocumentFormat } from './document-format.ts';

/** The least input, `{"text": "…", "extractions": […]}`, also under other usual names. */
export const plainDocument: DocumentFormat = {
  name: 'Text with extractions',
  recognises(value) {
    if (!isObject(value)) return false;
    const [textKey, listKey] = [textKeyOf(value), listKeyOf(value)];
    if (textKey === undefined || listKey === undefined) return false;
    return /^(?:extractions|entities)$/i.test(listKey) || !isExtraction(omit(value, [textKey]));
  },
  read({ value, line }, context) {
    const record = objectOr(value);
    const [textKey, listKey] = [textKeyOf(record)!, listKeyOf(record)!];
    const text = record[textKey] as string;
    const list = record[listKey]!;
    const entries =
      typeof list === 'string' || list === null ? [] : entriesIn({ value: list, line }, text, context);
    const others = omit(record, [textKey, listKey, idKeyOf(record)]);
    return { id: idOf(record), text, entries, line, ...extraOf('json', others) };
  },
};

/** The extractions in data of any shape, all of which belong to `text`. */
export function entriesIn(data: Located, text: string, context: ReadContext): Entry[] {
  const collector = new Collector({ ...context, evidence: Evidence.of(text) });
  collector.add(data);
  return collector.batches.flatMap((batch) => batch.entries);
}

/** A model's reply that was stored beside its text without being parsed. */
export function replyIn(value: Json): string | undefined {
  const key = isObject(value) && plainDocument.recognises(value) ? listKeyOf(value) : undefined;
  const reply = key === undefined ? undefined : objectOr(value)[key];
  return typeof reply === 'string' ? reply : undefined;
}

export function idOf(record: JsonObject): string | undefined {
  return textAt(record, idKeyOf(record));
}

function idKeyOf(record: JsonObject): string | undefined {
  const isName = (key: string) => !!textAt(record, key) && key !== textKeyOf(record);
  return keyFor('documentId', record, isName) ?? ['id', 'custom_id', 'filename', 'file'].find(isName);
}

/** One extraction may have a text around it, and a list of its own. */
function isExtraction(record: JsonObject): boolean {
  const isString = (key: string) => typeof record[key] === 'string';
  return (keyFor('sureQuote', record, isString) ?? keyFor('class', record, isString)) !== undefined;
}

function textKeyOf(record: JsonObject): string | undefined {
  // Under the other names there may as well be the name of a file, or its address.
  const isText = (key: string) => {
    const value = record[key];
    return (
      typeof value === 'string' && (/text$/i.test(key) || (/[\s。]/.test(value) && !/\.\w{2,4}$/.test(value)))
    );
  };
  return keyFor('documentText', record, isText);
}

function listKeyOf(record: JsonObject): string | undefined {
  return keyFor('list', record, (key) => {
    const value = record[key];
    if (typeof value === 'string') return /^\s*(?:[[{]|```|<think)/.test(value);
    return typeof value === 'object' && (value !== null || key === 'extractions');
  });
}

import { keyFor, keyNamed, keysFor, means } from '../../../model/field-names.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import { extended } from '../../../text/collections.ts';
import { joinBatches, type Batch, type ReadContext } from '../../content.ts';
import { Evidence } from '../../evidence.ts';
import { Findings } from '../../findings.ts';
import { readReply } from '../../reply/read-reply.ts';
import {
  extraOf,
  isList,
  isObject,
  listOr,
  objectOr,
  omit,
  textAt,
  type Located,
} from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';

/** A tagger's own division of the text. */
const SEGMENTS = /^(?:tokens|words|sents|sentences|paragraphs|pages)$/i;

/** `{"text": "…", "extractions": […]}` and `{"text": "…", "record": …}`, also under other names. */
export const plainDocument: DocumentDialect = {
  name: 'Text with extractions',
  recognises(value, { reading }) {
    if (!isObject(value)) return false;
    if (keyNamed(reading.textField, value, (key) => typeof value[key] === 'string')) return true;
    const [textKey, replyKey] = [textKeyOf(value), replyKeyOf(value)];
    if (textKey === undefined || replyKey === undefined) return false;
    return /^(?:extractions|entities|record)$/i.test(replyKey) || !isExtraction(omit(value, [textKey]));
  },
  async read({ value, line }, outer) {
    const document = objectOr(value);
    const textKey = keyNamed(outer.reading.textField, document) ?? textKeyOf(document)!;
    const text = document[textKey] as string;
    const idKey = idKeyOf(document, textKey);
    const rest = omit(document, [textKey, idKey]);
    const replyKey = replyKeyOf(rest) ?? encodedReplyKeyOf(rest);
    const context =
      replyKey === 'record'
        ? { ...outer, reading: { ...outer.reading, as: outer.reading.as ?? ('record' as const) } }
        : outer;
    context.fields.add(textKey, 'text', text);

    // Beside "extractions" stands what is known of the document. Beside "items" stands more of the same reply.
    const isReply = (key: string) =>
      replyKey === undefined ||
      /^items$/i.test(replyKey) ||
      key === replyKey ||
      (!SEGMENTS.test(key) && (holdsQuotes(rest[key]) || isSecondList(rest, key, replyKey)));
    const keys = Object.keys(rest);
    const others = omit(rest, keys.filter(isReply));
    for (const key in others)
      if (!context.fields.ignores(key, others[key])) context.fields.add(key, 'set aside', others[key]);
    const isSingle = replyKey !== undefined && keys.filter(isReply).length === 1;
    const reply = isSingle ? rest[replyKey]! : omit(rest, Object.keys(others));
    const batch = await replyTo(text, { value: reply, line }, context);
    return extended(batch, { id: textAt(document, idKey), text, line, ...extraOf('json', others) });
  },
};

/** A reply of any shape, parsed or not, all of which belongs to `text`. */
export async function replyTo(text: string, reply: Located, outer: ReadContext): Promise<Batch> {
  const context = extended(outer, {
    evidence: Evidence.of(text),
    place: undefined,
    reading: extended(outer.reading, { textField: undefined }),
  });
  if (typeof reply.value !== 'string')
    return joinBatches(readReply(reply, context, { namesDocuments: false }));
  const findings = new Findings(context.findings.input);
  const { batches } = await context.readText(reply.value, { ...context, findings });
  context.findings.adopt(findings, reply.line);
  return joinBatches(batches);
}

export function idOf(document: JsonObject): string | undefined {
  return textAt(document, idKeyOf(document, textKeyOf(document)));
}

function idKeyOf(document: JsonObject, textKey: string | undefined): string | undefined {
  const isName = (key: string) => !!textAt(document, key) && key !== textKey;
  return keyFor('documentId', document, isName) ?? ['id', 'custom_id', 'filename', 'file'].find(isName);
}

/** A text under an unusual name: the longest string, when a list beside it quotes from it. */
export function likelyTextField(value: Json): string | undefined {
  const document = objectOr(value);
  const lengthAt = (key: string) => textAt(document, key)?.length ?? 0;
  const replyKey = encodedReplyKeyOf(document);
  const [key] = Object.keys(omit(document, [replyKey])).sort((a, b) => lengthAt(b) - lengthAt(a));
  const text = textAt(document, key) ?? '';
  if (!/[\s。]/.test(text) || isExtraction(document)) return undefined;
  const quoteOf = (item: Json) => (isObject(item) ? textAt(item, keyFor('quote', item)) : item);
  const isQuoted = (quote: Json | undefined) =>
    typeof quote === 'string' && quote !== '' && quote !== text && text.includes(quote);
  const encoded = textAt(document, replyKey)?.match(/(?<=["'])[^"'\n]*[\p{L}\d][^"'\n]*(?=["'])|\d+/gu) ?? [];
  if (encoded.some(isQuoted)) return key;
  const lists = Object.keys(document).filter((name) => means('list', name) || holdsQuotes(document[name]));
  return lists.some((name) => listOr(document[name]).map(quoteOf).some(isQuoted)) ? key : undefined;
}

/** The one member that is a string of data, whatever its name. */
function encodedReplyKeyOf(document: JsonObject): string | undefined {
  const isAside = (key: string) =>
    (['attributes', 'metadata', 'description'] as const).some((field) => means(field, key));
  const keys = Object.keys(document).filter(
    (key) => /^\s*(?:\[\s*["'{[]|\{\s*["']|```|<think)/.test(textAt(document, key) ?? '') && !isAside(key),
  );
  return keys.length === 1 ? keys[0] : undefined;
}

/** Beside a list of quotes, another list is more of the reply, unless it classifies the document. */
function isSecondList(document: JsonObject, key: string, replyKey: string): boolean {
  const areStrings = (name: string) => listOr(document[name]).some((item) => typeof item === 'string');
  if (listOr(document[key]).length === 0 || /^(?:tags|labels|categories|authors)$/i.test(key)) return false;
  return (
    means('sureQuote', replyKey) || (areStrings(key) && (areStrings(replyKey) || means('sureQuote', key)))
  );
}

function holdsQuotes(list: Json | undefined): boolean {
  return (
    isList(list) &&
    list.some(
      (item) =>
        isObject(item) && (keyFor('sureQuote', item) ?? (keyFor('quote', item) && keyFor('class', item))),
    )
  );
}

/** One extraction may have a text around it, and a list of its own. */
function isExtraction(object: JsonObject): boolean {
  const isString = (key: string) => typeof object[key] === 'string';
  return (keyFor('sureQuote', object, isString) ?? keyFor('class', object, isString)) !== undefined;
}

function textKeyOf(document: JsonObject): string | undefined {
  // Under the other names there may as well be the name of a file, or its address.
  const keys = keysFor('documentText', Object.keys(document)).filter((key) => {
    const value = document[key];
    return (
      typeof value === 'string' && (/text$/i.test(key) || (/[\s。]/.test(value) && !/\.\w{2,4}$/.test(value)))
    );
  });
  // An "input" may be the question that was asked of the passage.
  return (
    keys.find((key) => key === 'text' || !/[?？]\s*$/.test((document[key] as string).slice(-9))) ?? keys[0]
  );
}

export function replyKeyOf(document: JsonObject): string | undefined {
  const holdsReply = (key: string) => {
    const value = document[key];
    if (typeof value === 'string') return /^\s*(?:[[{]|```|<think)/.test(value);
    return typeof value === 'object' && (value !== null || key === 'extractions');
  };
  return holdsReply('record') ? 'record' : keyFor('list', document, holdsReply);
}

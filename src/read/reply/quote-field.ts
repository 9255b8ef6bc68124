import { keyFor, keyNamed, keysFor, means, sameName, type Field } from '../../model/field-names.ts';
import type { JsonObject } from '../../model/json.ts';
import type { ReadContext } from '../content.ts';
import { MOSTLY } from '../evidence.ts';
import { excerpt } from '../findings.ts';
import { MAX_COMPARED_FIELDS } from '../limits.ts';
import { isList, isText, itemsOf, textAt } from '../syntax/values.ts';
import { classKeyOf, impliedOffsets, offsetsOf } from './item.ts';

/** Where the items of a list of quotes have their quote. */
export interface QuoteField {
  /** Undefined when they have only offsets. */
  readonly key: string | undefined;
  /** The field with the sentence that the quote stands in. */
  readonly contextKey?: string;
}

const NEVER_QUOTES: readonly Field[] = ['start', 'end', 'occurrence', 'documentId', 'class', 'description'];
const SENTENCE = /\S\s+\S+\s+\S+\s+\S|[.!?。]$/;

/** The quotes in a field: one, or a list of them. */
export function quotesAt(item: JsonObject, key: string): string[] {
  const value = item[key];
  if (!isList(value)) return isText(value) ? [textAt(item, key)!] : [];
  const isInterval = means('interval', key) && typeof value[0] === 'number';
  return value.every(isText) && !isInterval ? itemsOf(value, undefined).map((one) => String(one.value)) : [];
}

/**
 * Null when the objects are no list of quotes, and so belong to a record. Names and structure alone decide that, and
 * which of the named fields is the quote. `mayBeSpans` is false where `start` and `end` may as well be years.
 */
export function quoteFieldOf(
  items: readonly JsonObject[],
  mayBeSpans: boolean,
  context: ReadContext,
): QuoteField | null {
  const { reading, fields } = context;
  const filled = new Set<string>();
  for (const item of items)
    for (const key in item) if (!filled.has(key) && quotesAt(item, key).length > 0) filled.add(key);
  const named = keyNamed(reading.quoteField, [...filled]);
  if (named !== undefined) return { key: named };
  const isTaken = (key: string) =>
    [reading.classField, reading.startField, reading.endField].some((name) => name && sameName(name, key));
  const keys = [...filled].filter((key) => !isTaken(key) && !fields.ignores(key, items[0]![key]));
  const [best, ...rivals] = keysFor('quote', keys);
  if (best !== undefined && means('sureQuote', best)) return mentionIn(items, best, rivals) ?? { key: best };

  const others = keys.filter((key) => !NEVER_QUOTES.some((field) => means(field, key)));
  const classKeys = keysFor('class', keys);
  const hasOffsets = items.some(
    (item) => offsetsOf(item, reading) ?? (best && impliedOffsets(item, '', reading)),
  );
  const isForced =
    reading.as === 'quotes' || context.verbatim || (keys.length < filled.size && [...filled].some(isTaken));
  if (best !== undefined) {
    const key =
      (means('valueName', best) && classKeys.length === 0 && keysFor('namedValue', rivals)[0]) || best;
    if (isForced || hasOffsets) return { key };
    if (keys.length > 1 && items.every((item) => Object.keys(item).length === 1)) return null;
    const classKey = classKeyOf(items[0]!, key, reading);
    const hasValues = others.some((other) => other !== key && other !== classKey);
    if (context.preferRecords && hasValues && (classKey === undefined || sameName(key, 'name'))) return null;
    suggestOther(items, key, others, context);
    return { key };
  }
  const areSpans =
    hasOffsets &&
    mayBeSpans &&
    (classKeys.length > 0 || others.length === 0 || spannedKey(items, others, context) !== undefined);
  if (areSpans || (isForced && hasOffsets))
    return { key: spannedKey(items, others, context) ?? guess(items, others, MOSTLY, context) };
  if (isForced && keys.length > 0)
    return { key: guess(items, others.length > 0 ? others : keys, 0, context) };
  // The nodes of a graph have their name in "label".
  const words = others.filter((key) => !sameName(key, 'id'));
  if (words.length === 0)
    return classKeys.length > 1 && sameName(classKeys[0]!, 'label') ? { key: classKeys[0] } : null;
  // Beside a label, or as a group under its type, the one other field can only be the quote.
  const isGroup = classKeys.length > 0 && items.some((item) => isList(item[words[0]!]));
  return words.length === 1 && mayBeSpans && (isGroup || keysFor('sureClass', keys).length > 0)
    ? { key: words[0] }
    : null;
}

/** The list's own field, or in an item that lacks it another of the usual names. */
export function quoteKeyOf(
  item: JsonObject,
  { key }: QuoteField,
  { reading, fields }: ReadContext,
): string | undefined {
  if (key === undefined) return undefined;
  const holdsQuote = (name: string) => quotesAt(item, name).length > 0;
  if (holdsQuote(key) || (item[key] === null && !offsetsOf(item, reading))) return key;
  return keyFor('quote', item, (name) => holdsQuote(name) && !fields.ignores(name, item[name]));
}

/** `{text: "Ada left for Paris.", entity: "Paris"}` */
function mentionIn(
  items: readonly JsonObject[],
  contextKey: string,
  rivals: readonly string[],
): QuoteField | null {
  const [key] = sameName(contextKey, 'text') ? keysFor('mention', rivals) : [];
  if (key === undefined) return null;
  const isInside = (item: JsonObject) => {
    const [sentence = '', mention] = [textAt(item, contextKey), textAt(item, key)];
    return !!mention && sentence !== mention && SENTENCE.test(sentence) && sentence.includes(mention);
  };
  return items.filter(isInside).length > items.length * MOSTLY ? { key, contextKey } : null;
}

/** The field that is as long as the offsets say. */
function spannedKey(items: readonly JsonObject[], keys: readonly string[], { reading }: ReadContext) {
  const fits = (item: JsonObject, key: string) => {
    const [start = 0, end = NaN] = offsetsOf(item, reading)?.bounds ?? [];
    return typeof item[key] === 'string' && item[key].length === end - start;
  };
  return keys
    .slice(0, MAX_COMPARED_FIELDS)
    .find((key) => items.filter((item) => fits(item, key)).length > items.length * MOSTLY);
}

function mostFound(items: readonly JsonObject[], keys: readonly string[], { evidence }: ReadContext) {
  const columns = keys.slice(0, MAX_COMPARED_FIELDS).map((key) => {
    const values = items.flatMap((item) => quotesAt(item, key));
    return {
      key,
      share: evidence.shareOfColumn(values),
      isWordy: values.some((value) => /\p{L}/u.test(value)),
    };
  });
  return columns.sort((a, b) => b.share - a.share || Number(b.isWordy) - Number(a.isWordy))[0];
}

/** For quotes whose field has no telling name, as in a table without a header. Only here does the source have a say. */
function guess(
  items: readonly JsonObject[],
  keys: readonly string[],
  leastShare: number,
  context: ReadContext,
) {
  if (keys.length === 1 && leastShare === 0) return keys[0];
  const best = mostFound(items, keys, context);
  if (!best || best.share < leastShare) return undefined;
  const why = best.share > 0 ? 'whose values are found in the source' : 'which is a guess';
  context.findings.note(`The quotes were taken from ${excerpt(best.key)}, ${why}.`);
  return best.key;
}

function suggestOther(
  items: readonly JsonObject[],
  key: string,
  others: readonly string[],
  context: ReadContext,
): void {
  if (others.length < 2 || mostFound(items, [key], context)!.share >= MOSTLY) return;
  const best = mostFound(items, others, context)!;
  if (best.share < MOSTLY) return;
  context.findings.note(
    `The quotes were taken from ${excerpt(key)}, and few are in the source. If ${excerpt(best.key)} holds them, choose it as the quote’s field.`,
  );
}

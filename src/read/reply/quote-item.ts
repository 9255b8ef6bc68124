import { keyFor, keyNamed, means } from '../../model/field-names.ts';
import type { Json, JsonObject } from '../../model/json.ts';
import type { Entry } from '../content.ts';
import { childOf, type TreeNode } from '../syntax/tree.ts';
import { isList, isText, listOr, objectOr, omit } from '../syntax/values.ts';
import { detailsOf, intervalOf, offsetsOf } from './item.ts';
import { readMembers } from './members.ts';
import { idKeyOf, labelUnder, owned, skip, type Found, type Walk } from './walk.ts';
import { quoteKeyOf, quotesAt, type QuoteField } from './quote-field.ts';

/** One quote with its class, offsets and attributes. The members `checked` stay attributes, and are searched for too. */
export function readItem(
  node: TreeNode,
  field: QuoteField,
  label: string | null,
  walk: Walk,
  checked?: readonly TreeNode[],
): Found[] {
  const { fields, reading, evidence } = walk;
  const item = objectOr(node.value);
  const quoteKey = quoteKeyOf(item, field, walk);
  const nested = Object.keys(item).filter(
    (key) => !means('description', key) && holdsItems(key, item[key], walk),
  );
  if (quoteKey === undefined && !offsetsOf(item, reading)) {
    const lacksQuote = nested.length === 0 && means('sureQuote', field.key ?? '');
    return lacksQuote ? skip(node, walk) : readMembers(node, label, walk);
  }
  const idKey = idKeyOf(item, walk);
  const { attributes, ...rest } = detailsOf(item, quoteKey, [...nested, idKey, field.contextKey], walk);
  const sheet = walk.rowOf?.(node);
  const details = {
    ...rest,
    extractionClass: rest.extractionClass ?? label,
    attributes,
    ...(sheet && { extra: { sheet } }),
  };
  if (field.contextKey !== undefined)
    details.attributes = { ...attributes, context: item[field.contextKey] ?? null };
  const valueKey = keyFor(
    'value',
    item,
    (key) => (typeof item[key] !== 'object' || item[key] === null) && !fields.ignores(key, item[key]),
  );
  const quotes = quoteKey === undefined ? [] : item[quoteKey] === null ? [''] : quotesAt(item, quoteKey);
  // Beside offsets, a value that the source lacks is a normal form of what they mark, as "2031-03-07" is of "Friday".
  const isSpan =
    quoteKey === undefined ||
    (quoteKey === valueKey && !!details.supplied && !evidence.isEmpty && !evidence.holds(quotes[0]!));
  const hasValue =
    isSpan ||
    (quoteKey === valueKey
      ? !details.supplied && details.occurrenceIndex === undefined && item[quoteKey] !== null
      : means('sureQuote', quoteKey) || reading.quoteField !== undefined);
  const ownKey = (hasValue ? valueKey : undefined) ?? (checked && quoteKey);
  const value = ownKey === undefined ? undefined : childOf(node, ownKey);
  if (ownKey !== quoteKey) fields.add(ownKey, 'checked', value?.value);
  fields.addAttributes(omit(attributes, [ownKey, ...(checked ?? []).map(({ key }) => key as string)]));
  // Several quotes may have their offsets in a list as long.
  const intervals = listOr(item[keyFor('interval', item) ?? '']);
  const entries: Entry[] = isSpan
    ? [{ ...details, extractionText: null, supplied: details.supplied!, line: node.line }]
    : quotes.map((extractionText, index) => {
        const supplied = intervals.length === quotes.length && intervalOf(intervals[index]);
        return { extractionText, ...details, ...(supplied && { supplied }) };
      });
  const inner = checked ?? nested.map((key) => childOf(node, key));
  const found = [
    ...entries.map((entry, index) => ({ entry, isQuote: true, node: index === 0 ? value : undefined })),
    ...inner.flatMap((member) => walk.read(member, labelUnder(member, null), walk)),
  ];
  return owned(found, node, idKey, walk);
}

/** Whether an object has a sure quote or offsets, so that it is one extraction wherever it stands. */
export function isItem(object: JsonObject, { reading }: Walk): boolean {
  const isQuote = (key: string) => isText(object[key]) || (isList(object[key]) && isText(object.value));
  return !!(
    keyNamed(reading.quoteField, object, isQuote) ??
    keyFor('sureQuote', object, isQuote) ??
    offsetsOf(object, reading)
  );
}

/** Whether a member of an item holds further extractions, rather than a description of that item. */
function holdsItems(key: string, value: Json | undefined, walk: Walk): boolean {
  if (typeof value !== 'object' || value === null || means('attributes', key) || /^meta(data)?$/i.test(key))
    return false;
  if (isList(value)) return value.some((item) => holdsItems('', item, walk));
  const has = (field: 'quote' | 'class') => keyFor(field, value, (name) => isText(value[name])) !== undefined;
  if (!has('quote')) return Object.keys(value).some((name) => holdsItems(name, value[name], walk));
  return isItem(value, walk) || isText(value.value) || has('class');
}

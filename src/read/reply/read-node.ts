import { isListName, keyFor, means, sameName } from '../../model/field-names.ts';
import type { Json } from '../../model/json.ts';
import { claimOf } from '../dialects/replies/table.ts';
import { childOf, childrenOf, leavesOf, listOf, rootOf, type TreeNode } from '../syntax/tree.ts';
import { isList, isObject, isText, objectOr } from '../syntax/values.ts';
import { describingKeys, holdsTypedValue } from './described.ts';
import { classKeyOf } from './item.ts';
import { readMembers } from './members.ts';
import { idKeyOf, namesSource, owned, skip, type Found, type Walk } from './walk.ts';
import { quoteFieldOf } from './quote-field.ts';
import { isItem, readItem } from './quote-item.ts';
import { valuesOf } from './record.ts';
import { withRelations } from './relations.ts';

/** At each list or object, dialects claim first, then lists of quotes, and what is left is a record. */
export function readNode(node: TreeNode, label: string | null, walk: Walk): Found[] {
  const { value } = node;
  if (walk.reading.as === 'record') return readRecords(node, walk);
  if (typeof value === 'string' && !node.parent) return [quoteOf(value, null)];
  if (typeof value !== 'object' || value === null) return valuesOf(node, walk.fields);
  if (walk.fields.ignores(node.key, value, node)) return [];
  if (isObject(value) && holdsTypedValue(value)) return valuesOf(node, walk.fields);
  return (
    readClaimed(node, label, walk) ??
    (isList(value) ? readList(node, label, walk).flat() : readObject(node, label, walk))
  );
}

/** Every value, of one record or of a list of records that name their documents. */
function readRecords(node: TreeNode, walk: Walk): Found[] {
  const items = isList(node.value) && !node.parent ? childrenOf(node) : [node];
  return items.flatMap((item) => {
    const idKey = walk.namesDocuments ? idKeyOf(objectOr(item.value), walk) : undefined;
    const values = valuesOf(item, walk.fields).filter(
      ({ node }) => node.parent !== item || node.key !== idKey,
    );
    return owned(values, item, idKey, walk);
  });
}

function readClaimed(node: TreeNode, label: string | null, walk: Walk): Found[] | undefined {
  const claim = claimOf(node, { label, standsAlone: standsAlone(node) }, walk);
  if (!claim) return undefined;
  const { items = [], entries = [], relations = [], checked = [], members } = claim;
  const asQuotes: Walk = { ...walk, reading: { ...walk.reading, as: 'quotes' } };
  // The items are the dialect's own, so their values have no place in the record.
  const ofItems = readList(rootOf(listOf(items)), label, asQuotes).map((all) =>
    all.map((one) => ({ ...one, node: undefined })),
  );
  for (const { attributes } of entries) walk.fields.addAttributes(attributes);
  const found = [
    ...withRelations(ofItems, relations, walk),
    ...entries.map((entry) => ({ entry, isQuote: checked.length === 0 })),
    ...checked.flatMap((part) => valuesOf(part, walk.fields)),
  ];
  if (!members) return found;
  return readMembers(node, label, walk, new Map(members.map((key, index) => [key, index > 0 ? [] : found])));
}

/** What each item gives. */
function readList(node: TreeNode, label: string | null, walk: Walk): Found[][] {
  const items = childrenOf(node);
  const objects = items.map(({ value }) => value).filter(isObject);
  const field = objects.length > 0 ? quoteFieldOf(objects, standsAlone(node), walk) : null;
  const areQuotes =
    field !== null || (holdsBareQuotes(node, walk) && items.some(({ value }) => typeof value === 'string'));
  return items.map((item) => {
    if (field && isObject(item.value)) return readItem(item, field, label, walk);
    if (isObject(item.value)) return readClaimed(item, label, walk) ?? readMembers(item, label, walk);
    if (!areQuotes || isList(item.value)) return readNode(item, label, walk);
    return item.text === undefined ? skip(item, walk) : [quoteOf(item.text, label)];
  });
}

/** An object on its own is a quote when it has a sure one, or nothing to it but a name and a class, or a value. */
function readObject(node: TreeNode, label: string | null, walk: Walk): Found[] {
  const object = objectOr(node.value);
  const field =
    isItem(object, walk) && quoteFieldOf([object], standsAlone(node) || !!keyFor('class', object), walk);
  if (field) return readItem(node, field, label, walk);
  const holdsText = (name: string) => isText(object[name]);
  const key = keyFor('value', object, holdsText) ?? keyFor('quote', object, holdsText);
  if (key === undefined || walk.fields.ignores(key, object[key], childOf(node, key)))
    return readMembers(node, label, walk);
  const classKey = classKeyOf(object, key, walk.reading);
  const describing = describingKeys(object, true);
  const rest = childrenOf(node).filter(
    ({ key: name }) => name !== key && name !== classKey && !describing.includes(name as string),
  );
  const isOneQuote =
    means('value', key) || (classKey !== undefined && rest.every((member) => leavesOf(member).length === 0));
  return isOneQuote ? readItem(node, { key }, label, walk, rest) : readMembers(node, label, walk);
}

function quoteOf(extractionText: string, extractionClass: string | null): Found {
  return { entry: { extractionText, extractionClass, attributes: {} }, isQuote: true };
}

/** Strings are quotes unless a key says what they are values of. */
function holdsBareQuotes(node: TreeNode, walk: Walk): boolean {
  if (typeof node.key === 'string') return isListName(node.key) || namesSource(node, walk);
  return !node.parent || (holdsBareQuotes(node.parent, walk) && standsAlone(node));
}

/** Whether no values stand beside it. Among values, pairs of numbers are more likely values too than offsets. */
function standsAlone({ key, parent }: TreeNode): boolean {
  if (!parent || typeof key === 'number') return !parent || standsAlone(parent);
  if (isListName(key!) && !sameName(key!, 'items')) return true;
  const isValue = ([name, value]: [string, Json]) => !isList(value) && !means('metadata', name);
  return !Object.entries(objectOr(parent.value)).some(isValue) && standsAlone(parent);
}

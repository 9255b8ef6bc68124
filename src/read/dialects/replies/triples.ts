import { keyFor, keyNamed, means } from '../../../model/field-names.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import type { ReadContext } from '../../content.ts';
import { MOSTLY } from '../../evidence.ts';
import { columnsOf, noteOnTriples, relationColumn } from '../../reply/columns.ts';
import { detailsOf } from '../../reply/item.ts';
import { childOf, childrenOf, isLeaf, type TreeNode } from '../../syntax/tree.ts';
import { isList, isObject, isText, listOr, objectOr, textAt } from '../../syntax/values.ts';
import type { ClaimedRelation, RelationEnd, ReplyDialect } from '../dialect.ts';

/** The names of the two ends. Records have the later ones too, as a journey has "from" and "to". */
const SURE_ENDS = ['subject object', 'head tail', 'subj obj', 'entity1 entity2', 'node1 node2', 'arg1 arg2'];
const OTHER_ENDS = ['source target', 'from to', 'src dst', 'src tgt', 'start end'];
const SUFFIXES = ['', 'entity', 'node', 'name', 'text', 'id', 'entityid', 'nodeid'];
/** What a relation says of itself. */
const OWN_FIELDS = /^(?:(?:relation(?:ship)?_?)?(?:id|description|weight|strength|keywords))$/i;

/** `[{"subject": "Ada", "predicate": "born_in", "object": "London"}]`, also under other names, and one alone. */
export const triples: ReplyDialect = (node, _, context) => {
  if (context.reading.quoteField !== undefined || context.verbatim) return null;
  const items = isList(node.value) ? childrenOf(node) : [node];
  const isListed = means('relations', String(node.key));
  const keys = items.map(({ value }) => tripleKeysOf(value, isListed));
  if (keys.filter(Boolean).length <= items.length * MOSTLY) return null;
  return {
    relations: items.flatMap((item, index) => (keys[index] ? relationOf(item, keys[index], context) : [])),
    checked: items.filter((_, index) => !keys[index]),
  };
};

interface TripleKeys {
  readonly from: string;
  readonly to: string;
  readonly type: string | undefined;
}

/** `isListed` says that it stands in a list of relations, so that names which are in doubt will do. */
export function tripleKeysOf(item: Json, isListed: boolean): TripleKeys | undefined {
  if (!isObject(item)) return undefined;
  const holdsName = (key: string) => typeof item[key] === 'string' && item[key].trim() !== '';
  const sureType = keyFor('relation', item, holdsName);
  const type = sureType ?? keyFor('class', item, holdsName);
  if (type === undefined && !isListed) return undefined;
  const endKey = (name: string) => keyNamed(name, item, (key) => endTextOf(item[key]) !== undefined);
  for (const pair of isListed || sureType ? [...SURE_ENDS, ...OTHER_ENDS] : SURE_ENDS) {
    for (const suffix of SUFFIXES) {
      const [from, to] = pair.split(' ').map((name) => endKey(name + suffix));
      const areOffsets = pair === 'start end' && suffix === '';
      if (from && to && !areOffsets) return { from, to, type };
    }
  }
  return undefined;
}

/** An end is a name, or an entity with a name. */
export function endTextOf(end: Json | undefined): string | undefined {
  const text = isObject(end) ? textAt(end, nameKeyOf(end)) : isText(end) ? String(end) : undefined;
  return text?.trim() ? text : undefined;
}

/** A node of a graph may have its name under "label" when "type" has its class, and else under "id". */
export function nameKeyOf(entity: JsonObject): string | undefined {
  const holdsText = (key: string) => isText(entity[key]);
  return (
    keyFor('quote', entity, holdsText) ??
    keyNamed('title', entity, holdsText) ??
    ('type' in entity || /^\w?\d+$/.test(textAt(entity, 'id') ?? '')
      ? keyNamed('label', entity, holdsText)
      : undefined) ??
    keyNamed('id', entity, holdsText)
  );
}

/** `entityOf` gives the index of the claim's item that an end refers to. */
export function relationOf(
  node: TreeNode,
  keys: TripleKeys,
  context: ReadContext,
  entityOf?: (end: Json) => number | undefined,
): ClaimedRelation {
  const { fields } = context;
  const item = objectOr(node.value);
  const used = new Set([keys.from, keys.to, keys.type]);
  const quoteKey = keyFor('sureQuote', item, (key) => !!textAt(item, key)?.trim());
  const sentence = textAt(item, quoteKey ?? keyNamed('sentence', item) ?? keyNamed('context', item));
  const endAt = (key: string): RelationEnd => {
    const stem = key.replace(/_?(?:name|text|id)$/i, '');
    const classKey = ['type', 'label', 'class'].map((name) => keyNamed(stem + name, item)).find(Boolean);
    const [end, entity] = [childOf(node, key), entityOf?.(item[key]!)];
    used.add(classKey);
    if (entity !== undefined) {
      if (classKey) fields.add(classKey, 'set aside', item[classKey]);
      return entity;
    }
    const name = isLeaf(end) ? end : childOf(end, nameKeyOf(objectOr(end.value))!);
    const details = detailsOf(objectOr(end.value), name === end ? undefined : String(name.key), [], context);
    fields.add(key, 'checked', name.value);
    fields.add(classKey, 'class', item[classKey ?? '']);
    fields.addAttributes(details.attributes);
    const entry = {
      ...details,
      extractionText: name.text!,
      extractionClass: textAt(item, classKey) ?? details.extractionClass ?? key,
      attributes: { ...details.attributes, ...(sentence && name === end && { context: sentence }) },
    };
    return { entry, node: name };
  };
  const [from, to] = [endAt(keys.from), endAt(keys.to)];
  fields.add(keys.type, 'class', item[keys.type ?? '']);
  const others = childrenOf(node).filter(({ key }) => !used.has(key as string) && key !== quoteKey);
  const isAside = ({ key }: TreeNode) =>
    means('description', key as string) || OWN_FIELDS.test(key as string);
  for (const { key, value } of others.filter(isAside)) fields.add(key as string, 'set aside', value);
  return {
    ...{ node, from, to },
    type: textAt(item, keys.type)?.trim() ?? 'related',
    quote:
      quoteKey === undefined
        ? undefined
        : { extractionText: sentence!, ...detailsOf(item, quoteKey, [], context) },
    checked: others.filter((member) => !isAside(member)),
  };
}

/** `[["Ada", "born_in", "London"], …]`, also with the relation first or last. */
export const tripleRows: ReplyDialect = (node, { standsAlone }, context) => {
  const isListed = means('relations', String(node.key));
  const list = listOr(node.value);
  if (list.length === 0 || !(isListed || standsAlone) || context.reading.quoteField !== undefined)
    return null;
  if (!list.every((row) => isList(row) && row.length === 3 && row.every(isText))) return null;
  const rows = childrenOf(node);
  const cells = rows.map(childrenOf);
  const columns = columnsOf(cells.map((row) => row.map(({ text }) => text!)));
  const column = relationColumn(columns, context) ?? (isListed ? 1 : undefined);
  if (column === undefined || !cells.flat().every(isLeaf)) return null;
  const endOf = (cell: TreeNode) => ({
    entry: { extractionText: cell.text!, extractionClass: null, attributes: {} },
    node: cell,
  });
  const relations = cells.map((row, index) => {
    const [from, to] = row.toSpliced(column, 1).map(endOf);
    return { node: rows[index]!, type: row[column]!.text!.trim(), from: from!, to: to!, checked: [] };
  });
  return {
    relations,
    note: noteOnTriples(column),
  };
};

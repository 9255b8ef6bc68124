import { keyFor, keyNamed, means } from '../../../model/field-names.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import { childOf, childrenOf } from '../../syntax/tree.ts';
import { isList, isObject, isText, listOr, objectOr, omit, textAt } from '../../syntax/values.ts';
import type { ReplyDialect } from '../dialect.ts';
import { endTextOf, nameKeyOf, relationOf, tripleKeysOf } from './triples.ts';

/** `{"entities": […], "relations": […]}` and `{"nodes": […], "edges": […]}`. A relation's ends are ids or names of entities. */
export const graph: ReplyDialect = (node, _, context) => {
  const object = objectOr(node.value);
  const holdsList = (key: string) => listOr(object[key]).length > 0;
  const relationsKey = keyFor('relations', object, holdsList);
  const entitiesKey = relationsKey && keyFor('entities', object, holdsList);
  if (!relationsKey || !entitiesKey || context.reading.quoteField !== undefined) return null;
  const entities = childrenOf(childOf(node, entitiesKey));
  if (!entities.every(({ value }) => endTextOf(value) && !keyFor('documentId', objectOr(value)))) return null;

  const indices = new Map<string, number>();
  const plain = (name: string | undefined) => name?.trim().toLowerCase();
  const idOf = (entity: Json) => plain(textAt(objectOr(entity), keyNamed('id', objectOr(entity))));
  for (const nameOf of [idOf, (entity: Json) => plain(endTextOf(entity))]) {
    entities.forEach(({ value }, index) => {
      const name = nameOf(value);
      if (name !== undefined && !indices.has(name)) indices.set(name, index);
    });
  }
  const entityOf = (end: Json) => {
    const index = indices.get(plain(endTextOf(end))!);
    // An end that says more than its entity does is read for itself.
    const entity = objectOr(entities[index ?? -1]?.value);
    const says = ([key, value]: [string, Json]) => isText(value) && entity[key] !== value;
    return Object.entries(objectOr(end)).some(says) ? undefined : index;
  };

  const relations = childrenOf(childOf(node, relationsKey)).map((item) => {
    const { value } = item;
    const keys = tripleKeysOf(value, true);
    if (keys) return relationOf(item, keys, context, entityOf);
    const [from, type, to] = isList(value) && value.length === 3 ? value : [];
    const ends = [from, to].map((end) => (endTextOf(end) ? entityOf(end!) : undefined));
    const isRow = typeof type === 'string' && !ends.includes(undefined);
    return isRow ? { node: item, type, from: ends[0]!, to: ends[1]!, checked: [] } : null;
  });
  if (!relations.every((relation) => relation !== null)) return null;
  const items = entities.map(({ value, line }) => ({ value: itemOf(value), line }));
  return { items, relations, members: [entitiesKey, relationsKey] };
};

function itemOf(entity: Json): JsonObject {
  if (!isObject(entity)) return { extraction_text: entity };
  const key = nameKeyOf(entity)!;
  return means('quote', key) ? entity : { extraction_text: entity[key]!, ...omit(entity, [key]) };
}

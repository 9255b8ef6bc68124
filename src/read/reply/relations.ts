import type { Relation } from '../../model/document.ts';
import type { ClaimedRelation } from '../dialects/dialect.ts';
import { objectOr } from '../syntax/values.ts';
import { idKeyOf, owned, type Found, type Walk } from './walk.ts';
import { valuesOf } from './record.ts';

/** What a claim's items gave, followed by each relation's quote, its ends that are no item, and its other values. */
export function withRelations(
  ofItems: readonly Found[][],
  relations: readonly ClaimedRelation[],
  walk: Walk,
): Found[] {
  const endsOfItems: NonNullable<Found['ends']>[number][][] = [];
  const ofRelations = relations.flatMap((relation) => {
    const { node, quote, checked } = relation;
    const idKey = idKeyOf(objectOr(node.value), walk);
    const found: Found[] = quote ? [{ entry: quote, isQuote: true }] : [];
    for (const side of ['from', 'to'] as const) {
      const end = relation[side];
      if (typeof end === 'number') (endsOfItems[end] ??= []).push({ relation, side });
      else found.push({ ...end, isQuote: true, ends: [{ relation, side }] });
    }
    const values = checked.flatMap((member) => (member.key === idKey ? [] : valuesOf(member, walk.fields)));
    return owned([...found, ...values], node, idKey, walk);
  });
  const ofEntities = ofItems.flatMap((all, item) =>
    endsOfItems[item]
      ? all.map((one, index) => (index > 0 ? one : { ...one, ends: endsOfItems[item] }))
      : all,
  );
  return [...ofEntities, ...ofRelations];
}

/** The relations that have both ends among `found`, as indices into it. */
export function relationsAmong(found: readonly Found[]): Relation[] {
  const all = new Map<object, Partial<Relation>>();
  found.forEach(({ ends = [] }, index) => {
    for (const { relation, side } of ends)
      all.set(relation, { type: relation.type, ...all.get(relation), [side]: index });
  });
  return [...all.values()].filter(
    (relation): relation is Relation => relation.from !== undefined && relation.to !== undefined,
  );
}

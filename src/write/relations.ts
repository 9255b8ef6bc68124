import type { Relation, ReviewDocument } from '../model/document.ts';

/** The relations whose two ends are written, with indices into the extractions in the place of ids. */
export function indexedRelations({ extractions, relations = [] }: ReviewDocument): Relation[] {
  if (relations.length === 0) return [];
  const indices = new Map(extractions.map(({ id }, index) => [id, index]));
  return relations.flatMap((relation) => {
    const [from, to] = [indices.get(relation.from), indices.get(relation.to)];
    return from === undefined || to === undefined ? [] : [{ type: relation.type, from, to }];
  });
}

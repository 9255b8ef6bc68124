// The order in which a document's queue is asked. Extractions follow the list's order, and an omission takes its turn
// where it would stand among them.

import type { ReviewDocument } from '../model/document.ts';
import type { Omission } from '../model/finding.ts';
import { parentPath, recordTree, type RecordNode, type RecordTree } from '../model/record.ts';
import type { Address } from './edits.ts';
import { matcherOf, showsOmission, sortKeys, type Filter, type Order } from './filter.ts';
import { queueOf, type Scope } from './queue.ts';

/** An extraction, or with `omission`, the omission with that id. */
interface Entry extends Address {
  readonly omission?: number;
}

interface Arrangement {
  readonly filter: Filter;
  readonly order: Order;
  readonly scope: Scope;
}

/** The first entry that the filter shows, and the first after `from`. Neither is `from` itself. */
export function queueAround(
  held: ReviewDocument,
  document: number,
  { filter, order, scope }: Arrangement,
  from?: Entry,
): { first: Entry | null; next: Entry | null } {
  const { extractions, omissions = [] } = held;
  const keyOf = sortKeys(extractions, order);
  // A fraction keeps omissions in the source's order, between two extractions.
  const omissionKey = (at: number) =>
    turnOf(held, omissions[at]!, order) - 1 + (at + 1) / (omissions.length + 1);
  const fromOmission = omissions.findIndex(({ id }) => id === from?.omission);
  let here = -Infinity;
  if (fromOmission >= 0) here = omissionKey(fromOmission);
  else if (from && extractions[from.index]) here = keyOf(from.index);

  const first = { key: Infinity, entry: null as Entry | null };
  const next = { ...first };
  const consider = (key: number, entry: Entry) => {
    if (key !== here && key < first.key) Object.assign(first, { key, entry });
    if (key > here && key < next.key) Object.assign(next, { key, entry });
  };
  const matches = matcherOf(filter, held, document, scope);
  for (const index of queueOf(held, scope)) if (matches(index)) consider(keyOf(index), { document, index });
  omissions.forEach((omission, at) => {
    if (omission.decision === null && showsOmission(filter, omission, document))
      consider(omissionKey(at), { document, index: -1, omission: omission.id });
  });
  return { first: first.entry, next: next.entry };
}

/** The sort key that the omission comes just before. By risk or confidence, omissions come first. */
function turnOf(document: ReviewDocument, { path, before, start }: Omission, order: Order): number {
  if (order === 'position') return (start ?? 0) * document.extractions.length;
  if (order !== 'input') return 0;
  const turns = turnsOf(document);
  return turns.get(before ?? path)?.start ?? turns.get(parentPath(path))?.end ?? document.extractions.length;
}

/** The index of the model's next extraction, where a node starts and where it ends. */
type Turns = Map<string, { start: number; end: number }>;

const knownTurns = new WeakMap<RecordTree, Turns>();

function turnsOf(document: ReviewDocument): Turns {
  const tree = recordTree(document);
  const known = knownTurns.get(tree);
  if (known) return known;
  const indices = new Map(
    document.extractions.flatMap(({ path, added }, index) => (added ? [] : [[path, index]])),
  );
  const turns: Turns = new Map();
  let next = 0;
  const visit = ({ path, children }: RecordNode) => {
    const start = next;
    next = (indices.get(path) ?? next - 1) + 1;
    children.forEach(visit);
    turns.set(path, { start, end: next });
  };
  if (tree.size > 0) visit(tree.get('')!);
  knownTurns.set(tree, turns);
  return turns;
}

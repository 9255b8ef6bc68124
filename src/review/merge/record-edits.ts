// Merges what reviewers did to the structure of one record. Each review has numbered its inserted items by itself, so
// they first get common ids. From there on their values merge like any others, and disagreements become conflicts.

import { leavesOf, reviewedTree, type ValueNode } from '../../compare/records.ts';
import { isVacant, ValueComparer } from '../../compare/values.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { currentValue, type Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import {
  childPath,
  isWithin,
  parentPath,
  recordTree,
  type Insertion,
  type RecordTree,
} from '../../model/record.ts';
import { groupBy } from '../../text/collections.ts';

export interface MergedEdits {
  readonly fields: Pick<ReviewDocument, 'insertions' | 'removals' | 'omissions' | 'runs'>;
  /** For each review: its extractions, as they stand in the merged record. */
  readonly extractions: readonly (readonly Extraction[])[];
  /** How many nodes one reviewer removed or dismissed, and another kept or added. */
  readonly disputed: number;
}

type Rename = (path: string) => string;

/** `copies` have the same reply. */
export function mergeRecordEdits(copies: readonly ReviewDocument[]): MergedEdits {
  const merged = new MergedInsertions(copies[0]!.record);
  const renames = copies.map((copy) => merged.add(copy));
  const tree = merged.tree();
  const renamed = copies.map((copy, at) =>
    copy.extractions.map((one) => inMergedRecord(one, renames[at]!, tree)),
  );

  const removed = copies.map((copy, at) => copy.removals?.map(renames[at]!) ?? []);
  const vouched = renamed
    .flat()
    .flatMap(({ path, decision }) => (decision === 'accepted' ? (path ?? []) : []));
  const [contested = [], removals = []] = [true, false].map((isKept) =>
    [...new Set(removed.flat())].filter((path) => vouched.some((other) => isWithin(other, path)) === isKept),
  );
  // Only the values that were vouched for are in conflict. The rest of such an item must not end up empty.
  const isSpared = ({ path }: Extraction, own: readonly string[]) =>
    path !== undefined &&
    own.some((node) => contested.includes(node) && isWithin(path, node)) &&
    !vouched.includes(path);
  const extractions = renamed.map((list, at) =>
    list.map((one) => (isSpared(one, removed[at]!) ? { ...one, decision: null } : one)),
  );

  const offers = [
    ...groupBy(
      copies.flatMap(({ omissions = [] }) => omissions),
      omissionKey,
    ).values(),
  ];
  const omissions = offers.map((alike, id): Omission => ({
    ...(alike.find(isAdded) ?? alike.find(isDismissed) ?? alike[0]!),
    id,
  }));
  const runs = [
    ...groupBy(
      copies.flatMap((copy) => copy.runs ?? []),
      ({ name }) => name,
    ).values(),
  ].map(([first]) => first!);
  const lists = {
    insertions: merged.insertions,
    removals,
    omissions: omissions.sort((a, b) => (a.start ?? Infinity) - (b.start ?? Infinity) || 0),
    runs,
  };
  return {
    fields: Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)),
    extractions,
    disputed:
      contested.length + offers.filter((alike) => alike.some(isAdded) && alike.some(isDismissed)).length,
  };
}

const isAdded = ({ decision }: Omission) => decision === 'accepted';
const isDismissed = ({ decision }: Omission) => decision === 'rejected';
const omissionKey = ({ path, start, value }: Omission) => JSON.stringify([path, start ?? value]);

/** Where another reviewer's insertion stands for this one, this reviewer's value is a correction of it. */
function inMergedRecord(extraction: Extraction, rename: Rename, tree: RecordTree): Extraction {
  if (!extraction.added || extraction.path === undefined) return extraction;
  const path = rename(extraction.path);
  const { value = extraction.value } = tree.get(path) ?? {};
  const own = currentValue(extraction);
  const { correctedValue: _correctedValue, ...rest } = extraction;
  return { ...rest, path, value, ...(own !== value && { correctedValue: own }) };
}

class MergedInsertions {
  readonly insertions: Insertion[] = [];
  readonly #record: string | undefined;
  /** The inserted items, under their list's path and each thing that identifies them. */
  readonly #items = new Map<string, string[]>();
  readonly #values = new ValueComparer();

  constructor(record: string | undefined) {
    this.#record = record;
  }

  tree(): RecordTree {
    return recordTree({ record: this.#record, insertions: this.insertions.slice() });
  }

  /** Takes in one review's insertions, and gives the merged path for each of its own. */
  add(copy: ReviewDocument): Rename {
    if (!copy.insertions) return (path) => path;
    const renamed = new Map<string, string>();
    const rename: Rename = (path) =>
      renamed.get(path) ?? (path && rename(parentPath(path)) + path.slice(path.lastIndexOf('/')));
    const own = recordTree(copy);
    const identify = this.#identifier(copy);
    const known = this.tree();
    const nextIndex = new Map<string, number>();
    const taken = new Set<string>();
    const first = this.insertions.length;
    for (const { path, json, before } of copy.insertions) {
      const parent = rename(parentPath(path));
      if (own.get(parentPath(path))?.type === 'array') {
        const keys = identify(path).map((key) => `${parent} ${key}`);
        const same = keys
          .flatMap((key) => this.#items.get(key) ?? [])
          .find((item) => known.has(item) && !taken.has(item));
        // A list that this review brought along keeps its numbers.
        const index =
          nextIndex.get(parent) ??
          known.get(parent)?.children.reduce((next, { key }) => Math.max(next, Number(key) + 1), 0);
        renamed.set(path, same ?? childPath(parent, index ?? own.get(path)!.key!));
        taken.add(rename(path));
        if (same) continue;
        if (index !== undefined) nextIndex.set(parent, index + 1);
        for (const key of keys) this.#items.set(key, [...(this.#items.get(key) ?? []), rename(path)]);
      } else if (known.get(rename(path))?.inserted) continue;
      this.insertions.push({
        path: rename(path),
        json,
        ...(before !== undefined && { before: rename(before) }),
      });
    }
    // Of a node that two reviewers inserted, this one may have filled in more.
    const tree = this.insertions.length > first ? this.tree() : known;
    const added = new Set<string>();
    for (const node of own.values()) {
      const path = rename(node.path);
      if (!node.inserted || tree.has(path)) continue;
      if (!added.has(parentPath(path)))
        this.insertions.push({ path, json: node.inserted.slice(node.start, node.end) });
      added.add(path);
    }
    return rename;
  }

  /** Two inserted items are one when a value of both stands at one place, or when all their values are the same. */
  #identifier(copy: ReviewDocument): (path: string) => string[] {
    const starts = new Map(copy.extractions.map(({ path, start }) => [path, start]));
    const nodes = new Map<string, ValueNode>();
    const index = (node: ValueNode): void => void (nodes.set(node.path, node), node.children.forEach(index));
    index(reviewedTree(copy)!);
    return (path) => {
      const leaves = nodes.has(path)
        ? [...leavesOf(nodes.get(path)!)].filter(({ value }) => !isVacant(value))
        : [];
      const values = leaves.map(
        ({ key, value }) => `${typeof key === 'string' && key}=${this.#values.keyOf(value!)}`,
      );
      return [
        ...leaves.flatMap((leaf) => starts.get(leaf.path)?.toString() ?? []),
        JSON.stringify(values.sort()),
      ];
    };
  }
}

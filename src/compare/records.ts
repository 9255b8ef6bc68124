// Compares two records of one document, leaf by leaf. Scoring, other runs, reuse and merging all stand on this.

import type { DraftDocument } from '../model/document.ts';
import { isAligned } from '../model/extraction.ts';
import { means, type Field } from '../model/field-names.ts';
import type { Json, Scalar } from '../model/json.ts';
import { childPath, recordNodes, recordTree, type RecordNode } from '../model/record.ts';
import { pairItems, type Features } from './items.ts';
import { isVacant, ValueComparer } from './values.ts';

/** A record as it is compared: what was removed is gone, and each value is the present one. */
export interface ValueNode extends Pick<RecordNode, 'path' | 'key' | 'type' | 'value'> {
  readonly children: readonly ValueNode[];
}

/** `wrong` has a value on both sides, `missed` only on theirs, and `extra` only on ours. */
export type Outcome = 'right' | 'wrong' | 'missed' | 'extra';

export interface LeafPair {
  readonly outcome: Outcome;
  /** Our node's id, or the one that an absent field would have. In an item that we lack, it is the list's with `/-`. */
  readonly path: string;
  readonly value: Scalar;
  /** Undefined where they have no such node. */
  readonly otherPath: string | undefined;
  readonly other: Scalar;
  /** As `fieldOf` names it. */
  readonly field: string;
  /** Present when it lies in an item that only one side has. */
  readonly item?: LoneItem;
}

/** An item that only one side has. */
export interface LoneItem {
  readonly outcome: 'missed' | 'extra';
  /** Ours: its id. Theirs: our list's path with `/-`. */
  readonly path: string;
  readonly node: ValueNode;
  /** Of theirs: our item that it would go before. */
  readonly before?: string;
}

export interface RecordComparison {
  /** In the order of our record. What is empty on both sides is not among them. */
  readonly leaves: readonly LeafPair[];
  readonly loneItems: readonly LoneItem[];
  /** Their node for each of ours that has one, by our id: lists, items and empty values too. */
  readonly partners: ReadonlyMap<string, ValueNode>;
}

/** A whole number with more digits than this is compared by its spelling, which a double cannot hold. */
const LONG_INTEGER = /^-?\d{16,}$/;
/** A smaller whole number is a count, which many items may share by chance. */
const MIN_NAMING_INTEGER = 100;
/** Plain values of a list that differ are one value misread when they share this much of their characters. */
const ALIKE = 0.6;

/** A run's record, or any strict JSON. */
export function replyTree(record: string): ValueNode {
  return valueNodeOf(recordNodes(record).get('')!, record, new Map());
}

/** A document's record as its review has left it, with the ids of its nodes. Undefined when it has none. */
export function reviewedTree(document: DraftDocument): ValueNode | undefined {
  const root = recordTree(document).get('');
  return root && valueNodeOf(root, document.record!, reviewedValues(document));
}

/** The values that a review has changed, by their paths. A rejected one is null. */
export function reviewedValues(document: DraftDocument): Map<string, Scalar> {
  const values = new Map<string, Scalar>();
  for (const row of document.extractions) {
    const { path, decision, correctedValue } = row;
    if (path === undefined) continue;
    if (decision === 'rejected') {
      // Rejecting a person's edit of a value that has no extraction of the model's only takes that edit back.
      const isTakenBack =
        isAligned(row) && row.added && !row.judgement && !recordTree(document).get(path)?.inserted;
      if (!isTakenBack) values.set(path, null);
    } else if (correctedValue !== undefined) values.set(path, correctedValue);
  }
  return values;
}

function valueNodeOf(node: RecordNode, record: string, values: ReadonlyMap<string, Scalar>): ValueNode {
  const { path, key, type } = node;
  const children = node.children
    .filter(({ removed }) => !removed)
    .map((child) => valueNodeOf(child, record, values));
  if (node.value !== undefined && values.has(path))
    return { path, key, type, value: values.get(path), children };
  const spelling = type === 'number' ? (node.inserted ?? record).slice(node.start, node.end) : '';
  return { path, key, type, value: LONG_INTEGER.test(spelling) ? spelling : node.value, children };
}

export function jsonOfNode(node: ValueNode): Json {
  if (node.value !== undefined) return node.value;
  if (node.type === 'array') return node.children.map(jsonOfNode);
  return Object.fromEntries(node.children.map((child) => [child.key, jsonOfNode(child)]));
}

export function* leavesOf(node: ValueNode): Generator<ValueNode> {
  if (node.value !== undefined) yield node;
  for (const child of node.children) yield* leavesOf(child);
}

/** `text` is the document's, and shows how it writes numbers and dates. */
export function compareRecords(ours: ValueNode, theirs: ValueNode, text?: string): RecordComparison {
  const comparison = new Comparison(new ValueComparer(text));
  const [one, other] = unwrapped(withoutEnvelope(ours, theirs), withoutEnvelope(theirs, ours));
  comparison.compare(
    one,
    other,
    one.path,
    typeof one.key === 'string' ? one.key : one.key === null ? '' : '[]',
  );
  return comparison;
}

/** A reply that comes without its text names its document, as in `{document_id, record}`. That is no part of the record. */
function withoutEnvelope(node: ValueNode, other: ValueNode): ValueNode {
  if (node.type !== 'object') return node;
  const otherKeys = new Set(other.children.map(({ key }) => plainKey(key!)));
  const isShared = ({ key }: ValueNode) => otherKeys.has(plainKey(key!));
  const names = (field: Field, child: ValueNode) =>
    child.value !== undefined && !isShared(child) && means(field, String(child.key));
  const children = node.children.filter((child) => !names('documentId', child));
  const [only, ...more] = children.filter((child) => !names('maybeDocumentId', child));
  const holdsRecord =
    only?.type === other.type && (only.type === 'array' || (!isShared(only) && only.children.some(isShared)));
  return holdsRecord && more.length === 0 ? only : { ...node, children };
}

/** One reply may hold in a list of one, or under one key, what the other gives bare. */
function unwrapped(ours: ValueNode, theirs: ValueNode): [ValueNode, ValueNode] {
  if (ours.type === theirs.type) return [ours, theirs];
  const inner = (node: ValueNode, { type }: ValueNode) =>
    node.children.length === 1 && node.children[0]!.type === type && node.children[0]!;
  const [list, object] = ours.type === 'array' ? [ours, theirs] : [theirs, ours];
  const pair: [ValueNode, ValueNode] = inner(object, list)
    ? [list, object.children[0]!]
    : [inner(list, object) || list, object];
  return ours.type === 'array' ? pair : [pair[1], pair[0]];
}

class Comparison implements RecordComparison {
  readonly leaves: LeafPair[] = [];
  readonly loneItems: LoneItem[] = [];
  readonly partners = new Map<string, ValueNode>();
  readonly #values: ValueComparer;

  constructor(values: ValueComparer) {
    this.#values = values;
  }

  compare(
    ours: ValueNode | undefined,
    theirs: ValueNode | undefined,
    path: string,
    field: string,
    item?: LoneItem,
  ): void {
    if (ours && theirs) this.partners.set(path, theirs);
    const shape = (node: ValueNode | undefined) =>
      node && node.value === undefined ? node.type : isVacant(node?.value) ? undefined : 'value';
    const [mine, other] = [shape(ours), shape(theirs)];
    if (mine && other && mine !== other) {
      // A value and a list of that one value say the same.
      if (other === 'array' && theirs!.children.length === 1)
        return this.compare(ours, theirs!.children[0], path, field, item);
      if (mine === 'array' && ours!.children.length === 1)
        return this.compare(ours!.children[0], theirs, ours!.children[0]!.path, `${field}[]`, item);
      this.compare(ours, undefined, path, field, item);
      this.compare(undefined, theirs, path, field, item);
    } else if ((mine ?? other) === 'array')
      this.#compareLists(ours?.children ?? [], theirs?.children ?? [], path, field, item);
    else if ((mine ?? other) === 'object')
      this.#compareObjects(ours?.children ?? [], theirs?.children ?? [], path, field, item);
    else if (mine ?? other) {
      const [value = null, theirValue = null] = [ours?.value, theirs?.value];
      const outcome = !mine
        ? 'missed'
        : !other
          ? 'extra'
          : this.#values.same(value, theirValue)
            ? 'right'
            : 'wrong';
      const own = item?.outcome === 'missed' ? item.path : path;
      this.leaves.push({
        outcome,
        path: own,
        value,
        otherPath: theirs?.path,
        other: theirValue,
        field,
        ...(item && { item }),
      });
    }
  }

  #compareObjects(
    ours: readonly ValueNode[],
    theirs: readonly ValueNode[],
    path: string,
    field: string,
    item?: LoneItem,
  ): void {
    const left = new Map(theirs.map((node) => [node.key!, node]));
    const take = (key: string | number | undefined) => {
      const node = left.get(key!);
      left.delete(key!);
      return node;
    };
    const exact = ours.map(({ key }) => take(key!));
    const respelled = new Map([...left.keys()].map((key) => [plainKey(key), key]));
    const fieldFor = ({ key }: ValueNode) => (field ? `${field}.${key}` : String(key));
    ours.forEach((node, at) =>
      this.compare(
        node,
        exact[at] ?? take(respelled.get(plainKey(node.key!))),
        node.path,
        fieldFor(node),
        item,
      ),
    );
    for (const node of left.values())
      this.compare(undefined, node, childPath(path, node.key!), fieldFor(node), item);
  }

  #compareLists(
    ours: readonly ValueNode[],
    theirs: readonly ValueNode[],
    path: string,
    field: string,
    outer?: LoneItem,
  ): void {
    const partners = this.#partnersOf(ours, theirs);
    const compareAlone = (item: LoneItem) => {
      const [mine, other] = item.outcome === 'extra' ? [item.node, undefined] : [undefined, item.node];
      const count = this.leaves.length;
      this.compare(mine, other, item.path, `${field}[]`, outer ?? item);
      if (!outer && this.leaves.length > count) this.loneItems.push(item);
    };
    const oursAt = new Map<number, ValueNode>();
    ours.forEach((node, at) => {
      const partner = theirs[partners[at]!];
      if (!partner) return compareAlone({ outcome: 'extra', path: node.path, node });
      oursAt.set(partners[at]!, node);
      this.compare(node, partner, node.path, `${field}[]`, outer);
    });
    const missed: LoneItem[] = [];
    for (let at = theirs.length - 1, before: string | undefined; at >= 0; at--) {
      if (oursAt.has(at)) before = oursAt.get(at)!.path;
      else
        missed.push({
          outcome: 'missed',
          path: `${path}/-`,
          node: theirs[at]!,
          ...(before !== undefined && { before }),
        });
    }
    missed.reverse().forEach(compareAlone);
  }

  #partnersOf(ours: readonly ValueNode[], theirs: readonly ValueNode[]): Int32Array {
    if (ours.length * theirs.length <= 1) return new Int32Array(ours.length).fill(theirs.length - 1);
    const partners = pairItems(
      ours.map((node) => this.#featuresOf(node)),
      theirs.map((node) => this.#featuresOf(node)),
    );
    // A plain value that was misread shares nothing with its original, and is known by its place and its likeness.
    const taken = new Set(partners);
    ours.forEach(({ value }, at) => {
      const next = at === 0 ? 0 : partners[at - 1]! < 0 ? at : partners[at - 1]! + 1;
      const other = theirs[next]?.value;
      if (partners[at]! >= 0 || taken.has(next) || isVacant(value) || isVacant(other)) return;
      if (this.#values.same(value, other) || areAlike(String(value), String(other)))
        taken.add((partners[at] = next));
    });
    return partners;
  }

  #featuresOf(item: ValueNode): Features {
    const features = new Map<string, boolean>();
    const add = ({ value, children }: ValueNode, field: string) => {
      for (const child of children)
        add(child, typeof child.key === 'string' ? `${field}/${plainKey(child.key)}` : field);
      if (isVacant(value)) return;
      const key = this.#values.keyOf(value!);
      const isCount = Number.isInteger(Number(key)) && Math.abs(Number(key)) < MIN_NAMING_INTEGER;
      features.set(`${field}=${key}`, typeof value !== 'boolean' && !isCount);
    };
    add(item, '');
    return features;
  }
}

/** Two prompts may spell one key as `po_number` and `poNumber`. */
function plainKey(key: string | number): string {
  return String(key)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/** By their common start and end. */
function areAlike(a: string, b: string): boolean {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  return start + end >= ALIKE * Math.max(a.length, b.length);
}

// The outline is a record as the list shows it: the corrected tree in reading order, each value joined with the
// extraction that checks it, and each omission in the place where it would go.

import type { ReviewDocument } from '../../model/document.ts';
import { isBareValue, type Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import { keysOf, parentPath, recordTree, type RecordNode, type RecordTree } from '../../model/record.ts';
import { disputedBoolean } from '../../review/question.ts';
import { isQueued, type Scope } from '../../review/queue.ts';
import { isEmptyValue } from '../../review/value-edits.ts';
import { groupBy } from '../../text/collections.ts';
import type { Store } from '../store.ts';

/** A node of the record, or an omission. Its descendants follow it in the outline, up to the position `end`. */
export interface OutlineNode {
  /** An omission's has its path, and neither a value nor children. */
  readonly node: RecordNode;
  /** Its key, or for an item, its number in the corrected list, as in "#2". A missing item has none. */
  readonly label: string;
  /** A position in the outline, or -1 for the root, which is at 0. */
  readonly parent: number;
  readonly depth: number;
  readonly end: number;
  /** How many descendants it has. */
  readonly size: number;
  /** The index of the extraction that checks it, or -1. */
  readonly index: number;
  /** One that is open or was dismissed. Once it has been added, its values stand in its place. */
  readonly omission?: Omission;
  /** The record's own boolean, where the omission is another run's answer in its place. */
  readonly disputed?: boolean;
}

/** It lasts until an extraction, a node or an omission comes or goes. */
export interface Outline {
  readonly nodes: readonly OutlineNode[];
  /** By path. An object that only wraps a value and its quote has the position of that value. */
  readonly positions: ReadonlyMap<string, number>;
  /** By id. */
  readonly omissionPositions: ReadonlyMap<number, number>;
  /** The model gave values, with or without quotes for them. A list of quotes may have a record too, for a few values beside them. */
  readonly isRecord: boolean;
  /** The extractions that no node stands for: a second quote for one value, or a loose one that a person added. */
  readonly loose: readonly number[];
  /** Beside a list of quotes: the positions of the booleans and empty values that belong to no quote. */
  readonly beside: readonly number[];
}

const latestOutline = (): { document?: ReviewDocument; outline?: Outline } => ({});

export function outlineOf(store: Store, document: ReviewDocument): Outline | null {
  if (document.record === undefined) return null;
  const latest = store.instance(latestOutline);
  if (latest.document !== document) {
    if (!latest.document || !hasSameShape(latest.document, document)) latest.outline = buildOutline(document);
    latest.document = document;
  }
  return latest.outline!;
}

export function nodeAt(outline: Outline | null, path: string | null | undefined): OutlineNode | undefined {
  return path ? outline?.nodes[outline.positions.get(path) ?? -1] : undefined;
}

/** A list or an object that has something under it, if only an omission. */
export function isBranch({ size }: OutlineNode): boolean {
  return size > 0;
}

function hasSameShape(before: ReviewDocument, after: ReviewDocument): boolean {
  const isSame = (a: Extraction, b: Extraction) =>
    a === b || (a.path === b.path && a.extractionText === b.extractionText && a.added === b.added);
  return (
    (['record', 'insertions', 'removals', 'omissions'] as const).every((key) => before[key] === after[key]) &&
    before.extractions.length === after.extractions.length &&
    before.extractions.every((row, index) => isSame(row, after.extractions[index]!))
  );
}

/** It is a quote that supports a value of the record. */
const isEvidence = (row: Extraction) => row.path !== undefined && !row.added && !isBareValue(row);

function buildOutline(document: ReviewDocument): Outline {
  const { extractions } = document;
  const tree = recordTree(document);
  const wrapped = wrappedValues(tree, extractions);
  const omissions = groupBy(
    document.omissions?.filter(({ decision }) => decision !== 'accepted') ?? [],
    ({ path }) => holderOf(tree, wrapped, path),
  );
  const nodes: { -readonly [Key in keyof OutlineNode]: OutlineNode[Key] }[] = [];
  const positions = new Map<string, number>();
  const omissionPositions = new Map<number, number>();

  const add = (node: RecordNode, label: string, parent: number) => {
    const depth = parent < 0 ? -1 : nodes[parent]!.depth + 1;
    return nodes.push({ node, label, parent, depth, end: nodes.length + 1, size: 0, index: -1 }) - 1;
  };
  const addOmission = (omission: Omission, parent: number) => {
    const { path } = omission;
    const keys = keysOf(path.slice(nodes[parent]!.node.path.length).replace(/\/-$/, ''));
    const node = {
      path,
      key: keysOf(path).at(-1) ?? null,
      type: 'null',
      start: 0,
      end: 0,
      children: [],
    } as const;
    const position = add(node, keys.map(labelOf).join(' › '), parent);
    Object.assign(nodes[position]!, { omission, disputed: disputedBoolean(document, omission) });
    omissionPositions.set(omission.id, position);
  };
  const visit = (node: RecordNode, label: string, parent: number) => {
    const value = wrapped.get(node.path);
    const position = add(value ?? node, label, parent);
    positions.set(node.path, position);
    if (value) return void positions.set(value.path, position);
    const missing = omissions.get(node.path);
    const waiting = missing && groupBy(missing, (omission) => successorOf(omission, node, tree));
    let count = 0;
    for (const child of node.children) {
      for (const omission of waiting?.get(child) ?? []) addOmission(omission, position);
      visit(
        child,
        node.type === 'array' ? `#${child.removed ? count + 1 : ++count}` : String(child.key),
        position,
      );
    }
    for (const omission of waiting?.get(undefined) ?? []) addOmission(omission, position);
    Object.assign(nodes[position]!, { end: nodes.length, size: nodes.length - position - 1 });
  };
  visit(tree.get('')!, '', -1);

  const loose: number[] = [];
  extractions.forEach(({ path }, index) => {
    const own = path ? nodes[positions.get(path) ?? -1] : undefined;
    if (own && own.index < 0 && own.node.value !== undefined) own.index = index;
    else loose.push(index);
  });
  const isRecord = isRecordOf(tree, extractions);
  const beside = isRecord ? [] : valuesBeside(nodes, extractions);
  return { nodes, positions, omissionPositions, isRecord, loose, beside };
}

/** A key as it is shown. An index counts from 1. */
export function labelOf(key: string): string {
  return /^(?:0|[1-9]\d*)$/.test(key) ? `#${Number(key) + 1}` : key;
}

/** A list whose every item is a quote with a value is a list of quotes all the same. */
function isRecordOf(tree: RecordTree, extractions: readonly Extraction[]): boolean {
  const given = extractions.filter(({ added }) => !added);
  const isListedQuote = (row: Extraction) =>
    isEvidence(row) && typeof tree.get(parentPath(row.path!))?.key === 'number';
  return (
    given.every(({ path, value }) => path !== undefined && value !== undefined) &&
    !(given.length > 0 && given.every(isListedQuote))
  );
}

/** By the path of each object such as `{value, quote, confidence}`, which holds nothing else that is checked: its value. */
function wrappedValues(tree: RecordTree, extractions: readonly Extraction[]): Map<string, RecordNode> {
  const wrapped = new Map<string, RecordNode>();
  for (const { path } of extractions.filter(isEvidence)) {
    const value = tree.get(path!);
    const wrapper = tree.get(parentPath(path!));
    if (value && wrapper?.path && wrapper.type === 'object') wrapped.set(wrapper.path, value);
  }
  for (const { path } of wrapped.size > 0 ? extractions : [])
    for (let above = parentPath(path ?? ''); above; above = parentPath(above))
      if (wrapped.get(above)?.path !== path) wrapped.delete(above);
  return wrapped;
}

/** The path of the nearest list or object above `path` that the outline shows as one. */
function holderOf(tree: RecordTree, wrapped: ReadonlyMap<string, RecordNode>, path: string): string {
  let holder = parentPath(path);
  while (holder && (!tree.has(holder) || wrapped.has(holder) || tree.get(holder)!.value !== undefined))
    holder = parentPath(holder);
  return holder;
}

/** The child of `holder` that an omission is listed before: the empty field that it fills, or the next item. */
function successorOf(
  { path, before }: Omission,
  holder: RecordNode,
  tree: RecordTree,
): RecordNode | undefined {
  const [key] = path.slice(holder.path.length + 1).split('/');
  const isSibling = before !== undefined && parentPath(before) === holder.path;
  return tree.get(`${holder.path}/${key}`) ?? (isSibling ? tree.get(before) : undefined);
}

/** What stands in a list, or in one object with a quote, is that quote's attribute. */
function valuesBeside(nodes: readonly OutlineNode[], extractions: readonly Extraction[]): number[] {
  const quotes = new Set(extractions.filter(isEvidence).map(({ path }) => parentPath(path!)));
  const positions: number[] = [];
  for (let at = 0; at < nodes.length;) {
    const { node, index, end } = nodes[at]!;
    if (index < 0 && (node.type === 'boolean' || isEmptyValue(node.value))) positions.push(at);
    at = node.type === 'array' || quotes.has(node.path) ? end : at + 1;
  }
  return positions;
}

/** How many values and omissions under the branch at `position` are in the queue. */
export function doubtsUnder(
  { nodes }: Outline,
  document: ReviewDocument,
  position: number,
  scope: Scope,
): number {
  let count = 0;
  for (let at = position + 1; at < nodes[position]!.end; at++) {
    const { index, omission } = nodes[at]!;
    if (index >= 0 ? isQueued(document.extractions[index]!, scope) : omission?.decision === null) count++;
  }
  return count;
}

const NO_SIBLINGS: ReadonlySet<number> = new Set();
const siblingSets = new WeakMap<OutlineNode, ReadonlySet<number>>();

/** The indices of the values that stand directly in a list or an object. A branch always gets the same set. */
export function valuesIn(outline: Outline | null, branch: OutlineNode | undefined): ReadonlySet<number> {
  if (!outline || !branch) return NO_SIBLINGS;
  if (!siblingSets.has(branch)) {
    const indices = branch.node.children.map((child) => nodeAt(outline, child.path)!.index);
    siblingSets.set(branch, new Set(indices.filter((index) => index >= 0)));
  }
  return siblingSets.get(branch)!;
}

/** The indices of the values in the same object or list as the extraction at `index`, with itself. A quote has none. */
export function siblingsOf(store: Store, document: ReviewDocument, index: number): ReadonlySet<number> {
  const path = document.extractions[index]?.path;
  if (path === undefined) return NO_SIBLINGS;
  const outline = outlineOf(store, document);
  return valuesIn(outline, outline?.nodes[nodeAt(outline, path)?.parent ?? -1]);
}

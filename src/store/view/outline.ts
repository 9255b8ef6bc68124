import type { ReviewDocument } from '../../model/document.ts';
import { isBareValue, needsReview, type Extraction } from '../../model/extraction.ts';
import { parentPath, recordNodes, type RecordNode } from '../../model/record.ts';
import { isEmptyValue } from '../../review/value-edits.ts';
import type { Store } from '../store.ts';

/** A node of the record. Its descendants follow it in the outline, up to the position `end`. */
export interface OutlineNode {
  readonly node: RecordNode;
  /** A position in the outline, or -1 for the root, which is at 0. */
  readonly parent: number;
  readonly depth: number;
  readonly end: number;
  /** The index of the extraction that checks it, or -1. */
  readonly index: number;
}

/** A document's record, joined with its extractions. It lasts until an extraction is added or removed. */
export interface Outline {
  readonly nodes: readonly OutlineNode[];
  readonly positions: ReadonlyMap<string, number>;
  /** The model gave values only. A list of quotes may have a record too, for a few values beside them. */
  readonly isRecord: boolean;
  /** The extractions that no node stands for, such as those that a person added. */
  readonly loose: readonly number[];
  /** Beside a list of quotes: the positions of the booleans and empty values that belong to no quote. */
  readonly beside: readonly number[];
}

const latestOutline = (): { document?: ReviewDocument; outline?: Outline } => ({});

export function outlineOf(store: Store, document: ReviewDocument): Outline | null {
  if (document.record === undefined) return null;
  const latest = store.instance(latestOutline);
  if (latest.document !== document) {
    const isKnown =
      latest.document?.record === document.record &&
      hasSameRows(latest.document.extractions, document.extractions);
    if (!isKnown) latest.outline = buildOutline(document.record, document.extractions);
    latest.document = document;
  }
  return latest.outline!;
}

export function nodeAt(outline: Outline | null, path: string | null | undefined): OutlineNode | undefined {
  return path ? outline?.nodes[outline.positions.get(path) ?? -1] : undefined;
}

function hasSameRows(before: readonly Extraction[], after: readonly Extraction[]): boolean {
  const isSame = (a: Extraction, b: Extraction) =>
    a === b || (a.path === b.path && a.extractionText === b.extractionText && a.added === b.added);
  return before.length === after.length && before.every((row, index) => isSame(row, after[index]!));
}

function buildOutline(record: string, extractions: readonly Extraction[]): Outline {
  const nodes: { -readonly [Key in keyof OutlineNode]: OutlineNode[Key] }[] = [];
  const positions = new Map<string, number>();
  const visit = (node: RecordNode, parent: number, depth: number) => {
    const position = nodes.push({ node, parent, depth, end: 0, index: -1 }) - 1;
    positions.set(node.path, position);
    for (const child of node.children) visit(child, position, depth + 1);
    nodes[position]!.end = nodes.length;
  };
  visit(recordNodes(record).get('')!, -1, -1);
  const loose: number[] = [];
  extractions.forEach(({ path }, index) => {
    const own = path ? nodes[positions.get(path) ?? -1] : undefined;
    if (own && own.index < 0 && own.node.children.length === 0) own.index = index;
    else loose.push(index);
  });
  const isRecord = extractions.every((row) => row.added || (row.path !== undefined && isBareValue(row)));
  return { nodes, positions, isRecord, loose, beside: isRecord ? [] : valuesBeside(nodes, extractions) };
}

/** What stands in a list, or in one object with a quote, is that quote's attribute. */
function valuesBeside(nodes: readonly OutlineNode[], extractions: readonly Extraction[]): number[] {
  const quoted = extractions.filter((row) => row.path !== undefined && !row.added && !isBareValue(row));
  const quotes = new Set(quoted.map(({ path }) => parentPath(path!)));
  const positions: number[] = [];
  for (let at = 0; at < nodes.length;) {
    const { node, index, end } = nodes[at]!;
    if (index < 0 && (node.type === 'boolean' || isEmptyValue(node.value))) positions.push(at);
    at = node.type === 'array' || quotes.has(node.path) ? end : at + 1;
  }
  return positions;
}

/** For each position of a document's outline, how many of the nodes before it need review. */
const runningDoubts = new WeakMap<ReviewDocument, Int32Array>();

/** How many values under the branch at `position` need review. */
export function doubtsUnder({ nodes }: Outline, document: ReviewDocument, position: number): number {
  let sums = runningDoubts.get(document);
  if (!sums) {
    runningDoubts.set(document, (sums = new Int32Array(nodes.length + 1)));
    for (let at = 0; at < nodes.length; at++) {
      const { index } = nodes[at]!;
      sums[at + 1] = sums[at]! + Number(index >= 0 && needsReview(document.extractions[index]!));
    }
  }
  return sums[nodes[position]!.end]! - sums[position]!;
}

const NO_SIBLINGS: ReadonlySet<number> = new Set();
const siblingSets = new WeakMap<OutlineNode, ReadonlySet<number>>();

/**
 * The indices of the values in the same object or list as the extraction at `index`, with itself. They all get the
 * same set. A quote has none.
 */
export function siblingsOf(store: Store, document: ReviewDocument, index: number): ReadonlySet<number> {
  const path = document.extractions[index]?.path;
  if (path === undefined) return NO_SIBLINGS;
  const outline = outlineOf(store, document);
  const parent = outline?.nodes[nodeAt(outline, path)?.parent ?? -1];
  if (!parent) return NO_SIBLINGS;
  if (!siblingSets.has(parent)) {
    const indices = parent.node.children.map((child) => nodeAt(outline, child.path)!.index);
    siblingSets.set(parent, new Set(indices.filter((sibling) => sibling >= 0)));
  }
  return siblingSets.get(parent)!;
}

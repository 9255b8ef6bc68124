// Applies the three edits of a record (set, insert, remove) to a document, and settles omissions with them. All else
// follows from the `Change` between the two documents: undo, saving, and the worker's copy.

import type { ReviewDocument } from '../model/document.ts';
import { currentValue, nextId, type Decision, type Extraction } from '../model/extraction.ts';
import type { Omission } from '../model/finding.ts';
import type { Scalar } from '../model/json.ts';
import type { Span } from '../model/placement.ts';
import {
  childPath,
  isWithin,
  keysOf,
  nodesUnder,
  parentPath,
  recordTree,
  type Insertion,
  type RecordEdit,
  type RecordNode,
} from '../model/record.ts';
import { groupBy } from '../text/collections.ts';
import { NOWHERE, removeExtractions } from './edits.ts';
import { isEmptyValue, setValue } from './value-edits.ts';

type Insert = Extract<RecordEdit, { op: 'insert' }>;

/** Applies the edits in turn. One that names no node of the record changes nothing. */
export function applyEdits(document: ReviewDocument, edits: readonly RecordEdit[]): ReviewDocument {
  for (let at = 0; at < edits.length;) {
    const edit = edits[at++]!;
    if (edit.op === 'remove') document = remove(document, edit.path);
    else if (edit.op === 'set') document = set(document, edit.path, edit.value, edit.span);
    else if (!edit.path.endsWith('/-')) document = insertField(document, edit);
    else {
      // The items of one list go in together, so that a table of thousands of rows takes linear time.
      const items = [edit];
      const isItem = (next?: RecordEdit): next is Insert => next?.op === 'insert' && next.path === edit.path;
      for (let next = edits[at]; isItem(next); next = edits[++at]) items.push(next);
      document = insertItems(document, items);
    }
  }
  return document;
}

/** The edits that exchange two values, each with its place. Empty unless both paths hold a value. */
export function swapEdits(document: ReviewDocument, first: string, second: string): RecordEdit[] {
  const taking = (path: string, from: string): RecordEdit[] => {
    const row = document.extractions.find((one) => one.path === from);
    const value = row ? currentValue(row) : recordTree(document).get(from)?.value;
    const span = row && spanOf(row);
    return value === undefined ? [] : [{ op: 'set', path, value, ...(span && { span }) }];
  };
  const edits = [...taking(first, second), ...taking(second, first)];
  return edits.length === 2 ? edits : [];
}

/** The outermost node at or above `path` that was taken out. */
export function removalAbove({ removals }: ReviewDocument, path: string | undefined): string | undefined {
  return path === undefined ? undefined : removals?.find((removed) => isWithin(path, removed));
}

/** Puts back what was removed at `path`. Its values return to the queue as they were. */
export function restoreNode(document: ReviewDocument, path: string): ReviewDocument {
  const removals = document.removals?.filter((removed) => !isWithin(removed, path)) ?? [];
  if (removals.length === (document.removals?.length ?? 0)) return document;
  return decideWithin(withList(document, 'removals', removals), path, null);
}

/** Adds the open omissions with these ids to the record. */
export function addOmissions(document: ReviewDocument, ids: ReadonlySet<number>): ReviewDocument {
  const taken =
    document.omissions?.filter(({ id, decision }) => ids.has(id) && decision !== 'accepted') ?? [];
  const isItem = ({ path }: Omission) => path.endsWith('/-');
  let edited = applyEdits(document, taken.filter((one) => !isItem(one)).map(editFor));
  for (const items of groupBy(taken.filter(isItem), ({ path }) => path).values()) {
    const inserted = insertedItems(edited, parentPath(items[0]!.path));
    edited = applyEdits(
      edited,
      items.map((item) => editFor({ ...item, before: successorOf(item, inserted) })),
    );
  }
  return decideOmissions(edited, ids, 'accepted');
}

/** Dismisses omissions, or with null opens them again. The record stays as it is. */
export function decideOmissions(
  document: ReviewDocument,
  ids: ReadonlySet<number>,
  decision: Omission['decision'],
): ReviewDocument {
  const omissions = document.omissions?.map((one) => (ids.has(one.id) ? { ...one, decision } : one));
  return omissions ? { ...document, omissions } : document;
}

function editFor(omission: Omission): Insert {
  const { path, value, before } = omission;
  const span = spanOf(omission);
  const spans = omission.spans ?? (span && { '': span });
  return { op: 'insert', path, value, ...(before !== undefined && { before }), ...(spans && { spans }) };
}

interface InsertedItem {
  readonly path: string;
  readonly start: number;
  /** The first item after it that the reply has. */
  readonly before: string | undefined;
}

/** The items that a person has put into a list and that have a place, in the list's order. */
function insertedItems(document: ReviewDocument, list: string): InsertedItem[] {
  const starts = new Map(
    document.extractions.flatMap(({ added, path, start }) =>
      added && start !== null ? [[path, start]] : [],
    ),
  );
  const items: InsertedItem[] = [];
  let before: string | undefined;
  for (const item of recordTree(document).get(list)?.children.toReversed() ?? []) {
    if (!item.inserted) before = item.path;
    const start =
      item.inserted &&
      [...nodesUnder(item)].map(({ path }) => starts.get(path)).find((one) => one !== undefined);
    if (typeof start === 'number') items.push({ path: item.path, start, before });
  }
  return items.reverse();
}

/** Rows that are missing side by side may be added in any order, and still end up in the source's. */
function successorOf({ start, before }: Omission, inserted: readonly InsertedItem[]): string | undefined {
  return (
    inserted.find((item) => item.before === before && start !== null && item.start > start)?.path ?? before
  );
}

function spanOf({ start, end }: Pick<Extraction, 'start' | 'end'>): Span | undefined {
  return start === null || end === null ? undefined : { start, end };
}

function set(document: ReviewDocument, path: string, value: Scalar, span: Span | undefined): ReviewDocument {
  const node = recordTree(document).get(path);
  if (node?.value === undefined || node.removed) return document;
  return setValue(document, path, value, span && [span.start, span.end]);
}

/** An inserted node goes without a trace. One of the reply stays in the tree, and its values count as rejected. */
function remove(document: ReviewDocument, path: string): ReviewDocument {
  const node = recordTree(document).get(path);
  if (!node || path === '' || node.removed) return document;
  const cleared = node.inserted ? withoutInsertionsAt(document, node) : document;
  if (!recordTree(cleared).has(path)) return cleared;
  const removals = [...(cleared.removals?.filter((other) => !isWithin(other, path)) ?? []), path];
  return decideWithin({ ...cleared, removals }, path, 'rejected');
}

/** Takes back what a person put at or under `node`. What was to go before it goes before its successor. */
function withoutInsertionsAt(document: ReviewDocument, { path }: RecordNode): ReviewDocument {
  const { insertions = [], removals = [] } = document;
  const own = insertions.find((one) => one.path === path);
  if (!own) return document;
  const kept = insertions.filter((one) => !isWithin(one.path, path));
  const rest = withList(
    withList(document, 'insertions', kept),
    'removals',
    removals.filter((other) => !isWithin(other, path)),
  );
  const reordered = withList(rest, 'insertions', inPresentOrder(kept, document, parentPath(path), path));
  return removeExtractions(
    reordered,
    (one) => one.added === true && one.path !== undefined && isWithin(one.path, path),
  );
}

/** Has the insertions into `parent` name, as what they go before, a sibling that is there by their turn and is not `gone`. */
function inPresentOrder(
  insertions: readonly Insertion[],
  document: ReviewDocument,
  parent: string,
  gone: string,
): Insertion[] {
  const siblings = recordTree(document)
    .get(parent)!
    .children.map(({ path }) => path);
  const turns = new Map(insertions.map(({ path }, turn) => [path, turn]));
  return insertions.map((insertion, turn) => {
    if (insertion.before !== gone) return insertion;
    const { path, json } = insertion;
    const before = siblings
      .slice(siblings.indexOf(path) + 1)
      .find((other) => other !== gone && (turns.get(other) ?? -1) < turn);
    return before === undefined ? { path, json } : { path, json, before };
  });
}

function decideWithin(document: ReviewDocument, path: string, decision: 'rejected' | null): ReviewDocument {
  const isInside = (one: { readonly path?: string }) => one.path !== undefined && isWithin(one.path, path);
  const restored = (one: Extraction): Decision =>
    one.added || one.correctedValue !== undefined ? 'accepted' : null;
  const extractions = document.extractions.map((one) =>
    isInside(one) ? { ...one, decision: decision ?? restored(one) } : one,
  );
  const omissions = document.omissions?.map((one) =>
    isInside(one) && one.decision !== 'accepted' ? { ...one, decision } : one,
  );
  return { ...document, extractions, ...(omissions && { omissions }) };
}

/** A value where there is one already is a correction. The objects above a new field are made if they are absent or null. */
function insertField(document: ReviewDocument, edit: Insert): ReviewDocument {
  const { path, value, spans } = edit;
  if (path === '' || document.record === undefined) return document;
  const node = recordTree(document).get(path);
  const isScalar = typeof value !== 'object' || value === null;
  if (node?.removed) {
    const restored = restoreNode(document, path);
    return recordTree(restored).get(path)!.removed ? document : insertField(restored, edit);
  }
  if (node && node.value === undefined) return document;
  if (node && isScalar) return set(document, path, value, spans?.['']);
  const held = withContainer(document, parentPath(path), 'object');
  const parent = recordTree(held).get(parentPath(path));
  if (!parent || parent.removed || (!node && parent.type !== 'object')) return document;
  return grafted(node ? withoutValue(held, path) : held, [edit]);
}

/** Makes way for a list or an object in place of a plain value. The model's value stays among the extractions, rejected. */
function withoutValue(document: ReviewDocument, path: string): ReviewDocument {
  const cleared = removeExtractions(document, (one) => one.added === true && one.path === path);
  return decideWithin(cleared, path, 'rejected');
}

function insertItems(document: ReviewDocument, items: readonly Insert[]): ReviewDocument {
  const path = parentPath(items[0]!.path);
  const held = withContainer(document, path, 'array');
  const list = recordTree(held).get(path);
  if (list?.type !== 'array' || list.removed) return document;
  const next = list.children.reduce((most, { key }) => Math.max(most, Number(key) + 1), 0);
  return grafted(
    held,
    items.map((item, index) => ({ ...item, path: childPath(path, next + index) })),
  );
}

/** With an empty list or object at `path`, if nothing or a plain value stands there. */
function withContainer(document: ReviewDocument, path: string, type: 'array' | 'object'): ReviewDocument {
  const node = recordTree(document).get(path);
  if (node && node.value === undefined) return document;
  return insertField(document, { op: 'insert', path, value: type === 'array' ? [] : {} });
}

/** Each edit's path is the id of its new node. Every value that is not empty gets an extraction, which comes last. */
function grafted(document: ReviewDocument, edits: readonly Insert[]): ReviewDocument {
  const made = edits.map(({ path, value, before }): Insertion => ({
    path,
    json: JSON.stringify(value),
    ...(before !== undefined && { before }),
  }));
  const edited = { ...document, insertions: [...(document.insertions ?? []), ...made] };
  const tree = recordTree(edited);
  let id = nextId(document.extractions);
  const added = edits.flatMap(({ path, spans }) =>
    [...nodesUnder(tree.get(path)!)].flatMap((node) =>
      node.value === undefined || isEmptyValue(node.value)
        ? []
        : addedValue(id++, node, spans?.[node.path.slice(path.length)]),
    ),
  );
  return { ...edited, extractions: [...document.extractions, ...added] };
}

function addedValue(id: number, { path, value }: RecordNode, span: Span | undefined): Extraction {
  return {
    id,
    extractionText: String(value),
    extractionClass: keysOf(path).findLast((key) => !/^\d+$/.test(key)) ?? null,
    attributes: {},
    path,
    value,
    ...(span ? { ...span, status: 'manual', confidence: 1, reasons: [] } : NOWHERE),
    candidates: [],
    decision: 'accepted',
    added: true,
  };
}

/** An empty list is left out, so that undoing an edit by hand gives the document that there was. */
function withList<Key extends 'insertions' | 'removals'>(
  document: ReviewDocument,
  key: Key,
  list: NonNullable<ReviewDocument[Key]>,
): ReviewDocument {
  const { [key]: _earlier, ...rest } = document;
  return (list.length > 0 ? { ...rest, [key]: list } : rest) as ReviewDocument;
}

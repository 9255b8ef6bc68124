// Where another run differs from a document's reply, and how a person settles that by taking either side. A difference
// is one value, or a whole item that only one side has.

import {
  compareRecords,
  jsonOfNode,
  leavesOf,
  replyTree,
  reviewedTree,
  type LoneItem,
  type ValueNode,
} from '../../compare/records.ts';
import { isVacant } from '../../compare/values.ts';
import type { ReviewDocument, Run } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import type { Json, Scalar } from '../../model/json.ts';
import type { Span } from '../../model/placement.ts';
import { isWithin, parentPath, recordTree } from '../../model/record.ts';
import { groupBy } from '../../text/collections.ts';
import { decide, removeExtractions, takeCandidate, unplace, type Edit } from '../edits.ts';
import { applyEdits, decideOmissions, restoreNode } from '../record-edits.ts';
import { decidedPaths, judgeAt, setValue } from '../value-edits.ts';
import { replyOf } from './scores.ts';

export interface Difference {
  /** An `extra` item is only in the reply, and a `missed` one only in the run. */
  readonly kind: 'value' | 'extra' | 'missed';
  /** The reply's node, or the id that it would have. For a missed item, the list's path with `/-`. */
  readonly path: string;
  /** The run's node, where it has one. */
  readonly otherPath: string | undefined;
  /** Those of the values that it is about. */
  readonly fields: readonly string[];
  /** The reply's version, and the run's. Null on a side that has none. */
  readonly value: Json;
  readonly other: Json;
  /** For a missed item: the item that it would go before. */
  readonly before?: string;
  /** For a missed item: the item that a person has already inserted for it. */
  readonly inserted?: string;
  /** The id of the omission that offers the same. */
  readonly omission?: number;
  /** A person has decided on it. */
  readonly isSettled: boolean;
}

export type Side = 'reply' | 'run';

/** Where a run's values stand in the source, by their paths in its record. */
export type Places = ReadonlyMap<string, Span>;

/** Two items are one, read twice, when at most this share of the values that both have differ. */
const MAX_MISREAD = 0.25;

/** Tells a difference from the others of its document and run. */
export function keyOf({ path, otherPath }: Difference): string {
  return JSON.stringify([path, otherPath]);
}

/** In the order of the reply. */
export function differencesFrom(document: ReviewDocument, run: Run): Difference[] {
  const reply = replyOf(document);
  if (reply === undefined) return [];
  const { leaves, loneItems } = compareRecords(replyTree(reply), replyTree(run.record), document.text);
  const differing = leaves.filter(({ outcome }) => outcome !== 'right');
  if (differing.length === 0) return [];
  const isDecided = decidedNodes(document);
  const omissionAt = new Map(document.omissions?.map((one) => [one.path, one]));
  const counterparts = counterpartsOf(document, loneItems);
  return [...groupBy(differing, (leaf) => leaf.item ?? leaf).values()].map((values): Difference => {
    const { item, path, otherPath, value, other } = values[0]!;
    const fields = [...new Set(values.map(({ field }) => field))];
    if (item?.outcome === 'extra') {
      const sides = { value: jsonOfNode(item.node), other: null };
      return {
        kind: 'extra',
        path: item.path,
        otherPath: undefined,
        fields,
        ...sides,
        isSettled: isDecided(item.path),
      };
    }
    const { inserted, omission } = item
      ? counterparts.get(item)!
      : { inserted: undefined, omission: omissionAt.get(path) };
    const state = { fields, inserted, omission: omission?.id };
    const isSettled = omission?.decision === 'rejected' || (item ? inserted !== undefined : isDecided(path));
    if (!item) return { kind: 'value', path, otherPath, value, other, ...state, isSettled };
    const sides = { value: null, other: jsonOfNode(item.node) };
    return {
      kind: 'missed',
      path: item.path,
      otherPath: item.node.path,
      before: item.before,
      ...sides,
      ...state,
      isSettled,
    };
  });
}

/** Whether a person has decided on a node or on a value in it, or has taken it out. */
function decidedNodes(document: ReviewDocument): (path: string) => boolean {
  const decided = new Set<string>();
  for (const path of decidedPaths(document))
    for (let at = path; at && !decided.has(at); at = parentPath(at)) decided.add(at);
  const removed = new Set(document.removals);
  const isRemoved = (path: string): boolean =>
    path !== '' && (removed.has(path) || isRemoved(parentPath(path)));
  return (path) => decided.has(path) || isRemoved(path);
}

interface Counterparts {
  readonly inserted: string | undefined;
  readonly omission: Omission | undefined;
}

/** For each item that only the run has: the same item among those that a person inserted, and among the omissions. */
function counterpartsOf(document: ReviewDocument, items: readonly LoneItem[]): Map<LoneItem, Counterparts> {
  const found = new Map<LoneItem, Counterparts>();
  const insertedIds = new Set(document.insertions?.map(({ path }) => path));
  const reviewed = insertedIds.size > 0 ? reviewedTree(document) : undefined;
  const offers = groupBy(document.omissions ?? [], ({ path }) => path);
  const missed = items.filter(({ outcome }) => outcome === 'missed');
  for (const [path, inList] of groupBy(missed, (item) => item.path)) {
    const nodes = inList.map(({ node }) => node);
    const list = reviewed && nodeAt(reviewed, parentPath(path));
    const inserted = list?.children.filter((item) => insertedIds.has(item.path)) ?? [];
    const omissions = offers.get(path) ?? [];
    const offered = replyTree(JSON.stringify(omissions.map(({ value }) => value))).children;
    const [asInserted, asOffered] = [inserted, offered].map((among) =>
      twinsAmong(nodes, among, document.text),
    );
    inList.forEach((item, at) =>
      found.set(item, { inserted: inserted[asInserted![at]!]?.path, omission: omissions[asOffered![at]!] }),
    );
  }
  return found;
}

function nodeAt(node: ValueNode, path: string): ValueNode | undefined {
  if (node.path === path) return node;
  const child = node.children.find((one) => isWithin(path, one.path));
  return child && nodeAt(child, path);
}

/** For each item, the index of the same item in `among`, or -1. */
function twinsAmong(items: readonly ValueNode[], among: readonly ValueNode[], text: string): number[] {
  const listOf = (children: readonly ValueNode[]): ValueNode => ({
    path: '',
    key: null,
    type: 'array',
    children,
  });
  const { partners } = compareRecords(listOf(items), listOf(among), text);
  const indices = new Map(among.map((node, at) => [node, at]));
  return items.map((item) => {
    const partner = partners.get(item.path);
    if (!partner) return -1;
    const outcomes = groupBy(compareRecords(item, partner, text).leaves, ({ outcome }) => outcome);
    const [right = 0, wrong = 0] = (['right', 'wrong'] as const).map((one) => outcomes.get(one)?.length);
    return right > 0 && wrong <= MAX_MISREAD * (right + wrong) ? (indices.get(partner) ?? -1) : -1;
  });
}

/** The document with one side of a difference in its record. The other side may have been taken before. */
export function settle(
  document: ReviewDocument,
  difference: Difference,
  side: Side,
  places: Places,
): ReviewDocument {
  const { kind, path, inserted } = difference;
  if (side === 'run') {
    if (kind === 'extra') return applyEdits(document, [{ op: 'remove', path }]);
    const taken =
      kind === 'value' ? takeValue(document, difference, places) : takeItem(document, difference, places);
    const { omission } = difference;
    return omission === undefined || taken === document
      ? taken
      : decideOmissions(taken, new Set([omission]), 'accepted');
  }
  if (kind === 'extra') return keepItem(restoreNode(document, path), path);
  if (kind === 'value' && !isVacant(difference.value as Scalar))
    return keepValue(document, path, difference.value as Scalar);
  return dismiss(
    kind === 'value' ? emptyAgain(document, difference) : withoutNode(document, inserted),
    difference,
    places,
  );
}

function editRows(
  document: ReviewDocument,
  isMeant: (row: Extraction) => boolean,
  edit: Edit,
): ReviewDocument {
  return { ...document, extractions: document.extractions.map((row) => (isMeant(row) ? edit(row) : row)) };
}

function withoutNode(document: ReviewDocument, path: string | undefined): ReviewDocument {
  return path === undefined ? document : applyEdits(document, [{ op: 'remove', path }]);
}

function takeValue(
  document: ReviewDocument,
  { path, otherPath, other }: Difference,
  places: Places,
): ReviewDocument {
  const isMeant = (row: Extraction) => row.path === path;
  if (isVacant(other as Scalar)) {
    const isExtraction = document.extractions.some((row) => isMeant(row) && !row.added);
    return isExtraction ? editRows(document, isMeant, decide('rejected')) : setValue(document, path, null);
  }
  const span = places.get(otherPath!);
  // The old value's place says nothing for the new one.
  const cleared = span ? document : editRows(document, isMeant, unplace);
  return applyEdits(cleared, [{ op: 'insert', path, value: other, ...(span && { spans: { '': span } }) }]);
}

function takeItem(document: ReviewDocument, difference: Difference, places: Places): ReviewDocument {
  const { path, other, inserted } = difference;
  if (inserted !== undefined) return document;
  const spans = spansOf(difference, places);
  const before = successorOf(document, difference, Object.values(spans));
  return applyEdits(document, [
    { op: 'insert', path, value: other, spans, ...(before !== undefined && { before }) },
  ]);
}

/** A list that is in the source's order stays so. In any other, the item goes where the run has it. */
function successorOf(
  document: ReviewDocument,
  { path, before }: Difference,
  spans: readonly Span[],
): string | undefined {
  const starts = new Map(document.extractions.map((row) => [row.path, row.start]));
  // The middle one, since a value that many items share may be placed far from its own.
  const middle = (offsets: number[]) => offsets.sort((a, b) => a - b)[offsets.length >> 1];
  const items = (recordTree(document).get(parentPath(path))?.children ?? []).flatMap((item) => {
    const start = item.removed
      ? undefined
      : middle([...leavesOf(item)].flatMap((leaf) => starts.get(leaf.path) ?? []));
    return start === undefined ? [] : { path: item.path, start };
  });
  const own = middle(spans.map(({ start }) => start));
  const isInOrder = items.every(({ start }, at) => at === 0 || items[at - 1]!.start <= start);
  return own !== undefined && isInOrder ? items.find(({ start }) => start > own)?.path : before;
}

/** Where the run's values of a difference stand, by their pointers within it. */
export function spansOf(
  { other, otherPath }: Pick<Difference, 'other' | 'otherPath'>,
  places: Places,
): Record<string, Span> {
  const pointers =
    otherPath === undefined ? [] : [...leavesOf(replyTree(JSON.stringify(other)))].map(({ path }) => path);
  return Object.fromEntries(
    pointers.flatMap((pointer) =>
      places.has(otherPath + pointer) ? [[pointer, places.get(otherPath + pointer)!]] : [],
    ),
  );
}

/** The stretch of the source from the first of these spans to the last. */
export function outerSpan(spans: readonly Span[]): Span | null {
  if (spans.length === 0) return null;
  return spans.reduce((a, b) => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) }));
}

/** Keeping an item answers whether it belongs there. Any other doubt about its values stays open. */
function keepItem(document: ReviewDocument, path: string): ReviewDocument {
  const rows = document.extractions.filter((row) => row.path !== undefined && isWithin(row.path, path));
  const isAnswered = ({ reasons }: Extraction) =>
    reasons.length > 0 && reasons.every((reason) => reason === 'runs-differ' || reason === 'review-differs');
  const answered = rows.filter(isAnswered);
  const accepted = new Set(answered.length > 0 ? answered : rows.slice(0, 1));
  if (accepted.size > 0) return editRows(document, (row) => accepted.has(row), decide('accepted'));
  const leaf = [...leavesOf(recordTree(document).get(path)!)].find(({ value }) => !isVacant(value));
  return leaf ? keepValue(document, leaf.path, leaf.value!) : document;
}

function keepValue(document: ReviewDocument, path: string, value: Scalar): ReviewDocument {
  const isMeant = (row: Extraction) => row.path === path;
  const kept = judgeAt(setValue(restoreNode(document, path), path, value), path, 'accepted');
  if (!document.extractions.some((row) => isMeant(row) && row.correctedValue !== undefined)) return kept;
  return editRows(kept, isMeant, (row) => {
    const { start = null, end = null } = row.proposed ?? {};
    return start === null || end === null
      ? row.proposed
        ? decide('accepted')(unplace(row))
        : row
      : takeCandidate([start, end])(row);
  });
}

/** Takes back whatever was put into a field that the reply left empty. */
function emptyAgain(document: ReviewDocument, { path, value }: Difference): ReviewDocument {
  if (recordTree(document).get(path)?.inserted) return withoutNode(document, path);
  const cleared = removeExtractions(document, (row) => row.added === true && row.path === path && !row.note);
  return cleared.extractions.some((row) => row.path === path)
    ? setValue(cleared, path, value as Scalar)
    : cleared;
}

/** What the run has and the record should not is a dismissed omission. One is made if no check had offered it. */
function dismiss(document: ReviewDocument, difference: Difference, places: Places): ReviewDocument {
  const { omission, path, other } = difference;
  if (omission !== undefined) return decideOmissions(document, new Set([omission]), 'rejected');
  const { omissions = [] } = document;
  const { start = null, end = null } = outerSpan(Object.values(spansOf(difference, places))) ?? {};
  const id = omissions.reduce((next, one) => Math.max(next, one.id + 1), 0);
  const made: Omission = {
    id,
    path,
    value: other,
    start,
    end,
    evidence: 'Another run has it.',
    decision: 'rejected',
  };
  const at = start === null ? -1 : omissions.findIndex((one) => one.start === null || one.start > start);
  return { ...document, omissions: omissions.toSpliced(at < 0 ? omissions.length : at, 0, made) };
}

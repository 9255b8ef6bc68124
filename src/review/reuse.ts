// Carries an earlier review over to a new run of the same document, so that no value is reviewed twice.
// The new reply is compared with the reply that was reviewed, to see what the model did again, and with the
// corrected record, to see what it now has right. What departs from both is left to the check `earlier-review`.

import {
  compareRecords,
  jsonOfNode,
  leavesOf,
  replyTree,
  reviewedTree,
  type ValueNode,
} from '../compare/records.ts';
import { runOf, withRun } from '../compare/runs.ts';
import { isVacant, ValueComparer } from '../compare/values.ts';
import type { DraftDocument, ReviewDocument } from '../model/document.ts';
import { boundsOf, currentValue, isAligned, nextId, type Extraction } from '../model/extraction.ts';
import type { Omission } from '../model/finding.ts';
import type { Span } from '../model/placement.ts';
import { parentPath, recordTree, type RecordEdit } from '../model/record.ts';
import { groupBy } from '../text/collections.ts';
import { hasWork, withWorkOf } from './carry-work.ts';
import { removeExtractions } from './edits.ts';
import { applyEdits } from './record-edits.ts';
import { isRecord } from './report/verdict.ts';

/**
 * `document` with the decisions of `review`, which has the same text, and with that review as its run `name`. What a
 * person has already done in `document` stays. It is yet to be placed, or placed again.
 */
export function reuseReview<T extends DraftDocument>(document: T, review: ReviewDocument, name: string): T {
  const extractions = document.extractions.map((one, index) => ('id' in one ? one : { ...one, id: index }));
  let carried = { ...document, extractions } as ReviewDocument;
  const earlier = document.text === review.text ? review : withoutPlaces(review);
  carried = withQuotesOf(earlier, carried);
  const run = document.record === undefined ? undefined : runOf(review, name, true);
  return (run
    ? withRun(withValuesOf(earlier, carried), { ...run, reused: true })
    : carried) as DraftDocument as T;
}

/** Offsets hold only in the very same text. */
function withoutPlaces(review: ReviewDocument): ReviewDocument {
  const extractions = review.extractions.map((row) => {
    const { id, extractionText, extractionClass, attributes, path, value, added, judgement } = row;
    const { correctedValue, decision, note, reviewer, proposedClass } = row;
    const given = { id, extractionText, extractionClass, attributes, path, value, added, judgement };
    return {
      ...given,
      correctedValue,
      decision,
      note,
      reviewer,
      proposedClass,
      start: null,
      end: null,
    } as Extraction;
  });
  return { ...review, extractions, omissions: [] };
}

const isOpen = (row: Extraction) => (isAligned(row) ? !hasWork(row) : !(row as Extraction).decision);

/** Equal quotes of one class pair up in turn. Those that a person added come along, unless the new run has them. */
function withQuotesOf(review: ReviewDocument, document: ReviewDocument): ReviewDocument {
  const keyOf = (row: Extraction) =>
    JSON.stringify([row.extractionText, row.proposedClass ?? row.extractionClass]);
  const isQuote = ({ path }: Extraction) => path === undefined;
  const earlier = groupBy(review.extractions.filter(isQuote), keyOf);
  const counts = groupBy(document.extractions.filter(isQuote), keyOf);
  const isOnePerOne = new Set(
    [...counts].flatMap(([key, rows]) => {
      const olds = earlier.get(key) ?? [];
      return olds.length === rows.length || olds.filter(({ added }) => !added).length === rows.length
        ? key
        : [];
    }),
  );
  const extractions = document.extractions.map((row) => {
    const old = isQuote(row) && isOnePerOne.has(keyOf(row)) ? earlier.get(keyOf(row))!.shift() : undefined;
    return old && isOpen(row) ? decidedAs(old, row) : row;
  });
  let id = nextId(extractions);
  const places = new Set(extractions.map(({ start, end }) => `${start} ${end}`));
  const added = [...earlier.values()]
    .flat()
    .filter((old) => old.added && old.start !== null && !places.has(`${old.start} ${old.end}`));
  return { ...document, extractions: [...extractions, ...added.map((old) => ({ ...old, id: id++ }))] };
}

function decidedAs(old: Extraction, row: Extraction): Extraction {
  if (!old.decision && !old.note && !old.proposedClass && old.status !== 'manual') return row;
  // A value in other words has the same place, so the spelling must not tell the two apart.
  const { audited: _audited, added: _added, ...work } = old;
  const spelled =
    row.path === undefined || old.added ? work : { ...work, extractionText: row.extractionText };
  return { ...(withWorkOf(spelled, row) as Extraction), id: row.id };
}

function withValuesOf(review: ReviewDocument, document: ReviewDocument): ReviewDocument {
  const values = new ValueComparer(document.text);
  const ours = reviewedTree(document)!;
  const inReply = compareRecords(ours, replyTree(review.record!), document.text).partners;
  const {
    partners: inReviewed,
    leaves,
    loneItems,
  } = compareRecords(ours, reviewedTree(review)!, document.text);
  const tree = recordTree(review);
  const rows = new Map(review.extractions.map((row) => [row.path, row]));

  const extractions = document.extractions.map((row) => {
    if (row.path === undefined || !isOpen(row)) return row;
    const right = rows.get(inReviewed.get(row.path)?.path ?? '');
    if (right?.decision === 'accepted' && values.same(row.value, currentValue(right))) {
      const { correctedValue: _correctedValue, ...confirmed } = right;
      return decidedAs(confirmed, row);
    }
    const repeated = inReply.get(row.path);
    const old = repeated && !tree.get(repeated.path)?.removed ? rows.get(repeated.path) : undefined;
    return old && values.same(row.value, old.value) ? decidedAs(old, row) : row;
  });

  const spansUnder = (node: ValueNode): Record<string, Span> =>
    Object.fromEntries(
      [...leavesOf(node)].flatMap(({ path }) => {
        const [start, end] = (rows.has(path) && boundsOf(rows.get(path)!)) || [];
        return start === undefined ? [] : [[path.slice(node.path.length), { start, end: end! }]];
      }),
    );
  const hasRow = new Set(document.extractions.flatMap(({ path, value }) => (isVacant(value) ? [] : path)));
  const isRemoved = (path: string) => tree.get(inReply.get(path)?.path ?? '')?.removed === true;
  const edits: RecordEdit[] = [];
  // A value that the model left empty again, or a boolean that it got wrong again.
  for (const { outcome, path, value, otherPath, other, item } of leaves) {
    const old = rows.get(otherPath);
    if (item || outcome === 'right' || hasRow.has(path) || old?.decision !== 'accepted') continue;
    if (values.same(value, old.added && tree.get(otherPath!)?.inserted ? null : old.value))
      edits.push({
        op: 'insert',
        path,
        value: other,
        spans: spansUnder({ path: otherPath!, key: null, type: 'null', value: other, children: [] }),
      });
  }
  const lone = new Set(loneItems.map(({ path }) => path));
  for (const path of inReply.keys()) {
    const isAgain = isRemoved(path) && !isRemoved(parentPath(path));
    if (isAgain && (lone.has(path) || !inReviewed.has(path))) edits.push({ op: 'remove', path });
  }
  for (const { outcome, path, node, before } of loneItems) {
    if (outcome === 'missed' && tree.get(node.path)?.inserted)
      edits.push({ op: 'insert', path, value: jsonOfNode(node), before, spans: spansUnder(node) });
  }
  const carried = withUncheckedOf(review, { ...document, extractions }, inReply);
  return withDismissed(review, applyEdits(carried, edits), inReviewed);
}

/**
 * Where the model gave the same again, and the review had no extraction of the model's for it: an answer or a note on
 * a boolean or a null comes along, and a value that was ignored is ignored again.
 */
function withUncheckedOf(
  review: ReviewDocument,
  document: ReviewDocument,
  inReply: ReadonlyMap<string, ValueNode>,
): ReviewDocument {
  const [theirTree, ourTree] = [recordTree(review), recordTree(document)];
  const [theirRows, ourRows] = [review, document].map(
    ({ extractions }) => new Map(extractions.map((row) => [row.path, row])),
  );
  const mayIgnore = isRecord(review);
  const ignored = new Set<Extraction>();
  const added: Extraction[] = [];
  let id = nextId(document.extractions);
  for (const [path, { path: theirPath, value }] of inReply) {
    if (value === undefined || ourTree.get(path)?.value !== value) continue;
    const { inserted, removed } = theirTree.get(theirPath)!;
    const [old, row] = [theirRows!.get(theirPath), ourRows!.get(path)];
    if (inserted || removed) continue;
    if (old?.added && !row && isAligned(old)) added.push({ ...old, id: id++, path });
    else if (mayIgnore && !old && row && isOpen(row)) ignored.add(row);
  }
  const extractions = [...document.extractions, ...added];
  return removeExtractions({ ...document, extractions }, (row) => ignored.has(row));
}

/** What was not needed then is not asked about again. */
function withDismissed(
  review: ReviewDocument,
  document: ReviewDocument,
  partners: ReadonlyMap<string, ValueNode>,
): ReviewDocument {
  const ours = new Map([...partners].map(([path, node]) => [node.path, path]));
  const keyOf = ({ path, start, value }: Omission) => JSON.stringify([path, start ?? value]);
  const dismissed = (review.omissions ?? []).flatMap(({ before: _before, ...omission }) => {
    const parent = ours.get(parentPath(omission.path));
    const path = parent + omission.path.slice(omission.path.lastIndexOf('/'));
    return omission.decision === 'rejected' && parent !== undefined ? { ...omission, path } : [];
  });
  if (dismissed.length === 0) return document;
  const keys = new Set(dismissed.map(keyOf));
  const kept =
    document.omissions?.filter((one) => one.decision === 'accepted' || !keys.has(keyOf(one))) ?? [];
  const first = kept.reduce((next, { id }) => Math.max(next, id + 1), 0);
  return { ...document, omissions: [...kept, ...dismissed.map((one, at) => ({ ...one, id: first + at }))] };
}

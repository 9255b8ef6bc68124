// Makes one review of several reviews of the same documents. What the reviewers disagree on returns to the queue.

import type { Relation, ReviewDocument } from '../../model/document.ts';
import { counted, formatCount } from '../../model/wording.ts';
import { groupBy } from '../../text/collections.ts';
import { formatShare, outOf } from '../report/wording.ts';
import { contentOf, matchAcross, matchRows } from './matching.ts';
import { mergeRecordEdits } from './record-edits.ts';
import { mergeRow, type Copy, type MergedRow } from './rows.ts';

export interface Review {
  /** It names the reviewer in a conflict. */
  readonly name: string;
  readonly documents: readonly ReviewDocument[];
}

/** Documents that look like one, and are not. Each of them is in the merged review, as it was. */
export interface KeptApart {
  readonly ids: readonly string[];
  readonly cause: 'text-differs' | 'extractions-differ' | 'id-differs';
}

export interface Merge {
  readonly documents: ReviewDocument[];
  /** How many extractions came to each result. */
  readonly counts: Readonly<Record<MergedRow['result'], number>>;
  /** Relations that some review lacks. They are kept, since no review says whether one was added or removed. */
  readonly unsharedRelations: number;
  /** A record's values that some review does not check. They stay in the check. */
  readonly unsharedValues: number;
  /** Items and fields that one reviewer wanted and another did not. They stay in the record. */
  readonly disputed: number;
  readonly keptApart: readonly KeptApart[];
}

/** A document as one review has it. */
interface DocumentCopy {
  readonly review: Review;
  readonly document: ReviewDocument;
  readonly content: string;
}

const { compare } = new Intl.Collator('en', { numeric: true });

/** Makes one review of several. The order in which they are given does not matter. */
export function mergeReviews(reviews: readonly Review[]): Merge {
  const copies = reviews
    .toSorted((a, b) => compare(a.name, b.name))
    .map((review) =>
      review.documents.map((document) => ({ review, document, content: contentOf(document) })),
    );
  const groups = matchAcross(copies, ({ document, content }) => JSON.stringify(document.id) + content);
  if (reviews.every(isInOrderOfIds)) groups.sort(([a], [b]) => compare(a!.document.id, b!.document.id));
  const merged = groups.map(mergeDocument);
  const counts = { untouched: 0, taken: 0, agreed: 0, conflict: 0 };
  for (const { rows } of merged) for (const { result } of rows) counts[result]++;
  return {
    documents: merged.map(({ document }) => document),
    counts,
    unsharedRelations: merged.reduce((sum, { unsharedRelations }) => sum + unsharedRelations, 0),
    unsharedValues: merged.reduce((sum, { unsharedValues }) => sum + unsharedValues, 0),
    disputed: merged.reduce((sum, { disputed }) => sum + disputed, 0),
    keptApart: keptApartAmong(groups),
  };
}

const CAUSES: Record<KeptApart['cause'], string> = {
  'text-differs': 'the text differs between the reviews',
  'extractions-differ': "the model's extractions differ between the reviews",
  'id-differs': 'they have the same text, but different ids',
};

/** What the user should know of a merge, in whole sentences. */
export function describeMerge({
  counts,
  unsharedRelations,
  unsharedValues,
  disputed,
  keptApart,
}: Merge): string[] {
  const { taken, agreed, conflict } = counts;
  const shared = agreed + conflict;
  return [
    ...keptApart.map(({ ids, cause }) => `Kept apart: ${ids.join(', ')}, since ${CAUSES[cause]}.`),
    unsharedRelations > 0 && `Kept, though not in every review: ${counted(unsharedRelations, 'relation')}.`,
    unsharedValues > 0 && `Still checked, though not in every review: ${counted(unsharedValues, 'value')}.`,
    disputed > 0 &&
      `Kept, though a reviewer removed or dismissed them: ${counted(disputed, 'item or field', 'items or fields')}.`,
    `Reviewed by one: ${formatCount(taken)}. By several: ${formatCount(shared)}.`,
    shared > 0 &&
      `They agree on ${outOf(agreed, shared)} (${formatShare(agreed / shared)}), which leaves ${counted(conflict, 'conflict')}.`,
  ].filter((sentence) => sentence !== false);
}

/** Where this holds of every review, the ids tell how shares that do not overlap fit together. */
function isInOrderOfIds({ documents }: Review): boolean {
  return documents.every(({ id }, at) => at === 0 || compare(documents[at - 1]!.id, id) <= 0);
}

function mergeDocument(copies: readonly DocumentCopy[]) {
  const edits = mergeRecordEdits(copies.map(({ document }) => document));
  const lists = copies.map(({ review }, at) =>
    edits.extractions[at]!.map((extraction): Copy => ({ reviewer: review.name, extraction })),
  );
  const groups = matchRows(copies[0]!.document.text, lists);
  const rows = groups.map(mergeRow);
  const mergedIds = new Map(groups.flatMap((group, id) => group.map((copy) => [copy, id])));
  const relations = matchAcross(
    copies.map(({ document }, at) => renumbered(document.relations ?? [], lists[at]!, mergedIds)),
    ({ type, from, to }) => `${from} ${to} ${type}`,
  );
  // One review may have the pages of a PDF, and another only its text.
  const { removals: _removals, ...shared } = copies.reduceRight(
    (all, copy) => ({ ...all, ...copy.document }),
    copies[0]!.document,
  );
  const document: ReviewDocument = {
    ...shared,
    ...edits.fields,
    extractions: rows.map(({ extraction }, id) => ({ ...extraction, id })),
    ...(relations.length > 0 && { relations: relations.map(([first]) => first!) }),
  };
  return {
    document,
    rows,
    disputed: edits.disputed,
    unsharedRelations: relations.filter(({ length }) => length < copies.length).length,
    unsharedValues: groups.filter(
      (group) => group.length < copies.length && group.some(({ extraction }) => !extraction.added),
    ).length,
  };
}

function renumbered(
  relations: readonly Relation[],
  list: readonly Copy[],
  mergedIds: ReadonlyMap<Copy, number>,
): Relation[] {
  const ids = new Map(list.map((copy) => [copy.extraction.id, mergedIds.get(copy)!]));
  return relations.map(({ type, from, to }) => ({ type, from: ids.get(from)!, to: ids.get(to)! }));
}

function keptApartAmong(groups: readonly (readonly DocumentCopy[])[]): KeptApart[] {
  type Group = readonly DocumentCopy[];
  // What one review holds side by side was never one document.
  const lookalikes = (keyOf: (copy: DocumentCopy) => string): DocumentCopy[][] =>
    [...groupBy(groups, ([first]: Group) => keyOf(first!)).values()]
      .filter((alike) =>
        [...groupBy(alike.flat(), ({ review }) => review).values()].every(
          ({ length }) => length < alike.length,
        ),
      )
      .map((alike) => alike.map(([first]) => first!));
  return [
    ...lookalikes(({ document }) => document.id).map((alike): KeptApart => {
      const { id, text } = alike[0]!.document;
      const isSameText = alike.every(({ document }) => document.text === text);
      return { ids: [id], cause: isSameText ? 'extractions-differ' : 'text-differs' };
    }),
    ...lookalikes(({ content }) => content).map((alike): KeptApart => ({
      ids: alike.map(({ document }) => document.id),
      cause: 'id-differs',
    })),
  ];
}

import type { Relation, ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import { counted, formatCount } from '../../model/wording.ts';
import { groupBy } from '../comparison/matching.ts';
import { formatShare, outOf } from '../report/wording.ts';
import { mergeRow, placeOf, type Copy, type MergedRow } from './rows.ts';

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
  readonly keptApart: readonly KeptApart[];
}

/** A document as one review has it. */
interface DocumentCopy {
  readonly review: Review;
  readonly document: ReviewDocument;
  /** Equal for documents with the same text and the same output of the model. */
  readonly content: string;
}

/** Makes one review of several. The order in which they are given does not matter. */
export function mergeReviews(reviews: readonly Review[]): Merge {
  const copies = reviews
    .toSorted(widestFirst)
    .map((review) =>
      review.documents.map((document) => ({ review, document, content: contentOf(document) })),
    );
  const groups = matchAcross(copies, ({ document, content }) => JSON.stringify(document.id) + content);
  const merged = groups.map(mergeDocument);
  const counts = { untouched: 0, taken: 0, agreed: 0, conflict: 0 };
  for (const { rows } of merged) for (const { result } of rows) counts[result]++;
  return {
    documents: merged.map(({ document }) => document),
    counts,
    unsharedRelations: merged.reduce((sum, { unsharedRelations }) => sum + unsharedRelations, 0),
    keptApart: keptApartAmong(groups),
  };
}

const CAUSES: Record<KeptApart['cause'], string> = {
  'text-differs': 'the text differs between the reviews',
  'extractions-differ': "the model's extractions differ between the reviews",
  'id-differs': 'they have the same text, but different ids',
};

/** What the user should know of a merge, in whole sentences. */
export function describeMerge({ counts, unsharedRelations, keptApart }: Merge): string[] {
  const { taken, agreed, conflict } = counts;
  const shared = agreed + conflict;
  return [
    ...keptApart.map(({ ids, cause }) => `Kept apart: ${ids.join(', ')}, since ${CAUSES[cause]}.`),
    unsharedRelations > 0 && `Kept, though not in every review: ${counted(unsharedRelations, 'relation')}.`,
    `Reviewed by one: ${formatCount(taken)}. By several: ${formatCount(shared)}.`,
    shared > 0 &&
      `They agree on ${outOf(agreed, shared)} (${formatShare(agreed / shared)}), which leaves ${counted(conflict, 'conflict')}.`,
  ].filter((sentence) => sentence !== false);
}

/** The review with most documents sets their order. Equal shares of a batch follow each other by their first ids. */
function widestFirst(a: Review, b: Review): number {
  const labelOf = ({ name, documents }: Review) => `${documents[0]?.id}\n${name}`;
  return (
    b.documents.length - a.documents.length || labelOf(a).localeCompare(labelOf(b), 'en', { numeric: true })
  );
}

/** Classes are left out, since a person may have changed them. */
function contentOf({ text, record, extractions }: ReviewDocument): string {
  const given = extractions.filter(({ added }) => !added).map((one) => [one.extractionText, one.path]);
  return JSON.stringify([record, given]) + text;
}

/** Groups the items of several lists by key, at most one from each list in a group, in order of first appearance. */
function matchAcross<T>(lists: readonly (readonly T[])[], keyOf: (item: T) => string): T[][] {
  const groups: T[][] = [];
  const groupsByKey = new Map<string, T[][]>();
  for (const list of lists) {
    const used = new Map<string, number>();
    for (const item of list) {
      const key = keyOf(item);
      const turn = used.get(key) ?? 0;
      used.set(key, turn + 1);
      if (!groupsByKey.has(key)) groupsByKey.set(key, []);
      const alike = groupsByKey.get(key)!;
      if (turn === alike.length) groups.push((alike[turn] = []));
      alike[turn]!.push(item);
    }
  }
  return groups;
}

function mergeDocument(copies: readonly DocumentCopy[]) {
  const lists = copies.map(({ review, document }) =>
    document.extractions.map((extraction): Copy => ({ reviewer: review.name, extraction })),
  );
  const groups = matchAcross(lists, rowKeyFor(lists));
  const rows = groups.map(mergeRow);
  const mergedIds = new Map(groups.flatMap((group, id) => group.map((copy) => [copy, id])));
  const relations = matchAcross(
    copies.map(({ document }, at) => renumbered(document.relations ?? [], lists[at]!, mergedIds)),
    ({ type, from, to }) => `${from} ${to} ${type}`,
  );
  const document: ReviewDocument = {
    // One review may have the pages of a PDF, and another only its text.
    ...copies.reduceRight((all, copy) => ({ ...all, ...copy.document }), copies[0]!.document),
    extractions: rows.map(({ extraction }, id) => ({ ...extraction, id })),
    ...(relations.length > 0 && { relations: relations.map(([first]) => first!) }),
  };
  return {
    document,
    rows,
    unsharedRelations: relations.filter(({ length }) => length < copies.length).length,
  };
}

/**
 * The model's extractions match by their turn. Added ones match by their path or else their place, and also by
 * their class where one reviewer added several at one place.
 */
function rowKeyFor(lists: readonly (readonly Copy[])[]): (copy: Copy) => string {
  const spotOf = (extraction: Extraction) => extraction.path ?? placeOf(extraction);
  const crowded = new Set(
    lists.flatMap((list) => {
      const added = list.flatMap(({ extraction }) => (extraction.added ? extraction : []));
      return [...groupBy(added, spotOf)].flatMap(([spot, rows]) => (rows.length > 1 ? spot : []));
    }),
  );
  return ({ extraction }) => {
    if (!extraction.added) return '';
    const spot = spotOf(extraction);
    return JSON.stringify([spot, crowded.has(spot) && extraction.extractionClass]);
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

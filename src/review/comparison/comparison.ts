// Scores spans against another set, lists where the two disagree, and takes over the other's version.

import type { OtherSpan, ReviewDocument } from '../../model/document.ts';
import { boundsOf } from '../../model/extraction.ts';
import type { Bounds } from '../../text/bounds.ts';
import { groupBy } from '../../text/collections.ts';
import { addExtraction, decide, placeAt, reclassify, type Edit } from '../edits.ts';
import { shareOf } from '../report/grounding.ts';
import { matchEqual, matchOverlapping, type Interval } from './matching.ts';

/** Shares run from 0 to 1, and are null when there is nothing to divide by. */
export interface Scores {
  readonly matched: number;
  readonly precision: number | null;
  readonly recall: number | null;
  readonly f1: number | null;
}

export interface Agreement {
  /** How many extractions each side has, but for rejected ones. */
  readonly ours: number;
  readonly theirs: number;
  readonly exact: Scores;
  readonly overlap: Scores;
}

/** `edges`: one class, and spans that overlap but differ. `class`: spans that overlap, in two classes. */
export const DISAGREEMENT_KINDS = ['edges', 'class', 'only-ours', 'only-theirs'] as const;

export interface Disagreement {
  readonly kind: (typeof DISAGREEMENT_KINDS)[number];
  readonly document: number;
  /** The extraction's index on our side. */
  readonly index: number | null;
  readonly theirs: {
    /** Null when it has no place in the source. */
    readonly bounds: Bounds | null;
    readonly extractionClass: string | null;
    readonly extractionText: string;
  } | null;
}

/** Our extractions scored against another set, which is taken as right. */
export interface Comparison extends Agreement {
  /** How many documents were compared. */
  readonly documents: number;
  /** The other set's. */
  readonly name: string;
  /** One side has classes and the other has none at all, so spans were matched whatever their class. */
  readonly classesIgnored: boolean;
  /** Largest first. */
  readonly byClass: readonly (Agreement & { readonly extractionClass: string | null })[];
  /** All that has no exact match, by document and position, the unplaced last. */
  readonly disagreements: readonly Disagreement[];
}

/** An unplaced one has an empty interval past every text, so it overlaps nothing and sorts last. */
interface Item extends Interval {
  readonly index: number;
  readonly extraction: OtherSpan;
}
const NOWHERE = Number.MAX_SAFE_INTEGER;

type Counts = Record<'ours' | 'theirs' | 'exact' | 'overlap', number>;
type Difference = readonly [kind: Disagreement['kind'], ours: Item | null, theirs: Item | null];

/** Compares each document that has another set with it. Null when none has. */
export function compareSpans(documents: readonly ReviewDocument[]): Comparison | null {
  const pairs = documents.flatMap(({ extractions, otherSet }, index) =>
    otherSet ? { index, extractions, ...otherSet } : [],
  );
  if (pairs.length === 0) return null;
  const sides = pairs.map(({ extractions, spans }) => {
    const ours = itemsOf(extractions).filter(({ index }) => extractions[index]!.decision !== 'rejected');
    return [ours, itemsOf(spans)] as const;
  });
  const classesIgnored =
    lacksClasses(sides.flatMap(([ours]) => ours)) !== lacksClasses(sides.flatMap(([, theirs]) => theirs));
  const classOf = ({ extraction }: Item) => (classesIgnored ? null : extraction.extractionClass);
  const counts = new Map<string | null, Counts>();
  const disagreements = sides.flatMap(([ours, theirs], at) =>
    compareItems(groupBy(ours, classOf), groupBy(theirs, classOf), counts)
      .sort((a, b) => (a[1] ?? a[2])!.start - (b[1] ?? b[2])!.start)
      .map((difference) => disagreementOf(difference, pairs[at]!.index)),
  );
  return {
    ...agreementOf([...counts.values()].reduce(sum, NO_COUNTS)),
    documents: pairs.length,
    name: pairs[0]!.name,
    classesIgnored,
    byClass: [...counts]
      .map(([extractionClass, own]) => ({ extractionClass, ...agreementOf(own) }))
      .sort((a, b) => b.ours + b.theirs - a.ours - a.theirs),
    disagreements,
  };
}

function itemsOf(extractions: readonly OtherSpan[]): Item[] {
  return extractions.map((extraction, index) => ({
    index,
    extraction,
    start: extraction.start ?? NOWHERE,
    end: extraction.end ?? NOWHERE,
  }));
}

function lacksClasses(items: readonly Item[]): boolean {
  return items.length > 0 && items.every(({ extraction }) => extraction.extractionClass === null);
}

/** Adds one document's matches to `counts`, and gives what is left without an exact one. */
function compareItems(
  ourClasses: ReadonlyMap<string | null, Item[]>,
  theirClasses: ReadonlyMap<string | null, Item[]>,
  counts: Map<string | null, Counts>,
): Difference[] {
  const near = [...new Set([...ourClasses.keys(), ...theirClasses.keys()])].map((name) => {
    const [ours, theirs] = [ourClasses.get(name) ?? [], theirClasses.get(name) ?? []];
    const exact = matchEqual(ours, theirs, placeOf);
    // Matched afresh, since keeping the exact pairs can leave fewer pairs in all.
    const overlap =
      matchOverlapping(ours, theirs).pairs.length +
      exact.pairs.filter(([one]) => one.start === NOWHERE).length;
    const own = { ours: ours.length, theirs: theirs.length, exact: exact.pairs.length, overlap };
    counts.set(name, sum(counts.get(name) ?? NO_COUNTS, own));
    return matchOverlapping(exact.ours, exact.theirs);
  });
  const samePlace = matchEqual(
    near.flatMap(({ ours }) => ours),
    near.flatMap(({ theirs }) => theirs),
    placeOf,
  );
  const rest = matchOverlapping(samePlace.ours, samePlace.theirs);
  return [
    ...near.flatMap(({ pairs }) => pairs).map((pair): Difference => ['edges', ...pair]),
    ...[...samePlace.pairs, ...rest.pairs].map((pair): Difference => ['class', ...pair]),
    ...rest.ours.map((item): Difference => ['only-ours', item, null]),
    ...rest.theirs.map((item): Difference => ['only-theirs', null, item]),
  ];
}

/** An unplaced extraction counts against its side, unless the other side has the same string unplaced. */
function placeOf({ start, end, extraction }: Item): string {
  return start === NOWHERE ? `"${extraction.extractionText}` : `${start}-${end}`;
}

function disagreementOf([kind, ours, theirs]: Difference, document: number): Disagreement {
  const other = theirs?.extraction;
  return {
    kind,
    document,
    index: ours?.index ?? null,
    theirs: other
      ? {
          bounds: boundsOf(other),
          extractionClass: other.extractionClass,
          extractionText: other.extractionText,
        }
      : null,
  };
}

const NO_COUNTS: Counts = { ours: 0, theirs: 0, exact: 0, overlap: 0 };

function sum(a: Counts, b: Counts): Counts {
  return {
    ours: a.ours + b.ours,
    theirs: a.theirs + b.theirs,
    exact: a.exact + b.exact,
    overlap: a.overlap + b.overlap,
  };
}

function agreementOf({ ours, theirs, exact, overlap }: Counts): Agreement {
  const scores = (matched: number): Scores => ({
    matched,
    precision: shareOf(matched, ours),
    recall: shareOf(matched, theirs),
    f1: shareOf(2 * matched, ours + theirs),
  });
  return { ours, theirs, exact: scores(exact), overlap: scores(overlap) };
}

/** `document` with the other set's version. It is the same object when there is nothing to take, or it was taken before. */
export function adopt(document: ReviewDocument, { kind, index, theirs }: Disagreement): ReviewDocument {
  if (!theirs) return document;
  const { bounds, extractionClass } = theirs;
  if (index === null) return bounds ? withAdded(document, bounds, extractionClass) : document;
  const ours = document.extractions[index]!;
  if (kind === 'class') {
    return ours.extractionClass === extractionClass
      ? document
      : edited(document, index, reclassify(extractionClass));
  }
  const isTaken = !bounds || (ours.start === bounds[0] && ours.end === bounds[1]);
  return isTaken ? document : edited(document, index, placeAt(bounds));
}

/** A comparison leaves out rejected rows, so one of those may be the very row that the other set has. */
function withAdded(document: ReviewDocument, bounds: Bounds, extractionClass: string | null): ReviewDocument {
  const twins = document.extractions.filter(
    (one) => one.start === bounds[0] && one.end === bounds[1] && one.extractionClass === extractionClass,
  );
  if (twins.length === 0) return addExtraction(document, bounds, extractionClass);
  if (twins.some(({ decision }) => decision !== 'rejected')) return document;
  return edited(document, document.extractions.indexOf(twins[0]!), decide('accepted'));
}

function edited(document: ReviewDocument, index: number, edit: Edit): ReviewDocument {
  return { ...document, extractions: document.extractions.with(index, edit(document.extractions[index]!)) };
}

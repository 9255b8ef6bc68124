import type { Relation, ReviewDocument } from '../model/document.ts';
import { boundsOf, isSound, needsReview, type Extraction } from '../model/extraction.ts';
import { counted } from '../model/wording.ts';
import { hasOnlyPlaceDoubt } from '../review/queue.ts';
import type { Bounds } from '../text/bounds.ts';
import { extraOf } from './json.ts';
import type { ExportFormat } from './output.ts';
import type { Loss, Losses, Writer } from './writer.ts';

/** The label of an extraction without a class, where a format must have one. */
const DEFAULT_LABEL = 'SPAN';

const extractions = (count: number) => counted(count, 'extraction');
const REJECTED: Loss = (count) => `Left out as rejected: ${extractions(count)}.`;
const UNPLACED: Loss = (count) => `Left out for having no place in the source: ${extractions(count)}.`;
const BLANK: Loss = (count) => `Left out for covering only white space: ${extractions(count)}.`;
const OVERLAPPING: Loss = (count) =>
  `Left out for overlapping another: ${extractions(count)}. A span that needs no review wins, then the longer, then the earlier.`;
const TRIMMED: Loss = (count) => `White space is trimmed from the edges of ${counted(count, 'span')}.`;
const UNLABELLED: Loss = (count) =>
  `The label ${DEFAULT_LABEL} is given to ${extractions(count)} without a class.`;
const RELABELLED: Loss = (count) => `Spaces become underscores in the class of ${extractions(count)}.`;
const REWORDED: Loss = (count) => `The source's wording replaces the model's in ${extractions(count)}.`;
const ATTRIBUTES: Loss = (count) => `The attributes of ${extractions(count)} are left out.`;
const RELATIONS: Loss = (count) => `Left out: ${counted(count, 'relation')} between spans.`;
const LOOSE_RELATIONS: Loss = (count) => `Left out with one of their ends: ${counted(count, 'relation')}.`;
const CORRECTIONS: Loss = (count) =>
  `This format cannot hold ${counted(count, 'corrected value')}. Export the record or a sheet to keep corrections.`;
const NOTES: Loss = (count) => `Left out: ${counted(count, 'note')}.`;
const PARTS: Loss = (count) =>
  `Written as one span, from the first part to the last: ${extractions(count)} in several parts.`;
const UNMARKED: Loss = (count) => `Nothing in this format marks the ${extractions(count)} still to review.`;

/** Characters that Python, in which most tools are written, or JavaScript takes for white space. */
// oxlint-disable-next-line no-control-regex
export const WHITE_SPACE = /[\s\x1c-\x1f\x85]+/g;

/** For an extraction that fitting has kept as placed. */
export function spanOf(extraction: Extraction): Bounds {
  return boundsOf(extraction)!;
}

export function labelOf({ extractionClass }: Extraction): string {
  return extractionClass?.trim() ? extractionClass : DEFAULT_LABEL;
}

export function oneWordLabelOf(extraction: Extraction): string {
  return labelOf(extraction).replace(WHITE_SPACE, '_');
}

export function hasAttributes({ attributes }: Extraction): boolean {
  return Object.keys(attributes).length > 0;
}

export function withoutRejected(document: ReviewDocument, losses: Losses): ReviewDocument {
  return losses.drop(REJECTED, document, ({ decision }) => decision === 'rejected');
}

export function placedOnly(document: ReviewDocument, losses: Losses): ReviewDocument {
  return losses.drop(UNPLACED, withoutRejected(document, losses), ({ start, end }) => start === end);
}

/** Gives every span the edges that `adjust` returns, and counts in `loss` those that this changes. */
export function withEdges(
  document: ReviewDocument,
  adjust: (bounds: Bounds) => Bounds,
  loss: Loss,
  losses: Losses,
): ReviewDocument {
  const adjusted = document.extractions.map((extraction) => {
    const [start, end] = adjust(spanOf(extraction));
    if (start === extraction.start && end === extraction.end) return extraction;
    if (start < end) losses.add(loss);
    return { ...extraction, start, end };
  });
  return losses.drop(BLANK, { ...document, extractions: adjusted }, ({ start, end }) => start === end);
}

/** Takes the characters that match `blank` off the edges of every span. */
export function trimmed(document: ReviewDocument, blank: RegExp, losses: Losses): ReviewDocument {
  const { text } = document;
  const trim = ([start, end]: Bounds): Bounds => {
    while (start < end && text[start]!.search(blank) === 0) start++;
    while (start < end && text[end - 1]!.search(blank) === 0) end--;
    return [start, end];
  };
  return withEdges(document, trim, TRIMMED, losses);
}

/** For formats that tag each word once: spans that neither overlap nor have white space at an edge, by position. */
export function flatSpans(document: ReviewDocument, losses: Losses): ReviewDocument {
  const spans = trimmed(placedOnly(document, losses), WHITE_SPACE, losses).extractions;
  const lengthOf = ({ start, end }: Extraction) => end! - start!;
  const taken = new Uint8Array(document.text.length);
  const kept = spans
    .toSorted((a, b) => +isSound(b) - +isSound(a) || lengthOf(b) - lengthOf(a) || a.start! - b.start!)
    .filter((extraction) => {
      const range = taken.subarray(...spanOf(extraction));
      if (range.includes(1)) return false;
      range.fill(1);
      return true;
    });
  losses.add(OVERLAPPING, spans.length - kept.length);
  return { ...document, extractions: kept.sort((a, b) => a.start! - b.start!) };
}

/** It needs review, and not just for which occurrence of a record's value is meant. */
export function doubtsValue(one: Extraction): boolean {
  return needsReview(one) && !hasOnlyPlaceDoubt(one);
}

/** Unconfirmed places are told apart from these. */
export function countUnmarked(document: ReviewDocument, losses: Losses): ReviewDocument {
  losses.count(UNMARKED, document, doubtsValue);
  return document;
}

/** Counts what is lost in any format that must have a label. */
export function countCommonLosses(document: ReviewDocument, losses: Losses): ReviewDocument {
  losses.count(UNLABELLED, document, (extraction) => labelOf(extraction) !== extraction.extractionClass);
  return countUnmarked(document, losses);
}

export function countRewordings(document: ReviewDocument, losses: Losses): ReviewDocument {
  losses.count(
    REWORDED,
    document,
    (one) => document.text.slice(...spanOf(one)).trim() !== one.extractionText.trim(),
  );
  return document;
}

/** Counts what is lost when only bounds and a label are written. */
export function countBareLosses(document: ReviewDocument, losses: Losses): ReviewDocument {
  losses.count(ATTRIBUTES, document, hasAttributes);
  return countCommonLosses(countRewordings(document, losses), losses);
}

/** Counts what `document` has of the features that a format does not hold. */
export function countUnheld(
  document: ReviewDocument,
  whole: ReviewDocument,
  { holds = [], valuesOnly }: Writer,
  losses: Losses,
): void {
  if (!holds.includes('corrected values'))
    losses.count(
      CORRECTIONS,
      whole,
      (one) => one.correctedValue !== undefined && one.decision !== 'rejected',
    );
  if (!holds.includes('notes')) losses.count(NOTES, document, ({ note }) => note !== undefined);
  if (!holds.includes('parts') && !valuesOnly)
    losses.count(PARTS, document, ({ parts }) => parts !== undefined);
  const all = document.relations?.length ?? 0;
  if (holds.includes('relations')) losses.add(LOOSE_RELATIONS, all - indexedRelations(document).length);
  else losses.add(RELATIONS, all);
}

/** Older reviews kept a file's relations unread. They point at tokens or ids that have changed, so cannot go back. */
export function countUnreadRelations(document: ReviewDocument, format: ExportFormat, losses: Losses): void {
  const { relations } = extraOf(document, format);
  if (Array.isArray(relations) && !document.relations) losses.add(RELATIONS, relations.length);
}

export function countRelabellings(document: ReviewDocument, losses: Losses): ReviewDocument {
  losses.count(RELABELLED, document, (extraction) => oneWordLabelOf(extraction) !== labelOf(extraction));
  return document;
}

/** The relations whose two ends are written, with indices into the extractions in the place of ids. */
export function indexedRelations({ extractions, relations = [] }: ReviewDocument): Relation[] {
  if (relations.length === 0) return [];
  const indices = new Map(extractions.map(({ id }, index) => [id, index]));
  return relations.flatMap((relation) => {
    const [from, to] = [indices.get(relation.from), indices.get(relation.to)];
    return from === undefined || to === undefined ? [] : [{ type: relation.type, from, to }];
  });
}

import type { Status } from '../model/placement.ts';
import type { ReviewDocument } from '../model/document.ts';
import { type Extraction, needsReview } from '../model/extraction.ts';

export interface Tally {
  total: number;
  /** How many need review. */
  open: number;
  decided: number;
  byStatus: Record<Status, number>;
}

const tallies = new WeakMap<ReviewDocument, Tally>();

export function tallyAmong(extractions: readonly Extraction[]): Tally {
  const byStatus = { exact: 0, fuzzy: 0, partial: 0, none: 0, manual: 0 };
  const tally = { total: extractions.length, open: 0, decided: 0, byStatus };
  for (const extraction of extractions) {
    byStatus[extraction.status]++;
    if (needsReview(extraction)) tally.open++;
    if (extraction.decision !== null) tally.decided++;
  }
  return tally;
}

/** Counted once for each state of a document, so an edit recounts only the document that it touched. */
export function tallyOf(document: ReviewDocument): Readonly<Tally> {
  let tally = tallies.get(document);
  if (!tally) tallies.set(document, (tally = tallyAmong(document.extractions)));
  return tally;
}

export function progressOf(documents: readonly ReviewDocument[]): Omit<Tally, 'byStatus'> {
  const sum = { total: 0, open: 0, decided: 0 };
  for (const document of documents) {
    const { total, open, decided } = tallyOf(document);
    sum.total += total;
    sum.open += open;
    sum.decided += decided;
  }
  return sum;
}

/** The classes in use, in order of first appearance, with their counts. */
export function classesOf(documents: readonly ReviewDocument[]): Map<string | null, number> {
  const counts = new Map<string | null, number>();
  for (const { extractions } of documents) {
    for (const { extractionClass } of extractions) {
      counts.set(extractionClass, (counts.get(extractionClass) ?? 0) + 1);
    }
  }
  return counts;
}

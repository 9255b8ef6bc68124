// What the review did with each extraction, and the precision and recall that follow.

import { isVacant } from '../../compare/values.ts';
import type { Extraction } from '../../model/extraction.ts';
import { recordTree, type EditedRecord } from '../../model/record.ts';
import { isJustNote } from '../value-edits.ts';
import { shareOf } from './grounding.ts';

export const OUTCOMES = ['accepted', 'moved', 'corrected', 'rejected', 'added'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What the review changed, and what that says of the model. */
export interface ReviewFigures extends Readonly<Record<Outcome, number>> {
  /** Accepted or moved. The model gave a string, not a place, so one that had to be moved was still right. */
  readonly kept: number;
  /** Kept, out of kept, corrected and rejected. Null before any decision. */
  readonly precision: number | null;
  /** Kept, out of kept and added. Null when there are neither. */
  readonly recall: number | null;
}

/**
 * What a person did with an extraction. Null when nothing, or when they took back one of their own. A boolean of the
 * reply gets an added extraction once it is edited, and only `document` tells that from an inserted value.
 */
export function outcomeOf(extraction: Extraction, document?: EditedRecord): Outcome | null {
  const { added, decision, status, start, end, proposed, path, value, correctedValue } = extraction;
  if (decision === 'rejected') return added && !extraction.judgement ? null : 'rejected';
  if (added && (path === undefined || (document?.insertions && recordTree(document).get(path)?.inserted)))
    return 'added';
  if (isCorrected(extraction))
    return value !== undefined && isVacant(value) && !isVacant(correctedValue) ? 'added' : 'corrected';
  if (isJustNote(extraction)) return null;
  if (added) return document ? decision : 'added';
  if (status === 'manual' && (proposed?.start !== start || proposed.end !== end)) return 'moved';
  return decision;
}

export function isCorrected({ value, correctedValue }: Extraction): boolean {
  return correctedValue !== undefined && correctedValue !== value;
}

export function reviewFigures(counts: Readonly<Record<Outcome, number>>): ReviewFigures {
  const kept = counts.accepted + counts.moved;
  return {
    ...counts,
    kept,
    precision: shareOf(kept, kept + counts.corrected + counts.rejected),
    recall: shareOf(kept, kept + counts.added),
  };
}

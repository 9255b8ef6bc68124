import type { Reason, Status } from '../../model/placement.ts';
import type { Extraction } from '../../model/extraction.ts';

/** How a set of extractions stands. */
export interface Grounding {
  /** All of them, the rejected ones too. */
  total: number;
  rejected: number;
  /** Judgements that nobody has decided on. No search can bear them out, so they are in no share. */
  judgements: number;
  grounded: number;
  /** `grounded` out of the rest, from 0 to 1. Null when there are none. */
  share: number | null;
  /** Adds up to `total`. */
  byStatus: Record<Status, number>;
}

/** With one of these, the place does not bear the extraction out, however well their words match. */
const CONTRADICTIONS: readonly Reason[] = [
  'number-differs',
  'negation-differs',
  'meaning-differs',
  'value-differs',
  'apart',
];

/** A person vouches for it, or the source says the same. A quote needs a place, and a value does not. */
export function isGrounded(extraction: Extraction): boolean {
  const { start, status, decision, value, correctedValue } = extraction;
  if (decision === 'rejected' || isOpenJudgement(extraction)) return false;
  if (start === null) return decision === 'accepted' && (value !== undefined || correctedValue !== undefined);
  return decision === 'accepted' || status === 'manual' || isBorneOut(extraction);
}

/** The engine found that the source says the same. No decision changes this. */
export function isBorneOut({ status, reasons }: Pick<Extraction, 'status' | 'reasons'>): boolean {
  return (status === 'exact' || status === 'fuzzy') && !reasons.some((one) => CONTRADICTIONS.includes(one));
}

/** Counts against the grounded share. */
export function isFailure(extraction: Extraction): boolean {
  return countsForShare(extraction) && !isGrounded(extraction);
}

export function countsForShare(extraction: Extraction): boolean {
  return extraction.decision !== 'rejected' && !isOpenJudgement(extraction);
}

function isOpenJudgement({ judgement, decision }: Extraction): boolean {
  return judgement === true && decision === null;
}

/** What the share is out of. */
export function baseOf({ total, rejected, judgements }: Grounding): number {
  return total - rejected - judgements;
}

export function failuresOf(grounding: Grounding): number {
  return baseOf(grounding) - grounding.grounded;
}

export function shareOf(part: number, whole: number): number | null {
  return whole === 0 ? null : part / whole;
}

export function emptyGrounding(): Grounding {
  const byStatus = { exact: 0, fuzzy: 0, partial: 0, none: 0, manual: 0 };
  return { total: 0, rejected: 0, judgements: 0, grounded: 0, share: null, byStatus };
}

export function countInto(grounding: Grounding, extraction: Extraction): void {
  grounding.total++;
  grounding.byStatus[extraction.status]++;
  if (extraction.decision === 'rejected') grounding.rejected++;
  if (isOpenJudgement(extraction)) grounding.judgements++;
  if (isGrounded(extraction)) grounding.grounded++;
  grounding.share = shareOf(grounding.grounded, baseOf(grounding));
}

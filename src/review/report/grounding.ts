import type { Reason, Status } from '../../model/placement.ts';
import type { Extraction } from '../../model/extraction.ts';

/** How a set of extractions stands. */
export interface Grounding {
  /** All of them, the rejected ones too. */
  total: number;
  rejected: number;
  grounded: number;
  /** `grounded` out of those not rejected, from 0 to 1. Null when there are none. */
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

/** Placed, and either vouched for by a person or saying what the source says. */
export function isGrounded(extraction: Extraction): boolean {
  const { start, status, decision } = extraction;
  if (start === null || decision === 'rejected') return false;
  return decision === 'accepted' || status === 'manual' || isBorneOut(extraction);
}

/** The engine found that the source says the same. No decision changes this. */
export function isBorneOut({ status, reasons }: Pick<Extraction, 'status' | 'reasons'>): boolean {
  return (status === 'exact' || status === 'fuzzy') && !reasons.some((one) => CONTRADICTIONS.includes(one));
}

/** Counts against the grounded share. */
export function isFailure(extraction: Extraction): boolean {
  return extraction.decision !== 'rejected' && !isGrounded(extraction);
}

export function failuresOf({ total, rejected, grounded }: Grounding): number {
  return total - rejected - grounded;
}

export function shareOf(part: number, whole: number): number | null {
  return whole === 0 ? null : part / whole;
}

export function emptyGrounding(): Grounding {
  const byStatus = { exact: 0, fuzzy: 0, partial: 0, none: 0, manual: 0 };
  return { total: 0, rejected: 0, grounded: 0, share: null, byStatus };
}

export function countInto(grounding: Grounding, extraction: Extraction): void {
  grounding.total++;
  grounding.byStatus[extraction.status]++;
  if (extraction.decision === 'rejected') grounding.rejected++;
  if (isGrounded(extraction)) grounding.grounded++;
  grounding.share = shareOf(grounding.grounded, grounding.total - grounding.rejected);
}

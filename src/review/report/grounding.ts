// What counts as grounded, and the shares of that: as the extractions stand now, and as the model gave them.

import type { Extraction } from '../../model/extraction.ts';
import type { Reason, Status } from '../../model/placement.ts';
import { fieldOf, keysOf } from '../../model/record.ts';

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

export interface Score {
  /** What the model gave, whether or not a person rejected it later. */
  readonly total: number;
  readonly grounded: number;
  /** From 0 to 1. Null when it gave nothing. */
  readonly share: number | null;
}

/** How much of the model's output the source bore out. The review does not change it. */
export interface ModelScore extends Score {
  /** Largest first. */
  readonly byField: readonly (Score & { readonly field: string | null })[];
}

/**
 * What an extraction is scored under: the field of a record's value, or else the class that the model gave. A value
 * whose class is not one of its keys, as in `[{field, value, quote}]`, goes by that class too.
 */
export function fieldOrClass({
  path,
  extractionClass,
  proposedClass = extractionClass,
}: Extraction): string | null {
  const isOfRecord = path !== undefined && proposedClass !== null && keysOf(path).includes(proposedClass);
  return isOfRecord ? fieldOf(path) : proposedClass;
}

/** The source bore out what the model gave, at the place that the engine chose. Nothing a person does changes this. */
export function isModelGrounded(extraction: Extraction): boolean {
  const { status, reasons = [] } = extraction.proposed ?? extraction;
  return isScored(extraction) && isBorneOut({ status, reasons });
}

/** The model gave it, and it is of a kind that a search can bear out. */
export function isScored({ added, judgement }: Extraction): boolean {
  return !added && !judgement;
}

export class ModelScorer {
  readonly #fields = new Map<string | null, { total: number; grounded: number }>();

  add(extraction: Extraction): void {
    if (!isScored(extraction)) return;
    const field = fieldOrClass(extraction);
    let counts = this.#fields.get(field);
    if (!counts) this.#fields.set(field, (counts = { total: 0, grounded: 0 }));
    counts.total++;
    if (isModelGrounded(extraction)) counts.grounded++;
  }

  score(): ModelScore {
    const byField = [...this.#fields]
      .map(([field, { total, grounded }]) => ({ field, total, grounded, share: shareOf(grounded, total) }))
      .sort((a, b) => b.total - a.total);
    const total = byField.reduce((sum, row) => sum + row.total, 0);
    const grounded = byField.reduce((sum, row) => sum + row.grounded, 0);
    return { total, grounded, share: shareOf(grounded, total), byField };
  }
}

import type { Extraction } from '../../model/extraction.ts';
import { fieldOf, keysOf } from '../../model/record.ts';
import { isBorneOut, shareOf } from './grounding.ts';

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

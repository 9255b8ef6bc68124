import type { Extraction } from '../../model/extraction.ts';
import { keysOf } from '../../model/record.ts';
import { isBorneOut, shareOf } from './grounding.ts';
import { isCorrected } from './outcomes.ts';

export interface Score {
  /** What the model gave, whether or not a person rejected it later. */
  readonly total: number;
  readonly grounded: number;
  /** From 0 to 1. Null when it gave nothing. */
  readonly share: number | null;
}

/** How much of the model's output the source bore out. No review can raise it. */
export interface ModelScore extends Score {
  /** Largest first. */
  readonly byField: readonly (Score & { readonly field: string | null })[];
}

/**
 * The keys that lead to a record's value, without list indices: `items.amount`. For a quote it is the class that
 * the model gave, as it is for a value whose class is not one of its keys, as in `[{field, value, quote}]`.
 */
export function fieldOf({ path, extractionClass, proposedClass = extractionClass }: Extraction & { proposedClass?: string | null }): string | null {
  if (path === undefined || proposedClass === null) return proposedClass;
  const keys = keysOf(path);
  const outer = keys.slice(0, Math.max(0, keys.lastIndexOf(proposedClass)));
  return [...outer.filter((key) => !/^\d+$/.test(key)), proposedClass].join('.');
}

export class ModelScorer {
  readonly #fields = new Map<string | null, { total: number; grounded: number }>();

  add(extraction: Extraction): void {
    if (extraction.added) return;
    const field = fieldOf(extraction);
    let counts = this.#fields.get(field);
    if (!counts) this.#fields.set(field, (counts = { total: 0, grounded: 0 }));
    counts.total++;
    // A place that a person chose is `manual`, and so is never borne out.
    if (isBorneOut(extraction) && !isCorrected(extraction)) counts.grounded++;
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

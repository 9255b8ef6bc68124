import type { Reason, Status } from '../model/placement.ts';
import type { ReviewDocument } from '../model/document.ts';
import { type Extraction, needsReview, approximateOffsets } from '../model/extraction.ts';
import { fieldOrClass } from './report/model-score.ts';
import { outcomeOf } from './report/outcomes.ts';

/** What a person has done with an extraction. `open` needs review; `undecided` may or may not. */
export const STAGES = ['open', 'undecided', 'accepted', 'rejected', 'moved', 'added'] as const;
export type Stage = (typeof STAGES)[number];

/** Every part that is given must hold. */
export interface Filter {
  readonly status?: Status;
  readonly extractionClass?: string | null;
  /** As `fieldOrClass` names it. */
  readonly field?: string | null;
  readonly reason?: Reason;
  readonly stage?: Stage;
  /** Part of the string, the class or the span's text, in any case. */
  readonly query?: string;
  /** Just these rows, as one figure of the report names them: indices by document. */
  readonly rows?: { readonly label: string; readonly indices: Readonly<Record<number, readonly number[]>> };
}

export type Order = 'input' | 'position' | 'confidence';

const AT_STAGE: Record<Stage, (extraction: Extraction) => boolean> = {
  open: needsReview,
  undecided: ({ decision }) => decision === null,
  accepted: ({ decision }) => decision === 'accepted',
  rejected: ({ decision }) => decision === 'rejected',
  moved: (extraction) => outcomeOf(extraction) === 'moved',
  added: ({ added }) => added === true,
};

export function isNarrowing(filter: Filter): boolean {
  return Object.values(filter).some((value) => value !== undefined && value !== '');
}

export function matcherOf(filter: Filter, { text, extractions }: ReviewDocument, document: number) {
  const { status, extractionClass, field, reason, stage, rows } = filter;
  const query = filter.query?.trim().toLowerCase();
  const named = rows && new Set(rows.indices[document]);
  const holds = (part: string | null) => part !== null && part.toLowerCase().includes(query!);
  return (index: number): boolean => {
    const extraction = extractions[index]!;
    if (status && extraction.status !== status) return false;
    if (extractionClass !== undefined && extraction.extractionClass !== extractionClass) return false;
    if (field !== undefined && fieldOrClass(extraction) !== field) return false;
    if (reason && !extraction.reasons.includes(reason)) return false;
    if (stage && !AT_STAGE[stage](extraction)) return false;
    if (named && !named.has(index)) return false;
    if (!query || holds(extraction.extractionText) || holds(extraction.extractionClass)) return true;
    return extraction.status !== 'exact' && holds(text.slice(extraction.start ?? 0, extraction.end ?? 0));
  };
}

/** The indices that pass `keep`, in `order`. Ties stay in input order. */
export function orderedRows(
  extractions: readonly Extraction[],
  order: Order,
  keep: (index: number) => boolean,
): Int32Array {
  const count = extractions.length;
  const offsets = order === 'position' ? approximateOffsets(extractions) : null;
  // Rank and index share one number, which sorts many times faster than through a comparator.
  const keys = new Float64Array(count);
  let kept = 0;
  for (let index = 0; index < count; index++) {
    if (!keep(index)) continue;
    const rank = order === 'confidence' ? Math.round(extractions[index]!.confidence * 1e4) : offsets?.[index];
    keys[kept++] = (rank ?? 0) * count + index;
  }
  if (order !== 'input') keys.subarray(0, kept).sort();
  const rows = new Int32Array(kept);
  for (let row = 0; row < kept; row++) rows[row] = keys[row]! % count;
  return rows;
}

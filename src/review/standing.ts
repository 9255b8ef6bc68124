import type { Placement } from '../align/types.ts';
import type { Bounds } from '../text/bounds.ts';
import type { DraftExtraction, Extraction } from './model.ts';

export function isAligned(extraction: DraftExtraction | Extraction): extraction is Extraction {
  return 'status' in extraction;
}

export function boundsOf({ start, end }: Pick<Placement, 'start' | 'end'>): Bounds | null {
  return start === null || end === null ? null : [start, end];
}

export function needsReview({ decision, reasons }: Extraction): boolean {
  return decision === null && reasons.length > 0;
}

/** A person has decided on it or chosen its place, so the engine must never move it. */
export function isPinned({ decision, status, proposed, added }: Extraction): boolean {
  return decision !== null || status === 'manual' || proposed !== undefined || added === true;
}

/** Placed, and either beyond doubt or accepted. */
export function isSound(extraction: Extraction): boolean {
  return extraction.start !== null && extraction.decision !== 'rejected' && !needsReview(extraction);
}

/** Where each extraction stands or, having no place, where the last one before it in the list does that is not in doubt. */
export function whereaboutsOf(extractions: readonly Extraction[]): Int32Array {
  const offsets = new Int32Array(extractions.length);
  let latest = 0;
  for (let index = 0; index < extractions.length; index++) {
    const extraction = extractions[index]!;
    offsets[index] = extraction.start ?? latest;
    if (isSound(extraction)) latest = offsets[index]!;
  }
  return offsets;
}

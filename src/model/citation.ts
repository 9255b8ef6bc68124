import type { DraftExtraction } from './extraction.ts';
import type { Placement, Reason } from './placement.ts';

/** An extraction's `extra.citation`: what is known of its source where an answer has several. */
export type Citation = {
  /** The source that the model named. Without `within` it is not this document. */
  readonly named?: string;
  /** Where that source stands in a text of joined passages, in UTF-16 indices. */
  readonly within?: readonly number[];
  /** The other documents that hold a quote which names no source. */
  readonly alsoIn?: readonly string[];
};

/** A saved review may have been edited, so nothing is taken on trust. */
function citationOf({ extra }: Pick<DraftExtraction, 'extra'>): Citation {
  const { named, within, alsoIn } = (extra?.citation ?? {}) as Record<string, unknown>;
  return {
    ...(typeof named === 'string' && { named }),
    ...(Array.isArray(within) && { within: within.map(Number) }),
    ...(Array.isArray(alsoIn) && { alsoIn: alsoIn.map(String) }),
  };
}

/** Puts a placement in doubt when it is outside the source that its quote names, or the quote fits several. */
export function flagCitation(extraction: DraftExtraction, placement: Placement): Placement {
  const { start, end, reasons } = placement;
  if (!extraction.extra?.citation || start === null || end === null) return placement;
  const { named, within: [from = Infinity, to = 0] = [], alsoIn } = citationOf(extraction);
  const isElsewhere = named !== undefined && (start < from || end > to);
  const reason: Reason | undefined = isElsewhere ? 'other-source' : alsoIn && 'ambiguous';
  return reason && !reasons.includes(reason) ? { ...placement, reasons: [...reasons, reason] } : placement;
}

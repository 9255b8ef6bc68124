import { currentValue, needsReview, type Extraction } from '../../model/extraction.ts';
import type { Reason } from '../../model/placement.ts';
import type { Parsed } from '../../review/value-edits.ts';

export type Answer = 'accept' | 'reject' | 'source-value' | 'selection';

const OTHER_VALUE: readonly Reason[] = ['value-differs', 'number-differs'];
const WORTHLESS: readonly Reason[] = ['not-a-quote', 'duplicate'];
/** These go either way, and no button should lean on the reviewer. */
const OPEN: readonly Reason[] = ['meaning-differs', 'apart', 'other-source', 'context-not-found'];

/** A person has placed a value on words that say something else, and has not yet said which is right. */
export function isPlacedOnOtherValue(extraction: Extraction, offer: Parsed | undefined): boolean {
  const { status, decision, correctedValue } = extraction;
  return (
    status === 'manual' &&
    decision !== 'rejected' &&
    correctedValue === undefined &&
    differs(extraction, offer)
  );
}

export function differs(
  extraction: Extraction,
  offer: Parsed | undefined,
): offer is Extract<Parsed, { value: unknown }> {
  return offer !== undefined && 'value' in offer && offer.value !== currentValue(extraction);
}

/** `offer` is what the source has at its span, if that is known. */
export function likelyAnswer(extraction: Extraction, offer: Parsed | undefined): Answer | null {
  if (isPlacedOnOtherValue(extraction, offer)) return 'source-value';
  const { reasons, start } = extraction;
  const has = (some: readonly Reason[]) => reasons.some((reason) => some.includes(reason));
  if (!needsReview(extraction) || reasons.includes('conflict')) return null;
  if (reasons.includes('negation-differs')) return 'reject';
  if (has(OTHER_VALUE))
    return start !== null && (!offer || differs(extraction, offer)) ? 'source-value' : 'reject';
  if (has(WORTHLESS)) return 'reject';
  if (reasons.includes('apart') && differs(extraction, offer)) return 'source-value';
  return start === null || has(OPEN) ? null : 'accept';
}

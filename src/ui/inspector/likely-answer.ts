// Which button is dark. One is only when that answer is very likely right, since a reviewer follows it.

import type { ReviewDocument } from '../../model/document.ts';
import { currentValue, needsReview, type Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import type { Reason } from '../../model/placement.ts';
import { isWithin, parentPath, recordTree } from '../../model/record.ts';
import { suggestedFix, type Fix } from '../../review/question.ts';
import { holdsValue, isHardToRead } from '../../review/value-in-source.ts';
import type { Parsed } from '../../review/value-types.ts';

export type Answer = 'accept' | 'reject' | 'source-value' | 'fix' | 'selection';

/** From this risk on, a suggestion is recommended. */
const RECOMMENDING_RISK = 0.6;

const OTHER_VALUE: readonly Reason[] = ['value-differs', 'number-differs'];
const WORTHLESS: readonly Reason[] = ['not-a-quote', 'duplicate'];
/** The words are there, and are mostly the right ones. Any other doubt goes either way. */
const HARMLESS: readonly Reason[] = [
  'ambiguous',
  'inexact',
  'out-of-order',
  'unit-in-doubt',
  'source-changed',
];

export function differs(
  extraction: Extraction,
  offer: Parsed | undefined,
): offer is Extract<Parsed, { value: unknown }> {
  return offer !== undefined && 'value' in offer && offer.value !== currentValue(extraction);
}

/** An item is as risky as its riskiest value. One of which something stands in the source is more often misread than invented. */
function isRecommended(fix: Fix, own: Extraction, { extractions }: ReviewDocument): boolean {
  const isRisky = ({ risk = 1 }: Extraction) => risk >= RECOMMENDING_RISK;
  if (fix.kind !== 'remove') return isRisky(own) && (fix.kind === 'value' || fix.kind === 'swap');
  const rows = extractions.filter(({ path }) => path !== undefined && isWithin(path, fix.path));
  const words = rows.filter(({ value }) => typeof value === 'string');
  return (
    rows.some(isRisky) &&
    (rows.some(({ reasons }) => reasons.includes('listed-twice')) ||
      (words.length > 0 ? words : rows).every(({ status }) => status !== 'exact'))
  );
}

/** `offer` is what the source has at its span. */
export function likelyAnswer(
  document: ReviewDocument,
  extraction: Extraction,
  offer: Parsed | undefined,
): Answer | null {
  const { reasons, start, findings } = extraction;
  const has = (some: readonly Reason[]) => reasons.some((reason) => some.includes(reason));
  if (!needsReview(extraction) || has(['conflict', 'unsure-scan']) || isHardToRead(document, extraction))
    return null;
  const fix = suggestedFix(extraction);
  if (fix?.kind === 'value' && fix.span && isHardToRead(document, fix.span)) return null;
  if (fix) return isRecommended(fix, extraction, document) ? 'fix' : null;
  if (findings) return null;
  // Where no check has grounds for it, the figure that the engine put a value on is seldom the right one.
  if (holdsValue(extraction) && has([...OTHER_VALUE, 'apart']))
    return extraction.status === 'manual' && differs(extraction, offer) ? 'source-value' : null;
  if (reasons.includes('negation-differs')) return 'reject';
  if (has(OTHER_VALUE)) {
    if (start !== null && (!offer || differs(extraction, offer))) return 'source-value';
    return extraction.path === undefined ? 'reject' : null;
  }
  if (has(WORTHLESS)) return 'reject';
  if (reasons.includes('apart') && differs(extraction, offer)) return 'source-value';
  return start !== null && reasons.every((reason) => HARMLESS.includes(reason)) ? 'accept' : null;
}

/** A list that lacks more of a table's rows than it has may be a selection, and is then right as it is. */
export function isLikelyMissed(document: ReviewDocument, omissions: readonly Omission[]): boolean {
  const [{ path }] = omissions as [Omission];
  const items = path.endsWith('/-') ? (recordTree(document).get(parentPath(path))?.children.length ?? 0) : 0;
  return (
    (items === 0 || omissions.length <= items) &&
    omissions.every(
      (one) =>
        one.decision === null && one.value !== null && one.start !== null && !isHardToRead(document, one),
    )
  );
}

// Pairs of a text and its corrected record, for a prompt's examples or for training.

import { isReviewed } from '../compare/runs.ts';
import type { ReviewDocument } from '../model/document.ts';
import { needsReview } from '../model/extraction.ts';
import { doubtOf, openOmissions } from '../model/finding.ts';
import { counted } from '../model/wording.ts';
import { jsonString } from './json.ts';
import type { CreateWriter, Loss } from './writer.ts';
import { correctedRecord, recordValues } from './record.ts';

const NO_RECORD: Loss = (count) => `Left out for having no record: ${counted(count, 'document')}.`;
const IN_DOUBT: Loss = (count) =>
  `Left out, as a value or an omission still needs review: ${counted(count, 'document')}.`;
const UNSEEN: Loss = (count) =>
  `Written, though no person decided on anything in them: ${counted(count, 'document')}.`;

export const createWriter: CreateWriter = () => ({
  holds: ['corrected values'],
  valuesOnly: true,
  fit(document, losses, whole) {
    const loss = whole.record === undefined ? NO_RECORD : isInDoubt(whole) ? IN_DOUBT : undefined;
    if (loss) losses.add(loss);
    else if (!isReviewed(whole)) losses.add(UNSEEN);
    return loss ? { ...document, extractions: [] } : recordValues(whole, losses, whole);
  },
  *write(fitted, whole) {
    if (whole.record === undefined || isInDoubt(whole)) return;
    yield '{"text":';
    yield* jsonString(whole.text);
    yield `,"record":${correctedRecord(fitted, whole)}}\n`;
  },
});

/** An example teaches whatever it holds, so one that may be wrong is worse than none. It has no offsets to doubt. */
function isInDoubt(document: ReviewDocument): boolean {
  return (
    openOmissions(document).length > 0 ||
    document.extractions.some((one) => needsReview(one) && doubtOf(one.reasons) === 'value')
  );
}

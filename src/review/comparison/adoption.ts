import type { ReviewDocument } from '../../model/document.ts';
import type { Bounds } from '../../text/bounds.ts';
import { addExtraction, decide, placeAt, reclassify, type Edit } from '../edits.ts';
import type { Disagreement } from './comparison.ts';

/** `document` with the other set's version. It is the same object when there is nothing to take, or it was taken before. */
export function adopt(document: ReviewDocument, { kind, index, theirs }: Disagreement): ReviewDocument {
  if (!theirs) return document;
  const { bounds, extractionClass } = theirs;
  if (index === null) return bounds ? withAdded(document, bounds, extractionClass) : document;
  const ours = document.extractions[index]!;
  if (kind === 'class') {
    return ours.extractionClass === extractionClass
      ? document
      : edited(document, index, reclassify(extractionClass));
  }
  const isTaken = !bounds || (ours.start === bounds[0] && ours.end === bounds[1]);
  return isTaken ? document : edited(document, index, placeAt(bounds));
}

/** A comparison leaves out rejected rows, so one of those may be the very row that the other set has. */
function withAdded(document: ReviewDocument, bounds: Bounds, extractionClass: string | null): ReviewDocument {
  const twins = document.extractions.filter(
    (one) => one.start === bounds[0] && one.end === bounds[1] && one.extractionClass === extractionClass,
  );
  if (twins.length === 0) return addExtraction(document, bounds, extractionClass);
  if (twins.some(({ decision }) => decision !== 'rejected')) return document;
  return edited(document, document.extractions.indexOf(twins[0]!), decide('accepted'));
}

function edited(document: ReviewDocument, index: number, edit: Edit): ReviewDocument {
  return { ...document, extractions: document.extractions.with(index, edit(document.extractions[index]!)) };
}

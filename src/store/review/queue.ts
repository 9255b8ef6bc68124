import type { Project, ReviewDocument } from '../../model/document.ts';
import { needsReview, type Extraction } from '../../model/extraction.ts';
import { fieldOf } from '../../model/record.ts';
import type { Address } from '../../review/edits.ts';

const queues = new WeakMap<ReviewDocument, readonly number[]>();

/** The indices of the extractions that need review. They are found once for each state of a document. */
export function queueOf(document: ReviewDocument): readonly number[] {
  const known = queues.get(document);
  if (known) return known;
  const queue: number[] = [];
  document.extractions.forEach((extraction, index) => needsReview(extraction) && queue.push(index));
  queues.set(document, queue);
  return queue;
}

/**
 * The extraction at `address`, and all others in doubt that have its string and, in a record, its field. A conflict,
 * and a row that was drawn for the audit, must be looked at, and so is left out.
 */
export function withSameString({ documents }: Project, address: Address): Address[] {
  const own = documents[address.document]?.extractions[address.index];
  if (!own) return [];
  const field = ({ path }: Extraction) => path && fieldOf(path);
  const addresses = [{ document: address.document, index: address.index }];
  documents.forEach((held, document) => {
    for (const index of queueOf(held)) {
      const other = held.extractions[index]!;
      const isOwn = document === address.document && index === address.index;
      if (isOwn || other.extractionText !== own.extractionText || other.audited || other.versions) continue;
      if (field(other) === field(own)) addresses.push({ document, index });
    }
  });
  return addresses;
}

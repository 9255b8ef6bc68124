// The queue: what a reviewer is asked about. It holds the doubted extractions and the open omissions. In a record, a
// doubt about which occurrence is meant leaves the value as it is, so it is asked only when the scope says so.

import type { Project, ReviewDocument } from '../model/document.ts';
import { isBareValue, needsReview, type Extraction } from '../model/extraction.ts';
import { doubtOf } from '../model/finding.ts';
import { fieldOf } from '../model/record.ts';
import type { Address } from './edits.ts';
import { runningIndices } from './running-total.ts';

/** `values` leaves out a record's doubts about places. Quotes are queued alike in both. */
export type Scope = 'values' | 'all';

/** It is a record's value, and only its place is in doubt. */
export function hasOnlyPlaceDoubt(extraction: Extraction): boolean {
  const { decision, reasons, audited, path } = extraction;
  return (
    decision === null &&
    path !== undefined &&
    !audited &&
    doubtOf(reasons) === 'place' &&
    isBareValue(extraction)
  );
}

export function isQueued(extraction: Extraction, scope: Scope): boolean {
  return needsReview(extraction) && (scope === 'all' || !hasOnlyPlaceDoubt(extraction));
}

const queues: Record<Scope, WeakMap<ReviewDocument, readonly number[]>> = {
  values: new WeakMap(),
  all: new WeakMap(),
};

const queuedIn = {
  values: runningIndices((extraction: Extraction) => isQueued(extraction, 'values')),
  all: runningIndices((extraction: Extraction) => isQueued(extraction, 'all')),
};

/** The indices of the queued extractions. They are found once for each state of a document. */
export function queueOf(document: ReviewDocument, scope: Scope = 'values'): readonly number[] {
  const known = queues[scope].get(document);
  if (known) return known;
  const queue = queuedIn[scope](document.extractions);
  queues[scope].set(document, queue);
  return queue;
}

/**
 * The extraction at `address`, and all others in doubt that have its string and, in a record, its field. A conflict,
 * and a row that was drawn for the audit, must be looked at, and so is left out. So is a value that a check
 * doubts on other grounds.
 */
export function withSameString({ documents }: Project, address: Address, scope: Scope = 'values'): Address[] {
  const own = documents[address.document]?.extractions[address.index];
  if (!own) return [];
  const field = ({ path }: Extraction) => path && fieldOf(path);
  const addresses = [{ document: address.document, index: address.index }];
  documents.forEach((held, document) => {
    for (const index of queueOf(held, scope)) {
      const other = held.extractions[index]!;
      const isOwn = document === address.document && index === address.index;
      if (isOwn || other.extractionText !== own.extractionText || other.audited || other.versions) continue;
      const isSameQuestion = !other.findings || String(other.reasons) === String(own.reasons);
      if (isSameQuestion && field(other) === field(own)) addresses.push({ document, index });
    }
  });
  return addresses;
}

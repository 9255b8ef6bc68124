// The order in which a document's queue is asked. Extractions follow the list's order. Omissions come after them, since
// a corrected value may claim the very row that seemed to be missing. Only by position do the two take turns.

import type { ReviewDocument } from '../model/document.ts';
import type { Address } from './edits.ts';
import { matcherOf, showsOmission, sortKeys, type Filter, type Order } from './filter.ts';
import { membersOf, omissionsWith } from './question.ts';
import { isQueued, queueOf, type Scope } from './queue.ts';

/** An extraction, or with `omission`, the omission with that id. */
interface Entry extends Address {
  readonly omission?: number;
}

interface Arrangement {
  readonly filter: Filter;
  readonly order: Order;
  readonly scope: Scope;
}

/** Above the sort key of any extraction. */
const AFTER_EXTRACTIONS = 2 ** 48;

/** The first entry that the filter shows, and the first after `from`. Neither is part of the same question as `from`. */
export function queueAround(
  held: ReviewDocument,
  document: number,
  { filter, order, scope }: Arrangement,
  from?: Entry,
): { first: Entry | null; next: Entry | null } {
  const { extractions, omissions = [] } = held;
  const keyOf = sortKeys(extractions, order);
  const omissionKey = (at: number) => {
    const { start } = omissions[at]!;
    return order === 'position' && start !== null ? start * extractions.length - 0.5 : AFTER_EXTRACTIONS + at;
  };
  const own = omissions.findIndex(({ id }) => id === from?.omission);
  const isOnExtraction = from !== undefined && extractions[from.index] !== undefined;
  const here = own >= 0 ? omissionKey(own) : isOnExtraction ? keyOf(from.index) : -Infinity;
  const askedRows = new Set(isOnExtraction ? membersOf(held, from.index) : []);
  const askedOmissions = new Set(own >= 0 ? omissionsWith(held, omissions[own]!) : []);

  const first = { key: Infinity, entry: null as Entry | null };
  const next = { ...first };
  const consider = (key: number, entry: Entry) => {
    if (key < first.key) Object.assign(first, { key, entry });
    if (key > here && key < next.key) Object.assign(next, { key, entry });
  };
  const matches = matcherOf(filter, held, document, scope);
  for (const index of queueOf(held, scope))
    if (matches(index) && !askedRows.has(index)) consider(keyOf(index), { document, index });
  omissions.forEach((omission, at) => {
    if (
      omission.decision === null &&
      !askedOmissions.has(omission) &&
      showsOmission(filter, omission, document)
    )
      consider(omissionKey(at), { document, index: -1, omission: omission.id });
  });
  return { first: first.entry, next: next.entry };
}

/**
 * The queued value that follows `from` when all documents are taken together, the riskiest first. Null after the last,
 * unless `from` has been answered: then the riskiest of all comes next.
 */
export function nextByRisk(
  documents: readonly ReviewDocument[],
  { filter, scope }: Arrangement,
  from?: Address,
): Address | null {
  const rowAt = ({ document, index }: Address) => documents[document]!.extractions[index];
  const riskAt = (at: Address) => rowAt(at)!.risk ?? 1 - rowAt(at)!.confidence;
  const compare = (a: Address, b: Address) =>
    riskAt(b) - riskAt(a) || a.document - b.document || a.index - b.index;
  const own = from && rowAt(from);
  const asked = new Set(own ? membersOf(documents[from.document]!, from.index) : []);
  let [first, next]: (Address | null)[] = [null, null];
  for (const [document, held] of documents.entries()) {
    const matches = matcherOf(filter, held, document, scope);
    for (const index of queueOf(held, scope)) {
      const at = { document, index };
      if (!matches(index) || (document === from?.document && asked.has(index))) continue;
      if (!first || compare(at, first) < 0) first = at;
      if (own && compare(at, from) > 0 && (!next || compare(at, next) < 0)) next = at;
    }
  }
  return next ?? (own && isQueued(own, scope) ? null : (first ?? null));
}

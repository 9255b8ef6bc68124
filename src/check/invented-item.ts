// An item of which nothing is borne out. A small figure stands somewhere in any source, so finding one does not save it.

import { isBeyondDoubt } from '../align/values/value-finder.ts';
import { parentPath } from '../model/record.ts';
import type { Check, Context } from './check.ts';
import { isFound, type Item } from './omissions/entries.ts';
import { listingsOf, type Listing } from './omissions/listing.ts';
import { SAMPLE } from './omissions/values.ts';
import { isConfirmed, isEmpty, type Leaf, type PlacedRecord } from './placed-record.ts';

/** A value that is written in fewer characters may be found by chance. */
const TELLING_LENGTH = 4;
/** If so many values of a field are all unprinted, it is not quoted from the source, and one more says nothing. */
const MIN_UNQUOTED = 3;

export const checkInventedItems: Check = function* (record, context) {
  const flagged = new Set(
    context.reports.flatMap((report) =>
      report.kind === 'finding' && report.reason === 'listed-twice' ? (report.fix?.[0]?.path ?? []) : [],
    ),
  );
  for (const listing of listingsOf(record, () => context.source.layout).values()) {
    for (const item of listing.items) {
      const { path, value } = item.node;
      if (value !== undefined || [...item.leaves.values()].every((leaf) => isFound(leaf) || !isQuoted(leaf)))
        continue;
      if (isUnderAny(path, flagged) || !isInvented(item, listing, record, context)) continue;
      flagged.add(path);
      yield {
        kind: 'finding',
        reason: 'invented-item',
        on: record.leavesUnder(item.node).filter(isQuoted),
        evidence: 'The source has no such item.',
        fix: [{ op: 'remove', path }],
        group: `invented ${path}`,
      };
    }
  }
};

function isInvented(item: Item, listing: Listing, record: PlacedRecord, { finder }: Context): boolean {
  const leaves = record.leavesUnder(item.node);
  const values = leaves.filter(isQuoted);
  const isOfQuotedField = ({ field }: Leaf) => {
    const same = record.byField.get(field)!.slice(0, SAMPLE).filter(isQuoted);
    return same.length < MIN_UNQUOTED || 3 * same.filter(isFound).length >= same.length;
  };
  const unfound = values.filter((leaf) => !isFound(leaf) && isOfQuotedField(leaf));
  if (leaves.some(isConfirmed) || 3 * unfound.length < values.length) return false;
  if (unfound.length < values.length && !unfound.some(({ value }) => typeof value === 'string')) return false;

  // Beside items that have their rows, a figure that is found outside a row of its own belongs to something else.
  const entries = listing.arrangement?.entries;
  const isAmongRows = entries !== undefined && entries.size > Number(entries.has(item));
  if (isAmongRows ? entries.has(item) : unfound.length < 2) return false;
  // Words that the source has bear an item out, even where the placer has expected them elsewhere.
  const isTelling = (leaf: Leaf) =>
    String(leaf.value).length >= TELLING_LENGTH &&
    (typeof leaf.value === 'number'
      ? !isAmongRows && isFound(leaf)
      : isFound(leaf) || finder.findString(String(leaf.value)).matches.some(isBeyondDoubt));
  return !values.some((leaf) => isTelling(leaf) && !(isAmongRows && listing.isShared(leaf)));
}

/** It is a value that the source should print. */
function isQuoted(leaf: Leaf): boolean {
  return leaf.extraction !== undefined && !isEmpty(leaf) && leaf.exemption === undefined;
}

function isUnderAny(path: string, ancestors: ReadonlySet<string>): boolean {
  for (; path !== ''; path = parentPath(path)) if (ancestors.has(path)) return true;
  return false;
}

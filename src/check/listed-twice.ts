// An item that is listed more often than the source has it. Two equal rows bear out two equal items.

import { groupBy } from '../text/collections.ts';
import type { Check, Context } from './check.ts';
import { isFound, type Item } from './omissions/entries.ts';
import { listingsOf, type Listing } from './omissions/listing.ts';
import { isConfirmed, isEmpty, type PlacedRecord } from './placed-record.ts';

export const checkListedTwice: Check = function* (record, context) {
  for (const listing of listingsOf(record, () => context.source.layout).values()) {
    for (const copies of groupBy(listing.items, (item) => signatureOf(item, record)).values()) {
      if (copies.length < 2) continue;
      const printed = timesPrinted(copies, listing, context);
      for (const { node } of printed > 0 ? copies.slice(printed) : []) {
        const on = record.leavesUnder(node);
        if (on.some(isConfirmed)) continue;
        yield {
          kind: 'finding',
          reason: 'listed-twice',
          on,
          evidence: `This item is listed ${times(copies.length)}, and the source has it ${times(printed)}.`,
          fix: [{ op: 'remove', path: node.path }],
          group: `twice ${node.path}`,
        };
      }
    }
  }
};

const times = (count: number) => ['once', 'twice'][count - 1] ?? `${count} times`;

/** The same for the items of one list that have the same values, in whatever case. */
function signatureOf({ node, list, leaves }: Item, record: PlacedRecord): string {
  const isFlat = node.children.every(({ value }) => value !== undefined);
  let signature = list.path;
  for (const leaf of isFlat ? leaves.values() : record.leavesUnder(node))
    if (!isEmpty(leaf))
      signature += `\n${leaf.path.slice(node.path.length)} ${String(leaf.value).toLowerCase()}`;
  return signature;
}

/** No more often than its rarest value is printed, nor than there are entries that hold it. Zero if it is not printed. */
function timesPrinted(copies: readonly Item[], listing: Listing, { finder }: Context): number {
  const foundIn = ({ leaves }: Item) => [...leaves.values()].filter(isFound);
  const best = copies.reduce((a, b) => (foundIn(b).length > foundIn(a).length ? b : a));
  const counts = foundIn(best).map(({ value }) =>
    typeof value === 'number'
      ? finder.findNumber(value, String(value)).matches.length
      : finder.findString(String(value)).matches.length,
  );
  // What a merged cell or a heading prints once, it says of several rows.
  const entries = copies.flatMap((copy) => listing.arrangement?.entries.get(copy) ?? []);
  if (entries.length === 0 || best.leaves.size === 1) return counts.length > 0 ? Math.min(...counts) : 0;
  const held = copies.map((copy) => listing.valuesHeld(copy));
  const most = held.reduce((a, b) => Math.max(a, b));
  return new Set(
    copies.flatMap((copy, at) => (held[at] === most ? listing.entryAt(copy.node.path)!.index : [])),
  ).size;
}

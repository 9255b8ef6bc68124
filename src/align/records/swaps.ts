import type { Placement } from '../../model/placement.ts';
import { flagged } from '../placement.ts';
import type { Group, Member } from './items.ts';
import type { Layout } from './layout.ts';

/** An item is compared with so many after it, and only while it has no more values than a sentence holds. */
const MOST_FELLOWS = 4;
const MOST_VALUES = 12;

/**
 * Where one sentence tells of two items, it gives each of their fields in the same order: "A (the client) and B (the
 * supplier)", or "A and B are client and supplier". A field in the other order has most likely been swapped.
 */
export function flagSwaps(
  { items, isList }: Group,
  placements: Map<number, Placement>,
  layout: Layout,
): void {
  if (!isList) return;
  const startOf = ({ index }: Member) => placements.get(index)!.start;
  const small = items.filter(({ length }) => length > 1 && length <= MOST_VALUES);
  small.forEach((item, at) => {
    const start = startOf(item[0]!);
    if (start === null || layout.passageAt(start)?.row) return;
    const isHere = (member: Member) =>
      startOf(member) !== null && layout.indexAt(startOf(member)!) === layout.indexAt(start);
    for (const fellow of small.slice(at + 1, at + 1 + MOST_FELLOWS)) {
      const pairs = item.flatMap((one) => {
        const other = one.field.isList ? undefined : fellow.find(({ field }) => field === one.field);
        const differs = other && other.quote.extractionText !== one.quote.extractionText;
        return differs && isHere(one) && isHere(other) ? [[one, other] as const] : [];
      });
      const orders = pairs.map(([one, other]) => Math.sign(startOf(one)! - startOf(other)!));
      for (const member of pairs.filter((_, index) => orders[index]! * orders[0]! < 0).flat()) {
        const placement = placements.get(member.index)!;
        if (!member.isFixed && placement.reasons.length === 0)
          placements.set(member.index, flagged(placement, 'apart'));
      }
    }
  });
}

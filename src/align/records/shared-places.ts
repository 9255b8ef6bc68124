import type { Placement, Span } from '../../model/placement.ts';
import { groupBy } from '../../text/group-by.ts';
import { flagged } from '../placement.ts';
import type { ValueIndex } from '../values/value-index.ts';
import type { Group, Item, Member } from './items.ts';
import type { Layout } from './layout.ts';
import { overlaps } from './pattern.ts';
import { LONGEST_SEARCHED } from './true-value.ts';

/** A field whose values have at least this share of places of their own is no heading that all items share. */
const MOSTLY_OWN = 0.7;
const MOST_SIBLINGS = 30;

interface Placed {
  readonly member: Member;
  readonly item: Item;
  readonly place: Span;
}

/**
 * A model that copies a value from the wrong place leaves two values on one figure, and the right figure unused.
 * That shows even where neither columns nor labels do.
 */
export function flagSharedPlaces(
  { items, isList }: Group,
  placements: Map<number, Placement>,
  layout: Layout,
  index: ValueIndex,
): void {
  if (!isList) return;
  const placeOf = (member: Member): Span[] => {
    const { start, end } = placements.get(member.index)!;
    return start === null ? [] : [{ start, end: end! }];
  };
  const placed = items
    .filter(({ length }) => length > 1 && length <= MOST_SIBLINGS)
    .flatMap((item) =>
      item.flatMap((member) =>
        member.findings.stated && !member.field.isList
          ? placeOf(member).map((place) => ({ member, item, place }))
          : [],
      ),
    );
  const byPlace = groupBy(placed, ({ place }) => place.start);
  if (byPlace.size === placed.length) return;
  const ownFields = new Set(
    [...groupBy(placed, ({ member }) => member.field)].flatMap(([field, all]) =>
      new Set(all.map(({ place }) => place.start)).size >= MOSTLY_OWN * all.length ? field : [],
    ),
  );
  /** Whether a passage holds a value of this kind that none has taken. */
  const hasUnused = (offset: number, { member, item }: Placed) => {
    const { start, end } = layout.passageAt(offset) ?? { start: 0, end: 0 };
    const taken = item.flatMap(placeOf);
    return index
      .mentionsIn({ start, end: Math.min(end, start + LONGEST_SEARCHED) }, member.findings.stated!.kind)
      .some((mention) => !byPlace.has(mention.start) && !taken.some((place) => overlaps(place, mention)));
  };

  for (const sharers of byPlace.values()) {
    if (sharers.length < 2 || sharers.length > MOST_SIBLINGS) continue;
    const isSound = ({ member }: Placed) => !placements.get(member.index)!.reasons.includes('value-differs');
    for (const one of sharers.filter(isSound)) {
      const { member, item, place } = one;
      const placement = placements.get(member.index)!;
      if (member.isFixed || placement.reasons.length > 0) continue;
      const others = sharers.filter((other) => other !== one && isSound(other));
      const siblings = item.flatMap((sibling) => (sibling === member ? [] : placeOf(sibling)));
      const isAway =
        siblings.length > 0 &&
        siblings.every(({ start }) => layout.indexAt(start) !== layout.indexAt(place.start));
      if (others.some((other) => other.item === item) && hasUnused(place.start, one))
        placements.set(member.index, flagged(placement, 'ambiguous'));
      else if (
        isAway &&
        ownFields.has(member.field) &&
        others.some((other) => other.member.field === member.field) &&
        siblings.some(({ start }) => hasUnused(start, one))
      )
        placements.set(member.index, flagged(placement, 'apart'));
    }
  }
}

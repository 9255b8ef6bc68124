import type { Span } from '../../model/placement.ts';
import { bisect } from '../../text/bisect.ts';
import type { Match } from '../find/match.ts';
import type { Homes } from './homes.ts';
import { obtain, type Field, type Group, type Item, type Member } from './items.ts';
import type { Labels, Slot } from './labels.ts';
import type { Home } from './order.ts';
import { overlaps } from './pattern.ts';
import { matchesWithin } from './quoted-values.ts';
import { proposalsIn, type Proposal, type Surroundings } from './true-value.ts';

/** A label that stands more often than this says nothing of where one value belongs. */
const MOST_SLOTS = 30;

/** Reads the cell or the labelled place that a value should have come from. */
export class Slots {
  readonly #group: Group;
  readonly #homes: Homes;
  readonly #labels: Labels;
  readonly #slots = new Map<Field, Slot[]>();

  constructor(group: Group, homes: Homes, labels: Labels) {
    this.#group = group;
    this.#homes = homes;
    this.#labels = labels;
  }

  /** What stands where a column or a label says that the value belongs, unless that is the value. */
  otherValuesFor(
    member: Member,
    item: Item,
    home: Home | undefined,
    match: Match | undefined,
    around: Surroundings,
  ): Proposal[] {
    const { regions, pattern } = this.#homes;
    const { stated } = member.findings;
    const isItem = this.#group.isList && item.length > 1;
    const contentOf = (span: Span) =>
      stated
        ? proposalsIn([span], member, { ...around, taken: new Map() })
        : [{ start: span.start, end: endWithoutStop(around.text, span), weight: 1 }];
    const cell =
      isItem && home && around.taken.size > 0 ? pattern.cellFor(member, item, home.region) : undefined;
    if (cell && cell.start < cell.end) {
      if (match && overlaps(match, cell) && (match.grade.status === 'exact' || !stated)) return [];
      const content = stated?.suffix ? [] : contentOf(cell);
      return content.length > 0 ? content : [{ start: cell.start, end: cell.end, weight: 1 }];
    }
    if (this.#group.isList && (!isItem || !home)) return [];

    let slots: readonly Slot[] = obtain(this.#slots, member.field, () => this.#labels.slotsOf(member.field));
    if (isItem) {
      const spans = regions.spansOf(home!.region + pattern.usualOffset(member.field));
      slots = spans.flatMap((span) => slotsWithin(slots, span));
    }
    if (slots.length === 0 || slots.length > MOST_SLOTS) return [];
    if (match) {
      const isSame = (slot: Span) => matchesWithin(member.findings, slot).length > 0 || overlaps(slot, match);
      if (slots.some(isSame)) return [];
      if (match.grade.status === 'exact' && !isItem) {
        // A label that is as good, or one that may be another object's, proves nothing.
        const labelled = this.#labels.weightAt(match, member.field);
        slots = slots.filter(
          (slot) => slot.isSpecific && this.#labels.weightAt(slot, member.field) > labelled,
        );
        // Words may run on below their label, as an address does.
        if (!stated)
          slots = slots.filter(
            (slot) => Math.abs(regions.regionAt(match.start) - regions.regionAt(slot.start) - 1) > 1,
          );
      }
    }
    return slots
      .flatMap((slot) =>
        contentOf(slot).filter(
          ({ start }) =>
            stated?.kind !== 'number' || isItem || !/\p{L}{4}/u.test(around.text.slice(slot.start, start)),
        ),
      )
      .sort((a, b) => b.weight - a.weight);
  }
}

/** A stop after a figure or a long word ends the sentence. After a short one it may be an abbreviation's. */
function endWithoutStop(text: string, { start, end }: Span): number {
  const hasStop = /(?:\d|\p{L}{5})\.$|.[,;]$/u.test(text.slice(Math.max(start, end - 12), end));
  return hasStop ? end - 1 : end;
}

/** The parts of `slots`, which are in reading order, that lie within a span. */
function slotsWithin(slots: readonly Slot[], span: Span): Slot[] {
  const within: Slot[] = [];
  for (
    let at = bisect(slots.length, (index) => slots[index]!.end > span.start);
    slots[at] && slots[at]!.start < span.end;
    at++
  ) {
    within.push({
      ...slots[at]!,
      start: Math.max(span.start, slots[at]!.start),
      end: Math.min(span.end, slots[at]!.end),
    });
  }
  return within;
}

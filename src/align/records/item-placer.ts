import type { Placement, Reason, Span } from '../../model/placement.ts';
import { SURE } from '../choose/choose.ts';
import { firstFrom, type Match } from '../find/match.ts';
import { isNotAQuote, isPlaceholder } from '../find/not-a-quote.ts';
import { unplaced } from '../placement.ts';
import type { ValueIndex } from '../values/value-index.ts';
import { Belonging, isDistinctive } from './belonging.ts';
import type { Homes, Option } from './homes.ts';
import { areNumberAndUnit, obtain, type Group, type Item, type Member } from './items.ts';
import type { Labels } from './labels.ts';
import type { Home } from './order.ts';
import { overlaps, touches } from './pattern.ts';
import { Slots } from './slots.ts';
import { denialAt, proposalsIn, type Surroundings } from './true-value.ts';
import {
  candidatesOf,
  chancesOf,
  placedOn,
  placedOnTrueValue,
  withDoubtsShared,
  type Chance,
} from './verdicts.ts';

/** What is left of a place's weight when a sibling has it, or the same field of another item. */
const TAKEN = 0.03;
/** How much likelier a value is to touch a sibling of its own small object, as a number does its unit, and to keep the keys' order. */
const GAINS = { touching: 30, inOrder: 2 };
/** The chance that the true value is where a column or a label puts it, or else among what its item's passage holds. */
const TRUE_VALUE = { inSlot: 0.95, inPassage: 0.8 };
/** The chance that a value that is apart from its siblings is rightly where it stands. */
const RIGHT_THOUGH_APART = 0.2;
/** A value goes to a proposal that has this chance. A lesser one is only offered. */
const LIKELY = 0.6;
const MOST_FAR_OPTIONS = 30;

/** The starts of the places that the values under each key have been given, in the whole record. */
export type Given = Map<string, Set<number>>;

/** Places the values of one group's items, once their homes are known. */
export class ItemPlacer {
  readonly #group: Group;
  readonly #homes: Homes;
  readonly #labels: Labels;
  readonly #index: ValueIndex;
  readonly #given: Given;
  readonly #belonging: Belonging;
  readonly #slots: Slots;

  constructor(group: Group, homes: Homes, labels: Labels, index: ValueIndex, given: Given) {
    this.#given = given;
    this.#group = group;
    this.#homes = homes;
    this.#labels = labels;
    this.#index = index;
    this.#belonging = new Belonging(group, homes, labels);
    this.#slots = new Slots(group, homes, labels);
  }

  /** A placement for each value, in the item's order. */
  place(item: Item, homes: readonly Home[]): Placement[] {
    const ranked = new Map<Member, Chance<Match>[]>();
    const taken = new Map<Member, Match>();
    const near = new Map(
      item.map((member) => [member, homes.map((home) => this.#homes.optionsOf(member, item, home.region))]),
    );
    const countOf = (member: Member) => near.get(member)![0]?.length || Infinity;
    // Values with one place go first, and then help their siblings to choose.
    for (const member of item.toSorted((a, b) => countOf(a) - countOf(b) || 0)) {
      const chances = this.#rank(member, item, homes, near.get(member)!, taken);
      ranked.set(member, chances);
      const best = chances[0]?.span;
      if (
        best &&
        best.grade.weight > 0.02 &&
        this.#belonging.standing(best, member, item, homes[0]!.region) === 'in place'
      )
        taken.set(member, best);
    }
    for (const [{ field }, { start }] of taken)
      obtain(this.#given, field.words.join(), () => new Set()).add(start);
    const { layout } = this.#homes.regions;
    const around = {
      text: layout.text,
      index: this.#index,
      labels: this.#labels,
      pattern: this.#homes.pattern,
      taken,
    };
    return withDoubtsShared(
      item,
      item.map((member) => this.#verdict(member, item, homes, ranked.get(member)!, around)),
    );
  }

  /** A value's places with their chances. The first is the best for the likeliest home. */
  #rank(
    member: Member,
    item: Item,
    homes: readonly Home[],
    near: readonly Option[][],
    taken: ReadonlyMap<Member, Span>,
  ): Chance<Match>[] {
    if (member.findings.matches.length === 0) return [];
    const chances = new Map<Match, number>();
    let first: Match | undefined;
    homes.forEach((home, at) => {
      const options = near[at]!.length > 0 ? near[at]! : this.#farOptions(member, home.region);
      const weights = options.map(({ match, weight }) =>
        options.length > 1 ? weight * this.#amongSiblings(match, member, item, taken) : 1,
      );
      const total = weights.reduce((sum, weight) => sum + weight);
      options.forEach(({ match }, index) =>
        chances.set(match, (chances.get(match) ?? 0) + (home.weight * weights[index]!) / total),
      );
      first ??= options[weights.indexOf(Math.max(...weights))]!.match;
    });
    return [...chances]
      .map(([span, chance]) => ({ span, chance }))
      .sort((a, b) => Number(b.span === first) - Number(a.span === first) || b.chance - a.chance);
  }

  /** The places around a home that has none near it, weighed by their labels and their distance. */
  #farOptions(member: Member, home: number): Pick<Option, 'match' | 'weight'>[] {
    const { matches } = member.findings;
    const { regions } = this.#homes;
    const from = Math.max(0, firstFrom(matches, regions.spansOf(home)[0]?.start ?? 0) - MOST_FAR_OPTIONS / 2);
    return matches.slice(from, from + MOST_FAR_OPTIONS).map((match) => ({
      match,
      weight:
        (match.grade.weight * this.#labels.weightAt(match, member.field)) /
        Math.sqrt(1 + Math.abs(regions.regionAt(match.start) - home)),
    }));
  }

  #amongSiblings(match: Match, member: Member, item: Item, taken: ReadonlyMap<Member, Span>): number {
    let weight =
      this.#given.get(member.field.words.join())?.has(match.start) && this.#belonging.isFree(member, item)
        ? TAKEN
        : 1;
    if (item.length > MOST_FAR_OPTIONS) return weight;

    let [gap, isInOrder] = [Infinity, true];
    for (const [sibling, place] of taken) {
      if (overlaps(place, match)) weight *= TAKEN;
      const distance = Math.max(place.start - match.end, match.start - place.end);
      const keepsOrder = sibling.index < member.index === place.start < match.start;
      if (
        (areNumberAndUnit(sibling, member) && touches(place, match)) ||
        (areNumberAndUnit(member, sibling) && touches(match, place))
      )
        weight *= GAINS.touching;
      if (Math.abs(sibling.index - member.index) === 1 && !keepsOrder) isInOrder = false;
      gap = Math.min(gap, Math.max(0, distance));
    }
    return (weight * (isInOrder ? GAINS.inOrder : 1)) / (gap === Infinity ? 1 : Math.sqrt(10 + gap));
  }

  #verdict(
    member: Member,
    item: Item,
    homes: readonly Home[],
    ranked: readonly Chance<Match>[],
    around: Surroundings,
  ): Placement {
    const [best, ...others] = ranked;
    const [home] = homes;
    const text = member.quote.extractionText.trim();
    if (best && member.isFixed) return placedOn(best, [], []);
    if (!best && (isNotAQuote(text) || isPlaceholder(text))) return unplaced('not-a-quote');

    const denial = best && !member.findings.stated && denialAt(around.text, best.span);
    if (denial) return placedOnTrueValue(member, [{ span: denial, chance: best.chance }], ranked, false);

    const standing = best && home && this.#belonging.standing(best.span, member, item, home.region);
    const isExact = best?.span.grade.status === 'exact';
    const slot =
      standing === 'in place' && isExact && this.#group.isList && this.#homes.regions.kind === 'passages'
        ? []
        : this.#slots.otherValuesFor(member, item, home, best?.span, around);
    if (
      best &&
      standing === 'in place' &&
      slot.length === 0 &&
      (isExact ||
        best.span.grade.weight > 0.02 ||
        !member.findings.stated ||
        item.length === 1 ||
        !this.#group.isList)
    ) {
      const isSure =
        this.#chanceOfSupport(member, item, ranked) >= SURE ||
        (this.#belonging.isFree(member, item) && isDistinctive(member));
      const doubts: Reason[] = isSure && !member.findings.cutShort ? [] : ['ambiguous'];
      if (
        this.#belonging.isTorn(member, item, homes) ||
        this.#belonging.isByChance(best.span, member, item, around.taken)
      )
        doubts.unshift('apart');
      const chance =
        isSure && best.chance < SURE
          ? ranked.reduce((sum, one) => sum + (one.span.grade.reasons.length === 0 ? one.chance : 0), 0)
          : best.chance;
      return placedOn(
        { span: best.span, chance: Math.max(chance, best.chance) },
        doubts,
        others.map(({ span, chance }) => ({ span, chance: chance * span.grade.fit })),
      );
    }

    const hasSiblings = home && this.#group.isList && around.taken.size > 0 && !member.field.isList;
    const spans = hasSiblings
      ? this.#homes.regions.spansOf(home.region + this.#homes.pattern.usualOffset(member.field))
      : [];
    const homeChance = this.#group.isList && item.length > 1 ? (home?.weight ?? 1) : 1;
    const proposals =
      slot.length > 0
        ? chancesOf(slot, TRUE_VALUE.inSlot * homeChance)
        : chancesOf(proposalsIn(spans, member, around), TRUE_VALUE.inPassage * homeChance);
    const elsewhere = ranked.map(({ span, chance }) => ({
      span,
      chance: chance * span.grade.fit * RIGHT_THOUGH_APART,
    }));
    const isApart = standing === 'apart' && isExact;
    const isSamePlace = best && proposals[0] && overlaps(best.span, proposals[0].span);
    if (
      proposals[0] &&
      (slot.length > 0 || (member.findings.stated && proposals[0].chance >= LIKELY)) &&
      !(isSamePlace && !member.findings.stated)
    ) {
      return placedOnTrueValue(member, proposals, elsewhere, isApart);
    }
    if (best) {
      const doubts: Reason[] = standing === 'in place' ? [] : ['apart'];
      const chance = standing === 'in place' ? best.chance : best.chance * RIGHT_THOUGH_APART;
      return placedOn({ span: best.span, chance }, doubts, [...proposals.slice(0, 3), ...elsewhere]);
    }
    const missing = unplaced('not-found', member.findings.suggestions);
    const suggested = missing.candidates.map((span) => ({ span, chance: span.confidence }));
    const offered = member.findings.stated
      ? [...proposals.slice(0, 3), ...suggested]
      : [...suggested.slice(0, 2), ...proposals.slice(0, 3).map(({ span }) => ({ span, chance: 0 }))];
    return { ...missing, candidates: candidatesOf(offered) };
  }

  /** The chance of the best place. Words that stand twice in its sentence are supported by either. */
  #chanceOfSupport(member: Member, item: Item, [best, ...others]: readonly Chance<Match>[]): number {
    const { layout } = this.#homes.regions;
    const passage = layout.passageAt(best!.span.start);
    if (
      !passage?.isSentence ||
      member.findings.stated ||
      item.some((other) => areNumberAndUnit(other, member))
    )
      return best!.chance;
    return others
      .filter(({ span }) => overlaps(span, passage))
      .reduce((sum, { chance }) => sum + chance, best!.chance);
  }
}

// Gives each value of an item its place, once the item's origin is known: the best of its matches or, where another
// value stands in its cell or after its label, that value. Whether the value is right is for the checks to say.

import {
  MAX_CANDIDATES,
  overlaps,
  type Candidate,
  type Placement,
  type Reason,
  type Span,
} from '../../model/placement.ts';
import { SURE } from '../choose/choose.ts';
import { firstFrom, isExact, type Match } from '../find/match.ts';
import { isNotAQuote, isPlaceholder } from '../find/not-a-quote.ts';
import { unplaced } from '../placement.ts';
import type { ValueIndex } from '../values/value-index.ts';
import {
  denialAt,
  proposalsIn,
  proposalsInCell,
  proposalsInSlots,
  type Proposal,
  type Surroundings,
} from './expected-values.ts';
import type { ItemLocator, Option } from './item-locator.ts';
import { obtain } from '../../text/collections.ts';
import { areNumberAndUnit, touches, type Item, type ItemGroup, type Member } from './items.ts';
import { FIT, type Labels } from './labels.ts';
import type { Origin } from './order.ts';

/** A span with the chance that it is the right one. */
interface Chance<T extends Span = Span> {
  readonly span: T;
  readonly chance: number;
}

/** What is left of a place's weight when a sibling has it, or the same field of another item. */
const TAKEN = 0.03;
/** How much likelier a value is to touch a sibling of its own small object, as a number does its unit, and to keep the keys' order. */
const GAINS = { touching: 30, inOrder: 2 };
/** The chance that the true value is where a column or a label puts it, or else among what its item's passage holds. */
export const TRUE_VALUE = { inSlot: 0.95, inPassage: 0.8 };
/** The chance that a value that is apart from its siblings is rightly where it stands. */
const RIGHT_THOUGH_APART = 0.2;
/** A value goes to a proposal that has this chance. A lesser one is only offered. */
const LIKELY = 0.6;
const MAX_FAR_OPTIONS = 30;
/** In a larger item, a value's siblings say little about where it stands. */
const MAX_SIBLINGS = 30;
/** A value this long, in digits or in letters, does not stand in a source by chance. */
const DISTINCTIVE = { digits: 3, letters: 2 };
/** A few words, this many characters from all their siblings, are as likely as not to stand there for another reason. */
const REMOTE = { length: 30, distance: 600, chance: 0.5 };
/** A match with less weight than this has the value only with another sign or scale. */
const FAINT = 0.02;

/** The starts of the places that the values under each key have been given, in the whole record. */
export type Given = Map<string, Set<number>>;

export class ItemPlacer {
  readonly #group: ItemGroup;
  readonly #locator: ItemLocator;
  readonly #labels: Labels;
  readonly #index: ValueIndex;
  readonly #given: Given;

  constructor(group: ItemGroup, locator: ItemLocator, labels: Labels, index: ValueIndex, given: Given) {
    this.#given = given;
    this.#group = group;
    this.#locator = locator;
    this.#labels = labels;
    this.#index = index;
  }

  /** A placement for each value, in the item's order. */
  place(item: Item, origins: readonly Origin[]): Placement[] {
    const ranked = new Map<Member, Chance<Match>[]>();
    const taken = new Map<Member, Match>();
    const near = new Map(
      item.map((member) => [
        member,
        origins.map((origin) => this.#locator.optionsOf(member, item, origin.region)),
      ]),
    );
    const countOf = (member: Member) => near.get(member)![0]?.length || Infinity;
    // Values with one place go first, and then help their siblings to choose.
    for (const member of item.toSorted((a, b) => countOf(a) - countOf(b) || 0)) {
      const chances = this.#rank(member, item, origins, near.get(member)!, taken);
      ranked.set(member, chances);
      const best = chances[0]?.span;
      const isNear = near.get(member)![0]?.some(({ match }) => match === best);
      if (
        best &&
        best.grade.weight > FAINT &&
        this.#isInPlace(best, member, item, origins[0]!.region, isNear)
      )
        taken.set(member, best);
    }
    for (const [{ field }, { start }] of taken)
      obtain(this.#given, field.words.join(), () => new Set()).add(start);
    const { regions, positions } = this.#locator;
    const around = {
      text: regions.layout.text,
      index: this.#index,
      labels: this.#labels,
      regions,
      positions,
      taken,
    };
    return item.map((member) => this.#placementOf(member, item, origins[0], ranked.get(member)!, around));
  }

  /** It has no siblings that it must agree with, so any occurrence supports it. */
  #isFree(member: Member, item: Item): boolean {
    return !this.#group.isList || item.length === 1 || member.field.isList;
  }

  /** Without other items, only a table shows which values belong together. */
  #isLoneProse({ start }: Span): boolean {
    return this.#group.items.length === 1 && !this.#locator.regions.layout.rowAt(start);
  }

  /** Whether a match is where the other items of the list show that it should be. */
  #isInPlace(match: Match, member: Member, item: Item, origin: number, isNear = false): boolean {
    if (this.#isFree(member, item) || member.isFixed) return true;
    const { positions } = this.#locator;
    const cell = positions.cellFor(member, item, origin);
    if (cell && cell.start < cell.end) return overlaps(cell, match);
    return isNear || !positions.hasOtherItems(item) || !positions.keepsNear(member, item);
  }

  /** A value's places with their chances. The first is the best for the likeliest origin. */
  #rank(
    member: Member,
    item: Item,
    origins: readonly Origin[],
    near: readonly Option[][],
    taken: ReadonlyMap<Member, Span>,
  ): Chance<Match>[] {
    if (member.findings.matches.length === 0) return [];
    const chances = new Map<Match, number>();
    let first: Match | undefined;
    origins.forEach((origin, at) => {
      const options = near[at]!.length > 0 ? near[at]! : this.#farOptions(member, origin.region);
      const weights = options.map(({ match, weight }) =>
        options.length > 1 ? weight * this.#amongSiblings(match, member, item, taken) : 1,
      );
      const total = weights.reduce((sum, weight) => sum + weight);
      options.forEach(({ match }, index) =>
        chances.set(match, (chances.get(match) ?? 0) + (origin.weight * weights[index]!) / total),
      );
      first ??= options[weights.indexOf(Math.max(...weights))]!.match;
    });
    return [...chances]
      .map(([span, chance]) => ({ span, chance }))
      .sort((a, b) => Number(b.span === first) - Number(a.span === first) || b.chance - a.chance);
  }

  /** The places around an origin that has none near it, weighed by their labels and their distance. */
  #farOptions(member: Member, origin: number): Pick<Option, 'match' | 'weight'>[] {
    const { matches } = member.findings;
    const { regions } = this.#locator;
    const from = Math.max(
      0,
      firstFrom(matches, regions.spansOf(origin)[0]?.start ?? 0) - MAX_FAR_OPTIONS / 2,
    );
    return matches.slice(from, from + MAX_FAR_OPTIONS).map((match) => ({
      match,
      weight:
        (match.grade.weight * this.#labels.weightAt(match, member.field)) /
        Math.sqrt(1 + Math.abs(regions.regionAt(match.start) - origin)),
    }));
  }

  #amongSiblings(match: Match, member: Member, item: Item, taken: ReadonlyMap<Member, Span>): number {
    let weight =
      this.#given.get(member.field.words.join())?.has(match.start) && this.#isFree(member, item) ? TAKEN : 1;
    if (item.length > MAX_SIBLINGS) return weight;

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

  #placementOf(
    member: Member,
    item: Item,
    origin: Origin | undefined,
    ranked: readonly Chance<Match>[],
    around: Surroundings,
  ): Placement {
    const [best] = ranked;
    const text = member.quote.extractionText.trim();
    if (best && member.isFixed) return placedOn(best, [], []);
    if (!best && (isNotAQuote(text) || isPlaceholder(text))) return unplaced('not-a-quote');
    const { stated, suggestions } = member.findings;
    const denial = best && !stated && denialAt(around.text, best.span);
    if (denial) return placedOnOtherValue(member, [{ span: denial, chance: best.chance }], ranked);

    const isFree = this.#isFree(member, item);
    const region = isFree || !origin ? undefined : origin.region + around.positions.usualOffset(member.field);
    const originChance = isFree ? 1 : (origin?.weight ?? 1);
    const elsewhere = () => scaled(ranked, RIGHT_THOUGH_APART);
    const expected = this.#expectedValues(member, item, origin, best?.span, around);
    if (expected.length > 0)
      return placedOnOtherValue(member, chancesOf(expected, TRUE_VALUE.inSlot * originChance), elsewhere());

    const inPassage = () => {
      const spans = region === undefined || around.taken.size === 0 ? [] : around.regions.spansOf(region);
      return chancesOf(proposalsIn(spans, member, around), TRUE_VALUE.inPassage * originChance).slice(0, 3);
    };
    const isPrinted = best && (isExact(best.span) || best.span.grade.weight > FAINT || !stated || isFree);
    if (isPrinted && !around.taken.has(member) && !isFree && best.span.grade.weight > FAINT) {
      const { span, chance } = best;
      const doubts: Reason[] = chance < SURE ? ['ambiguous'] : [];
      return placedOn({ span, chance: chance * RIGHT_THOUGH_APART }, doubts, [
        ...inPassage(),
        ...elsewhere(),
      ]);
    }
    if (
      isPrinted &&
      !isFree &&
      !stated &&
      around.regions.kind === 'passages' &&
      isRemote(best.span, around.taken)
    )
      return placedOn(
        { span: best.span, chance: best.chance * REMOTE.chance },
        ['ambiguous'],
        scaled(ranked, REMOTE.chance),
      );
    if (isPrinted) return this.#placedOnBest(member, item, ranked);

    const proposals = inPassage();
    if (stated && proposals[0] && proposals[0].chance >= LIKELY)
      return placedOnOtherValue(member, proposals, elsewhere());
    if (best) return placedOn(best, [], [...proposals, ...elsewhere()]);
    const missing = unplaced('not-found', suggestions);
    const suggested = missing.candidates.map((span) => ({ span, chance: span.confidence }));
    const offered = stated
      ? [...proposals, ...suggested]
      : [...suggested.slice(0, 2), ...proposals.map(({ span }) => ({ span, chance: 0 }))];
    return { ...missing, candidates: candidatesOf(offered) };
  }

  /** What stands where a column or a label says that the value belongs, unless that is the value. */
  #expectedValues(
    member: Member,
    item: Item,
    origin: Origin | undefined,
    best: Match | undefined,
    around: Surroundings,
  ): Proposal[] {
    const { field } = member;
    const isLabelled = () =>
      best && isExact(best) && this.#labels.fitAt(best.start, field)?.fit === FIT.EXACT;
    if (!this.#group.isList) return isLabelled() ? [] : proposalsInSlots(member, undefined, around);
    if (this.#isFree(member, item) || !origin || around.taken.size === 0) return [];
    const inCell = proposalsInCell(member, item, origin.region, around);
    if (inCell) return inCell;
    const region = origin.region + around.positions.usualOffset(field);
    const isThere = best && isExact(best) && around.regions.regionAt(best.start) === region;
    const isSettled =
      around.regions.kind === 'passages'
        ? best && isExact(best) && around.taken.has(member)
        : isThere && isLabelled();
    return isSettled ? [] : proposalsInSlots(member, region, around);
  }

  #placedOnBest(member: Member, item: Item, ranked: readonly Chance<Match>[]): Placement {
    const [best, ...others] = ranked as [Chance<Match>, ...Chance<Match>[]];
    const isSure =
      this.#chanceOfSupport(member, item, ranked) >= SURE ||
      ((this.#isFree(member, item) || this.#isLoneProse(best.span)) && isDistinctive(member));
    const supported = ranked.reduce(
      (sum, one) => sum + (one.span.grade.reasons.length === 0 ? one.chance : 0),
      0,
    );
    const chance = isSure && best.chance < SURE ? Math.max(supported, best.chance) : best.chance;
    const doubts: Reason[] = isSure && !member.findings.cutShort ? [] : ['ambiguous'];
    return placedOn({ span: best.span, chance }, doubts, scaled(others, 1));
  }

  /** The chance of the best place. Words that stand twice in its sentence are supported by either. */
  #chanceOfSupport(member: Member, item: Item, [best, ...others]: readonly Chance<Match>[]): number {
    const { layout } = this.#locator.regions;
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

function isRemote(match: Span, taken: ReadonlyMap<Member, Span>): boolean {
  if (match.end - match.start > REMOTE.length || taken.size < 2 || taken.size > MAX_SIBLINGS) return false;
  return [...taken.values()].every(
    (place) =>
      place === match || Math.max(place.start - match.end, match.start - place.end) > REMOTE.distance,
  );
}

function isDistinctive({ quote: { extractionText }, findings: { stated } }: Member): boolean {
  if (stated?.kind !== 'number' || stated.units || stated.suffix)
    return extractionText.trim().length >= DISTINCTIVE.letters;
  return extractionText.replace(/\D/g, '').length >= DISTINCTIVE.digits;
}

/** A value on one of its matches. */
export function placedOn(
  { span, chance }: Chance<Match>,
  doubts: readonly Reason[],
  others: readonly Chance[],
): Placement {
  const { start, end, grade, parts } = span;
  const candidates = candidatesOf([{ span, chance: chance * grade.fit }, ...others]);
  return {
    start,
    end,
    status: grade.status,
    confidence: candidates[0]!.confidence,
    reasons: [
      ...new Set([...doubts.filter((reason) => reason !== 'ambiguous'), ...grade.reasons, ...doubts]),
    ],
    candidates,
    ...(grade.restated && { restated: true }),
    ...(parts && { parts }),
  };
}

/** A value on the other value that stands where it belongs. */
function placedOnOtherValue(
  member: Member,
  proposals: readonly Chance<Omit<Proposal, 'weight'>>[],
  others: readonly Chance[],
): Placement {
  const reasons: Reason[] = ['value-differs'];
  if (member.findings.stated || /\d/.test(member.quote.extractionText)) reasons.push('number-differs');
  const candidates = candidatesOf([...proposals.slice(0, 3), ...others]);
  const { start, end, confidence } = candidates[0]!;
  const { parts } = proposals[0]!.span;
  return { start, end, status: 'fuzzy', confidence, reasons, candidates, ...(parts && { parts }) };
}

function scaled(chances: readonly Chance<Match>[], factor: number): Chance[] {
  return chances.map(({ span, chance }) => ({ span, chance: chance * span.grade.fit * factor }));
}

function chancesOf(proposals: readonly Proposal[], total: number): Chance<Proposal>[] {
  const sum = proposals.reduce((all, { weight }) => all + weight, 0);
  return proposals.map((span) => ({ span, chance: (total * span.weight) / sum }));
}

/** The first stays first, and none after it is given a higher confidence. */
function candidatesOf(chances: readonly Chance[]): Candidate[] {
  const candidates: Candidate[] = [];
  for (const { span, chance } of chances) {
    const { start, end } = span;
    if (candidates.length === MAX_CANDIDATES) break;
    if (candidates.some((other) => other.start === start && other.end === end)) continue;
    const confidence = Math.min(candidates.at(-1)?.confidence ?? 1, Math.round(100 * chance) / 100);
    candidates.push({ start, end, confidence });
  }
  return candidates;
}

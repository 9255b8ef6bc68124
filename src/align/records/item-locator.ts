// Finds the origin of each item of a list: the row, sentence, column or block that it was taken from. A first pass
// learns where each field stands, and a second weighs every item's origins with that and with the order of the list.

import { bisect, groupBy, obtain } from '../../text/collections.ts';
import { inReadingOrder, type Match } from '../find/match.ts';
import { areNumberAndUnit, touches, type Item, type ItemGroup, type Member } from './items.ts';
import type { Labels } from './labels.ts';
import { chancesInOrder, normalised, type Origin } from './order.ts';
import { Positions, type NearPlaces, type Observation } from './positions.ts';
import type { Regions } from './regions.ts';

/** A place for a value, given its item's origin. */
export interface Option {
  readonly match: Match;
  /** How many regions after the origin it is. */
  readonly offset: number;
  /** Against the value's other places near this origin. */
  readonly weight: number;
  /** Against its places near other origins. */
  readonly support: number;
}

/** The chance that a value does not stand near its item: it is false, or the source gives it elsewhere. */
const ELSEWHERE = { inList: 0.03, alone: 0.02 };
/** How much likelier a number is to touch its unit than to stand elsewhere in the sentence. */
const TOUCHING = 30;
/** A record's strings mostly keep their case, and fill their cell. */
const OTHER_CASE = 0.1;
const PART_OF_CELL = 0.2;
/** A person's choice outweighs one sibling that says otherwise, but not several. */
const FIXED_POWER = 1.6;
/** The most origins that are weighed for an item, and the least share of the best one's weight that they must have. */
const MAX_ORIGINS = 12;
const MIN_SHARE = 1e-4;
/** All regions of a value are tried when it has at most this many. Of a commoner one, this many are looked through. */
const FEW_REGIONS = 60;
const MAX_SCANNED = 3000;
/** Of the matches in one region, at most this many are weighed. */
const MAX_IN_REGION = 40;
/** An item shows where its fields stand when its origin has at least this chance. */
const CLEAR = 0.8;

export class ItemLocator {
  readonly regions: Regions;
  readonly #group: ItemGroup;
  readonly #labels: Labels;
  readonly #observations: Observation[] = [];
  /** The item that clearly comes from a region, or null when several do. */
  readonly #claims = new Map<number, Item | null>();
  #positions: Positions;

  constructor(group: ItemGroup, regions: Regions, labels: Labels) {
    this.regions = regions;
    this.#group = group;
    this.#labels = labels;
    this.#positions = new Positions(regions, labels);
    if (!group.isList) return;
    let cursor = 0;
    for (const item of group.items) {
      if (item.length < 2) continue;
      const origins = this.#originsOf(item, cursor);
      if (origins.length === 0) continue;
      cursor = origins[0]!.region + 1;
      this.#observe(item, origins);
    }
    this.#positions = new Positions(regions, labels, this.#observations);
  }

  get positions(): Positions {
    return this.#positions;
  }

  /** Each item's origins, the likeliest first, weighted by their chances. None for an item that the source has nothing of. */
  choose(): Map<Item, Origin[]> {
    let cursor = 0;
    const found = new Map<Item, Origin[]>();
    for (const item of this.#group.items) {
      const origins = this.#originsOf(item, cursor);
      if (origins.length === 0) continue;
      found.set(item, origins);
      cursor = origins[0]!.region + 1;
    }
    assignEqualItems(found);
    const chances = chancesInOrder([...found.values()], this.regions.count);
    return new Map(
      [...found].map(([item, origins], index) => [
        item,
        origins
          .map(({ region }, at) => ({ region, weight: chances[index]![at]! }))
          .sort((a, b) => b.weight - a.weight),
      ]),
    );
  }

  /** The places of a value near an origin. */
  optionsOf(member: Member, item: Item, origin: number): Option[] {
    const { byRegion, regions } = this.regions.placesOf(member.findings.matches);
    const reach = this.regions.kind === 'passages' && item.length > 1 ? Math.min(8, item.length) : 0;
    const cell = this.#group.isList ? this.#positions.cellFor(member, item, origin) : undefined;
    const hasRivals = member.findings.matches.length > 1;
    const usualOffset = this.#positions.usualOffset(member.field);
    const options: Option[] = [];
    for (
      let at = bisect(regions.length, (index) => regions[index]! >= origin - reach);
      regions[at]! <= origin + reach;
      at++
    ) {
      const offset = regions[at]! - origin;
      const chance = this.#positions.chanceAt(offset, member, item);
      const isUsual = offset === usualOffset;
      const matches = byRegion.get(regions[at]!)!;
      for (const match of matches.length > MAX_IN_REGION ? matches.slice(0, MAX_IN_REGION) : matches) {
        const inColumn = cell && !isUsual ? 1 : this.#positions.fitOf(match, member, cell);
        const label = hasRivals && !cell ? this.#labels.weightAt(match, member.field) : 1;
        const plain = this.#weightOf(match, member) * chance;
        const hints = !this.#group.isList
          ? label
          : cell
            ? isUsual
              ? inColumn
              : 1 / 50
            : (inColumn * label) ** 0.3;
        options.push({ match, offset, weight: plain * inColumn * label, support: plain * hints });
      }
    }
    return options;
  }

  #weightOf({ start, end, grade }: Match, member: Member): number {
    const cell = member.findings.stated ? undefined : this.regions.layout.cellAt(start);
    const isPart = cell && end - start < cell.end - cell.start - 2;
    return grade.weight * (grade.differences.includes('case') ? OTHER_CASE : 1) * (isPart ? PART_OF_CELL : 1);
  }

  /** What an origin is worth to a value that is not near it. The commoner the value, the less its absence tells. */
  #weightElsewhere(member: Member): number {
    const { regions } = this.regions.placesOf(member.findings.matches);
    const best = member.findings.matches[0]?.grade.weight ?? 1;
    return (
      (this.#group.isList ? ELSEWHERE.inList : ELSEWHERE.alone) *
      Math.min(1, best * 10) *
      (Math.max(1, regions.length) / Math.max(this.regions.count, 20)) ** (this.#group.isList ? 0.8 : 0.5)
    );
  }

  #originsOf(item: Item, cursor: number): Origin[] {
    // Outside a list, equal values are one fact said twice, and no support for each other.
    const distinct = this.#group.isList
      ? item
      : [...new Map(item.map((member) => [member.findings, member])).values()];
    const members = distinct.filter(({ findings }) => findings.matches.length > 0);
    const scores = this.#candidatesFor(members, cursor).map((region) => {
      let score = Math.log(this.#vacancy(region, item));
      let previous: { member: Member; options: Option[] } | undefined;
      for (const member of members) {
        const options = this.optionsOf(member, item, region);
        const weight = options.reduce((most, option) => Math.max(most, option.support), 0);
        score += Math.log(weight + this.#weightElsewhere(member)) * (member.isFixed ? FIXED_POWER : 1);
        const isPair = previous && areNumberAndUnit(previous.member, member);
        if (
          isPair &&
          previous!.options.some((one) => options.some((other) => touches(one.match, other.match)))
        )
          score += Math.log(TOUCHING);
        previous = { member, options };
      }
      return { region, score };
    });
    const isBehind = (region: number) => Number(region < cursor && this.#group.isList);
    scores.sort(
      (a, b) =>
        Math.round(1e6 * (b.score - a.score)) ||
        isBehind(a.region) - isBehind(b.region) ||
        a.region - b.region,
    );
    return scores
      .slice(0, MAX_ORIGINS)
      .map(({ region, score }) => ({ region, weight: Math.exp(score - scores[0]!.score) }))
      .filter(({ weight }) => weight >= MIN_SHARE);
  }

  /** A region that is clearly another item's is taken again only as often as the list shows that to happen. */
  #vacancy(region: number, item: Item): number {
    const owner = this.#claims.get(region);
    if (owner === undefined || owner === item || !this.#positions.hasOtherItems(item)) return 1;
    return (this.#observations.length - this.#claims.size + 1) / (this.#observations.length + 1);
  }

  /** The regions of the rarest values. Where even those are common, the next ones that have most of the item. */
  #candidatesFor(members: readonly Member[], cursor: number): number[] {
    const spreads = members
      .map((member) => ({
        member,
        offset: this.#positions.usualOffset(member.field),
        ...this.regions.placesOf(member.findings.matches),
      }))
      .sort(
        (a, b) => Number(b.member.isFixed) - Number(a.member.isFixed) || a.regions.length - b.regions.length,
      );
    const countIn = (origin: number) =>
      spreads.reduce((count, { byRegion, offset }) => count + Number(byRegion.has(origin + offset)), 0);
    const counts = new Map<number, number>();
    let most = 0;
    for (const [rank, { member, regions, offset }] of spreads.slice(0, 4).entries()) {
      const isCommon = regions.length > FEW_REGIONS;
      if (isCommon && most >= spreads.length - rank + 1) break;
      const first = bisect(regions.length, (index) => regions[index]! - offset >= cursor);
      for (let step = 0, last = Math.min(regions.length, MAX_SCANNED); step < last; step++) {
        const origin = regions[(first + step) % regions.length]! - offset;
        const count = countIn(origin);
        if (count >= most - 1) counts.set(origin, count);
        if (count >= spreads.length - rank)
          last = Math.min(last, step + (this.#group.isList && count === 1 ? MAX_ORIGINS : FEW_REGIONS));
        most = Math.max(most, count);
      }
      if (!isCommon || this.#group.isList) continue;
      for (const slot of this.#labels.slotsOf(member.field).slice(0, FEW_REGIONS))
        counts.set(this.regions.regionAt(slot.start), most);
    }
    const ranked = [...counts].filter(([, count]) => count >= most - 1).sort((a, b) => b[1] - a[1]);
    const isSmall = this.#group.items.length <= FEW_REGIONS;
    return ranked.slice(0, isSmall ? 2 * FEW_REGIONS : MAX_ORIGINS).map(([origin]) => origin);
  }

  #observe(item: Item, origins: readonly Origin[]): void {
    const { region } = origins[0]!;
    const places = new Map<Member, NearPlaces | null>();
    for (const member of item) {
      if (!member.findings.matches.some(({ grade }) => grade.status === 'exact')) continue;
      const options = this.optionsOf(member, item, region)
        .filter(({ match }) => match.grade.status === 'exact')
        .sort((a, b) => b.weight - a.weight);
      const offset = options[0]?.offset;
      places.set(
        member,
        offset === undefined
          ? null
          : {
              offset,
              matches: options.filter((option) => option.offset === offset).map(({ match }) => match),
            },
      );
    }
    if (places.size < 2) return;
    if (!this.regions.layout.passages[region]?.isSentence) assignEqualFigures(places);
    this.#observations.push({ item, region, places });
    if (normalised(origins.map((origin) => origin.weight))[0]! >= CLEAR)
      this.#claims.set(region, this.#claims.has(region) ? null : item);
  }
}

/** Equal figures of a row, such as the price and the amount of one piece, stand in the order of their keys, unless other rows show otherwise. */
function assignEqualFigures(places: Map<Member, NearPlaces | null>): void {
  const repeated = [...places].filter(([, near]) => near && near.matches.length > 1);
  for (const equal of groupBy(repeated, ([{ quote }]) => quote.value).values()) {
    if (equal.some(([, near]) => near!.matches.length !== equal.length)) continue;
    equal.forEach(([member, near], at) => {
      const matches = near!.matches.toSorted(inReadingOrder);
      places.set(member, { offset: near!.offset, matches: [matches[at]!, ...matches.toSpliced(at, 1)] });
    });
  }
}

/** Equal items with as many equally good origins take them in turn. */
function assignEqualItems(found: Map<Item, Origin[]>): void {
  const equal = new Map<string, Item[]>();
  for (const item of found.keys()) {
    if (!item.some((member) => member.isFixed))
      obtain(equal, item.map(({ quote }) => quote.extractionText).join('\0'), () => []).push(item);
  }
  for (const items of equal.values()) {
    const best = found
      .get(items[0]!)!
      .filter((origin) => origin.weight > 0.1)
      .sort((a, b) => a.region - b.region);
    if (items.length > 1 && best.length === items.length)
      items.forEach((item, index) => found.set(item, [best[index]!]));
  }
}

import { bisect } from '../../text/bisect.ts';
import type { Match } from '../find/match.ts';
import { areNumberAndUnit, obtain, type Group, type Item, type Member } from './items.ts';
import type { Labels } from './labels.ts';
import { chancesInOrder, normalised, type Home } from './order.ts';
import { Pattern, touches, type Sighting } from './pattern.ts';
import type { Regions } from './regions.ts';

/** A place for a value, given its item's home. */
export interface Option {
  readonly match: Match;
  /** How many regions after the home it is. */
  readonly offset: number;
  /** Against the value's other places near this home. */
  readonly weight: number;
  /** Against its places near other homes. */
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
/** The most homes that are weighed for an item, and the least share of the best one's weight that they must have. */
const MOST_HOMES = 12;
const LEAST_SHARE = 1e-4;
/** All regions of a value are tried when it has at most this many. Of a commoner one, this many are looked through. */
const FEW_REGIONS = 60;
const MOST_SCANNED = 3000;
/** Of the matches in one region, at most this many are weighed. */
const MOST_IN_REGION = 40;
/** An item shows where its fields stand when its home has at least this chance. */
const CLEAR = 0.8;

/** Finds the region that each item of a group comes from, and learns from them where each field stands. */
export class Homes {
  readonly regions: Regions;
  readonly #group: Group;
  readonly #labels: Labels;
  readonly #sightings: Sighting[] = [];
  /** The item that clearly comes from a region, or null when several do. */
  readonly #claims = new Map<number, Item | null>();
  #pattern: Pattern;

  constructor(group: Group, regions: Regions, labels: Labels) {
    this.regions = regions;
    this.#group = group;
    this.#labels = labels;
    this.#pattern = new Pattern(regions, labels);
    if (!group.isList) return;
    let cursor = 0;
    for (const item of group.items) {
      if (item.length < 2) continue;
      const homes = this.#homesOf(item, cursor);
      if (homes.length === 0) continue;
      cursor = homes[0]!.region + 1;
      this.#observe(item, homes);
    }
    this.#pattern = new Pattern(regions, labels, this.#sightings);
  }

  get pattern(): Pattern {
    return this.#pattern;
  }

  /** The share of values that stand in one region with their siblings, where that region is not other items' too. */
  get cohesion(): number {
    let [together, found] = [0, 0];
    for (const { item, region, places } of this.#sightings) {
      found += places.size - 1;
      if (this.#claims.get(region) === item)
        together += [...places.values()].filter((place) => place?.offset === 0).length - 1;
    }
    return found > 0 ? together / found : 0;
  }

  /** Each item's homes, the likeliest first, weighted by their chances. None for an item that the source has nothing of. */
  choose(): Map<Item, Home[]> {
    let cursor = 0;
    const found = new Map<Item, Home[]>();
    for (const item of this.#group.items) {
      const homes = this.#homesOf(item, cursor);
      if (homes.length === 0) continue;
      found.set(item, homes);
      cursor = homes[0]!.region + 1;
    }
    dealOutTwins(found);
    const chances = chancesInOrder([...found.values()], this.regions.count);
    return new Map(
      [...found].map(([item, homes], index) => [
        item,
        homes
          .map(({ region }, at) => ({ region, weight: chances[index]![at]! }))
          .sort((a, b) => b.weight - a.weight),
      ]),
    );
  }

  /** The places of a value near a home. */
  optionsOf(member: Member, item: Item, home: number): Option[] {
    const { byRegion, regions } = this.regions.spreadOf(member.findings);
    const reach = this.regions.kind === 'passages' && item.length > 1 ? Math.min(8, item.length) : 0;
    const cell = this.#group.isList ? this.#pattern.cellFor(member, item, home) : undefined;
    const hasRivals = member.findings.matches.length > 1;
    const options: Option[] = [];
    for (
      let at = bisect(regions.length, (index) => regions[index]! >= home - reach);
      regions[at]! <= home + reach;
      at++
    ) {
      const offset = regions[at]! - home;
      const chance = this.#pattern.chanceAt(offset, member, item);
      for (const match of byRegion.get(regions[at]!)!.slice(0, MOST_IN_REGION)) {
        const inColumn =
          cell && offset !== this.#pattern.usualOffset(member.field)
            ? 1
            : this.#pattern.fitOf(match, member, cell);
        const label = hasRivals && !cell ? this.#labels.weightAt(match, member.field) : 1;
        const plain = this.#weightOf(match, member) * chance;
        const isUsual = offset === this.#pattern.usualOffset(member.field);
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

  /** What a home is worth to a value that is not near it. The commoner the value, the less its absence tells. */
  #weightElsewhere(member: Member): number {
    const { regions } = this.regions.spreadOf(member.findings);
    const best = member.findings.matches[0]?.grade.weight ?? 1;
    return (
      (this.#group.isList ? ELSEWHERE.inList : ELSEWHERE.alone) *
      Math.min(1, best * 10) *
      (Math.max(1, regions.length) / Math.max(this.regions.count, 20)) ** (this.#group.isList ? 0.8 : 0.5)
    );
  }

  #homesOf(item: Item, cursor: number): Home[] {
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
      .slice(0, MOST_HOMES)
      .map(({ region, score }) => ({ region, weight: Math.exp(score - scores[0]!.score) }))
      .filter(({ weight }) => weight >= LEAST_SHARE);
  }

  /** A region that is clearly another item's is taken again only as often as the list shows that to happen. */
  #vacancy(region: number, item: Item): number {
    const owner = this.#claims.get(region);
    if (owner === undefined || owner === item || !this.#pattern.hasFellows(item)) return 1;
    return (this.#sightings.length - this.#claims.size + 1) / (this.#sightings.length + 1);
  }

  /** The regions of the rarest values. Where even those are common, the next ones that have most of the item. */
  #candidatesFor(members: readonly Member[], cursor: number): number[] {
    const spreads = members
      .map((member) => ({
        member,
        offset: this.#pattern.usualOffset(member.field),
        ...this.regions.spreadOf(member.findings),
      }))
      .sort(
        (a, b) => Number(b.member.isFixed) - Number(a.member.isFixed) || a.regions.length - b.regions.length,
      );
    const countIn = (home: number) =>
      spreads.reduce((count, { byRegion, offset }) => count + Number(byRegion.has(home + offset)), 0);
    const counts = new Map<number, number>();
    let most = 0;
    for (const [rank, { member, regions, offset }] of spreads.slice(0, 4).entries()) {
      const isCommon = regions.length > FEW_REGIONS;
      if (isCommon && most >= spreads.length - rank + 1) break;
      const first = bisect(regions.length, (index) => regions[index]! - offset >= cursor);
      for (let step = 0, last = Math.min(regions.length, MOST_SCANNED); step < last; step++) {
        const home = regions[(first + step) % regions.length]! - offset;
        const count = countIn(home);
        if (count >= most - 1) counts.set(home, count);
        if (count >= spreads.length - rank)
          last = Math.min(last, step + (this.#group.isList && count === 1 ? MOST_HOMES : FEW_REGIONS));
        most = Math.max(most, count);
      }
      if (!isCommon || this.#group.isList) continue;
      for (const slot of this.#labels.slotsOf(member.field).slice(0, FEW_REGIONS))
        counts.set(this.regions.regionAt(slot.start), most);
    }
    const ranked = [...counts].filter(([, count]) => count >= most - 1).sort((a, b) => b[1] - a[1]);
    const isSmall = this.#group.items.length <= FEW_REGIONS;
    return ranked.slice(0, isSmall ? 2 * FEW_REGIONS : MOST_HOMES).map(([home]) => home);
  }

  #observe(item: Item, homes: readonly Home[]): void {
    const { region } = homes[0]!;
    const places: Map<Member, (ReturnType<Sighting['places']['get']> & {}) | null> = new Map();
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
    this.#sightings.push({ item, region, places });
    if (normalised(homes.map((home) => home.weight))[0]! >= CLEAR)
      this.#claims.set(region, this.#claims.has(region) ? null : item);
  }
}

/** Equal items with as many equally good homes take them in turn. */
function dealOutTwins(found: Map<Item, Home[]>): void {
  const twins = new Map<string, Item[]>();
  for (const item of found.keys()) {
    if (!item.some((member) => member.isFixed))
      obtain(twins, item.map(({ quote }) => quote.extractionText).join('\0'), () => []).push(item);
  }
  for (const items of twins.values()) {
    const best = found
      .get(items[0]!)!
      .filter((home) => home.weight > 0.1)
      .sort((a, b) => a.region - b.region);
    if (items.length > 1 && best.length === items.length)
      items.forEach((item, index) => found.set(item, [best[index]!]));
  }
}

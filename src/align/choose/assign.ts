import { firstFrom, inReadingOrder, type Match } from '../find/match.ts';
import { bestOption, groupBy, type Link } from './link.ts';

/** Quotes give way to another class's claim only for a place that they have with at least this chance. */
const WORTH_MOVING = 0.15;
/** A repeat takes a free place only if that has this share of the weight of its best one. */
const WORTH_TAKING = 0.02;
/** Below this belief, the list does not tell identical quotes apart, and they take their places in reading order. */
const TOLD_APART = 0.6;

/** Quotes with one string and one class. They get their places as a group. */
export interface Twins {
  readonly links: readonly Link[];
  /** By start: a match, and the chance that any of the links stands there. */
  readonly occupancy: ReadonlyMap<number, { readonly match: Match; chance: number }>;
  /** By start: the places that they were given, at most one for each link. */
  readonly places: Map<number, Match>;
}

/** Shares the places of one string among the links that have it, so that they differ wherever they can. */
export function allot(repeats: readonly Link[]): Twins[] {
  const groups = groupBy(repeats, (link) => link.label).map(twinsOf);
  const taken = new Set(groups.flatMap(({ places }) => [...places.keys()]));
  const wishes = groups
    .flatMap((twins) =>
      Array.from(twins.occupancy.values(), ({ match, chance }) => ({ twins, match, chance })),
    )
    .sort((a, b) => b.chance - a.chance);
  const wanting = new Map(groups.map((twins) => [twins, twins.links.filter((link) => !link.fixed).length]));
  const grant = (twins: Twins, match: Match) => {
    twins.places.set(match.start, match);
    taken.add(match.start);
    wanting.set(twins, wanting.get(twins)! - 1);
  };
  for (const { twins, match, chance } of wishes) {
    if (chance >= WORTH_MOVING && wanting.get(twins) && !taken.has(match.start)) grant(twins, match);
  }
  for (const twins of groups.filter((group) => wanting.get(group))) {
    for (const match of lastResorts(twins, wanting.get(twins)!)) grant(twins, match);
  }
  return groups;
}

function twinsOf(links: readonly Link[]): Twins {
  const fixed = links.filter((link) => link.fixed).map(({ matches }) => matches[0]!);
  return {
    links,
    occupancy: occupancyOf(links),
    places: new Map(fixed.map((match) => [match.start, match])),
  };
}

export function occupancyOf(links: readonly Link[]): Twins['occupancy'] {
  const occupancy = new Map<number, { match: Match; chance: number }>();
  for (const { options, coverage } of links) {
    for (const { match, belief } of options) {
      const entry = occupancy.get(match.start);
      if (entry) entry.chance += belief * coverage;
      else occupancy.set(match.start, { match, chance: belief * coverage });
    }
  }
  return occupancy;
}

/** Up to `count` more places: the likeliest, even if another class has them, then any that were not weighed. */
function lastResorts({ links, occupancy, places }: Twins, count: number): Match[] {
  const link = links.findLast((candidate) => !candidate.fixed)!;
  const best = bestOption(link).match;
  const isFree = ({ start, grade }: Match) =>
    !places.has(start) &&
    grade.status === best.grade.status &&
    // A doubted place is flagged anyway, and tells the reviewer more than a duplicate does.
    (grade.weight >= WORTH_TAKING * best.grade.weight || grade.reasons.includes('meaning-differs'));
  const weighed = [...occupancy.values()].sort((a, b) => b.chance - a.chance).map(({ match }) => match);
  const resorts = weighed.filter(isFree).slice(0, count);
  if (link.coverage === 1 && link.hint === undefined) return resorts;
  const from = firstFrom(link.matches, best.start);
  for (let step = 0; step < link.matches.length && resorts.length < count; step++) {
    const match = link.matches[(from + step) % link.matches.length]!;
    if (isFree(match) && !occupancy.has(match.start)) resorts.push(match);
  }
  return resorts;
}

/** For each link, in order, one of its group's places, or undefined when none is left. */
export function deal({ links, places }: Twins): (Match | undefined)[] {
  const left = new Map(places);
  const take = (match: Match) => (left.delete(match.start) ? match : undefined);
  const fixed = links.map((link) => (link.fixed ? take(link.matches[0]!) : undefined));
  const dealt = links.map((link, index) => {
    const { match, belief } = bestOption(link);
    return link.fixed ? fixed[index] : belief >= TOLD_APART ? take(match) : undefined;
  });
  const rest = [...left.values()].sort(inReadingOrder).reverse();
  return dealt.map((match, index) => {
    const link = links[index]!;
    if (match || link.fixed) return match;
    // Its context or page may have ruled some places out.
    const next = rest.findLastIndex(
      ({ start }) => link.matches[firstFrom(link.matches, start)]?.start === start,
    );
    return next < 0 ? undefined : rest.splice(next, 1)[0];
  });
}

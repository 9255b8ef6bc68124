import { groupBy } from '../../text/collections.ts';
import { firstFrom, inReadingOrder, type Match } from '../find/match.ts';
import { bestOption, type Link } from './link.ts';

/** Quotes give way to another class's claim only for a place that they have with at least this chance. */
const WORTH_MOVING = 0.15;
/** A repeat takes a free place only if that has this share of the weight of its best one. */
const WORTH_TAKING = 0.02;
/** Below this posterior, the list does not tell identical quotes apart, and they take their places in reading order. */
const TOLD_APART = 0.6;
/** They do so among the places that have this share of the posterior of their best one. */
const PLAUSIBLE = 0.2;

/** Quotes with one string and one class. They get their places as a group. */
export interface IdenticalQuotes {
  readonly links: readonly Link[];
  /** By start: a match, and the chance that any of the links stands there. */
  readonly occupancy: ReadonlyMap<number, { readonly match: Match; chance: number }>;
  /** By start: the places that they were given, at most one for each link. */
  readonly places: Map<number, Match>;
}

/** Shares the places of one string among the links that have it, so that they differ wherever they can. */
export function allot(repeats: readonly Link[]): IdenticalQuotes[] {
  const groups: IdenticalQuotes[] = [];
  const taken = new Set<number>();
  const requests: { group: IdenticalQuotes; match: Match; chance: number }[] = [];
  /** How many more places each group needs. */
  const needed = new Map<IdenticalQuotes, number>();
  for (const links of groupBy(repeats, (link) => link.label).values()) {
    const group: IdenticalQuotes = { links, occupancy: occupancyOf(links), places: new Map() };
    const fixed = links.filter((link) => link.fixed);
    for (const { matches } of fixed) group.places.set(matches[0]!.start, matches[0]!);
    for (const start of group.places.keys()) taken.add(start);
    for (const { match, chance } of group.occupancy.values()) requests.push({ group, match, chance });
    needed.set(group, links.length - fixed.length);
    groups.push(group);
  }
  requests.sort((a, b) => b.chance - a.chance);
  const grant = (group: IdenticalQuotes, match: Match) => {
    group.places.set(match.start, match);
    taken.add(match.start);
    needed.set(group, needed.get(group)! - 1);
  };
  for (const { group, match, chance } of requests) {
    if (chance >= WORTH_MOVING && needed.get(group) && !taken.has(match.start)) grant(group, match);
  }
  for (const group of groups.filter((group) => needed.get(group))) {
    for (const match of fallbackPlaces(group, needed.get(group)!)) grant(group, match);
  }
  return groups;
}

export function occupancyOf(links: readonly Link[]): IdenticalQuotes['occupancy'] {
  const occupancy = new Map<number, { match: Match; chance: number }>();
  for (const { options, coverage } of links) {
    for (const { match, posterior } of options) {
      const entry = occupancy.get(match.start);
      if (entry) entry.chance += posterior * coverage;
      else occupancy.set(match.start, { match, chance: posterior * coverage });
    }
  }
  return occupancy;
}

/** Up to `count` more places: the likeliest, even if another class has them, then any that were not weighed. */
function fallbackPlaces({ links, occupancy, places }: IdenticalQuotes, count: number): Match[] {
  const link = links.findLast((candidate) => !candidate.fixed)!;
  const best = bestOption(link).match;
  const isFree = ({ start, grade }: Match) =>
    !places.has(start) &&
    grade.status === best.grade.status &&
    // A doubted place is flagged anyway, and tells the reviewer more than a duplicate does.
    (grade.weight >= WORTH_TAKING * best.grade.weight || grade.reasons.includes('meaning-differs'));
  const weighed = [...occupancy.values()].sort((a, b) => b.chance - a.chance).map(({ match }) => match);
  const fallbacks = weighed.filter(isFree).slice(0, count);
  if (link.coverage === 1 && link.hint === undefined) return fallbacks;
  const from = firstFrom(link.matches, best.start);
  for (let step = 0; step < link.matches.length && fallbacks.length < count; step++) {
    const match = link.matches[(from + step) % link.matches.length]!;
    if (isFree(match) && !occupancy.has(match.start)) fallbacks.push(match);
  }
  return fallbacks;
}

/** For each link, in order, a place that no other of them has, or undefined when none is left. */
export function deal({ links, places }: IdenticalQuotes): (Match | undefined)[] {
  const left = new Map(places);
  const taken = new Set<number>();
  const dealt: (Match | undefined)[] = links.map(() => undefined);
  const round = (pick: (link: Link) => Match | undefined) =>
    links.forEach((link, index) => {
      const match = dealt[index] ? undefined : pick(link);
      if (!match || taken.has(match.start)) return;
      dealt[index] = match;
      taken.add(match.start);
      left.delete(match.start);
    });

  round((link) => (link.fixed ? link.matches[0] : undefined));
  round((link) => {
    const { match, posterior } = bestOption(link);
    return posterior >= TOLD_APART && left.has(match.start) ? match : undefined;
  });
  if (taken.size === links.length) return dealt;
  // The group's places may all lie far from where the list puts this link, and then it takes one of its own.
  round((link) => {
    const least = PLAUSIBLE * bestOption(link).posterior;
    const free = link.options.filter(({ match, posterior }) => posterior >= least && !taken.has(match.start));
    const granted = free.find(({ match }) => left.has(match.start));
    return (granted ?? (link.coverage < 1 ? free.sort((a, b) => b.posterior - a.posterior)[0] : undefined))
      ?.match;
  });
  const rest = [...left.values()].sort(inReadingOrder).reverse();
  round(({ fixed, matches }) => {
    // Its context or page may have ruled some places out.
    const next = fixed
      ? -1
      : rest.findLastIndex(({ start }) => matches[firstFrom(matches, start)]?.start === start);
    return next < 0 ? undefined : rest.splice(next, 1)[0];
  });
  return dealt;
}

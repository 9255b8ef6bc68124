import { groupBy } from '../../text/collections.ts';
import { isExact, type Match } from '../find/match.ts';
import { allot, deal, occupancyOf, type Twins } from './assign.ts';
import { computePosteriors, likelyOrders } from './posteriors.ts';
import { Weigher } from './weigher.ts';
import { bestOption, isOpen, Option, type Link } from './link.ts';
import { Neighbourhoods } from './neighbourhoods.ts';
import { isStrict, READING_ORDER } from './orders.ts';
import { inPassage, shortlist } from './shortlist.ts';

/** A choice of occurrence with a lower chance than this is `ambiguous`. */
export const SURE = 0.9;
/** A chain takes time as the square of the options of each link, so longer lists keep fewer. */
const OPTIONS = { most: 64, fewest: 12, steps: 1_000_000 };
/** With fewer guides than this, they say too little about the list's order. */
const ENOUGH_GUIDES = 10;
/** Twins are taken to have missed a place when this many are expected to stand elsewhere. */
const MANY_STRAYS = 0.25;

export interface Choice {
  readonly link: Link;
  readonly match: Match;
  /** An identical quote has this match already, and the source has no other. */
  readonly isDuplicate: boolean;
  /** The chance that this is the occurrence that was meant. */
  readonly chance: number;
}

/** Chooses a match for each link, all together. The choices come in no particular order. */
export function choose(links: readonly Link[], textLength: number): Choice[] {
  weighOptions(links, textLength);
  const choices: Choice[] = [];
  const settle = (rivals: readonly Link[]) => {
    const link = rivals[0]!;
    if (rivals.length === 1 && !isOpen(link))
      choices.push({ link, match: link.options[0]!.match, isDuplicate: false, chance: 1 });
    else for (const twins of allot(rivals)) for (const choice of choicesOf(twins)) choices.push(choice);
  };
  for (const repeats of groupBy(links, (link) => link.text).values()) rivalriesAmong(repeats).forEach(settle);
  return choices;
}

/** Cuts the repeats of a string wherever all options of those before lie ahead of all options of those after. */
function rivalriesAmong(repeats: Link[]): Link[][] {
  // A link that lost options which it might need may have to take any free place.
  if (repeats.length === 1 || repeats.some((link) => link.coverage < 1 || link.hint !== undefined))
    return [repeats];
  const lowest = repeats.map((link) => link.options[0]!.match.start);
  for (let index = repeats.length - 2; index >= 0; index--)
    lowest[index] = Math.min(lowest[index]!, lowest[index + 1]!);
  const rivalries: Link[][] = [];
  let highest = -1;
  repeats.forEach((link, index) => {
    if (highest < lowest[index]!) rivalries.push([link]);
    else rivalries.at(-1)!.push(link);
    highest = Math.max(highest, link.options.at(-1)!.match.start);
  });
  return rivalries;
}

function weighOptions(links: readonly Link[], textLength: number): void {
  const weigher = new Weigher(links, textLength);
  const limit = Math.max(
    OPTIONS.fewest,
    Math.min(OPTIONS.most, Math.floor(Math.sqrt(OPTIONS.steps / links.length))),
  );
  const guides = links.filter((link) => link.matches.length <= limit);
  for (const link of guides) link.options = weigher.optionsOf(link, link.matches);
  if (links.every((link) => link.matches.length === 1)) return;
  const orders = likelyOrders(guides, textLength);
  const neighbourhoods = isStrict(orders[0]!.order) ? undefined : Neighbourhoods.of(links, textLength);
  if (neighbourhoods) {
    for (const link of links) {
      const { matches, coverage } = inPassage(link, neighbourhoods.passageOf(link), limit);
      link.coverage = coverage;
      link.options = matches.map(
        (match) => new Option(match, weigher.weightOf(link, match) * neighbourhoods.weightOf(link, match)),
      );
    }
    return computePosteriors(links, orders, textLength);
  }
  computePosteriors(guides, orders, textLength);
  if (guides.length === links.length) return;
  const knowsOrder = guides.length >= ENOUGH_GUIDES;
  shortlist(links, knowsOrder ? orders[0]!.order : READING_ORDER, limit, weigher);
  computePosteriors(links, knowsOrder ? orders : likelyOrders(links, textLength), textLength);
}

/**
 * Twins with the same attributes may swap places, so a match is as sure as the chance that any of them has it. But a hundred
 * twins for a hundred and one places are each nearly sure in that sense, while one is certainly wrong: when the
 * group may well have missed a place, only a quote's own posterior can make it sure.
 */
function choicesOf(twins: Twins): Choice[] {
  const { links, occupancy, places } = twins;
  const strays = expectedStrays(twins);
  const ceiling = strays < MANY_STRAYS ? 1 : SURE - 0.01;
  const kinds = groupBy(links, (link) => link.identity);
  const occupancyByIdentity = new Map(
    kinds.size > 1 ? Array.from(kinds, ([identity, alike]) => [identity, occupancyOf(alike)]) : [],
  );
  return deal(twins).map((dealt, index) => {
    const link = links[index]!;
    const match = dealt ?? bestOption(link).match;
    const own = link.coverage * (link.options.find((option) => option.match === match)?.posterior ?? 0);
    const alike = occupancyByIdentity.get(link.identity);
    const occupied = Math.min(ceiling, (alike ?? occupancy).get(match.start)?.chance ?? 0);
    const shared = !dealt || !places.has(dealt.start) ? 0 : alike ? occupied : Math.max(occupied, 1 - strays);
    return { link, match, isDuplicate: !dealt, chance: Math.max(own, shared) };
  });
}

/** How many of the twins are expected to stand elsewhere than on the places that they were given. */
function expectedStrays({ links, occupancy, places }: Twins): number {
  const shortlisted = links.find((link) => link.coverage < 1);
  if (shortlisted?.matches.every((match) => places.has(match.start) || !isExact(match))) return 0;
  let strays = links.length;
  for (const start of places.keys()) strays -= occupancy.get(start)?.chance ?? 0;
  return Math.max(0, strays);
}

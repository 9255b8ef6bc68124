// Chooses one place for every quote of a list, and says how sure each choice is.

import { groupBy } from '../../text/collections.ts';
import { isExact, type Match } from '../find/match.ts';
import { allot, deal, occupancyOf, type IdenticalQuotes } from './assign.ts';
import { bestOption, isOpen, Option, type Link } from './link.ts';
import { Neighbourhoods } from './neighbourhoods.ts';
import { isStrict, READING_ORDER } from './orders.ts';
import { computePosteriors, likelyOrders } from './posteriors.ts';
import { inPassage, shortlist } from './shortlist.ts';
import { Weigher } from './weigher.ts';

/** A choice of occurrence with a lower chance than this is `ambiguous`. */
export const SURE = 0.9;
/** A chain takes time as the square of the options of each link, so longer lists keep fewer. */
const OPTIONS = { most: 64, fewest: 12, steps: 1_000_000 };
/** With fewer guides than this, they say too little about the list's order. */
const ENOUGH_GUIDES = 10;
/** Identical quotes are taken to have missed a place when this many are expected to stand elsewhere. */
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
    else for (const group of allot(rivals)) for (const choice of choicesOf(group)) choices.push(choice);
  };
  for (const repeats of groupBy(links, (link) => link.text).values())
    competingGroups(repeats).forEach(settle);
  return choices;
}

/** Cuts the repeats of a string wherever all options of those before lie ahead of all options of those after. */
function competingGroups(repeats: Link[]): Link[][] {
  // A link that lost options which it might need may have to take any free place.
  if (repeats.length === 1 || repeats.some((link) => link.coverage < 1 || link.hint !== undefined))
    return [repeats];
  const lowest = repeats.map((link) => link.options[0]!.match.start);
  for (let index = repeats.length - 2; index >= 0; index--)
    lowest[index] = Math.min(lowest[index]!, lowest[index + 1]!);
  const groups: Link[][] = [];
  let highest = -1;
  repeats.forEach((link, index) => {
    if (highest < lowest[index]!) groups.push([link]);
    else groups.at(-1)!.push(link);
    highest = Math.max(highest, link.options.at(-1)!.match.start);
  });
  return groups;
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
 * Identical quotes with the same attributes may swap places, so a match is as sure as the chance that any of them has it. But a hundred
 * of them for a hundred and one places are each nearly sure in that sense, while one is certainly wrong: when the
 * group may well have missed a place, only a quote's own posterior can make it sure.
 */
function choicesOf(group: IdenticalQuotes): Choice[] {
  const { links, occupancy, places } = group;
  const strays = expectedStrays(group);
  const ceiling = strays < MANY_STRAYS ? 1 : SURE - 0.01;
  const kinds = groupBy(links, (link) => link.identity);
  const occupancyByIdentity = new Map(
    kinds.size > 1 ? Array.from(kinds, ([identity, alike]) => [identity, occupancyOf(alike)]) : [],
  );
  return deal(group).map((dealt, index) => {
    const link = links[index]!;
    const match = dealt ?? bestOption(link).match;
    const own = link.coverage * (link.options.find((option) => option.match === match)?.posterior ?? 0);
    const alike = occupancyByIdentity.get(link.identity);
    const occupied = Math.min(ceiling, (alike ?? occupancy).get(match.start)?.chance ?? 0);
    const shared = !dealt || !places.has(dealt.start) ? 0 : alike ? occupied : Math.max(occupied, 1 - strays);
    return { link, match, isDuplicate: !dealt, chance: Math.max(own, shared) };
  });
}

/** How many of the identical quotes are expected to stand elsewhere than on the places that they were given. */
function expectedStrays({ links, occupancy, places }: IdenticalQuotes): number {
  const shortlisted = links.find((link) => link.coverage < 1);
  if (shortlisted?.matches.every((match) => places.has(match.start) || !isExact(match))) return 0;
  let strays = links.length;
  for (const start of places.keys()) strays -= occupancy.get(start)?.chance ?? 0;
  return Math.max(0, strays);
}

/** A page or two. A stray is further than this from its neighbours, and this many times as far as they from each other. */
const FAR = 3000;
const TIMES_FURTHER = 8;
/** A longer string does not stand in a text by chance. */
const LONGEST_BY_CHANCE = 40;
/** A list keeps to the text when no more than this share of its steps go far. */
const MAX_FAR_STEPS = 0.15;
const NEIGHBOURS = 3;

/**
 * A model that writes a label instead of a quote may hit on words that the source has elsewhere. This gives the sure
 * choices that look like that: short, and far from all their neighbours in a list that otherwise keeps to the text.
 * `choices` are in the list's order.
 */
export function straysAmong(choices: readonly Choice[]): Set<Choice> {
  if (choices.length <= 2 * NEIGHBOURS) return new Set();
  const sure = choices.filter(({ match, chance }) => isExact(match) && chance >= SURE);
  const starts = sure.map(({ match }) => match.start);
  const goesFar = (to: number) => to > 0 && Math.abs(starts[to]! - starts[to - 1]!) > FAR;
  if (starts.filter((_, at) => goesFar(at)).length > MAX_FAR_STEPS * starts.length) return new Set();

  const isStray = ({ link }: Choice, at: number) => {
    if (!goesFar(at) || !goesFar(at + 1) || link.fixed || link.text.length > LONGEST_BY_CHANCE) return false;
    if (at < NEIGHBOURS || at + NEIGHBOURS >= starts.length) return false;
    const around = [...starts.slice(at - NEIGHBOURS, at), ...starts.slice(at + 1, at + 1 + NEIGHBOURS)];
    // The outermost may be strays themselves.
    const inner = around.sort((a, b) => a - b).slice(1, -1);
    const [low, high] = [inner[0]!, inner.at(-1)!];
    return Math.max(low - starts[at]!, starts[at]! - high) > Math.max(FAR, TIMES_FURTHER * (high - low));
  };
  return new Set(sure.filter(isStray));
}

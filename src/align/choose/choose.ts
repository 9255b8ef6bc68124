import { isExact, type Match } from '../search/match.ts';
import { assign, beliefIn, type Assignment } from './assign.ts';
import { believe, likelyOrders } from './beliefs.ts';
import { Evidence } from './evidence.ts';
import { groupBy, type Link } from './link.ts';
import { READING_ORDER } from './orders.ts';
import { shortlist } from './shortlist.ts';

/** A choice of occurrence with a lower chance than this is `ambiguous`. */
export const SURE = 0.97;
/** A chain takes time as the square of the options of each link, so longer lists keep fewer. */
const OPTIONS = { most: 64, fewest: 12, steps: 1_000_000 };
/** With fewer guides than this, they say too little about the list's order. */
const ENOUGH_GUIDES = 10;

export interface Choice extends Readonly<Assignment> {
  readonly link: Link;
  /** The chance that this is the occurrence that was meant. */
  readonly chance: number;
}

/** Chooses a match for each link, all together. The choices come in no particular order. */
export function choose(links: readonly Link[], textLength: number): Choice[] {
  weighOptions(links, textLength);
  return groupBy(links, (link) => link.text).flatMap((repeats) => {
    if (repeats.length === 1 && repeats[0]!.matches.length === 1) {
      return [{ link: repeats[0]!, match: repeats[0]!.matches[0]!, isDuplicate: false, chance: 1 }];
    }
    const assigned = assign(repeats);
    return groupBy(repeats, (link) => link.label).flatMap((identical) => withChances(identical, assigned));
  });
}

function weighOptions(links: readonly Link[], textLength: number): void {
  const evidence = new Evidence(links, textLength);
  const limit = Math.max(
    OPTIONS.fewest,
    Math.min(OPTIONS.most, Math.floor(Math.sqrt(OPTIONS.steps / links.length))),
  );
  const guides = links.filter((link) => link.matches.length <= limit);
  for (const link of guides) link.options = evidence.optionsOf(link, link.matches);
  if (links.every((link) => link.matches.length === 1)) {
    for (const link of links) link.options[0]!.belief = 1;
    return;
  }
  const orders = likelyOrders(guides, textLength);
  believe(guides, orders, textLength);
  if (guides.length === links.length) return;
  const knowsOrder = guides.length >= ENOUGH_GUIDES;
  shortlist(links, knowsOrder ? orders[0]!.order : READING_ORDER, limit, evidence);
  believe(links, knowsOrder ? orders : likelyOrders(links, textLength), textLength);
}

/**
 * Identical quotes may swap places without harm, so a match is as sure as the chance that any of them has it.
 * But a hundred quotes for a hundred and one places are each nearly sure in that sense, while one is certainly
 * wrong: when the group as a whole may have missed a place, only a quote's own belief can make it sure.
 */
function withChances(identical: readonly Link[], assigned: ReadonlyMap<Link, Assignment>): Choice[] {
  const occupancy = new Map(identical.map((link) => [assigned.get(link)!.match.start, 0]));
  let stray = 0;
  for (const { options, coverage } of identical) {
    stray += 1 - coverage;
    for (const { match, belief } of options) {
      const sum = occupancy.get(match.start);
      if (sum === undefined) stray += belief * coverage;
      else occupancy.set(match.start, sum + belief * coverage);
    }
  }
  const isLeft = (match: Match) => isExact(match) && !occupancy.has(match.start);
  if (identical.every((link) => link.fixed || (link.coverage < 1 && isExact(assigned.get(link)!.match)))) {
    if (!identical.find((link) => !link.fixed)?.matches.some(isLeft)) stray = 0;
  }
  return identical.map((link) => {
    const { match, isDuplicate } = assigned.get(link)!;
    const own = beliefIn(link, match) * link.coverage;
    const shared = Math.min(occupancy.get(match.start)!, stray < 0.25 ? 1 : SURE - 0.01);
    return { link, match, isDuplicate, chance: Math.min(1, Math.max(own, shared, 1 - stray)) };
  });
}

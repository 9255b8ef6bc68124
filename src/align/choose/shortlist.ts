import type { Span } from '../../model/placement.ts';
import { firstFrom, isExact, type Match } from '../find/match.ts';
import type { Weigher } from './weigher.ts';
import { bestOption, type Link } from './link.ts';
import { isStrict, runsOf, type Order } from './orders.ts';

/** Matches kept on each side of a band, so that the chain can still overrule the order. Not when both walks agree. */
const MARGIN = 1;
/** The chance that the options hold the right match, at best, once some that might be it were left out. */
const TRUNCATED = 0.8;

/**
 * Gives options to the links that have more than `limit` matches, such as a hero's name in a novel. The other
 * links have been weighed already, and guide these: taking the first match after each step forward gives the
 * earliest that a link can have, and the same backward gives the latest. Only the band between is kept.
 */
export function shortlist(links: readonly Link[], order: Order, limit: number, weigher: Weigher): void {
  for (const run of runsOf(links, order)) {
    const earliest = sweep(run, 1);
    const latest = sweep(run, -1);
    run.forEach((link, index) => {
      if (link.options.length > 0) return;
      const { matches, coverage } = band(link, earliest[index]!, latest[index]!, order, limit);
      link.coverage = weigher.hasGoodHint(link) ? 1 : coverage;
      link.options = weigher.optionsOf(
        link,
        link.hint === undefined ? matches : withHinted(link, matches, link.hint),
      );
    });
  }
}

/** For a list that goes passage by passage: the link's matches, or those nearest to the middle of its passage. */
export function inPassage(link: Link, { start, end }: Span, limit: number) {
  if (link.matches.length <= limit) return { matches: link.matches, coverage: 1 };
  const near = around(link, [firstFrom(link.matches, (start + end) / 2)], limit);
  const rivals = firstFrom(link.matches, end) - firstFrom(link.matches, start);
  return {
    matches: link.hint === undefined ? near : withHinted(link, near, link.hint),
    coverage: Math.min(TRUNCATED, near.length / rivals),
  };
}

function band(link: Link, first: number, last: number, order: Order, limit: number) {
  const width = last - first + 1;
  const isFeasible = isStrict(order) && width > 0;
  if (isFeasible && width + 2 * MARGIN <= limit) {
    const margin = width === 1 && isExact(link.matches[first]!) ? 0 : MARGIN;
    return { matches: link.matches.slice(Math.max(0, first - margin), last + margin + 1), coverage: 1 };
  }
  const matches = around(link, [first, last], limit);
  const rivals = isFeasible ? width : link.matches.length * order.jump + Math.abs(width);
  return { matches, coverage: Math.min(TRUNCATED, matches.length / rivals) };
}

/** For each link without options, the index of the match that a greedy walk in `direction` gives it. */
function sweep(run: readonly Link[], direction: 1 | -1): Int32Array {
  const picks = new Int32Array(run.length);
  let offset = direction * -Infinity;
  let previous: Link | undefined;
  for (let index = direction > 0 ? 0 : run.length - 1; index >= 0 && index < run.length; index += direction) {
    const link = run[index]!;
    const { matches } = link;
    if (link.options.length > 0) offset = bestOption(link).match.start;
    else {
      const from = offset + (previous?.text === link.text ? direction : 0);
      const next = direction > 0 ? firstFrom(matches, from) : firstFrom(matches, from + 1) - 1;
      // A walk that runs out of matches starts again from the other end, as the list must have done.
      picks[index] = (next + matches.length) % matches.length;
      offset = matches[picks[index]!]!.start;
    }
    previous = link;
  }
  return picks;
}

/** About `count` of the link's matches, shared between the surroundings of each centre. */
function around({ matches }: Link, centres: readonly number[], count: number): Match[] {
  const each = Math.ceil(count / centres.length);
  const kept: Match[] = [];
  let end = 0;
  for (const centre of centres.toSorted((a, b) => a - b)) {
    const start = Math.max(end, Math.min(centre - (each >> 1), matches.length - each));
    end = Math.min(matches.length, start + each);
    kept.push(...matches.slice(start, end));
  }
  return kept;
}

function withHinted(link: Link, matches: readonly Match[], hint: number): Match[] {
  const hinted = around(link, [firstFrom(link.matches, hint)], 4);
  return [...new Set([...matches, ...hinted])].sort((a, b) => a.start - b.start);
}

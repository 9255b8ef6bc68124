import { firstFrom, type Match } from '../search/match.ts';
import { bestOption, groupBy, type Link } from './link.ts';

/** A quote gives way to another class's claim only for a place with this share of its best one's belief. */
const WORTH_MOVING = 0.2;
/** A repeat takes a free place only if that has this share of the weight of its best one. */
const WORTH_TAKING = 0.02;
/** Below this belief, the list does not tell identical quotes apart, and they take their places in reading order. */
const TOLD_APART = 0.6;

export interface Assignment {
  match: Match;
  /** An identical quote has this match already, and the source has no other. */
  readonly isDuplicate: boolean;
}

/** Gives each of the links, which have one string, a match. Those of one class get different ones. */
export function assign(links: readonly Link[]): Map<Link, Assignment> {
  const assigned = new Map<Link, Assignment>();
  const taken = new Set<number>();
  const wishes = links.flatMap((link) => {
    const least = WORTH_MOVING * bestOption(link).belief;
    return link.options.filter((option) => option.belief >= least).map((option) => ({ link, option }));
  });
  wishes.sort((a, b) => Number(b.link.fixed) - Number(a.link.fixed) || b.option.belief - a.option.belief);
  for (const { link, option } of wishes) {
    if (assigned.has(link) || taken.has(option.match.start)) continue;
    assigned.set(link, { match: option.match, isDuplicate: false });
    taken.add(option.match.start);
  }
  for (const identical of groupBy(links, (link) => link.label)) {
    assignRest(identical, assigned);
    keepListOrder(identical, assigned);
  }
  return assigned;
}

function assignRest(identical: readonly Link[], assigned: Map<Link, Assignment>): void {
  const waiting = identical.filter((link) => !assigned.has(link));
  if (waiting.length === 0) return;
  const taken = new Set(identical.map((link) => assigned.get(link)?.match.start));
  let spare: Match[] | undefined;
  for (const link of waiting) {
    const best = bestOption(link).match;
    const isFree = ({ start, grade }: Match) =>
      !taken.has(start) &&
      grade.status === best.grade.status &&
      grade.weight >= WORTH_TAKING * best.grade.weight;
    let match = link.options
      .toSorted((a, b) => b.belief - a.belief)
      .find((option) => isFree(option.match))?.match;
    if (!match && link.options.length < link.matches.length) {
      const at = firstFrom(link.matches, best.start);
      spare ??= [...link.matches.slice(at), ...link.matches.slice(0, at)].reverse();
      while (!match && spare.length > 0) match = [spare.pop()!].find(isFree);
    }
    assigned.set(link, { match: match ?? best, isDuplicate: !match });
    taken.add(match?.start);
  }
}

function keepListOrder(identical: readonly Link[], assigned: Map<Link, Assignment>): void {
  const alike = identical.filter(
    (link) => !link.fixed && beliefIn(link, assigned.get(link)!.match) < TOLD_APART,
  );
  const assignments = alike.map((link) => assigned.get(link)!);
  assignments.sort((a, b) => Number(a.isDuplicate) - Number(b.isDuplicate) || a.match.start - b.match.start);
  for (const [index, link] of alike.entries()) assigned.set(link, assignments[index]!);
}

export function beliefIn({ options }: Link, match: Match): number {
  return options.find((option) => option.match === match)?.belief ?? 0;
}

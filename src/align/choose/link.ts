import type { Match } from '../search/match.ts';

/** One quote in the chain of the list's quotes. */
export interface Link {
  /** Its place in the list. */
  readonly index: number;
  readonly text: string;
  readonly label: string | null;
  /** Every place that it may take, in reading order. Never empty. */
  readonly matches: readonly Match[];
  /** A person, an occurrence index or a sound offset has given it its one match. */
  readonly fixed: boolean;
  /** Where an offset that did not hold puts its start. */
  readonly hint: number | undefined;
  /** The matches that the chain weighs: all of them, unless they are too many. */
  options: Option[];
  /** The chance that the right match is among the options. */
  coverage: number;
}

/** One place for one quote. The numbers are the chain's working state. */
export class Option {
  readonly match: Match;
  /** What speaks for this place, leaving the other quotes aside. */
  readonly weight: number;
  /** What is left of that once other quotes have claimed the place, or a span around it. */
  room = 1;
  /** The weight of the ways to reach it from the list's start, and to go on from it to the end. */
  forward = 0;
  backward = 0;
  /** The chance that the quote stands here, under the order being tried and under all orders together. */
  share = 0;
  belief = 0;

  constructor(match: Match, weight: number) {
    this.match = match;
    this.weight = weight;
  }
}

export function bestOption({ options }: Link): Option {
  return options.reduce((best, option) => (option.belief > best.belief ? option : best));
}

/** The links with each key, in list order. */
export function groupBy<Key>(links: readonly Link[], keyOf: (link: Link) => Key): Link[][] {
  const groups = new Map<Key, Link[]>();
  for (const link of links) {
    const group = groups.get(keyOf(link));
    if (group) group.push(link);
    else groups.set(keyOf(link), [link]);
  }
  return [...groups.values()];
}

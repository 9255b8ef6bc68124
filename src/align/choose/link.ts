import type { Match } from '../find/match.ts';

/** One quote in the chain of the list's quotes. */
export interface Link {
  /** Its place in the list. */
  readonly index: number;
  readonly text: string;
  readonly label: string | null;
  /** What its attributes say. Equal strings that differ in this may not swap places. */
  readonly identity: string;
  /** How much its attributes speak for a place. */
  readonly support: ((match: Match) => number) | undefined;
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

/** One place for one quote. The numbers are the chain's working state. They begin as NaN so that
 * V8 stores them as doubles from the first, which halves the chain's time. */
export class Option {
  readonly match: Match;
  /** What speaks for this place, leaving the other quotes aside. */
  readonly weight: number = NaN;
  /** What is left of that once other quotes have claimed the place, or a span around it. */
  room = NaN;
  /** The weight of the ways to reach it from the list's start, and to go on from it to the end. */
  forward = NaN;
  backward = NaN;
  /** The chance that the quote stands here, under the order being tried and under all orders together. */
  share = NaN;
  posterior = NaN;

  constructor(match: Match, weight: number) {
    this.match = match;
    this.weight = weight;
    // These hold as they are for a link's only option.
    this.room = this.forward = this.backward = this.share = this.posterior = 1;
  }
}

export function isOpen(link: Link): boolean {
  return link.options.length > 1;
}

export function bestOption({ options }: Link): Option {
  let best = options[0]!;
  for (let index = 1; index < options.length; index++)
    if (options[index]!.posterior > best.posterior) best = options[index]!;
  return best;
}

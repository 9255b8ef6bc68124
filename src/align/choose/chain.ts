import type { Match } from '../find/match.ts';
import { isOpen, type Link } from './link.ts';
import { strictnessOf, type Order } from './orders.ts';

/** The weight of two quotes in a row on one span, against two that follow closely. */
const SAME_SPAN = 0.01;
/** The same for a quote that is listed after one nested in it, although it starts earlier. */
const INNER_FIRST = 0.05;
/** The share of steps that may be of any length, as over a passage with nothing to extract. */
const LONG_STEPS = 0.1;
/** The share of quotes that follow the one before at once: in a list, or as its abbreviation in brackets. */
const ADJACENT = { share: 0.03, characters: 5 };

/**
 * A run of the list as a hidden Markov chain: each quote stands at one of its options, and the step from one
 * quote to the next is likelier when it is short and forward. Forward-backward gives each option its chance.
 */
export class Chain {
  readonly #links: readonly Link[];
  readonly #order: Order;
  readonly #textLength: number;
  readonly #meanStep: number;
  /** The indices of the links that have a choice. */
  #open: number[] | undefined;

  constructor(links: readonly Link[], order: Order, textLength: number) {
    this.#links = links;
    this.#order = order;
    this.#textLength = textLength;
    this.#meanStep = textLength / (links.length + 1);
  }

  /** The logarithm of how much likelier the links from `from` up to `to` are in this order than in none. */
  evidence(from: number, to: number): number {
    let sum = 0;
    for (let index = from; index < to; index++) sum += Math.log(this.#advance(index, index === from));
    if (to < this.#links.length) return sum;
    const ending = this.#links[to - 1]!.options.reduce(
      (total, option) => total + option.forward * this.#ending(option.match),
      0,
    );
    return sum + Math.log(ending);
  }

  /** Sets the `share` of every option. A link with one option needs no work, and cuts the chain in two. */
  weigh(): void {
    if (!this.#open) {
      this.#open = [];
      for (let index = 0; index < this.#links.length; index++)
        if (isOpen(this.#links[index]!)) this.#open.push(index);
    }
    for (const index of this.#open) this.#advance(index, index === 0);
    for (let at = this.#open.length - 1; at >= 0; at--) this.#retreat(this.#open[at]!);
  }

  /** Sets `forward` for one link's options, scaled to add up to 1, and gives what they added up to before. */
  #advance(index: number, isFirst: boolean): number {
    const { options } = this.#links[index]!;
    let total = 0;
    for (const option of options) {
      const reach = !isFirst
        ? this.#reach(index, option.match)
        : index === 0
          ? this.#stride(option.match.start)
          : 1;
      total += option.forward = reach * option.weight * option.room;
    }
    for (const option of options) option.forward /= total;
    return total;
  }

  #retreat(index: number): void {
    const { options } = this.#links[index]!;
    let shares = 0;
    let total = 0;
    for (const option of options) {
      const onward =
        index + 1 < this.#links.length ? this.#onward(index, option.match) : this.#ending(option.match);
      shares += option.share = option.forward * onward;
      total += option.backward = onward * option.weight * option.room;
    }
    for (const option of options) {
      option.share /= shares;
      option.backward /= total;
    }
  }

  #reach(index: number, match: Match): number {
    let sum = 0;
    for (const before of this.#links[index - 1]!.options)
      sum += before.forward * this.#step(before.match, match);
    return sum;
  }

  #onward(index: number, match: Match): number {
    let sum = 0;
    for (const after of this.#links[index + 1]!.options)
      sum += this.#step(match, after.match) * after.backward;
    return sum;
  }

  /** How much likelier `to` is to follow `from` than a place drawn at random. */
  #step(from: Match, to: Match): number {
    const distance = to.start - from.start;
    if (distance === 0 && to.end === from.end)
      return this.#order.jump === 1 ? 1 : SAME_SPAN * this.#stride(0);
    if (distance < 0 && to.end >= from.end)
      return Math.max(this.#stride(distance), INNER_FIRST * this.#stride(0));
    const gap = to.start - from.end;
    if (gap < 0) return this.#stride(distance);
    if (gap > ADJACENT.characters) return this.#stride(gap);
    const share = ADJACENT.share * strictnessOf(this.#order);
    return this.#stride(gap) + (share * this.#textLength) / ADJACENT.characters;
  }

  #stride(distance: number): number {
    const { jump, back, backReach } = this.#order;
    const steps = distance / this.#meanStep;
    const density =
      steps >= 0
        ? (1 - jump - back) * stepDensity(steps)
        : (back * stepDensity(-steps / backReach)) / backReach;
    return jump + density * (this.#links.length + 1);
  }

  /** A last quote far from the end is as unlikely as a long step. The root makes up for the run's known length. */
  #ending(last: Match): number {
    const { jump } = this.#order;
    const steps = (this.#textLength - last.start) / this.#meanStep;
    return jump + (1 - jump) * stepDensity(steps) * Math.sqrt(2 * Math.PI * (this.#links.length + 1));
  }
}

/** Lomax densities, in mean steps: the first is near the exponential one of random places, the second has a long tail. */
function stepDensity(steps: number): number {
  const usual = 1 / (1 + steps / 7);
  const cube = usual * usual * usual;
  const long = 1 / (1 + steps);
  return (1 - LONG_STEPS) * (8 / 7) * cube * cube * cube + LONG_STEPS * long * long;
}

import type { Link } from './link.ts';

/** A way in which a model may have ordered its list. */
export interface Order {
  /** The share of lists that are ordered so. */
  readonly prior: number;
  /** The chance that the next quote stands anywhere at all. */
  readonly jump: number;
  /** The chance that it stands a little before this one. */
  readonly back: number;
  /** How far back that is, in mean steps. */
  readonly backReach: number;
  /** Each class starts again from the top. */
  readonly byClass: boolean;
}

export const READING_ORDER: Order = { prior: 0.5, jump: 0.002, back: 0.002, backReach: 1, byClass: false };
const NO_ORDER: Order = { prior: 0.2, jump: 1, back: 0, backReach: 1, byClass: false };

const WHOLE_LIST_ORDERS: readonly Order[] = [
  READING_ORDER,
  // Reading order with a slip here and there.
  { prior: 0.04, jump: 0.03, back: 0.08, backReach: 1, byClass: false },
  // Passage by passage, in any order within each: what a model gives when it is fed chunks.
  { prior: 0.02, jump: 0.05, back: 0.3, backReach: 6, byClass: false },
  NO_ORDER,
];

const CLASS_ORDERS: readonly Order[] = [
  { prior: 0.5, jump: 0.002, back: 0.002, backReach: 1, byClass: true },
  { prior: 0.04, jump: 0.03, back: 0.08, backReach: 1, byClass: true },
];

/** The orders that a list may have. It can be class by class only if it keeps its classes together. */
export function ordersFor(links: readonly Link[]): readonly Order[] {
  const classes = new Set(links.map((link) => link.label)).size;
  if (classes < 2) return WHOLE_LIST_ORDERS;
  const runs = classRuns(links).length;
  const keepsClasses = runs === classes || runs <= links.length / 4;
  return keepsClasses ? [...WHOLE_LIST_ORDERS, ...CLASS_ORDERS] : WHOLE_LIST_ORDERS;
}

/** Whether a quote can be trusted to stand between its neighbours. */
export function isStrict(order: Order): boolean {
  return order.jump <= READING_ORDER.jump;
}

/** From 1 when nearly every quote follows the one before, to 0 when so many step back that the order says little. */
export function strictnessOf({ jump, back }: Order): number {
  return Math.max(0, 1 - jump - 3 * back);
}

/** The stretches of the list that each run through the source once. */
export function runsOf(links: readonly Link[], order: Order): (readonly Link[])[] {
  return order.byClass ? classRuns(links) : [links];
}

function classRuns(links: readonly Link[]): Link[][] {
  const runs: Link[][] = [];
  for (let index = 0; index < links.length; index++) {
    const link = links[index]!;
    if (index === 0 || link.label !== links[index - 1]!.label) runs.push([]);
    runs.at(-1)!.push(link);
  }
  return runs;
}

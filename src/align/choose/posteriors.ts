import { groupBy } from '../../text/collections.ts';
import { Chain } from './chain.ts';
import { Claims } from './claims.ts';
import { isOpen, type Link } from './link.ts';
import { isStrict, ordersFor, runsOf, strictnessOf, type Order } from './orders.ts';

/** An order that is less likely than this is not worked out. */
const NEGLIGIBLE = 0.003;
/** A long run shows its order in a few samples of this many links. */
const SAMPLE = { links: 50, count: 6 };
/** Rounds of claims stop when no share moves by more than `settled`. A long list gets fewer. */
const ROUNDS = { settled: 0.005, most: 5, fewest: 1, steps: 1_000_000 };

export interface LikelyOrder {
  readonly order: Order;
  readonly chance: number;
}

/** The orders that the list may well be in, likeliest first, by how well each explains where its quotes can stand. */
export function likelyOrders(links: readonly Link[], textLength: number): LikelyOrder[] {
  const orders = ordersFor(links);
  const sharing = distinctness(links);
  const scores = orders.map(
    (order) => Math.log(order.prior) + evidenceFor(order, links, textLength, sharing),
  );
  const best = Math.max(...scores);
  const likely = orders
    .map((order, index) => ({ order, chance: Math.exp(scores[index]! - best) }))
    .filter(({ chance }) => chance >= NEGLIGIBLE)
    .sort((a, b) => b.chance - a.chance);
  const total = likely.reduce((sum, { chance }) => sum + chance, 0);
  return likely.map(({ order, chance }) => ({ order, chance: chance / total }));
}

function evidenceFor(order: Order, links: readonly Link[], textLength: number, sharing: number): number {
  const isSampled = links.length > SAMPLE.links * SAMPLE.count;
  const period = isSampled ? Math.floor(links.length / SAMPLE.count) : Infinity;
  const length = isSampled ? SAMPLE.links : links.length;
  let evidence = isSampled ? 0 : (1 - strictnessOf(order)) * sharing;
  let offset = 0;
  for (const run of runsOf(links, order)) {
    const chain = new Chain(run, order, textLength);
    for (let sample = 0; sample < offset + run.length; sample += period) {
      const [from, to] = [Math.max(0, sample - offset), Math.min(run.length, sample + length - offset)];
      if (from < to) evidence += chain.evidence(from, to);
    }
    offset += run.length;
  }
  return evidence;
}

/** The looser the order, the more the chain also counts the ways in which repeats share a place. This takes them out again. */
function distinctness(links: readonly Link[]): number {
  let sum = 0;
  for (const repeats of groupBy(links, (link) => link.matches).values()) {
    const places = repeats[0]!.options.length;
    for (let taken = 1; taken < Math.min(repeats.length, places); taken++)
      sum += Math.log(1 - taken / places);
  }
  return sum;
}

/** Sets the `posterior` of every option: its share under each order, by that order's chance. */
export function computePosteriors(
  links: readonly Link[],
  orders: readonly LikelyOrder[],
  textLength: number,
): void {
  const open = links.filter(isOpen);
  if (open.length === 0) return;
  const steps = open.reduce((sum, link) => sum + link.options.length ** 2, 0);
  const rounds = Math.max(ROUNDS.fewest, Math.min(ROUNDS.most, Math.floor(ROUNDS.steps / steps)));
  for (const { options } of open) for (const option of options) option.posterior = 0;
  for (const { order, chance } of orders) {
    const runs = runsOf(links, order);
    const chains = runs.map((run) => new Chain(run, order, textLength));
    const claims = new Claims(isStrict(order) ? runs : links.map((link) => [link]));
    for (let round = 0; ; round++) {
      for (const chain of chains) chain.weigh();
      if (round === rounds || claims.update() < ROUNDS.settled) break;
    }
    claims.withdraw();
    for (const { options } of open) for (const option of options) option.posterior += chance * option.share;
  }
}

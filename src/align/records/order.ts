/** A region that an item may come from. */
export interface Origin {
  readonly region: number;
  /** How well the item's values fit it. Only the ratios within one item matter. */
  readonly weight: number;
}

/** How often a list takes every row in turn, follows the source with gaps, or has an order of its own. */
const PRIORS = { everyRow: 0.3, withGaps: 0.4, unordered: 0.3 };
/** In a list that follows the source: the chance that an item does not, and that one that takes every row skips some. */
const JUMP = 0.02;
const SKIP = 0.1;
/** The share of gaps that may be far longer than the mean, because items come in clusters. */
const CLUSTERED = 0.15;

/**
 * The chance of each origin of each item, given the order of the list. It runs the forward-backward algorithm under each
 * kind of order, and weighs the kinds by how well they explain the list. Every item has at least one origin.
 */
export function chancesInOrder(origins: readonly (readonly Origin[])[], regionCount: number): number[][] {
  const meanGap = Math.max(1, regionCount / origins.length);
  const anywhere = 1 / regionCount;
  const even = (step: number) => (meanGap / (meanGap + 1)) ** step / (meanGap + 1);
  const clustered = (step: number) => meanGap / ((meanGap + step) * (meanGap + step + 1));
  const onward = (step: number) =>
    step < 0 ? 0 : (1 - CLUSTERED) * even(step) + CLUSTERED * clustered(step);
  const withGaps = (step: number) => (1 - JUMP) * onward(step) + JUMP * anywhere;
  const runs = [
    {
      prior: PRIORS.everyRow,
      ...forwardBackward(origins, (step) => (step === 1 ? 1 - SKIP : 0) + SKIP * withGaps(step)),
    },
    { prior: PRIORS.withGaps, ...forwardBackward(origins, withGaps) },
    { prior: PRIORS.unordered, ...forwardBackward(origins, () => anywhere) },
  ];
  const best = Math.max(...runs.map((run) => run.logLikelihood));
  const shares = normalised(runs.map((run) => run.prior * Math.exp(run.logLikelihood - best)));
  return origins.map((options, item) =>
    options.map((_, at) => runs.reduce((sum, run, kind) => sum + shares[kind]! * run.chances[item]![at]!, 0)),
  );
}

function forwardBackward(origins: readonly (readonly Origin[])[], transition: (step: number) => number) {
  let logLikelihood = 0;
  const forward: number[][] = [];
  origins.forEach((options, item) => {
    const reach = ({ region }: Origin) =>
      item === 0
        ? 1
        : origins[item - 1]!.reduce(
            (sum, from, at) => sum + forward[item - 1]![at]! * transition(region - from.region),
            0,
          );
    const weights = options.map((origin) => origin.weight * reach(origin));
    logLikelihood += Math.log(weights.reduce((sum, weight) => sum + weight));
    forward.push(normalised(weights));
  });
  const chances = forward.slice();
  let backward = origins.at(-1)?.map(() => 1) ?? [];
  for (let item = origins.length - 2; item >= 0; item--) {
    const later = backward;
    backward = normalised(
      origins[item]!.map(({ region }) =>
        origins[item + 1]!.reduce(
          (sum, to, at) => sum + later[at]! * to.weight * transition(to.region - region),
          0,
        ),
      ),
    );
    chances[item] = normalised(forward[item]!.map((chance, at) => chance * backward[at]!));
  }
  return { chances, logLikelihood };
}

export function normalised(weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

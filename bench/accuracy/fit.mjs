// Fits the weights of src/check/weights.ts by logistic regression. Each weight is drawn towards the one that it has, so
// a signal that the examples seldom show keeps its weight, and none changes its sign.

/** How strongly a weight is held, in examples. */
const PULL = 3;
const ROUNDS = 60;
/** A tier counts as at most so many examples, so that a large one does not decide alone. */
const TIER_SIZE = 2000;

/** `tiers` are lists of `{wrong, signals}`. The result has `prior` beside the signals. */
export function fitWeights(tiers, prior, weights) {
  const start = { prior, ...weights };
  const fitted = { ...start };
  const bySignal = new Map(Object.keys(start).map((signal) => [signal, []]));
  for (const tier of tiers) {
    for (const { wrong, signals } of tier) {
      const example = { wrong, share: Math.min(1, TIER_SIZE / tier.length), logOdds: 0 };
      for (const [signal, strength] of [['prior', 1], ...signals]) {
        example.logOdds += start[signal] * strength;
        bySignal.get(signal).push([example, strength]);
      }
    }
  }
  // Newton's method, on one weight at a time.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [signal, examples] of bySignal) {
      let [slope, curvature] = [PULL * (fitted[signal] - start[signal]), PULL];
      for (const [{ wrong, share, logOdds }, strength] of examples) {
        const risk = 1 / (1 + Math.exp(-logOdds));
        slope += share * (risk - wrong) * strength;
        curvature += share * risk * (1 - risk) * strength ** 2;
      }
      const next = fitted[signal] - Math.max(-1, Math.min(1, slope / curvature));
      const step = (next * start[signal] < 0 ? 0 : next) - fitted[signal];
      fitted[signal] += step;
      for (const [example, strength] of examples) example.logOdds += step * strength;
    }
  }
  return Object.entries(fitted).map(([signal, weight]) => ({
    signal,
    weight,
    was: start[signal],
    wrong: bySignal.get(signal).filter(([{ wrong }]) => wrong).length,
    right: bySignal.get(signal).filter(([{ wrong }]) => !wrong).length,
  }));
}

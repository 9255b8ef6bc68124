// How sure a score is: the percentile bootstrap (Efron, 1979). Whole documents are drawn, since the mistakes within one
// go together, and two runs are scored on the same draw, which takes out how hard the documents are.

import { addCounts, noCounts, scoresOf, type Counts } from './scores.ts';

/** From so many documents on, a run that wins in all of them does so by chance less than 5% of the time. */
export const MIN_DOCUMENTS = 6;
const RESAMPLES = 2000;
/** What is cut off at each end of a 95% interval. */
const TAIL = 0.025;
/** Fixed, so that the same runs always get the same interval. */
const SEED = 1;

export type Interval = readonly [low: number, high: number];

/** The 95% interval of a run's F1, from its counts in each document. Null with too few documents. */
export function f1Interval(documents: readonly Counts[]): Interval | null {
  return intervalOf(documents.length, (draw) => f1Of(documents, draw));
}

/** The 95% interval of the first run's F1 less the second's. Both lists are of the same documents. */
export function leadInterval(first: readonly Counts[], second: readonly Counts[]): Interval | null {
  return intervalOf(first.length, (draw) => f1Of(first, draw) - f1Of(second, draw));
}

/** With nothing to find and nothing given, a run has made no mistake. */
function f1Of(documents: readonly Counts[], draw: Uint32Array): number {
  const sum = noCounts();
  for (const index of draw) addCounts(sum, documents[index]!);
  return scoresOf(sum).f1 ?? 1;
}

function intervalOf(documents: number, statistic: (draw: Uint32Array) => number): Interval | null {
  if (documents < MIN_DOCUMENTS) return null;
  const random = seededRandom(SEED);
  const draw = new Uint32Array(documents);
  const results = Float64Array.from({ length: RESAMPLES }, () => {
    for (let at = 0; at < documents; at++) draw[at] = Math.floor(random() * documents);
    return statistic(draw);
  }).sort();
  const cut = Math.floor(TAIL * RESAMPLES);
  return [results[cut]!, results[RESAMPLES - 1 - cut]!];
}

/** Lehmer's generator, with the "minimal standard" constants of Park and Miller (1993). */
function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  return () => (seed = (seed * 48_271) % modulus) / modulus;
}

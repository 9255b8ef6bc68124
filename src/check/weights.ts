// How much each kind of evidence says that a value is wrong, as log-odds that are added up to its risk.
// `bench/accuracy-checks.mjs --fit` fits them. Those that judged replies seldom show are estimates, and so is
// `runs-differ`, which depends on how good the other run is.

import type { Reason } from '../model/placement.ts';

/** The log-odds of a value that is placed beyond doubt, and of which no check says anything. */
export const PRIOR = -3.4;

/** From this risk on, hints that add up put a value in the queue. */
export const FLAGGING_RISK = 1 / 3;

const REASON_WEIGHTS: Record<Reason, number> = {
  // The placer's reasons. Only the heaviest of a value's counts, since they restate one another.
  ambiguous: 0.1,
  inexact: 2.5,
  'number-differs': 5.9,
  'negation-differs': 4,
  duplicate: 2,
  'not-found': 1.8,
  'not-a-quote': 3,
  'too-long': 1,
  'source-changed': 2,
  'unit-in-doubt': 0,
  'out-of-order': 0,
  'value-differs': 5.9,
  apart: 1.4,
  'meaning-differs': 3.2,
  'context-not-found': 2,
  'unsure-scan': 2,
  'other-source': 2,
  conflict: 3,
  unconfirmed: 1,
  'day-or-month': 2,
  'which-currency': 1.5,
  // The checks' reasons.
  'other-label': 4.3,
  'shared-figure': 3.2,
  swapped: 5,
  unticked: 9,
  'leading-zeros': 8,
  'other-sign': 5,
  'out-of-context': 3,
  arithmetic: 4.3,
  'breaks-schema': 9,
  'against-evidence': 4,
  'row-differs': 4,
  'unusual-label': 3,
  'runs-differ': 2.5,
  'review-differs': 9,
  'listed-twice': 8,
  'invented-item': 2.6,
};

const HINT_WEIGHTS = {
  // labels.ts
  'own-label': -4.1,
  'label-differs': 1.1,
  'under-other-label': 1.5,
  // company.ts
  gathered: 1.6,
  'same-in-most-items': -0.3,
  'same-in-another-item': 0.3,
  'far-from-partner': 1,
  'far-from-counterpart': 0.4,
  'same-as-counterpart': 1.1,
  'end-of-range': 2.1,
  percentage: 1.4,
  'far-from-key-words': 0.5,
  // The other checks
  'doubted-field': 2,
  'doubted-counterpart': 0.8,
  'doubted-record': 1.7,
  'adds-up': -2.9,
  'in-broken-sum': 1,
  'runs-agree': -1.5,
  'only-in-this-run': 1.7,
  'review-agrees': -3,
};

export const WEIGHTS = { ...REASON_WEIGHTS, ...HINT_WEIGHTS };

export type Signal = keyof typeof WEIGHTS;

/** Three decimals, which keep the order of the many values whose risk is low. */
export function riskOf(signals: ReadonlyMap<Signal, number>): number {
  let logOdds = PRIOR;
  for (const [signal, strength] of signals) logOdds += WEIGHTS[signal] * strength;
  return Math.round(1000 / (1 + Math.exp(-logOdds))) / 1000;
}

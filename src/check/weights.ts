// How much each kind of evidence says that a value is wrong, as log-odds that are added up to its risk.

import type { Reason } from '../model/placement.ts';

/** The log-odds of a value that is placed beyond doubt, and of which no check says anything. */
export const PRIOR = -3.2;

/** From this risk on, hints that add up put a value in the queue. */
export const FLAGGING_RISK = 0.4;

const REASON_WEIGHTS: Record<Reason, number> = {
  // The placer's reasons. Only the heaviest of a value's counts, since they restate one another.
  ambiguous: 0.7,
  inexact: 2,
  'number-differs': 4,
  'negation-differs': 4,
  duplicate: 2,
  'not-found': 4,
  'not-a-quote': 3,
  'too-long': 1,
  'source-changed': 2,
  'unit-in-doubt': 0,
  'out-of-order': 0,
  'value-differs': 4,
  apart: 3,
  'meaning-differs': 3,
  'context-not-found': 2,
  'unsure-scan': 2,
  'other-source': 2,
  conflict: 3,
  unconfirmed: 1,
  'day-or-month': 2,
  'which-currency': 1.5,
  // The checks' reasons.
  'other-label': 4,
  'shared-figure': 3.5,
  swapped: 5,
  unticked: 5,
  'out-of-context': 3,
  arithmetic: 4,
  'breaks-schema': 5,
  'against-evidence': 4,
  'row-differs': 4,
  'unusual-label': 3,
  'runs-differ': 3.5,
  'review-differs': 5,
  'listed-twice': 4,
  'invented-item': 4,
};

const HINT_WEIGHTS = {
  'adds-up': -1.5,
  'in-broken-sum': 1,
  'usual-label': -1,
  'rare-label': 1,
  'runs-agree': -1.5,
  'only-in-this-run': 1,
  'review-agrees': -3,
};

export const WEIGHTS = { ...REASON_WEIGHTS, ...HINT_WEIGHTS };

export type Signal = keyof typeof WEIGHTS;

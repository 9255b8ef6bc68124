// How much each kind of evidence says that a value is wrong, as log-odds that are added up to its risk.

import type { Reason } from '../model/placement.ts';

/** The log-odds of a value that is placed beyond doubt, and of which no check says anything. */
export const PRIOR = -3.3;

/** From this risk on, hints that add up put a value in the queue. */
export const FLAGGING_RISK = 0.6;

const REASON_WEIGHTS: Record<Reason, number> = {
  // The placer's reasons. Only the heaviest of a value's counts, since they restate one another.
  ambiguous: 0.1,
  inexact: 2,
  'number-differs': 5.2,
  'negation-differs': 4,
  duplicate: 2,
  'not-found': 2.6,
  'not-a-quote': 3,
  'too-long': 1,
  'source-changed': 2,
  'unit-in-doubt': 0,
  'out-of-order': 0,
  'value-differs': 5.1,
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
  unticked: 8,
  'out-of-context': 3,
  arithmetic: 4,
  'breaks-schema': 8,
  'against-evidence': 4,
  'row-differs': 4,
  'unusual-label': 3,
  'runs-differ': 3.5,
  'review-differs': 8,
  'listed-twice': 7,
  'invented-item': 4,
};

const HINT_WEIGHTS = {
  'label-differs': 1.5,
  gathered: 2.4,
  'same-in-most-items': -0.8,
  'far-from-partner': 1.4,
  'end-of-range': 1.4,
  'far-from-counterpart': 0.9,
  'same-as-counterpart': 1.5,
  'same-in-another-item': 0.5,
  'own-label': -2.8,
  'under-other-label': 1.5,
  'far-from-item-words': 0.3,
  'near-key-words': -0.2,
  'far-from-key-words': 0.5,
  percentage: 0.8,
  'doubted-field': 0.9,
  'adds-up': -2,
  'in-broken-sum': 1,
  'runs-agree': -1.5,
  'only-in-this-run': 1,
  'review-agrees': -3,
};

export const WEIGHTS = { ...REASON_WEIGHTS, ...HINT_WEIGHTS };

export type Signal = keyof typeof WEIGHTS;

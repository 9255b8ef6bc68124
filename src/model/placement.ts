export const STATUSES = ['exact', 'fuzzy', 'partial', 'none', 'manual'] as const;
export type Status = (typeof STATUSES)[number];

/** The reasons that checks give, each with a finding. */
export const CHECK_REASONS = [
  'other-label',
  'shared-figure',
  'swapped',
  'unticked',
  'leading-zeros',
  'other-sign',
  'out-of-context',
  'arithmetic',
  'breaks-schema',
  'against-evidence',
  'row-differs',
  'unusual-label',
  'runs-differ',
  'review-differs',
  'listed-twice',
  'invented-item',
] as const;

/** The others come from placing, and from merging reviews. */
export const REASONS = [
  'ambiguous',
  'inexact',
  'number-differs',
  'negation-differs',
  'duplicate',
  'not-found',
  'not-a-quote',
  'too-long',
  'source-changed',
  'unit-in-doubt',
  'out-of-order',
  'value-differs',
  'apart',
  'meaning-differs',
  'context-not-found',
  'unsure-scan',
  'other-source',
  'conflict',
  'unconfirmed',
  'day-or-month',
  'which-currency',
  ...CHECK_REASONS,
] as const;
export type Reason = (typeof REASONS)[number];

/** UTF-16 indices of the source. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span that may consist of parts, such as a cell that wraps. It then covers only those. */
type Parted = Span & { readonly parts?: readonly Span[] };

export function overlaps(a: Parted, b: Parted): boolean {
  if (a.start >= b.end || b.start >= a.end) return false;
  return a.parts ? a.parts.some((part) => overlaps(b, part)) : !b.parts || overlaps(b, a);
}

export interface Candidate extends Span {
  readonly confidence: number;
}

/** Where a quote stands, in UTF-16 indices of the source. It is in doubt exactly when it has reasons. */
export interface Placement {
  readonly start: number | null;
  readonly end: number | null;
  readonly status: Status;
  readonly confidence: number;
  readonly reasons: readonly Reason[];
  /** At most five, best first. */
  readonly candidates: readonly Candidate[];
  /** It is `exact` because the value is the same, in other words: `1250` on "1,250.00". */
  readonly restated?: true;
  /** Its pieces in reading order, when it has several. `start` and `end` are then their outer bounds. */
  readonly parts?: readonly Span[];
}

/** So many places are offered for one extraction. */
export const MAX_CANDIDATES = 5;

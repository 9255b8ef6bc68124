export const STATUSES = ['exact', 'fuzzy', 'partial', 'none', 'manual'] as const;
export type Status = (typeof STATUSES)[number];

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
] as const;
export type Reason = (typeof REASONS)[number];

/** What to look for. */
export interface Quote {
  readonly extractionText: string;
  readonly extractionClass?: string | null;
  /** Which occurrence is meant, from 0. */
  readonly occurrenceIndex?: number;
  /** Offsets that came with the quote, as they came: their convention is for the engine to find out. */
  readonly start?: number | null;
  readonly end?: number | null;
}

export interface Candidate {
  readonly start: number;
  readonly end: number;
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
}

export interface MatchOptions {
  /** Least Jaro similarity of a fuzzy match. */
  readonly fuzzyThreshold: number;
  /** Least tokens in common for a partial match. */
  readonly minPartialLength: number;
  /** A longer extraction is not searched. */
  readonly maxTextLength: number;
}

export interface AlignOptions extends MatchOptions {
  /** Place every quote as if it had come without offsets. */
  readonly ignoreOffsets: boolean;
}

export const DEFAULT_OPTIONS: AlignOptions = {
  fuzzyThreshold: 0.85,
  minPartialLength: 2,
  maxTextLength: 10_000,
  ignoreOffsets: false,
};

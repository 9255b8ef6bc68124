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

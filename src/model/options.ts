import type { JsonObject } from './json.ts';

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
  /** A JSON Schema that every record should obey. */
  readonly schema?: JsonObject;
  /** Fields that are not quoted from the source, such as `lines[].category`. Their values are judgements. */
  readonly judgementFields?: readonly string[];
}

export const DEFAULT_OPTIONS: AlignOptions = {
  fuzzyThreshold: 0.85,
  minPartialLength: 2,
  maxTextLength: 10_000,
  ignoreOffsets: false,
};

// What the engine can be asked: its options, and the limits of one document.

import { InputError } from '../text/input-error.ts';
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

/** What one document may hold. Past these, the index and the results outgrow a browser tab's memory. */
const MAX_CHARACTERS = 50_000_000;
const MAX_EXTRACTIONS = 500_000;

/** Throws an `InputError` that names the limit when one document is too large to align. */
export function checkLimits(characters: number, extractions: number): void {
  checkLimit(characters, MAX_CHARACTERS, 'characters');
  checkLimit(extractions, MAX_EXTRACTIONS, 'extractions');
}

function checkLimit(count: number, limit: number, things: string): void {
  if (count <= limit) return;
  const [has, most] = [count.toLocaleString('en-US'), limit.toLocaleString('en-US')];
  throw new InputError(
    `This document has ${has} ${things}, and the limit is ${most}. Split it into smaller documents.`,
  );
}

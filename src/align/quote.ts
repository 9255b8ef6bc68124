import type { Scalar } from '../model/json.ts';
import type { Bounds } from '../text/bounds.ts';

/** What to look for. */
export interface Quote {
  readonly extractionText: string;
  readonly extractionClass?: string | null;
  /** Which occurrence is meant, from 0. */
  readonly occurrenceIndex?: number;
  /** Offsets that came with the quote, as they came: their convention is for the engine to find out. */
  readonly start?: number | null;
  readonly end?: number | null;
  /** Where it came in several parts: the offsets of each, counted like `start` and `end`. */
  readonly suppliedParts?: readonly Bounds[];
  /** They may say which repeat is meant, as a context or a page does. */
  readonly attributes?: Readonly<Record<string, unknown>>;
  /** Where its value stands in the record. The values of one object are placed together. */
  readonly path?: string;
  readonly value?: Scalar;
}

export function hasAttributes({ attributes }: Pick<Quote, 'attributes'>): boolean {
  for (const _ in attributes) return true;
  return false;
}

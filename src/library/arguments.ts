import { checkString } from '../text/bounds.ts';
import type { Quote } from '../align/aligner.ts';
import { readSchema } from '../model/record-schema.ts';
import { DEFAULT_OPTIONS, type AlignOptions } from '../model/options.ts';

/** The options of a public function, with defaults for those left out. Throws on one that makes no sense. */
export function withDefaults(options: Partial<AlignOptions> = {}): AlignOptions {
  const {
    fuzzyThreshold = DEFAULT_OPTIONS.fuzzyThreshold,
    minPartialLength = DEFAULT_OPTIONS.minPartialLength,
    maxTextLength = DEFAULT_OPTIONS.maxTextLength,
    ignoreOffsets = DEFAULT_OPTIONS.ignoreOffsets,
  } = options;
  checkRange('fuzzyThreshold', fuzzyThreshold, 0, 1);
  checkRange('minPartialLength', minPartialLength, 1, Infinity);
  checkRange('maxTextLength', maxTextLength, 1, Infinity);
  const { schema, judgementFields } = options;
  if (judgementFields !== undefined && !Array.isArray(judgementFields))
    throw new TypeError('judgementFields must be an array');
  return {
    ...{ fuzzyThreshold, minPartialLength, maxTextLength, ignoreOffsets },
    ...(schema !== undefined && { schema: readSchema(schema) }),
    ...(judgementFields && { judgementFields }),
  };
}

export function checkExtraction<Extraction extends Quote>(extraction: Extraction, name: string): Extraction {
  checkString(`${name}'s extractionText`, extraction?.extractionText);
  if (extraction.occurrenceIndex != null) checkOccurrenceIndex(extraction.occurrenceIndex);
  return extraction;
}

export function checkOccurrenceIndex(index: number): void {
  if (Number.isInteger(index) && index >= 0) return;
  throw new RangeError(`occurrenceIndex must be a whole number from 0, but is ${index}`);
}

function checkRange(name: string, value: number, least: number, most: number): void {
  if (typeof value === 'number' && value >= least && value <= most) return;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new RangeError(`${name} must be a number ${range}, but is ${value}`);
}

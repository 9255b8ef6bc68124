import { LocatedString } from '../text/located-string.ts';
import { Aligner } from '../align/aligner.ts';
import { checkExtraction, withDefaults } from './arguments.ts';
import type { Placement } from '../model/placement.ts';
import type { Quote } from '../align/quote.ts';
import type { AlignOptions } from '../model/options.ts';

/** An extraction and its place: the fields of the `spanlight` format, with offsets as UTF-16 indices. */
export interface AlignedExtraction extends Placement {
  readonly extractionText: string;
  readonly extractionClass: string | null;
  readonly occurrenceIndex?: number;
  readonly attributes: Readonly<Record<string, unknown>>;
  /** The slice of the text from `start` to `end`. */
  readonly sourceText: string | null;
  readonly needsReview: boolean;
  /** Only a person decides. */
  readonly decision: null;
}

export interface ExtractionInput extends Quote {
  /** Handed back as they are. */
  readonly attributes?: Readonly<Record<string, unknown>>;
}

/**
 * Places every extraction in `text`, choosing among repeats by the order of the list. It gives one result for
 * each, in order. Offsets are UTF-16 indices, both those supplied and those returned. Of a `LocatedString`, the
 * content is searched, and the results index its reference string, or its content when it has none.
 */
export function alignDocument(
  text: string | LocatedString,
  extractions: readonly (string | ExtractionInput)[],
  options?: Partial<AlignOptions>,
): AlignedExtraction[] {
  if (!Array.isArray(extractions)) throw new TypeError('The extractions must be an array');
  const quotes = Array.from(extractions, (extraction: string | ExtractionInput, index) =>
    checkExtraction(
      typeof extraction === 'string' ? { extractionText: extraction } : extraction,
      `Extraction ${index}`,
    ),
  );
  const run = { options: withDefaults(options), suppliedUnit: 'utf16' } as const;
  const [source, readings] = sourceOf(text);
  return new Aligner(source, readings).align(quotes, run).placements.map((placement, index) => {
    const {
      extractionText,
      extractionClass = null,
      occurrenceIndex,
      attributes = {},
    }: ExtractionInput = quotes[index]!;
    const { start, end, reasons } = placement;
    return {
      extractionClass,
      extractionText,
      attributes,
      ...(occurrenceIndex !== undefined && { occurrenceIndex }),
      ...placement,
      sourceText: start === null ? null : source.slice(start, end!),
      needsReview: reasons.length > 0,
      decision: null,
    };
  });
}

function sourceOf(text: string | LocatedString): [source: string, readings: LocatedString[]] {
  if (typeof text === 'string') return [text, []];
  if (!(text instanceof LocatedString)) throw new TypeError('The text must be a string or a LocatedString');
  return text.referenceString === undefined ? [text.content, []] : [text.referenceString, [text]];
}

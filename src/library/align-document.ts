import type { Aligner, Quote } from '../align/aligner.ts';
import type { ReviewDocument } from '../model/document.ts';
import { doubtOf, type Assessment, type Doubt, type Omission } from '../model/finding.ts';
import type { Scalar } from '../model/json.ts';
import type { AlignOptions } from '../model/options.ts';
import type { Placement } from '../model/placement.ts';
import { parsedRecord, recordExtractions } from '../read/reply/record.ts';
import { jsonOf } from '../read/syntax/tree.ts';
import { alignerFor, placeDraft } from '../review/placing.ts';
import { LocatedString } from '../text/located-string.ts';
import { checkExtraction, withDefaults } from './arguments.ts';

/** An extraction and its place: the fields of the `spanlight` format, with offsets as UTF-16 indices. */
export interface AlignedExtraction extends Placement {
  readonly extractionText: string;
  readonly extractionClass: string | null;
  readonly occurrenceIndex?: number;
  readonly attributes: Readonly<Record<string, unknown>>;
  /** The slice of the text from `start` to `end`. */
  readonly sourceText: string | null;
  readonly needsReview: boolean;
  /** When it needs review: whether its value is in doubt, or only its place. */
  readonly doubt?: Doubt;
  /** Only a person decides. */
  readonly decision: null;
}

export interface AlignedValue extends AlignedExtraction, Assessment {
  /** The JSON Pointer of the value in its record. */
  readonly path: string;
  readonly value: Scalar;
}

export interface RecordOptions extends AlignOptions {
  /** Values under these keys are not searched for, and give no result. */
  readonly ignoreFields: readonly string[];
  /** Other replies for the same text, as a second opinion. */
  readonly otherRuns: readonly (object | string)[];
}

export interface CheckedRecord {
  readonly values: AlignedValue[];
  /** What the record seems to lack, in the text's order. */
  readonly omissions: (Omission & { readonly sourceText: string | null; readonly needsReview: boolean })[];
}

export interface ExtractionInput extends Omit<Quote, 'path' | 'value' | 'suppliedParts'> {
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
  const { source, aligner } = open(text);
  // A caller's own fields must not pass for a record's `path` and `value`.
  const given = quotes.map(
    ({ extractionText, extractionClass, occurrenceIndex, start, end, attributes }) => ({
      extractionText,
      extractionClass,
      occurrenceIndex,
      start,
      end,
      attributes,
    }),
  );
  return aligner()
    .align(given, run)
    .placements.map((placement, index) => resultOf(given[index]!, placement, source));
}

/**
 * Places every value of `record`, which is JSON data or its text. It gives one result for each number and each
 * string that is not blank, in the record's order. Offsets are as in `alignDocument`.
 */
export function alignRecord(
  text: string | LocatedString,
  record: object | string,
  options?: Partial<RecordOptions>,
): AlignedValue[] {
  return checkRecord(text, record, options).values;
}

/** As `alignRecord`, and with what the record leaves out. */
export function checkRecord(
  text: string | LocatedString,
  record: object | string,
  options: Partial<RecordOptions> = {},
): CheckedRecord {
  const { ignoreFields, otherRuns = [] } = options;
  const json = recordJson(record);
  if (!Array.isArray(otherRuns)) throw new TypeError('otherRuns must be an array');
  const runs = otherRuns.map((other: object | string, index) => ({
    name: `run ${index + 2}`,
    record: recordJson(other),
  }));
  const { source, aligner } = open(text);
  const extractions = recordExtractions(json, { ignoreFields });
  const draft = { id: '', text: source, record: json, runs, extractions, suppliedUnit: 'utf16' } as const;
  const { document } = placeDraft(draft, { aligner, options: withDefaults(options) });
  return {
    values: document.extractions.map((extraction) => ({
      ...resultOf(extraction, placementOf(extraction), source),
      path: extraction.path!,
      value: extraction.value!,
      ...assessmentOf(extraction),
    })),
    omissions: describedOmissions(document),
  };
}

export function describedOmissions({ omissions = [], text }: ReviewDocument): CheckedRecord['omissions'] {
  return omissions.map((omission) => ({
    ...omission,
    sourceText: omission.start === null ? null : text.slice(omission.start, omission.end!),
    needsReview: omission.decision === null,
  }));
}

function recordJson(record: object | string): string {
  if (typeof record === 'string') return jsonOf(parsedRecord(record));
  if (typeof record === 'object' && record !== null) return JSON.stringify(record);
  throw new TypeError('The record must be an object, an array, or JSON text');
}

function assessmentOf({ findings, risk, suggestedValue, computed, judgement }: Assessment): Assessment {
  const fields = Object.entries({ risk, findings, suggestedValue, computed, judgement });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

function open(text: string | LocatedString): { source: string; aligner: () => Aligner } {
  if (typeof text === 'string') return { source: text, aligner: alignerFor({ text }) };
  if (!(text instanceof LocatedString)) throw new TypeError('The text must be a string or a LocatedString');
  if (text.referenceString === undefined) return open(text.content);
  return { source: text.referenceString, aligner: alignerFor({ text: text.referenceString }, [text]) };
}

function placementOf({
  start,
  end,
  status,
  confidence,
  reasons,
  candidates,
  restated,
  parts,
}: Placement): Placement {
  return {
    start,
    end,
    status,
    confidence,
    reasons,
    candidates,
    ...(restated && { restated }),
    ...(parts && { parts }),
  };
}

function resultOf(extraction: ExtractionInput, placement: Placement, source: string): AlignedExtraction {
  const { extractionText, extractionClass = null, occurrenceIndex, attributes = {} } = extraction;
  const { start, end, reasons } = placement;
  return {
    extractionClass,
    extractionText,
    attributes,
    ...(occurrenceIndex !== undefined && { occurrenceIndex }),
    ...placement,
    sourceText: start === null ? null : source.slice(start, end!),
    needsReview: reasons.length > 0,
    ...(reasons.length > 0 && { doubt: doubtOf(reasons) }),
    decision: null,
  };
}

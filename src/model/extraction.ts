import type { Bounds } from '../text/bounds.ts';
import type { Assessment } from './finding.ts';
import type { JsonObject, Scalar } from './json.ts';
import type { Placement, Span } from './placement.ts';
import type { Box } from './source.ts';

export type Decision = 'accepted' | 'rejected' | null;

/** An extraction as the input gave it. */
export interface DraftExtraction {
  /** What the model wrote: a quote, or a record's value as it was spelled. It never changes. */
  readonly extractionText: string;
  readonly extractionClass: string | null;
  readonly attributes: JsonObject;
  /** The id of its value in the document's record: its JSON Pointer, unless a person inserted it. */
  readonly path?: string;
  /** The model's value at `path`. It never changes. */
  readonly value?: Scalar;
  /** What a person changed the value to. Null is a value like any other. */
  readonly correctedValue?: Scalar;
  readonly occurrenceIndex?: number;
  /** The offsets that came with it, unconverted. */
  readonly supplied?: Bounds;
  /** The same for each part, where it came in several. `supplied` then has their outer bounds. */
  readonly suppliedParts?: readonly Bounds[];
  /** Fields of the format that it came from, kept so that they can go back there. */
  readonly extra?: JsonObject;
  readonly decision?: Decision;
  /** A reviewer's words. */
  readonly note?: string;
  /** The name of whoever last decided on it or wrote its note, if they gave one. */
  readonly reviewer?: string;
}

/** What one reviewer made of an extraction on which reviewers disagree. */
export interface ReviewerVersion extends Pick<Placement, 'start' | 'end' | 'status' | 'parts'> {
  /** The name of the review that it came from. */
  readonly reviewer: string;
  readonly decision: Decision;
  readonly extractionClass: string | null;
  readonly correctedValue?: Scalar;
}

/** An extraction with its place, from the engine or from a saved review. */
export interface PlacedExtraction extends DraftExtraction, Placement, Assessment {
  readonly decision: Decision;
  /** The engine's placement, once a person has changed it. It has `reasons` if there was a place, and it was in doubt. */
  readonly proposed?: Pick<Placement, 'start' | 'end' | 'status'> & Partial<Pick<Placement, 'reasons'>>;
  /** The class that it came with, once a person has changed it. */
  readonly proposedClass?: string | null;
  /** A person added it. Editing a record's boolean, null or blank string adds one, with that `path`. */
  readonly added?: true;
  /** It was drawn for the audit. */
  readonly audited?: true;
  /** The versions behind the reason `conflict`. */
  readonly versions?: readonly ReviewerVersion[];
  /** Its boxes as a saved review gave them. They count only while the source has no geometry. */
  readonly boxes?: readonly Box[];
}

export interface Extraction extends PlacedExtraction {
  /** Unique in its document, and the same for as long as the extraction exists. */
  readonly id: number;
}

export function isAligned(extraction: DraftExtraction | PlacedExtraction): extraction is PlacedExtraction {
  return 'status' in extraction;
}

export function boundsOf({ start, end }: Pick<Placement, 'start' | 'end'>): Bounds | null {
  return start === null || end === null ? null : [start, end];
}

/** The stretches of text that it covers: its parts, or its one span, or none. */
export function partsOf(placement: Pick<Placement, 'start' | 'end' | 'parts'>): readonly Span[] {
  const { start, end, parts } = placement;
  return parts ?? (start === null || end === null ? [] : [{ start, end }]);
}

/** The value as it stands now: a person's, or else the model's. Undefined for a quote without a value. */
export function currentValue({ value, correctedValue }: DraftExtraction): Scalar | undefined {
  return correctedValue === undefined ? value : correctedValue;
}

/** Its text is the value itself, and not a quote that supports the value. */
export function isBareValue({
  extractionText,
  value,
}: Pick<DraftExtraction, 'extractionText' | 'value'>): boolean {
  return typeof value === 'number' ? Number(extractionText) === value : extractionText === value;
}

/** `extraction` at another place. Nothing that described the old place stays with it. */
export function withPlacement<T extends DraftExtraction>(extraction: T, placement: Placement): T & Placement {
  const placed = Object.assign({}, extraction, placement) as T & Placement & Record<string, unknown>;
  for (const key of ['restated', 'parts', 'boxes'])
    if (key in placed && !(key in placement)) delete placed[key];
  return placed;
}

export function nextId(extractions: readonly Extraction[]): number {
  return extractions.reduce((next, { id }) => Math.max(next, id + 1), 0);
}

export function needsReview({ decision, reasons, audited }: PlacedExtraction): boolean {
  return decision === null && (reasons.length > 0 || audited === true);
}

/** A person has decided on it or chosen its place, so the engine must never move it. */
export function isPinned({ decision, status, proposed, added }: PlacedExtraction): boolean {
  return decision !== null || status === 'manual' || proposed !== undefined || added === true;
}

/** Placed, and either beyond doubt or accepted. */
export function isSound(extraction: Extraction): boolean {
  return extraction.start !== null && extraction.decision !== 'rejected' && !needsReview(extraction);
}

/** Where each extraction stands or, having no place, where the last one before it in the list does that is not in doubt. */
export function approximateOffsets(extractions: readonly Extraction[]): Int32Array {
  const offsets = new Int32Array(extractions.length);
  let latest = 0;
  for (let index = 0; index < extractions.length; index++) {
    const extraction = extractions[index]!;
    offsets[index] = extraction.start ?? latest;
    if (isSound(extraction)) latest = offsets[index]!;
  }
  return offsets;
}

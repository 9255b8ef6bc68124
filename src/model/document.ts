// A document under review, and the other replies that it is compared with.

import type { DraftExtraction, Extraction, PlacedExtraction } from './extraction.ts';
import type { Omission } from './finding.ts';
import type { JsonObject } from './json.ts';
import type { AlignOptions } from './options.ts';
import type { EditedRecord } from './record.ts';
import type { Source } from './source.ts';

/** How a text splitter's output is searched for: the options of `toOffsets`. */
export interface ChunkSettings {
  readonly caseSensitive: boolean;
  readonly allowOverlap: boolean;
  readonly overlapSize?: number;
}

/** `from` and `to` are ids of extractions. In a draft, an extraction's id is its index. */
export interface Relation {
  readonly type: string;
  readonly from: number;
  readonly to: number;
}

/** A document as read. Its extractions are already placed when the file was a saved review. */
export interface DraftDocument extends Source, EditedRecord {
  readonly id: string;
  readonly extractions: readonly (DraftExtraction | PlacedExtraction)[];
  /** What the record lacks, in the source's order. */
  readonly omissions?: readonly Omission[];
  /** Other replies for this document. */
  readonly runs?: readonly Run[];
  /** What its own reply is called beside those. */
  readonly runName?: string;
  readonly otherSet?: OtherSet;
  readonly relations?: readonly Relation[];
  /** The model's prose, which the quotes are meant to support. */
  readonly answer?: string;
  /** The unit that the file's format prescribes for supplied offsets. Code points when absent. */
  readonly suppliedUnit?: 'codepoint' | 'utf16' | 'utf8';
  /** Present when the extractions are a text splitter's chunks. */
  readonly chunks?: ChunkSettings;
  /** Fields of the format that it came from, under that format's name. */
  readonly extra?: JsonObject;
}

export interface ReviewDocument extends DraftDocument {
  /** In input order; those that a person added come last. */
  readonly extractions: readonly Extraction[];
}

export interface Project {
  readonly documents: readonly ReviewDocument[];
  readonly options: AlignOptions;
  /** How each input is read, by its id, once that has been changed under review. */
  readonly readings?: Readonly<Record<string, object>>;
  /** The fields that a person has said not to check, as `fieldOf` names them. Each covers what lies under it. */
  readonly ignoredFields?: readonly string[];
  /** What could not be read whole: a sentence for each file that was left out, and each reply that was cut off. */
  readonly leftOut?: readonly string[];
}

/** Another reply for the same document. */
export interface Run {
  /** The same in every document that the run covers. */
  readonly name: string;
  /** Strict JSON on one line, as a document's `record` is. Of a review, it is the corrected record. */
  readonly record: string;
  /** Present when the run is an earlier review: the paths in `record` whose values a person confirmed. */
  readonly confirmed?: readonly string[];
  /** That review's decisions were carried over, and what departs from it is queued. */
  readonly reused?: true;
}

/** The extractions that a document's spans are scored against, but for rejected ones. */
export interface OtherSet {
  readonly name: string;
  readonly spans: readonly OtherSpan[];
}

export interface OtherSpan {
  /** Null where it has no place. */
  readonly start: number | null;
  readonly end: number | null;
  readonly extractionClass: string | null;
  readonly extractionText: string;
}

/** A project keeps so many notes of input that was left out, so that a stream of bad lines cannot fill memory. */
export const MAX_LEFT_OUT = 1000;

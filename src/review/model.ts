import type { AlignOptions, Placement, Status } from '../align/types.ts';
import type { Bounds } from '../text/bounds.ts';

export type Json = null | boolean | number | string | readonly Json[] | JsonObject;
export type JsonObject = { readonly [key: string]: Json };

export type Decision = 'accepted' | 'rejected' | null;

/** An extraction as the input gave it. */
export interface DraftExtraction {
  /** What the model wrote. It never changes. */
  readonly extractionText: string;
  readonly extractionClass: string | null;
  readonly attributes: JsonObject;
  readonly occurrenceIndex?: number;
  /** The offsets that came with it, unconverted. */
  readonly supplied?: Bounds;
  /** Fields of the format that it came from, kept so that they can go back there. */
  readonly extra?: JsonObject;
  readonly decision?: Decision;
}

export interface Extraction extends DraftExtraction, Placement {
  readonly decision: Decision;
  /** The engine's placement, once a person has changed it. */
  readonly proposed?: { readonly start: number | null; readonly end: number | null; readonly status: Status };
  /** A person added it. */
  readonly added?: true;
}

/** How a text splitter's output is searched for: the options of `toOffsets`. */
export interface ChunkSettings {
  readonly caseSensitive: boolean;
  readonly allowOverlap: boolean;
  readonly overlapSize?: number;
}

/** A document as read. Its extractions are already placed when the file was a saved review. */
export interface DraftDocument {
  readonly id: string;
  /** The source, never altered. A form feed in it is a page break. */
  readonly text: string;
  readonly extractions: readonly (DraftExtraction | Extraction)[];
  /** The unit that the file's format prescribes for supplied offsets. Code points when absent. */
  readonly suppliedUnit?: 'codepoint' | 'utf16' | 'utf8';
  /** Present when the extractions are a text splitter's chunks. */
  readonly chunks?: ChunkSettings;
  readonly extra?: JsonObject;
}

export interface ReviewDocument extends DraftDocument {
  /** In input order; those that a person added come last. An extraction is known by its index. */
  readonly extractions: readonly Extraction[];
}

export interface Project {
  readonly documents: readonly ReviewDocument[];
  readonly options: AlignOptions;
}

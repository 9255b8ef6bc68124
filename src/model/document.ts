import type { DraftExtraction, Extraction, PlacedExtraction } from './extraction.ts';
import type { JsonObject } from './json.ts';
import type { AlignOptions } from './options.ts';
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
export interface DraftDocument extends Source {
  readonly id: string;
  readonly extractions: readonly (DraftExtraction | PlacedExtraction)[];
  /**
   * The model's reply as strict JSON on one line, whenever an extraction has a `path`. It is kept as text, since
   * an object would lose the order of its keys and the spelling of its numbers. It never changes.
   */
  readonly record?: string;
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
}

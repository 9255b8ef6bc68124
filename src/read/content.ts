import type { DraftDocument } from '../model/document.ts';
import type { DraftExtraction, PlacedExtraction } from '../model/extraction.ts';
import type { Bounds } from '../text/bounds.ts';
import type { Evidence } from './evidence.ts';
import type { Findings } from './findings.ts';

/** Offsets that came without a quote. The quote is cut from the source once that is known. */
export interface BareSpan extends Omit<DraftExtraction, 'extractionText'> {
  readonly extractionText: null;
  readonly supplied: Bounds;
  readonly line: number | undefined;
}

export type Entry = DraftExtraction | PlacedExtraction | BareSpan;

/** The extractions of one document. Without `text` they have yet to be paired with a source. */
export interface Batch extends Pick<DraftDocument, 'record' | 'suppliedUnit' | 'chunks' | 'extra'> {
  readonly id?: string | undefined;
  readonly text?: string | undefined;
  readonly entries: readonly Entry[];
  /** Gives what replaces `entries`, where a saved review came without its text. Throws `InputError`. */
  readonly restore?: (text: string) => readonly (DraftExtraction | PlacedExtraction)[];
  readonly line?: number | undefined;
}

/** What an input of extractions holds. */
export interface Content {
  /** For the user: "JSON list", "Label Studio". */
  readonly format: string;
  readonly batches: readonly Batch[];
}

export interface ReadContext {
  readonly findings: Findings;
  /** The sources given so far, to settle what the input leaves in doubt. */
  readonly evidence: Evidence;
  readonly quoteField?: string | undefined;
  /** The strings are a splitter's chunks, so every character counts. */
  readonly verbatim: boolean;
}

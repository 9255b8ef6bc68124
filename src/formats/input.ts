import type { DraftDocument } from '../review/model.ts';

/** What an input holds: a source, extractions, or documents with both. */
type Role = 'source' | 'extractions' | 'annotated';

/** A file, or what was typed or pasted. */
export interface Input {
  readonly name: string;
  readonly content: string | Uint8Array;
  /** What the user says that it is. Without it the content decides. Extractions may turn out annotated. */
  readonly role?: 'source' | 'extractions';
  readonly encoding?: string;
  /** The field or column that holds the quote. */
  readonly quoteField?: string;
}

/** Something that could not be read or used. */
export interface Problem {
  /** The input's name. */
  readonly input: string;
  /** From 1. */
  readonly line?: number;
  readonly message: string;
}

/** What was understood of one input. */
export interface InputReport {
  readonly name: string;
  /** Null when nothing in it could be read. */
  readonly role: Role | null;
  /** "JSON list · 42 extractions · 3 classes" */
  readonly summary: string;
  /** Present when the encoding was guessed or chosen, rather than plain from the bytes. */
  readonly encoding?: string;
  /** Present when the quote's field was in doubt or chosen. */
  readonly quoteField?: { readonly chosen: string; readonly choices: readonly string[] };
  /** What the user should know although nothing was lost, in whole sentences. */
  readonly notes: readonly string[];
  readonly problems: readonly Problem[];
}

export interface ReadResult {
  /** Sources paired with their extractions. */
  readonly documents: readonly DraftDocument[];
  /** One for each input, in order. */
  readonly reports: readonly InputReport[];
  /** Sources and extractions that found no partner. */
  readonly unpaired: readonly Problem[];
}

/** What reading a stream gives, one at a time. */
export type ReadEvent =
  { readonly document: DraftDocument } | { readonly problem: Problem } | { readonly note: string };

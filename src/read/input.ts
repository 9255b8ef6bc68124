import type { DraftDocument } from '../model/document.ts';

/** What an input holds: a source, extractions, or documents with both. */
type Role = 'source' | 'extractions' | 'annotated';

/** How a reply is to be read. What is left out is decided by the reply's names and structure. */
export interface ReplyReading {
  readonly as?: 'record' | 'quotes';
  /** The field or column that holds each document's text. */
  readonly textField?: string;
  /** The field or column that holds the quote. */
  readonly quoteField?: string;
  readonly classField?: string;
  readonly startField?: string;
  readonly endField?: string;
  /** Values under these keys are kept, and not searched for. */
  readonly ignoreFields?: readonly string[];
}

/** A file, or what was typed or pasted. */
export interface Input extends ReplyReading {
  readonly name: string;
  readonly content: string | Uint8Array;
  /** What the user says that it is. Without it the content decides. Extractions may turn out annotated. */
  readonly role?: 'source' | 'extractions';
  readonly encoding?: string;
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

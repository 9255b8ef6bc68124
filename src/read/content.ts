import type { DraftDocument } from '../model/document.ts';
import type { DraftExtraction, PlacedExtraction } from '../model/extraction.ts';
import type { Bounds } from '../text/bounds.ts';
import type { Evidence } from './evidence.ts';
import type { FieldRoles } from './field-roles.ts';
import type { Findings } from './findings.ts';
import type { ReplyReading } from './input.ts';
import type { SheetPlace } from './sheet-place.ts';

/** Offsets that came without a quote. The quote is cut from the source once that is known. */
export interface BareSpan extends Omit<DraftExtraction, 'extractionText'> {
  readonly extractionText: null;
  readonly supplied: Bounds;
  readonly line: number | undefined;
}

export type Entry = DraftExtraction | PlacedExtraction | BareSpan;

/**
 * The extractions of one document. Without `text` they have yet to be paired with a source. The ends of its
 * `relations` are indices into `entries`.
 */
export interface Batch extends Omit<DraftDocument, 'id' | 'text' | 'extractions'> {
  readonly id?: string | undefined;
  readonly text?: string | undefined;
  readonly entries: readonly Entry[];
  /** Gives what replaces `entries`, where they depend on the text. Throws `InputError`. */
  readonly restore?: (text: string) => readonly Entry[];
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
  readonly fields: FieldRoles;
  readonly reading: ReplyReading;
  /** The sources given so far, to settle what names and structure leave open. */
  readonly evidence: Evidence;
  /** The strings are a splitter's chunks, so every character counts. */
  readonly verbatim: boolean;
  /** Items whose quote has a less sure name, such as `[{name, city}]`, are read as a record. */
  readonly preferRecords: boolean;
  /** Present while a table is read that is a file, or a sheet of one. */
  readonly place?: SheetPlace | undefined;
  /** Reads a reply that stands in a string, in any syntax. Throws `InputError`. */
  readText(text: string, context: ReadContext): Promise<Content>;
}

/** Several replies to one text, as one. Two or more records become a list of them, and the paths follow. */
export function joinBatches(batches: readonly Batch[]): Batch {
  if (batches.length < 2) return batches[0] ?? { entries: [] };
  const records = batches.flatMap(({ record }) => record ?? []);
  const answers = batches.flatMap(({ answer }) => answer ?? []);
  const entries: Entry[] = [];
  let position = 0;
  const relations = batches.flatMap((batch) => {
    const prefix = batch.record !== undefined && records.length > 1 ? `/${position++}` : '';
    const first = entries.length;
    for (const entry of batch.entries)
      entries.push(prefix && entry.path !== undefined ? { ...entry, path: prefix + entry.path } : entry);
    return (batch.relations ?? []).map(({ type, from, to }) => ({
      type,
      from: from + first,
      to: to + first,
    }));
  });
  // The rows of one sheet would not be those of the whole.
  const { extra, ...first } = batches[0]!;
  const { sheet: _sheet, ...others } = extra ?? {};
  return {
    ...first,
    ...(Object.keys(others).length > 0 && { extra: others }),
    entries,
    ...(records.length > 0 && { record: records.length > 1 ? `[${records.join(',')}]` : records[0] }),
    ...(relations.length > 0 && { relations }),
    ...(answers.length > 0 && { answer: answers.join('\n\n') }),
  };
}

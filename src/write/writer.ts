import type { ReviewDocument } from '../model/document.ts';
import type { ExportOptions } from './output.ts';
import type { Losses } from './losses.ts';

/** Some text of the output, or, in a format of several files, the name of the file that the text after it goes into. */
export type Piece = string | { readonly file: string };

/**
 * One export in one format. Fitting is apart from writing, and pieces are made only as they are asked for,
 * so that a preview can count what a whole book loses while it writes just the first lines.
 */
export interface Writer {
  /** The document with only what the format can hold. The rest is counted in `losses`. */
  fit?(document: ReviewDocument, losses: Losses): ReviewDocument;
  begin?(): Iterable<Piece>;
  /** `whole` is the document before anything was left out. */
  write(fitted: ReviewDocument, whole: ReviewDocument): Iterable<Piece> | Promise<Iterable<Piece>>;
  end?(): Iterable<Piece>;
}

export type CreateWriter = (options: ExportOptions) => Writer;

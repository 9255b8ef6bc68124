// What every format's writer is, and how it tells of what its format cannot hold.

import type { ReviewDocument } from '../model/document.ts';
import type { Extraction } from '../model/extraction.ts';
import type { ExportOptions } from './output.ts';

/** Some text of the output; all of a binary file; or, in a format of several files, the name of the next one. */
export type Piece = string | Uint8Array | { readonly file: string };

/** What a review may have, and few formats can hold. */
type Feature = 'corrected values' | 'notes' | 'parts' | 'relations';

/**
 * One export in one format. Fitting is apart from writing, and pieces are made only as they are asked for,
 * so that a preview can count what a whole book loses while it writes just the first lines.
 */
export interface Writer {
  /** The exporter tells the user of each feature that the review has and that is not named here. */
  readonly holds?: readonly Feature[];
  /** It writes values and not their places, so a value that a person accepted is sound without one. */
  readonly valuesOnly?: true;
  /** The document with only what the format can hold. The rest is counted in `losses`. */
  fit?(document: ReviewDocument, losses: Losses, whole: ReviewDocument): ReviewDocument;
  begin?(): Iterable<Piece>;
  /** `whole` is the document before anything was left out. */
  write(fitted: ReviewDocument, whole: ReviewDocument): Iterable<Piece> | Promise<Iterable<Piece>>;
  end?(): Iterable<Piece> | Promise<Iterable<Piece>>;
  /** For a file that is no text: what the preview shows, once all is written. It is called instead of `end`. */
  summary?(): string | Promise<string>;
}

export type CreateWriter = (options: ExportOptions, losses: Losses) => Writer;

/** One kind of thing that an export cannot hold, as the sentence that tells how many there were. */
export type Loss = (count: number) => string;

export class Losses {
  readonly #counts = new Map<Loss, number>();

  add(loss: Loss, count = 1): void {
    if (count > 0) this.#counts.set(loss, (this.#counts.get(loss) ?? 0) + count);
  }

  /** Counts the extractions that pass `test`. */
  count(loss: Loss, { extractions }: ReviewDocument, test: (extraction: Extraction) => boolean): void {
    this.add(loss, extractions.filter(test).length);
  }

  /** The document without the extractions that pass `test`, which are counted. */
  drop(loss: Loss, document: ReviewDocument, test: (extraction: Extraction) => boolean): ReviewDocument {
    const extractions = document.extractions.filter((extraction) => !test(extraction));
    this.add(loss, document.extractions.length - extractions.length);
    return { ...document, extractions };
  }

  sentences(): string[] {
    return [...this.#counts].map(([loss, count]) => loss(count));
  }
}

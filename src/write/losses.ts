import type { ReviewDocument } from '../model/document.ts';
import type { Extraction } from '../model/extraction.ts';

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

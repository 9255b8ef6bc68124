import { checkLimits } from '../model/limits.ts';
import type { Placement } from '../model/placement.ts';
import type { LocatedString } from '../text/located-string.ts';
import { Finder } from './find/finder.ts';
import type { OffsetAudit } from './offset-audit.ts';
import { OffsetReader } from './offsets/conventions.ts';
import { placeQuotes, type Run } from './aligner-quotes.ts';
import type { Quote } from './quote.ts';

export type { Run };

/** The engine, for one source. It keeps its indexes and what it has found, so a second run only chooses again. */
export class Aligner {
  readonly #text: string;
  readonly #finder: Finder;
  readonly #offsetReader: OffsetReader;

  /** `readings` are what a reader sees of `text`. They are searched as well, but results always index `text`. */
  constructor(text: string, readings: readonly LocatedString[] = []) {
    checkLimits(text.length, 0);
    this.#text = text;
    this.#finder = new Finder(text, readings);
    this.#offsetReader = new OffsetReader(text);
  }

  align(quotes: readonly Quote[], run: Run): { placements: Placement[]; audit: OffsetAudit } {
    checkLimits(this.#text.length, quotes.length);
    const find = (quote: Quote) => this.#finder.find(quote.extractionText, run.options);
    return placeQuotes(quotes, { text: this.#text, offsetReader: this.#offsetReader, find }, run);
  }
}

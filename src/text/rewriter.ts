import { AlignmentBuilder, type Alignment } from './alignment.ts';
import { checkIndex } from './bounds.ts';

/** What a string became, and the alignment from the one to the other. */
export interface Rewrite {
  readonly text: string;
  readonly alignment: Alignment;
}

/** Pieces are joined in batches, so that millions of edits do not hold millions of strings. */
const BATCH_SIZE = 512;

/** Changes a string from left to right, and records the way back. */
export class Rewriter {
  private readonly alignment = new AlignmentBuilder();
  private pieces: string[] = [];
  private written = '';
  private consumed = 0;
  /** From here to `consumed`, the original stands unchanged and is not yet written. */
  private unchangedFrom = 0;

  constructor(protected readonly original: string) {}

  /** How much of the original has been dealt with. */
  get position(): number {
    return this.consumed;
  }

  /** Leaves the next `length` units as they are, one to one. */
  keep(length: number): void {
    this.consume(length);
    this.alignment.keep(length);
  }

  /** Puts `text` in the place of the next `length` units: as one block, unless an alignment says how. */
  replace(length: number, text: string, alignment?: Alignment): void {
    const start = this.consumed;
    this.consume(length);
    if (alignment) this.alignment.append(alignment);
    else this.alignment.replace(length, text.length);
    if (length === text.length && this.original.startsWith(text, start)) return;
    this.pieces.push(this.original.slice(this.unchangedFrom, start), text);
    this.unchangedFrom = this.consumed;
    if (this.pieces.length >= BATCH_SIZE) {
      this.written += this.pieces.join('');
      this.pieces = [];
    }
  }

  /** Keeps whatever is left of the original. */
  finish(): Rewrite {
    this.keep(this.original.length - this.consumed);
    const text = this.written + this.pieces.join('') + this.original.slice(this.unchangedFrom);
    return { text, alignment: this.alignment.build() };
  }

  private consume(length: number): void {
    checkIndex('Length', length, 0, this.original.length - this.consumed);
    this.consumed += length;
  }
}

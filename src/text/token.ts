import { BiString } from './bistring.ts';
import { checkBounds } from './bounds.ts';
import { MAX_INDEX } from './runs.ts';

/** A piece of a text, with its place in that text's modified string. */
export class Token {
  readonly start: number;
  readonly end: number;
  /** While `#uncut`, the whole text: a book has a million tokens, and few are ever asked for their own. */
  #text: BiString;
  #uncut = false;

  /** `text` is the token's own text. */
  constructor(text: string | BiString, start: number, end: number) {
    checkBounds('Token', [start, end], 0, MAX_INDEX);
    this.#text = BiString.from(text);
    this.start = start;
    this.end = end;
    Object.freeze(this);
  }

  /** The token that stands from `start` to `end` of a whole text. */
  static slice(text: string | BiString, start: number, end: number): Token {
    const token = new Token(text, start, end);
    checkBounds('Token', [start, end], 0, text.length);
    token.#uncut = true;
    return token;
  }

  get text(): BiString {
    if (this.#uncut) {
      this.#text = this.#text.slice(this.start, this.end);
      this.#uncut = false;
    }
    return this.#text;
  }

  get original(): string {
    return this.text.original;
  }

  get modified(): string {
    return this.#uncut ? this.#text.modified.slice(this.start, this.end) : this.#text.modified;
  }
}

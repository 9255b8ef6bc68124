// Account, tax and phone numbers, whose groups mean nothing: "DE00 1234 5678" is "DE0012345678".

import type { Span } from '../../model/placement.ts';
import { matchesIn } from './mention.ts';

/** With fewer digits, two cells side by side are too often the same digits by chance. */
const MIN_DIGITS = 7;
/** An amount has rarely more than eight, and must never be read across two cells. */
const MIN_DIGITS_OF_A_NUMBER = 9;
const LONGEST = 50;

const GROUP = /[A-Za-z\d]+/g;
const SEPARATOR = /^(?:\)?[ \u00a0\u2009\u202f./‐‑–-]?\(?| [/–-] )$/;
/** Here the marks do count: amounts, dates and the addresses of computers. */
const MEANS_SOMETHING = /^\d+\.\d+$|^\d{1,4}([./-])\d\d?\1\d{1,4}$|^(?:\d{1,3}\.){3}\d{1,3}$/;

/** Its letters and digits, if it may be an identifier. */
export function compactIdentifier(written: string): string | undefined {
  if (written.length > LONGEST || written.length < MIN_DIGITS || /[^\w +()./-]|[a-z]{4}/.test(written))
    return undefined;
  const digits = written.replace(/\D/g, '').length;
  if (
    digits < (/^[1-9]\d*$/.test(written) ? MIN_DIGITS_OF_A_NUMBER : MIN_DIGITS) ||
    MEANS_SOMETHING.test(written)
  )
    return undefined;
  return /^[+(A-Za-z\d]/.test(written) ? written.replace(/[\W_]/g, '').toUpperCase() : undefined;
}

/** Finds an identifier in any grouping. The text is cut into groups once. */
export class IdentifierIndex {
  readonly #text: string;
  /** The letters and digits of the text, with a line feed where two groups do not belong together. */
  readonly #compact: string;
  /** Each group's place in the text, by where it starts and where it ends in `#compact`. */
  readonly #starts = new Map<number, number>();
  readonly #ends = new Map<number, number>();

  constructor(text: string) {
    this.#text = text;
    let [compact, reached] = ['', 0];
    for (const { 0: group, index } of matchesIn(text, GROUP)) {
      if (/[a-z]{4}/.test(group)) continue;
      if (index - reached > 3 || !SEPARATOR.test(text.slice(reached, index))) compact += '\n';
      this.#starts.set(compact.length, index);
      compact += group.toUpperCase();
      this.#ends.set(compact.length, (reached = index + group.length));
    }
    this.#compact = compact;
  }

  /** A plus sign or a bracket before the first group is taken in. */
  find(identifier: string): Span[] {
    const found: Span[] = [];
    for (
      let at = this.#compact.indexOf(identifier);
      at >= 0;
      at = this.#compact.indexOf(identifier, at + 1)
    ) {
      const [start, end] = [this.#starts.get(at), this.#ends.get(at + identifier.length)];
      if (start === undefined || end === undefined) continue;
      const written = this.#text.slice(start, end);
      const mark = this.#text[start - 1];
      const isMarked = mark === '+' || (mark === '(' && /^\w+\)/.test(written));
      if (!MEANS_SOMETHING.test(written)) found.push({ start: start - Number(isMarked), end });
    }
    return found;
  }
}

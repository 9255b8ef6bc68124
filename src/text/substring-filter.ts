const BLOCK = 16;
/** Eight flags for each block, so that a stranger's hash is mostly not among them. */
const SPARE_BITS = 3;

/**
 * Tells quickly that a long string is not in a text. Wherever the string stands, it covers whole blocks of the text, at
 * one of `BLOCK` shifts, so each of those blocks has a hash that the text has.
 */
export class SubstringFilter {
  readonly #known: Uint8Array;
  readonly #shift: number;

  constructor(text: string) {
    const bits = 32 - Math.clz32((text.length / BLOCK) | 1) + SPARE_BITS;
    this.#known = new Uint8Array(2 ** bits);
    this.#shift = 32 - bits;
    for (let at = 0; at + BLOCK <= text.length; at += BLOCK) this.#known[this.#hash(text, at)] = 1;
  }

  /** Never false for a substring of the text. */
  mayHave(sought: string): boolean {
    for (let shift = 0; shift < BLOCK; shift++) {
      let at = shift;
      while (at + BLOCK <= sought.length && this.#known[this.#hash(sought, at)]) at += BLOCK;
      if (at + BLOCK > sought.length) return true;
    }
    return false;
  }

  #hash(text: string, start: number): number {
    let hash = 0;
    for (let at = start; at < start + BLOCK; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    return hash >>> this.#shift;
  }
}

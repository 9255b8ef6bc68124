// What a character is in UTF-16, and which scripts write words without spaces.

const LAST_SINGLE_UNIT = 0xffff;

/** The UTF-16 length of the code point that starts at `index`. A lone surrogate is a code point. */
export function widthAt(text: string, index: number): 1 | 2 {
  return (text.codePointAt(index) ?? 0) > LAST_SINGLE_UNIT ? 2 : 1;
}

/** The start of the code point that the unit at `index` belongs to. */
export function codePointStart(text: string, index: number): number {
  return widthAt(text, index - 1) === 2 ? index - 1 : index;
}

/** The scripts that put no spaces between words, as the inside of a character class in a pattern with the flag `u`. */
export const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Thai', 'Lao', 'Khmer', 'Myanmar', 'Tibetan']
  .map((script) => String.raw`\p{sc=${script}}`)
  .join('');

/** A font of symbols has its codes as they are, or moved here, into the private use area. */
export const PRIVATE_USE = 0xf000;

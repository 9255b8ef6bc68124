/** The scripts that put no spaces between words, as the inside of a character class in a pattern with the flag `u`. */
export const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Thai', 'Lao', 'Khmer', 'Myanmar', 'Tibetan']
  .map((script) => String.raw`\p{sc=${script}}`)
  .join('');

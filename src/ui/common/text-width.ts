// How much room a text takes in the interface's font, guessed from its characters, since measuring thousands of rows
// would stall the page. The guess errs on the wide side.

/** The font's size, in rem. */
const FONT_REM = 0.8125;

function emsOf(character: string): number {
  if (" .,:;'!|·ijlI".includes(character)) return 0.3;
  if ('ftr()[]/'.includes(character)) return 0.4;
  if ('mwMW@%—…'.includes(character)) return 0.96;
  if (character >= 'a' && character <= 'z') return 0.6;
  // From here on are the scripts of East Asia, and emoji.
  if (character >= '\u2e80') return character.length > 1 ? 1.3 : 1.02;
  return character === character.toLowerCase() ? 0.66 : 0.74;
}

/** In rem. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const character of text) ems += emsOf(character);
  return ems * FONT_REM;
}

/** How many lines `text` takes when it is wrapped at `width` rem. */
export function wrappedLines(text: string, width: number): number {
  let [lines, taken] = [1, 0];
  for (const word of text.split(/\s+/)) {
    const own = textWidth(word);
    if (taken > 0 && taken + own > width) [lines, taken] = [lines + 1, 0];
    lines += Math.floor(own / width);
    taken += (own % width) + textWidth(' ');
  }
  return lines;
}

const LAST_SINGLE_UNIT = 0xffff;

/** The UTF-16 length of the code point that starts at `index`. A lone surrogate is a code point. */
export function widthAt(text: string, index: number): 1 | 2 {
  return (text.codePointAt(index) ?? 0) > LAST_SINGLE_UNIT ? 2 : 1;
}

/** The start of the code point that the unit at `index` belongs to. */
export function codePointStart(text: string, index: number): number {
  return widthAt(text, index - 1) === 2 ? index - 1 : index;
}

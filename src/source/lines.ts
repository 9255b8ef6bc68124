export interface Line {
  readonly start: number;
  readonly end: number;
  /** Without the white space at its ends. */
  readonly text: string;
  /** An empty line stands before it, or nothing does. */
  readonly opensBlock: boolean;
}

/** The lines of `text` between two offsets that hold more than white space. */
export function linesOf(text: string, from = 0, to = text.length): Line[] {
  const lines: Line[] = [];
  for (const { 0: found, index } of text.slice(from, to).matchAll(/\S(?:[^\r\n]*\S)?/g)) {
    const start = from + index;
    const previous = lines.at(-1);
    const opensBlock = !previous || /\n[ \t\r]*\n|\r[ \t]*\r/.test(text.slice(previous.end, start));
    lines.push({ start, end: start + found.length, text: found, opensBlock });
  }
  return lines;
}

/** brat splits its files into lines as Python's `splitlines` does. This is the inside of a character class. */
export const BRAT_LINE_ENDS = '\\n\\r\\v\\f\\x1c-\\x1e\\x85\\u2028\\u2029';

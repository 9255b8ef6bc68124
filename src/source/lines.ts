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

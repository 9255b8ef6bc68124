// How much room a text takes in the interface's font. Measuring thousands of rows would stall the page, so each character
// is measured once and their widths are added up, which errs a little on the wide side.

/** The font's size, in rem. */
const FONT_REM = 0.8125;
const SLACK = 1.01;

/** More characters than a row can show at any width: on one line, and wrapped. */
const LONGEST_SHOWN = { cut: 200, wrapped: 1200 };
/** A longer text would push its neighbours out of sight. The inspector has all of it. */
const MAX_LINES = 10;

/** As much of `text` as is worth drawing in a row. */
export function shortened(text: string, isWrapped: boolean): string {
  const longest = LONGEST_SHOWN[isWrapped ? 'wrapped' : 'cut'];
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

let ruler: { context: CanvasRenderingContext2D; rem: number } | undefined;
/** By code point. */
const widths: number[] = [];

function newRuler() {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const context = document.createElement('canvas').getContext('2d')!;
  context.font = `500 ${FONT_REM * rem}px ${getComputedStyle(document.body).fontFamily}`;
  return { context, rem };
}

function measure(code: number): number {
  ruler ??= newRuler();
  return (SLACK * ruler.context.measureText(String.fromCodePoint(code)).width) / ruler.rem;
}

/** In a table, digits and hyphens are all as wide as the widest digit. */
const tabular = (code: number) => (code === 0x2d || (code >= 0x30 && code <= 0x39) ? 0x34 : code);

/** In rem. */
export function textWidth(text: string, isTabular = true): number {
  let width = 0;
  for (let at = 0; at < text.length; at++) {
    const code = isTabular ? tabular(text.codePointAt(at)!) : text.codePointAt(at)!;
    if (code > 0xffff) at++;
    width += widths[code] ??= measure(code);
  }
  return width;
}

/** How many lines of a row `text` gets when it is wrapped at `width` rem. */
export function wrappedLines(text: string, width: number, isTabular = true): number {
  let [lines, taken] = [1, 0];
  for (const word of text.split(/\s+/)) {
    const own = textWidth(word, isTabular);
    if (taken > 0 && taken + own > width) [lines, taken] = [lines + 1, 0];
    lines += Math.floor(own / width);
    taken += (own % width) + textWidth(' ');
  }
  return Math.min(MAX_LINES, lines);
}

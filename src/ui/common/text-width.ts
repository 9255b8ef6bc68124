// How much room a text takes in the interface's font. Measuring thousands of rows would stall the page, so each character
// is measured once and their widths are added up, which errs a little on the wide side.

/** The font's size, in rem. */
const FONT_REM = 0.8125;
const SLACK = 1.01;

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
  // In a table, digits and hyphens are all as wide as the widest digit.
  const character = String.fromCodePoint(code).replace(/[\d-]/, '4');
  return (SLACK * ruler.context.measureText(character).width) / ruler.rem;
}

/** In rem. */
export function textWidth(text: string): number {
  let width = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    if (code > 0xffff) at++;
    width += widths[code] ??= measure(code);
  }
  return width;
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

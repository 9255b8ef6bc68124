/** A run of text on a page as it is shown: `x` from the left, and the baseline `y` from the top. */
export interface Run {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly size: number;
  /** It runs across the page, unlike vertical writing or a stamp along the margin. */
  readonly level: boolean;
  readonly endsLine: boolean;
}

interface PageLine {
  text: string;
  /** Its largest run, which gives it its baseline. */
  main: Run;
  last: Run;
}

// Distances, in font sizes.
/** A superscript or subscript is nearer to the baseline than this. */
const SAME_LINE = 0.7;
const WORD_GAP = 0.15;
const CELL_GAP = 1.5;
/** Lines this many times further apart than usual are in different paragraphs. */
const PARAGRAPH_STEP = 1.35;
/** Headers and footers stand within this share of the page's height from its edge. */
const MARGIN = 0.15;

/**
 * A page's text in the order in which the file draws it, which keeps columns apart. Headers and footers are
 * often drawn together, first or last, and are put where they are seen.
 */
export function pageText(runs: readonly Run[], height: number): string {
  const lines = linesOf(runs);
  const header = marginLines(lines, ({ y }) => y, height);
  const footer = marginLines(lines, ({ y }) => height - y, height).reverse();
  const body = lines.filter((line) => !header.includes(line) && !footer.includes(line));
  const step = usualStep(body);
  return [header, body, footer]
    .filter((part) => part.length > 0)
    .map((part) => part.map((line, index) => gapBefore(line, part[index - 1], step) + line.text).join(''))
    .map((part) => `${part}\n`)
    .join('\n');
}

function linesOf(runs: readonly Run[]): PageLine[] {
  const lines: PageLine[] = [];
  let spaced = false;
  let ended = false;
  for (const run of runs) {
    if (run.text.trim() === '') {
      spaced ||= run.text !== '';
      ended ||= run.endsLine;
      continue;
    }
    const line = lines.at(-1);
    if (line && continues(line, run, ended)) {
      line.text += separator(line.last, run, spaced) + run.text;
      line.last = run;
      if (run.size > line.main.size) line.main = run;
    } else lines.push({ text: run.text, main: run, last: run });
    spaced = false;
    ended = run.endsLine;
  }
  return lines;
}

function continues({ main }: PageLine, run: Run, ended: boolean): boolean {
  if (!main.level || !run.level) return main.level === run.level && !ended;
  return Math.abs(run.y - main.y) < SAME_LINE * Math.max(run.size, main.size);
}

function separator(last: Run, run: Run, spaced: boolean): string {
  if (!run.level) return spaced ? ' ' : '';
  // Either may be on the left, as some scripts run from the right.
  const gap =
    Math.max(run.x - last.x - last.width, last.x - run.x - run.width) / Math.max(run.size, last.size);
  if (gap > CELL_GAP) return '\t';
  return spaced || gap > WORD_GAP ? ' ' : '';
}

/** The lines near an edge that a gap parts from all others, from the edge inward. */
function marginLines(lines: readonly PageLine[], depthOf: (run: Run) => number, height: number): PageLine[] {
  const sorted = lines.filter(({ main }) => main.level).sort((a, b) => depthOf(a.main) - depthOf(b.main));
  const step = usualStep(lines) * PARAGRAPH_STEP;
  const last = sorted.findLastIndex(({ main }, index) => {
    const inner = sorted[index + 1]?.main;
    if (!inner || depthOf(main) > height * MARGIN) return false;
    return depthOf(inner) - depthOf(main) > step * Math.max(main.size, inner.size);
  });
  const candidates = sorted.slice(0, last + 1);
  // The top of a second column is drawn in the midst of the text, which no header is.
  const isOutside = (line: PageLine) => {
    const at = lines.indexOf(line);
    const inMargin = ({ main }: PageLine) =>
      !main.level || Math.min(main.y, height - main.y) <= height * MARGIN;
    return lines.slice(0, at).every(inMargin) || lines.slice(at).every(inMargin);
  };
  const inside = candidates.findIndex((line) => !isOutside(line));
  if (inside === -1) return candidates;
  const depth = depthOf(candidates[inside]!.main) - candidates[inside]!.main.size;
  return candidates.filter(({ main }) => depthOf(main) < depth);
}

/** The distance between the lines of a paragraph: the lower quartile of all steps down, in font sizes. */
function usualStep(lines: readonly PageLine[]): number {
  const steps = lines
    .slice(1)
    .map(({ main }, index) => (main.y - lines[index]!.main.y) / main.size)
    .filter((step) => step > SAME_LINE && step < MAX_LEADING)
    .sort((a, b) => a - b);
  return steps[steps.length >> 2] ?? SINGLE_LEADING;
}

const SINGLE_LEADING = 1.2;
const MAX_LEADING = 2.6;

function gapBefore({ main }: PageLine, previous: PageLine | undefined, step: number): string {
  if (!previous) return '';
  const isParagraph =
    main.y - previous.main.y > PARAGRAPH_STEP * step * Math.min(main.size, previous.main.size);
  return isParagraph && main.level ? '\n\n' : '\n';
}

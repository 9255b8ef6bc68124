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
const CELL_GAP = 2;
const SINGLE_LEADING = 1.2;
/** Lines further apart than double spacing are not of one paragraph. */
const MAX_LEADING = 2.6;
/** Lines this many times further apart than usual are in different paragraphs. */
const PARAGRAPH_STEP = 1.35;
/** Headers and footers stand within this share of the page's height from its edge. */
const MARGIN = 0.15;

/**
 * A page's text in the order in which the file draws it, which keeps columns apart. Headers and footers are
 * often drawn together, first or last, and are put where they are seen.
 */
export function pageText(runs: readonly Run[], height: number): string {
  const lines = inReadingOrder(linesOf(runs), height);
  const step = usualStep(lines);
  return lines.map((line, index) => line.text + breakAfter(line, lines[index + 1], step)).join('');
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

/** Moves lines in the margins that were drawn before or after the text, but lie beyond it, to where they lie. */
function inReadingOrder(lines: readonly PageLine[], height: number): PageLine[] {
  const isInner = ({ main }: PageLine) => main.level && Math.min(main.y, height - main.y) > height * MARGIN;
  const downward = (part: readonly PageLine[]) => part.toSorted((a, b) => a.main.y - b.main.y);
  const [first, last] = [lines.findIndex(isInner), lines.findLastIndex(isInner)];
  if (first === -1) return lines.every(({ main }) => main.level) ? downward(lines) : [...lines];

  const depths = (part: readonly PageLine[]) =>
    part.filter(({ main }) => main.level).map(({ main }) => main.y);
  const top = depths(lines.slice(0, last + 1)).reduce((a, b) => Math.min(a, b));
  const bottom = depths(lines.slice(first)).reduce((a, b) => Math.max(a, b));
  const header = lines.filter(
    ({ main }, index) => index > last && main.level && main.y < top - main.size / 2,
  );
  const footer = lines.filter(
    ({ main }, index) => index < first && main.level && main.y > bottom + main.size / 2,
  );
  const moved = new Set([...header, ...footer]);
  return [...downward(header), ...lines.filter((line) => !moved.has(line)), ...downward(footer)];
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

function breakAfter({ main }: PageLine, next: PageLine | undefined, step: number): string {
  if (!next || !main.level) return '\n';
  return next.main.y - main.y > PARAGRAPH_STEP * step * Math.min(main.size, next.main.size) ? '\n\n' : '\n';
}

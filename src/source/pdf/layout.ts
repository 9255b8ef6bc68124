import type { Page, Word } from '../geometry.ts';
import { hasRightToLeft, inReadingOrder } from './bidi.ts';
import { joinRuns, placeOf, runOf, type Glyph, type Run } from './runs.ts';

interface PageLine {
  readonly runs: Run[];
  /** The runs before which the file has a space. */
  readonly spaced: Set<Run>;
  /** Its largest run, which gives it its baseline. */
  main: Run;
}

interface Size {
  readonly width: number;
  readonly height: number;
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

/** Punctuation, and a stretch of square letters, are placed apart from what they touch, since their widths differ. */
const WORD =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}]+|(?:(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}])[\p{L}\p{M}\p{N}])+|(\S)\1*/gu;

/**
 * A page's text in the order in which the file draws it, which keeps columns apart and rows together. Headers and
 * footers are often drawn together, first or last, and are put where they are seen.
 */
export function layOut(runs: readonly Run[], { width, height }: Size): Page {
  const angle = commonestAngle(runs);
  const lines = withMarginsInPlace(
    linesOf(runs).map(withCellsInReadingOrder),
    angle,
    angle % 180 === 90 ? width : height,
  );
  const step = usualStep(lines);
  const words: Word[] = [];
  let text = '';
  lines.forEach((line, number) => {
    let base: Run | undefined;
    line.runs.forEach((run, index) => {
      if (index > 0) text += separator(line.runs[index - 1]!, run, line.spaced.has(run));
      const [shown, shownBase] = asShown(run, base, line.runs[index - 1], line.runs[index + 1]);
      base = shownBase;
      for (const { index: start, 0: word } of run.text.matchAll(WORD)) {
        const end = start + word.length;
        const place = placeOf(run, start, end, base, { width, height });
        words.push({
          start: text.length + start,
          end: text.length + end,
          line: number,
          unsure: false,
          ...place,
        });
      }
      text += shown;
    });
    text += breakAfter(line, lines[number + 1], step);
  });
  return { text, width, height, words };
}

function commonestAngle(runs: readonly Run[]): number {
  const letters = new Map([[0, 0]]);
  for (const { angle, text } of runs) letters.set(angle, (letters.get(angle) ?? 0) + text.length);
  return [...letters].reduce((most, entry) => (entry[1] > most[1] ? entry : most))[0];
}

function linesOf(runs: readonly Run[]): PageLine[] {
  const lines: PageLine[] = [];
  let spaced = false;
  for (const run of runs) {
    if (run.text.trim() === '') {
      spaced = true;
      continue;
    }
    const line = lines.at(-1);
    if (line && continues(line, run)) {
      line.runs.push(run);
      if (spaced) line.spaced.add(run);
      if (run.size > line.main.size) line.main = run;
    } else lines.push({ runs: [run], spaced: new Set(), main: run });
    spaced = false;
  }
  return lines;
}

/** A line that has Arabic or Hebrew. Each cell of it that has some becomes one run, and the cells stay as they were drawn. */
function withCellsInReadingOrder(line: PageLine): PageLine {
  if (!line.runs.some(({ text }) => hasRightToLeft(text))) return line;
  const cells: Run[][] = [];
  for (const run of line.runs.toSorted((a, b) => a.x - b.x)) {
    const last = cells.at(-1)?.at(-1);
    if (last && gapBetween(last, run) <= CELL_GAP) cells.at(-1)!.push(run);
    else cells.push([run]);
  }
  const turns = new Map(line.runs.map((run, turn) => [run, turn]));
  cells.sort(([a], [b]) => turns.get(a!)! - turns.get(b!)!);
  const runs = cells.flatMap((cell) => {
    if (!cell.some(({ text }) => hasRightToLeft(text))) return cell;
    const spelt = cell.map((run, index) => {
      const glyphs = run.extents.map(([from, to], unit) => ({ text: run.text[unit]!, from, to }));
      const isApart = cell
        .slice(Math.max(0, index - 2), index)
        .every((last) => gapBetween(last, run) > WORD_GAP);
      return {
        ...run,
        glyphs: [...(index > 0 && isApart ? [{ text: ' ', from: 0, to: 0 }] : []), ...trimmed(glyphs)],
      };
    });
    return inReadingOrder(runOf(joinRuns(spelt)));
  });
  return { ...line, runs };
}

/** pdf.js puts a space where it was drawn, which says nothing of where it is seen when runs come from the right. */
function trimmed(glyphs: readonly Glyph[]): Glyph[] {
  const isInk = ({ text }: Glyph) => text !== ' ';
  return glyphs.slice(glyphs.findIndex(isInk), glyphs.findLastIndex(isInk) + 1);
}

function continues({ main }: PageLine, run: Run): boolean {
  return run.angle === main.angle && Math.abs(run.y - main.y) < SAME_LINE * Math.max(run.size, main.size);
}

/** In font sizes. Either may be on the left, as some scripts run from the right. */
function gapBetween(a: Run, b: Run): number {
  return Math.max(b.x - a.x - a.width, a.x - b.x - b.width) / Math.max(a.size, b.size);
}

function separator(last: Run, run: Run, spaced: boolean): string {
  const gap = gapBetween(last, run);
  if (gap > CELL_GAP) return '\t';
  // Two lines of a cell may both be near enough to the baseline of a row whose other cells are centred.
  const isBelow = gap < -1 && Math.abs(run.y - last.y) > SAME_LINE * Math.min(run.size, last.size);
  return !run.text.startsWith(' ') && (spaced || gap > WORD_GAP || isBelow) ? ' ' : '';
}

const PLAIN = '0123456789+-−–=()';
const SUPERSCRIPT = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾';
const SUBSCRIPT = '₀₁₂₃₄₅₆₇₈₉₊₋₋₋₌₍₎';
// In sizes of the text that a superscript or subscript belongs to.
const MIN_RAISE = 0.2;
const MIN_DROP = 0.08;
/** Beside a drop capital, ordinary text is smaller than this. */
const MIN_SCRIPT_SIZE = 0.4;
const MAX_SCRIPT_SIZE = 0.9;
const MAX_SCRIPT_GAP = 0.4;

/**
 * A run's text, and the run on whose baseline it stands. Raised digits become superscripts, or 10³ would read 103.
 * Lowered ones change only after a digit, since H₂O means what H2O does.
 */
function asShown(run: Run, base?: Run, last?: Run, next?: Run): [text: string, base: Run] {
  const follows = base && last && isScript(run, base, gapBetween(last, run));
  const precedes =
    next && run.size < next.size * MAX_SCRIPT_SIZE && isScript(run, next, gapBetween(run, next));
  const owner = follows ? base : precedes ? next : run;
  const isWording = /\p{L}/u.test(run.text) && !/\d/.test(run.text);
  if (owner === run || isWording) return [run.text, owner];
  const forms = run.y < owner.y ? SUPERSCRIPT : /\d$/.test(owner.text) ? SUBSCRIPT : PLAIN;
  return [run.text.replace(/./g, (sign) => forms[PLAIN.indexOf(sign)] ?? sign), owner];
}

function isScript(run: Run, base: Run, gap: number): boolean {
  const [raise, size] = [(base.y - run.y) / base.size, run.size / base.size];
  if (size < MIN_SCRIPT_SIZE || /\p{L}{4}/u.test(run.text)) return false;
  if (size < MAX_SCRIPT_SIZE) return gap < MAX_SCRIPT_GAP && (raise > MIN_RAISE || raise < -MIN_DROP);
  // Some programs raise it without making it smaller.
  return size <= 1 && gap < WORD_GAP && raise > MIN_RAISE;
}

/** Moves lines in the margins that were drawn before or after the text, but lie beyond it, to where they lie. */
function withMarginsInPlace(lines: readonly PageLine[], angle: number, height: number): PageLine[] {
  const edge = height * (0.5 - MARGIN);
  const level = lines.filter(({ main }) => main.angle === angle);
  const header = drawnLastAtTop(level, ({ main }) => main.y, edge);
  const footer = drawnLastAtTop(level.toReversed(), ({ main }) => -main.y, edge).reverse();
  const moved = new Set([...header, ...footer]);
  const rest = lines.filter((line) => !moved.has(line));
  // A page with nothing between its margins: the top one comes first.
  if (level.every(({ main }) => Math.abs(main.y) >= edge))
    rest.sort((a, b) => Math.sign(a.main.y) - Math.sign(b.main.y));
  return [...header, ...rest, ...footer];
}

/**
 * The longest run of the last lines drawn in the top margin that lies wholly above all other lines. The lines of a
 * short column do not, as those of the column before stand beside them.
 */
function drawnLastAtTop(lines: readonly PageLine[], depthOf: (line: PageLine) => number, edge: number) {
  const lastInner = lines.findLastIndex((line) => Math.abs(depthOf(line)) < edge);
  const late = lines.filter((line, index) => index > lastInner && depthOf(line) < 0);
  let top = lines.slice(0, lastInner + 1).reduce((least, line) => Math.min(least, depthOf(line)), Infinity);
  const isAbove = (line: PageLine) => depthOf(line) < top - line.main.size / 2;
  for (const [index, line] of late.entries()) {
    if (top < Infinity && isAbove(line) && late.slice(index).every(isAbove)) return late.slice(index);
    top = Math.min(top, depthOf(line));
  }
  return [];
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
  if (next?.main.angle !== main.angle) return '\n';
  return next.main.y - main.y > PARAGRAPH_STEP * step * Math.min(main.size, next.main.size) ? '\n\n' : '\n';
}

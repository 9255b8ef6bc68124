/**
 * pdf.js takes every gap of a tenth of the font size for a space, so spaced letters come out as "2 0 3 1". Such gaps
 * are told from those between words and cells by being even, narrow, or not drawn as the page's other spaces are.
 */
import { isOnBaseline, joinRuns, type Glyph, type GlyphRun } from './runs.ts';

/** Glyphs that follow each other with no space drawn between them. The gaps are in font sizes. */
interface Stretch {
  readonly glyphs: Glyph[];
  readonly gaps: number[];
}

// In font sizes.
const MIN_SPACING = 0.05;
/** No space between words is this narrow. */
const NARROW = 0.2;
/** From here on, digits are more likely a table's cells. */
const WIDE = 0.6;
const MAX_SPACING = 1.3;
const KERNING = 0.1;
const SAME_SPACING = 0.03;

export function withoutLetterSpacing(runs: readonly GlyphRun[]): readonly GlyphRun[] {
  const drawsSpaces = runs.some(({ glyphs }) => glyphs.some(({ followsSpace }) => followsSpace));
  const spaced = stretchesOf(runs)
    .map((stretch) => ({
      ...stretch,
      spacing: stretch.gaps.toSorted((a, b) => a - b)[(stretch.gaps.length - 1) >> 1]!,
    }))
    .filter(({ spacing, glyphs }) => spacing > MIN_SPACING && isWording(glyphs));
  const certain = new Set(
    spaced.filter(({ glyphs, spacing }) => isLetterSpacing(glyphs, spacing, drawsSpaces)),
  );
  const known = [...new Set(Array.from(certain, ({ spacing }) => Number(spacing.toFixed(2))))];
  const attached = new Set<Glyph>();
  for (const stretch of spaced) {
    const { glyphs, gaps, spacing } = stretch;
    // A short word or number is spaced if longer ones on its page are spaced alike.
    const isAlike = known.some((other) => Math.abs(other - spacing) < SAME_SPACING) && isOneText(glyphs);
    if (!certain.has(stretch) && !isAlike) continue;
    gaps.forEach((gap, index) => gap <= spacing + KERNING && attached.add(glyphs[index + 1]!));
  }
  return attached.size === 0 ? runs : withoutSpacesBefore(attached, runs);
}

function stretchesOf(runs: readonly GlyphRun[]): Stretch[] {
  const stretches: Stretch[] = [];
  let lastRun: GlyphRun | undefined;
  let reached = 0;
  for (const run of runs) {
    for (const glyph of run.glyphs) {
      if (glyph.text === ' ') continue;
      const gap = (run.x + glyph.from - reached) / run.size;
      const isInLine = run === lastRun || (lastRun?.size === run.size && isOnBaseline(run, lastRun));
      if (isInLine && !glyph.followsSpace && gap > -NARROW && gap < MAX_SPACING) {
        stretches.at(-1)!.glyphs.push(glyph);
        stretches.at(-1)!.gaps.push(gap);
      } else stretches.push({ glyphs: [glyph], gaps: [] });
      lastRun = run;
      reached = run.x + glyph.to;
    }
  }
  return stretches.filter(({ gaps }) => gaps.some((gap) => gap > KERNING));
}

/** Not a formula, and not the dots that lead to a page's number. */
function isWording(glyphs: readonly Glyph[]): boolean {
  const text = glyphs.map((glyph) => glyph.text).join('');
  return !/(?!^)\p{Sm}|(\p{P})\1\1/u.test(text) && /[\p{L}\p{N}]/u.test(text);
}

/** A table's cells are mostly text objects of their own. */
const isOneText = (glyphs: readonly Glyph[]) => !glyphs.slice(1).some(({ opensText }) => opensText);

function isLetterSpacing(glyphs: readonly Glyph[], spacing: number, drawsSpaces: boolean): boolean {
  const isStated = glyphs.every(({ tracking = 0 }) => Math.abs(tracking - spacing) < SAME_SPACING);
  if (spacing < NARROW) return isStated || glyphs.length > 3 || (drawsSpaces && isOneText(glyphs));
  if (glyphs.length < 3 || !(isStated || (drawsSpaces && isOneText(glyphs)))) return false;
  return spacing < WIDE || (glyphs.length > 3 && glyphs.every(({ text }) => /\p{L}/u.test(text)));
}

function withoutSpacesBefore(attached: ReadonlySet<Glyph>, runs: readonly GlyphRun[]): GlyphRun[] {
  const groups: GlyphRun[][] = [];
  const isBlank = ({ glyphs }: GlyphRun) => glyphs.every(({ text }) => text === ' ');
  for (const run of runs) {
    const glyphs = run.glyphs.filter(
      ({ text }, index) => text !== ' ' || !attached.has(run.glyphs[index + 1]!),
    );
    if (!attached.has(glyphs[0]!)) groups.push([]);
    else while (groups.at(-1)!.every(isBlank)) groups.pop();
    groups.at(-1)!.push({ ...run, glyphs });
  }
  return groups.map(joinRuns);
}

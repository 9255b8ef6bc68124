import type { TextItem } from 'pdfjs-dist/types/src/display/api.d.ts';
import type { PageViewport } from 'pdfjs-dist/types/src/display/display_utils.d.ts';
import type { Direction, Rectangle } from '../geometry.ts';

type Vector = readonly [x: number, y: number];

/**
 * Letters of one size in a row. `x` and the baseline `y` are measured from the page's centre, with the page turned so
 * that the run is level.
 */
export interface Run {
  readonly text: string;
  /** By how many degrees, clockwise, it is turned from level. A slight skew does not count. */
  readonly angle: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly size: number;
  /** For each UTF-16 unit, where it begins and ends, from `x`. Right to left, it begins at the greater. */
  readonly extents: readonly (readonly [from: number, to: number])[];
  /** Where `x` and `y` are on the page as it is shown, and the way that it truly runs there. */
  readonly origin: Vector;
  readonly heading: Vector;
  /** In vertical writing, the baseline goes through the middle of the letters. */
  readonly vertical: boolean;
}

export interface Glyph {
  /** Its letters, from the left. */
  readonly text: string;
  /** Where it begins and ends, from its run's `x`. */
  readonly from: number;
  readonly to: number;
  /** The file draws a space before it. Other spaces are pdf.js's guesses. */
  readonly followsSpace?: boolean | undefined;
  /** It is the first of a text object. */
  readonly opensText?: boolean | undefined;
  /** The room that the file asks for after each letter, in font sizes. */
  readonly tracking?: number | undefined;
}

type Frame = Omit<Run, 'text' | 'extents'>;

/** A run before its letters are settled. */
export interface GlyphRun extends Frame {
  readonly glyphs: readonly Glyph[];
}

const MAX_SKEW_DEGREES = 6;
// In font sizes. Fonts state their heights unreliably, so all get the same.
const ASCENT = 0.88;
const DESCENT = 0.22;
const SAME_BASELINE = 0.5;

export function frameOf(item: TextItem, vertical: boolean, viewport: PageViewport): Frame {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = item.transform as number[];
  const origin = viewport.convertToViewportPoint(e, f) as [number, number];
  const [aheadX, aheadY] = viewport.convertToViewportPoint(
    ...((vertical ? [e - c, f - d] : [e + a, f + b]) as [number, number]),
  );
  const radians = Math.atan2(aheadY - origin[1], aheadX - origin[0]);
  const angle = snapped((radians * 180) / Math.PI);
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const [dx, dy] = [origin[0] - viewport.width / 2, origin[1] - viewport.height / 2];
  const width = (vertical ? item.height : item.width) * viewport.userUnit;
  return {
    angle,
    x: dx * cos + dy * sin,
    y: dy * cos - dx * sin,
    width,
    size: Math.hypot(c, d) * viewport.userUnit,
    origin,
    heading: [Math.cos(radians), Math.sin(radians)],
    vertical,
  };
}

function snapped(degrees: number): number {
  const square = Math.round(degrees / 90) * 90;
  return ((Math.abs(degrees - square) < MAX_SKEW_DEGREES ? square : Math.round(degrees)) + 360) % 360;
}

export function isOnBaseline(run: Frame, other: Frame): boolean {
  return run.angle === other.angle && Math.abs(run.y - other.y) < SAME_BASELINE * other.size;
}

/** Runs of one line as one, on the baseline of the first. Their glyphs keep their order and their places. */
export function joinRuns(runs: readonly GlyphRun[]): GlyphRun {
  const first = runs[0]!;
  if (runs.length === 1) return first;
  const x = runs.reduce((least, run) => Math.min(least, run.x), Infinity);
  const width = runs.reduce((most, run) => Math.max(most, run.x + run.width - x), 0);
  const glyphs = runs.flatMap((run) =>
    run.glyphs.map((glyph) => ({ ...glyph, from: glyph.from + run.x - x, to: glyph.to + run.x - x })),
  );
  return { ...first, x, width, glyphs, origin: originAt(first, x - first.x) };
}

/** The point on the page that is so far along a run. */
export function originAt({ origin, heading }: Frame, distance: number): Vector {
  return [origin[0] + distance * heading[0], origin[1] + distance * heading[1]];
}

/** The letters of a ligature share its width. */
export function runOf({ glyphs, ...frame }: GlyphRun): Run {
  const extents: [number, number][] = [];
  let text = '';
  for (const { text: letters, from, to } of glyphs) {
    const step = (to - from) / letters.length;
    for (let unit = 0; unit < letters.length; unit++)
      extents.push([from + unit * step, from + (unit + 1) * step]);
    text += letters;
  }
  return { ...frame, text, extents };
}

/** Where a run's units from `start` to `end` stand on the page. They are as high as the letters of `base`. */
export function placeOf(
  run: Run,
  start: number,
  end: number,
  base: Run,
  page: { width: number; height: number },
): Rectangle & { direction: Direction } {
  const from = run.extents[start]![0];
  const length = run.extents[end - 1]![1] - from;
  const [cos, sin] = run.heading;
  const along = from + length / 2;
  const across = base.y - run.y - (run.vertical ? 0 : (ASCENT - DESCENT) / 2) * base.size;
  const height = (ASCENT + DESCENT) * base.size;
  // The centre, and half the size of the rectangle around the letters, however they are turned.
  const x = run.origin[0] + along * cos - across * sin;
  const y = run.origin[1] + along * sin + across * cos;
  const reachX = (Math.abs(length * cos) + Math.abs(height * sin)) / 2;
  const reachY = (Math.abs(length * sin) + Math.abs(height * cos)) / 2;
  const isAcross = Math.abs(cos) >= Math.abs(sin);
  const isForward = length * (isAcross ? cos : sin) >= 0;
  return {
    left: (x - reachX) / page.width,
    top: (y - reachY) / page.height,
    right: (x + reachX) / page.width,
    bottom: (y + reachY) / page.height,
    direction: isAcross ? (isForward ? 'right' : 'left') : isForward ? 'down' : 'up',
  };
}

import type { TextItem } from 'pdfjs-dist/types/src/display/api.d.ts';
import type { PageViewport } from 'pdfjs-dist/types/src/display/display_utils.d.ts';
import type { Direction, Rectangle } from '../geometry.ts';
import type { FontFacts } from './fonts.ts';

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

const MAX_SKEW_DEGREES = 6;
// In font sizes. Fonts state their heights unreliably, so all get the same.
const ASCENT = 0.88;
const DESCENT = 0.22;
/** pdf.js ends a run at a wider gap. */
const MAX_SPACE = 0.6;
const MIN_SPACE = 0.1;

/** Letters that some fonts report as the dictionary radicals that look the same, and no model would quote. */
const RADICALS = /[\u2f00-\u2fd5]/g;
const CONTROLS = /(?!\s)\p{Cc}/gu;

export function runOf(item: TextItem, font: FontFacts, vertical: boolean, viewport: PageViewport): Run {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = item.transform as number[];
  const origin = viewport.convertToViewportPoint(e, f) as [number, number];
  const [aheadX, aheadY] = viewport.convertToViewportPoint(
    ...((vertical ? [e - c, f - d] : [e + a, f + b]) as [number, number]),
  );
  const radians = Math.atan2(aheadY - origin[1], aheadX - origin[0]);
  const angle = snapped((radians * 180) / Math.PI);
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const [dx, dy] = [origin[0] - viewport.width / 2, origin[1] - viewport.height / 2];
  const text = font.legible ? cleaned(item.str) : item.str.replace(/\S/gu, '\ufffd');
  const width = (vertical ? item.height : item.width) * viewport.userUnit;
  const em = Math.hypot(a, b) * viewport.userUnit;
  return {
    text,
    angle,
    x: dx * cos + dy * sin,
    y: dy * cos - dx * sin,
    width,
    size: Math.hypot(c, d) * viewport.userUnit,
    extents: extentsOf(text, advancesOf(text, font, width, em), item.dir === 'rtl'),
    origin,
    heading: [Math.cos(radians), Math.sin(radians)],
    vertical,
  };
}

function snapped(degrees: number): number {
  const square = Math.round(degrees / 90) * 90;
  return ((Math.abs(degrees - square) < MAX_SKEW_DEGREES ? square : Math.round(degrees)) + 360) % 360;
}

function cleaned(text: string): string {
  return text
    .replace(RADICALS, (radical) => radical.normalize('NFKC'))
    .replace(CONTROLS, '\ufffd')
    .replace(/[\n-\r]/g, ' ');
}

/**
 * How wide each UTF-16 unit is. pdf.js tells only the whole run's width. What the glyphs leave of that goes to the
 * spaces, as in justified text, and the rest is spread evenly.
 */
function advancesOf(text: string, font: FontFacts, width: number, em: number): number[] {
  const glyphs = text.split('').map((unit) => (unit === ' ' ? null : font.widthOf(unit) * em));
  const spaces = glyphs.filter((glyph) => glyph === null).length;
  const inked = glyphs.reduce<number>((sum, glyph) => sum + (glyph ?? 0), 0);
  const space = Math.min(Math.max((width - inked) / (spaces || 1), MIN_SPACE * em), MAX_SPACE * em);
  const scale = width / (inked + spaces * space || 1);
  return glyphs.map((glyph) => (glyph ?? space) * scale);
}

const RTL = String.raw`\u0590-\u065f\u066d-\u06ef\u06fa-\u08ff\ufb1d-\ufdff\ufe70-\ufefc`;
const LTR = String.raw`(?![${RTL}])[\p{L}\p{N}]`;
const RTL_STRETCH = new RegExp(`[${RTL}](?:(?:(?!${LTR}).)*[${RTL}])?`, 'gu');
const LTR_STRETCH = new RegExp(`${LTR}(?:[^${RTL}]*${LTR})?`, 'gu');
const HAS_RTL = new RegExp(`[${RTL}]`, 'u');

/** The text is in reading order, so a stretch that runs against the rest is turned round where it stands. */
function extentsOf(text: string, advances: readonly number[], rightToLeft: boolean): [number, number][] {
  let at = 0;
  const extents = advances.map((advance): [number, number] => [at, (at += advance)]);
  const mirror = (start: number, end: number) => {
    const sum = extents[start]![0] + extents[end - 1]![1];
    for (let index = start; index < end; index++)
      extents[index] = [sum - extents[index]![0], sum - extents[index]![1]];
  };
  if (!HAS_RTL.test(text)) return extents;
  for (const { index, 0: stretch } of text.matchAll(rightToLeft ? LTR_STRETCH : RTL_STRETCH))
    mirror(index, index + stretch.length);
  if (rightToLeft) mirror(0, text.length);
  return extents;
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

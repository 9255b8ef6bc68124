/** A picture in grey, and how to set its lines level. Tesseract reads tilted lines, but much less surely. */
import type { Page } from '../geometry.ts';

export interface Raster {
  readonly width: number;
  readonly height: number;
  /** A byte a pixel, row by row. */
  readonly greys: Uint8Array;
}

type Size = Pick<Raster, 'width' | 'height'>;

export const WHITE = 255;

/** Of a colour 0xRRGGBB. */
export function greyOf(colour: number): number {
  return (77 * (colour >> 16) + 150 * ((colour >> 8) & WHITE) + 29 * (colour & WHITE)) >> 8;
}

const DEGREE = Math.PI / 180;
const MAX_TILT = 20 * DEGREE;
/** A smaller tilt does less harm than the blur that turning adds. */
const MIN_TILT = 0.5 * DEGREE;
const COARSE_STEP = 0.4 * DEGREE;
const FINE_STEP = 0.04 * DEGREE;
/** Lines are sought in a copy of about this size, where a letter is a few pixels high. */
const SEARCH_SIDE = 1000;
/** Ink is this much darker than the mean of its tile, which evens out a photo's shadows. */
const INK_CONTRAST = 16;
const TILE = 24;
const MAX_POINTS = 40_000;
/** Lines of text score this many times what the median angle does. A picture without them does not. */
const MIN_PEAK = 2;

/**
 * By how many radians, clockwise, the lines are off level, or off plumb on a page that lies on its side. Zero when
 * they are nearly level, or there are none. This is Postl's method: seen along its lines, ink falls into sharp bands.
 */
export function tiltOf(raster: Raster): number {
  const small = shrunk(raster, Math.ceil(Math.max(raster.width, raster.height) / SEARCH_SIDE));
  const points = inkOf(small);
  const reach = Math.ceil(Math.hypot(small.width, small.height));
  const sweep = (middle: number, range: number, step: number) =>
    Array.from({ length: 2 * Math.round(range / step) + 1 }, (_, index) => {
      const angle = middle - range + index * step;
      return { angle, score: bandScore(points, angle, reach) };
    });
  const byScore = (a: { score: number }, b: { score: number }) => b.score - a.score;
  const coarse = [0, Math.PI / 2].flatMap((axis) => sweep(axis, MAX_TILT, COARSE_STEP)).sort(byScore);
  if (coarse[0]!.score <= MIN_PEAK * coarse[coarse.length >> 1]!.score) return 0;
  const { angle } = sweep(coarse[0]!.angle, COARSE_STEP, FINE_STEP).sort(byScore)[0]!;
  const tilt = angle > Math.PI / 4 ? angle - Math.PI / 2 : angle;
  return Math.abs(tilt) < MIN_TILT ? 0 : tilt;
}

function shrunk(raster: Raster, factor: number): Raster {
  const [width, height] = [Math.floor(raster.width / factor), Math.floor(raster.height / factor)];
  const greys = new Uint8Array(width * height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) greys[y * width + x] = meanOf(raster, x * factor, y * factor, factor);
  return { width, height, greys };
}

/** Of a square, as far as it is within the picture. */
function meanOf({ width, height, greys }: Raster, left: number, top: number, side: number): number {
  const [right, bottom] = [Math.min(left + side, width), Math.min(top + side, height)];
  let sum = 0;
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) sum += greys[y * width + x]!;
  return sum / ((right - left) * (bottom - top));
}

/** Two irrational steps, which spread points evenly within their pixels. On the grid itself, level would always win. */
const JITTER = [0.7548776662, 0.569840291] as const;

/** The x and y of each point of ink. */
function inkOf(raster: Raster): Float32Array {
  const { width, height, greys } = raster;
  const found: number[] = [];
  for (let top = 0; top < height; top += TILE) {
    for (let left = 0; left < width; left += TILE) {
      const limit = meanOf(raster, left, top, TILE) - INK_CONTRAST;
      for (let y = top; y < Math.min(top + TILE, height); y++)
        for (let x = left; x < Math.min(left + TILE, width); x++)
          if (greys[y * width + x]! < limit) found.push(y * width + x);
    }
  }
  const count = Math.min(found.length, MAX_POINTS);
  const points = new Float32Array(2 * count);
  for (let index = 0; index < count; index++) {
    const at = found[Math.floor((index * found.length) / count)]!;
    points[2 * index] = (at % width) + ((index * JITTER[0]) % 1);
    points[2 * index + 1] = Math.floor(at / width) + ((index * JITTER[1]) % 1);
  }
  return points;
}

/** How sharply the amount of ink changes from each line at this angle to the next but one. */
function bandScore(points: Float32Array, angle: number, reach: number): number {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const counts = new Int32Array(2 * reach + 1);
  for (let at = 0; at < points.length; at += 2)
    counts[(points[at + 1]! * cos - points[at]! * sin + reach) | 0]!++;
  let score = 0;
  for (let line = 2; line < counts.length; line++) score += (counts[line]! - counts[line - 2]!) ** 2;
  return score;
}

/** The size of the upright rectangle around one that is turned. */
function enclosing({ width, height }: Size, angle: number): Size {
  const [cos, sin] = [Math.cos(angle), Math.abs(Math.sin(angle))];
  return { width: width * cos + height * sin, height: height * cos + width * sin };
}

/** The picture turned back by its tilt, and grown so that no corner is cut off. */
export function straightened(raster: Raster, tilt: number): Raster {
  const { width, height } = enclosing(raster, tilt);
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  return resampled(raster, { width: Math.ceil(width), height: Math.ceil(height) }, [cos, sin, -sin, cos]);
}

// In shares of the picture's longer side, and at least so many pixels.
const RULE_LENGTH = [0.04, 50] as const;
const RULE_THICKNESS = [0.004, 6] as const;

/**
 * A level picture without the rules of its tables. Tesseract drops crisp rules itself, but those of a turned photo are
 * soft, and it reads them as letters. A rule is what is dark for a long way in one direction, and thin in the other.
 */
export function withoutRules({ width, height, greys }: Raster): Raster {
  const [length, thickness] = [RULE_LENGTH, RULE_THICKNESS].map(([share, least]) =>
    Math.max(least, Math.round(share * Math.max(width, height))),
  );
  let result = greys;
  for (const [along, across] of [
    [1, width],
    [width, 1],
  ] as const) {
    const long = closing(greys, along, length!);
    const [paper, around] = [closing(long, across, thickness!), closing(greys, across, thickness!)];
    result = result.map((grey, at) =>
      Math.max(grey, Math.min(paper[at]!, around[at]!, grey + paper[at]! - long[at]!)),
    );
  }
  return { width, height, greys: result };
}

/** The morphological closing: whatever is dark for fewer than `length` pixels, at this step from each other, turns light. */
function closing(greys: Uint8Array, step: number, length: number): Uint8Array {
  const result = greys.slice();
  // Each pass doubles the stretch that a pixel has seen.
  const shifts: number[] = [];
  for (let seen = 1; seen < length; seen *= 2) shifts.push(Math.min(seen, length - seen) * step);
  for (const shift of shifts)
    for (let at = 0; at + shift < result.length; at++)
      result[at] = Math.max(result[at]!, result[at + shift]!);
  for (const shift of shifts)
    for (let at = result.length - 1; at >= shift; at--)
      result[at] = Math.min(result[at]!, result[at - shift]!);
  return result;
}

/** The picture at another size, as for a fax, whose pixels are not square. */
export function stretched(raster: Raster, size: Size): Raster {
  if (size.width === raster.width && size.height === raster.height) return raster;
  return resampled(raster, size, [raster.width / size.width, 0, 0, raster.height / size.height]);
}

/** The matrix leads from the new picture's centre to the old one's. What lies outside gets the picture's median grey. */
function resampled(from: Raster, { width, height }: Size, matrix: [number, number, number, number]): Raster {
  const [a, b, c, d] = matrix;
  const sample = from.greys.filter((_, index) => index % 101 === 0).sort();
  const greys = new Uint8Array(width * height).fill(sample[sample.length >> 1]!);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const dx = x - (width - 1) / 2;
      const dy = y - (height - 1) / 2;
      const u = a * dx + c * dy + (from.width - 1) / 2;
      const v = b * dx + d * dy + (from.height - 1) / 2;
      if (u >= 0 && v >= 0 && u < from.width - 1 && v < from.height - 1)
        greys[y * width + x] = greyAt(from, u, v);
    }
  }
  return { width, height, greys };
}

/** Between the four nearest pixels. */
function greyAt({ width, greys }: Raster, x: number, y: number): number {
  const at = (y | 0) * width + (x | 0);
  const across = x - (x | 0);
  const upper = greys[at]! + (greys[at + 1]! - greys[at]!) * across;
  const lower = greys[at + width]! + (greys[at + width + 1]! - greys[at + width]!) * across;
  return upper + (lower - upper) * (y - (y | 0)) + 0.5;
}

/** A page that was read straightened, with its words where they are in the picture of this size and tilt. */
export function tiltedBack(page: Page, { width, height }: Size, tilt: number): Page {
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  const words = page.words.map((word) => {
    const dx = ((word.left + word.right - 1) / 2) * page.width;
    const dy = ((word.top + word.bottom - 1) / 2) * page.height;
    const [x, y] = [0.5 + (dx * cos - dy * sin) / width, 0.5 + (dx * sin + dy * cos) / height];
    const own = {
      width: (word.right - word.left) * page.width,
      height: (word.bottom - word.top) * page.height,
    };
    const size = enclosing(own, tilt);
    const [across, down] = [size.width / width / 2, size.height / height / 2];
    return { ...word, left: x - across, top: y - down, right: x + across, bottom: y + down };
  });
  return { ...page, width, height, words };
}

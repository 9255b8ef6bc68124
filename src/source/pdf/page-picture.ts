import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { pictureOf, type Picture } from '../ocr/picture.ts';
import { greyOf, WHITE } from '../ocr/raster.ts';
import { loadPdfJs } from './library.ts';
import type { Layers } from './text-content.ts';

type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

/** A picture as pdf.js decodes it. A stencil has no `kind`, and a clear bit where it paints. */
interface Decoded {
  readonly width: number;
  readonly height: number;
  readonly kind?: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

interface Placed {
  readonly picture: Decoded;
  /** From the unit square to the page as it is shown, in points. */
  readonly matrix: Matrix;
  /** The grey that a stencil paints in. */
  readonly fill: number;
}

const ONE_BIT = 1;
const RGB = 2;
/** A4 at 360 dpi. More pixels than that make recognition slower and no better. */
const MAX_SIDE = 4200;

/**
 * The pictures on a page, put together in grey as the page shows them. Null when they cover less than `minCover` of
 * it. Node has no canvas for pdf.js to draw on, and a scan needs none: it is a picture, or a few strips or layers.
 */
export async function pagePicture(
  page: PDFPageProxy,
  minCover: number,
  layers: Layers,
): Promise<Picture | null> {
  const viewport = page.getViewport({ scale: 1 });
  const placed = (await picturesOn(page, viewport.transform as Matrix, layers)).filter(
    (item) => areaOf(item) > 0,
  );
  const covered = placed.reduce((sum, item) => sum + areaOf(item), 0);
  if (placed.length === 0 || covered < minCover * viewport.width * viewport.height) return null;

  const finest = placed.reduce(
    (most, item) => Math.max(most, Math.sqrt((item.picture.width * item.picture.height) / areaOf(item))),
    0,
  );
  const scale = Math.min(finest, MAX_SIDE / Math.max(viewport.width, viewport.height));
  const width = Math.max(1, Math.round(viewport.width * scale));
  const height = Math.max(1, Math.round(viewport.height * scale));
  const greys = new Uint8Array(width * height).fill(WHITE);
  for (const item of placed) paint(item, scale, greys, width);
  return pictureOf({ width, height, greys });
}

function areaOf({ matrix: [a, b, c, d] }: Placed): number {
  return Math.abs(a * d - b * c);
}

async function picturesOn(page: PDFPageProxy, toPage: Matrix, layers: Layers): Promise<Placed[]> {
  const { AnnotationMode, OPS, Util } = await loadPdfJs();
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  // Pictures that several pages share have ids that begin with `g_`. One that cannot be decoded is null.
  const decoded = (id: string) =>
    new Promise<Decoded | null>((resolve) =>
      (id.startsWith('g_') ? page.commonObjs : page.objs).get(id, resolve),
    );
  const placed: Placed[] = [];
  let state = { matrix: toPage, fill: 0 };
  const saved: (typeof state)[] = [];
  /** For each open mark, whether it hides what it holds. */
  const marks: boolean[] = [];
  for (const [index, operator] of fnArray.entries()) {
    const args = argsArray[index];
    let picture: Decoded | null = null;
    if (operator === OPS.save || operator === OPS.paintFormXObjectBegin) saved.push(state);
    if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) state = saved.pop() ?? state;
    else if (operator === OPS.transform || (operator === OPS.paintFormXObjectBegin && args[0]))
      state = {
        ...state,
        matrix: Util.transform(state.matrix, operator === OPS.transform ? args : args[0]) as Matrix,
      };
    else if (operator === OPS.beginMarkedContent || operator === OPS.beginMarkedContentProps)
      marks.push(args[0] === 'OC' && !layers.isVisible(args[1]));
    else if (operator === OPS.endMarkedContent) marks.pop();
    else if (operator === OPS.setFillRGBColor)
      state = { ...state, fill: greyOf(parseInt(args[0].slice(1), 16)) };
    else if (operator === OPS.paintImageXObject) picture = await decoded(args[0]);
    else if (operator === OPS.paintImageMaskXObject) picture = await decoded(args[0].data);
    else if (operator === OPS.paintInlineImageXObject) picture = args[0];
    if (picture && !marks.includes(true)) placed.push({ picture, ...state });
  }
  return placed;
}

/** The grey that a picture's pixel makes of the one under it. */
function blenderOf({ picture, fill }: Placed): (x: number, y: number, under: number) => number {
  const { width, kind, data } = picture;
  const rowBytes = (width + 7) >> 3;
  const isSet = (x: number, y: number) => (data[y * rowBytes + (x >> 3)]! << (x & 7)) & 0x80;
  const greyAt = (at: number) => greyOf((data[at]! << 16) | (data[at + 1]! << 8) | data[at + 2]!);
  if (kind === undefined) return (x, y, under) => (isSet(x, y) ? under : fill);
  if (kind === ONE_BIT) return (x, y) => (isSet(x, y) ? WHITE : 0);
  if (kind === RGB) return (x, y) => greyAt((y * width + x) * 3);
  return (x, y, under) => {
    const at = (y * width + x) * 4;
    return under + ((greyAt(at) - under) * data[at + 3]!) / WHITE;
  };
}

/** Gives each of the page's pixels under the picture the picture's nearest one. */
function paint(placed: Placed, scale: number, pixels: Uint8Array, width: number): void {
  const [a, b, c, d, e, f] = placed.matrix.map((value) => value * scale) as Matrix;
  const reach = (origin: number, across: number, up: number, limit: number) => [
    Math.max(0, Math.floor(origin + Math.min(across, 0) + Math.min(up, 0))),
    Math.min(limit, Math.ceil(origin + Math.max(across, 0) + Math.max(up, 0))),
  ];
  const [left = 0, right = 0] = reach(e, a, c, width);
  const [top = 0, bottom = 0] = reach(f, b, d, pixels.length / width);
  const determinant = a * d - b * c;
  const blend = blenderOf(placed);
  const { width: columns, height: rows } = placed.picture;
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const dx = x + 0.5 - e;
      const dy = y + 0.5 - f;
      const across = (d * dx - c * dy) / determinant;
      const down = 1 - (a * dy - b * dx) / determinant;
      if (across < 0 || across >= 1 || down < 0 || down >= 1) continue;
      pixels[y * width + x] = blend(
        Math.floor(across * columns),
        Math.floor(down * rows),
        pixels[y * width + x]!,
      );
    }
  }
}

/**
 * Tesseract's WebAssembly build, on the calling thread. This is the core of tesseract.js without its wrapper, which
 * would start a second worker, write cache files and know a CDN. It also holds the decoders of pictures.
 */
import createCore, { type Core, type Pix } from 'tesseract.js-core/tesseract-core-simd-lstm.js';
import coreUrl from 'tesseract.js-core/tesseract-core-simd-lstm.wasm?url';
import { InputError } from '../../text/input-error.ts';
import { readDataFile } from '../data-files.ts';
import { tiffPages, type Picture } from './picture.ts';
import { greyOf, WHITE, type Raster } from './raster.ts';

/** A decoded picture. Its colours are numbers of the form 0xRRGGBB. */
interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly colourAt: (x: number, y: number) => number;
}

const GREY = 0x010101;

/** Its memory goes when it is dropped. */
export class Tesseract {
  onPercent = (_percent: number) => {};

  constructor(
    readonly core: Core,
    readonly memory: WebAssembly.Memory,
  ) {}

  /** Null when it cannot be decoded. */
  raster(picture: Picture): Raster | null {
    const decoded = this.pixels(picture, Uint8Array, greyOf);
    return decoded && { width: decoded.width, height: decoded.height, greys: decoded.values };
  }

  /** A number for each pixel as it is stored, row by row, made from its colour. */
  pixels<T extends Uint8Array | Uint32Array>(
    { bytes, strips }: Picture,
    List: new (length: number) => T,
    valueOf: (colour: number) => number,
  ): { width: number; height: number; values: T } | null {
    const parts: T[] = [];
    let columns = 0;
    for (const file of strips?.() ?? [bytes]) {
      const part = this.#decode(file, ({ width, height, colourAt }) => {
        if ((columns ||= width) !== width) return null;
        const values = new List(width * height);
        for (let y = 0, at = 0; y < height; y++)
          for (let x = 0; x < width; x++) values[at++] = valueOf(colourAt(x, y));
        return values;
      });
      if (!part) return null;
      parts.push(part);
    }
    if (columns === 0) return null;
    const values = new List(parts.reduce((sum, { length }) => sum + length, 0));
    parts.reduce((at, part) => (values.set(part, at), at + part.length), 0);
    return { width: columns, height: values.length / columns, values };
  }

  /** What `read` makes of a file's pixels, which are gone afterwards. */
  #decode<T>(bytes: Uint8Array, read: (pixels: Pixels) => T): T | null {
    const { core, memory } = this;
    const place = core._malloc(Math.max(bytes.length, 4));
    new Uint8Array(memory.buffer).set(bytes, place);
    const pointer = core._pixReadMem(place, bytes.length);
    try {
      return pointer === 0 ? null : read(pixelsOf(core, core.wrapPointer(pointer, core.Pix), memory.buffer));
    } finally {
      new DataView(memory.buffer).setUint32(place, pointer, true);
      core._pixDestroy(place);
      core._free(place);
    }
  }
}

/** Leptonica packs a row into words of 32 bits, with the leftmost pixel in the highest. */
function pixelsOf(core: Core, pix: Pix, memory: ArrayBuffer): Pixels {
  const [width, height, depth, rowWords] = [pix.get_w(), pix.get_h(), pix.get_d(), pix.get_wpl()];
  const words = new Uint32Array(memory, pix.get_data(), rowWords * height);
  if (depth === 32) {
    const hasAlpha = pix.get_spp() === 4;
    const colourAt = (x: number, y: number) => {
      const word = words[y * rowWords + x]!;
      return hasAlpha ? onWhite(word >>> 8, word & WHITE) : word >>> 8;
    };
    return { width, height, colourAt };
  }
  const palette = paletteOf(core, pix, memory);
  const colourAt = (x: number, y: number) =>
    palette[(words[y * rowWords + ((x * depth) >> 5)]! << ((x * depth) & 31)) >>> (32 - depth)] ?? 0;
  return { width, height, colourAt };
}

function paletteOf(core: Core, pix: Pix, memory: ArrayBuffer): Uint32Array {
  const map = pix.get_colormap();
  const levels = 2 ** pix.get_d();
  if (core.getPointer(map) === 0) {
    // In a picture of one bit, a set bit is ink.
    if (levels === 2) return Uint32Array.of(WHITE * GREY, 0);
    return Uint32Array.from(
      { length: levels },
      (_, level) => Math.round((level * WHITE) / (levels - 1)) * GREY,
    );
  }
  // The map begins with the address of its entries.
  const entries = new Uint32Array(memory, new Uint32Array(memory, core.getPointer(map), 1)[0], map.get_n());
  return entries.map((entry) => onWhite(entry & 0xffffff, entry >>> 24));
}

function onWhite(colour: number, alpha: number): number {
  if (alpha === WHITE) return colour;
  const blend = (shift: number) => (WHITE + ((((colour >> shift) & WHITE) - WHITE) * alpha) / WHITE) << shift;
  return blend(16) | blend(8) | blend(0);
}

export async function readRecognitionFile(url: string): Promise<Uint8Array<ArrayBuffer>> {
  return readDataFile(url).catch((cause: unknown) => {
    throw new InputError('Text recognition could not be loaded. Check the connection, and try again.', {
      cause,
    });
  });
}

let compiled: WebAssembly.Module | undefined;

export async function loadTesseract(): Promise<Tesseract> {
  const module = (compiled ??= await WebAssembly.compile(await readRecognitionFile(coreUrl)));
  let memory: unknown;
  const core = await new Promise<Core>((resolve, reject) => {
    createCore({
      instantiateWasm: (imports, done) =>
        void WebAssembly.instantiate(module, imports).then((instance) => {
          memory = Object.values(instance.exports).find((item) => item instanceof WebAssembly.Memory);
          done(instance);
        }, reject),
      TesseractProgress: (percent) => tesseract.onPercent(percent),
      stdout() {},
      stderr() {},
    }).then(resolve, reject);
  });
  const tesseract: Tesseract = new Tesseract(core, memory as WebAssembly.Memory);
  return tesseract;
}

/** A page of a TIFF file, from 1, at four bytes a pixel. Most browsers cannot decode it themselves. */
export async function tiffPagePixels(file: Uint8Array, number: number) {
  const picture = tiffPages('The file', file)[number - 1]!;
  // Red is the first byte, which is a number's lowest.
  const opaque = (colour: number) =>
    (WHITE << 24) | ((colour & WHITE) << 16) | (colour & 0xff00) | (colour >> 16);
  const decoded = (await loadTesseract()).pixels(picture, Uint32Array, opaque);
  if (!decoded) throw new Error(`Page ${number} cannot be decoded.`);
  return { width: decoded.width, data: new Uint8ClampedArray(decoded.values.buffer) };
}

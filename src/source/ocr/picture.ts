/** What the headers of a PNG, JPEG, WebP or TIFF file say: its pages, their sizes, and how they are turned. */
import { unzlibSync } from 'fflate';
import { formatCount } from '../../model/wording.ts';
import { InputError } from '../../text/input-error.ts';
import { WHITE, type Raster } from './raster.ts';

export type PictureType = 'image/png' | 'image/jpeg' | 'image/webp' | 'image/tiff';

/** A picture's file, not yet decoded. */
export interface Picture {
  readonly bytes: Uint8Array;
  /**
   * For TIFF and WebP, which Tesseract does not take as they are: the files that make the picture, from the top down.
   * They may be stored in other proportions than it is shown in, as a fax is.
   */
  readonly strips?: () => Uint8Array[];
  /** In pixels, as it is shown. */
  readonly width: number;
  readonly height: number;
  /** EXIF's number, 1 to 8, for how it is turned and mirrored to be shown. */
  readonly orientation: number;
}

/** Enough for a phone's photo, or for A4 at 600 dpi. Recognition holds several copies, at four bytes a pixel. */
export const MAX_PIXELS = 60_000_000;
/** At some seconds a page, this is half an hour of recognition. */
const MAX_TIFF_PAGES = 500;
const UPRIGHT = 1;
/** From this orientation on, width and height change places. */
const FIRST_SIDEWAYS = 5;
const LAST_ORIENTATION = 8;

export function checkPixels(name: string, pixels: number): void {
  if (pixels <= MAX_PIXELS) return;
  throw new InputError(
    `${name} has a picture of ${formatCount(pixels)} pixels, and the limit is ${formatCount(MAX_PIXELS)}. Scale it down, and open that.`,
  );
}

export function damagedPicture(name: string): InputError {
  return new InputError(`${name} is a damaged picture. Save or download it again.`);
}

/** A file's pages. Reads only its headers, and throws `InputError` when they are damaged or past a limit. */
export function picturesIn(name: string, bytes: Uint8Array, type: PictureType): Picture[] {
  const pictures = type === 'image/tiff' ? tiffPages(name, bytes) : [singlePicture(name, bytes, type)];
  for (const { width, height } of pictures) checkPixels(name, width * height);
  return pictures;
}

function singlePicture(name: string, bytes: Uint8Array, type: PictureType): Picture {
  const view = viewOf(bytes);
  const header = unlessCutShort(() =>
    type === 'image/png'
      ? pngHeader(view)
      : type === 'image/jpeg'
        ? jpegHeader(view)
        : webpHeader(name, view),
  );
  if (!header) throw damagedPicture(name);
  const { exifAt } = header;
  const orientation =
    (exifAt && unlessCutShort(() => exifOrientation(viewOf(bytes.subarray(exifAt))))) || UPRIGHT;
  return {
    bytes,
    ...asShown(header, orientation),
    orientation,
    ...(type === 'image/webp' && { strips: () => [bytes] }),
  };
}

export function pictureOf(raster: Raster, orientation = UPRIGHT): Picture {
  return {
    bytes: pnmOf(`P5 ${raster.width} ${raster.height} ${WHITE}`, raster.greys),
    ...asShown(raster, orientation),
    orientation,
  };
}

function asShown({ width, height }: Header, orientation: number) {
  return orientation < FIRST_SIDEWAYS ? { width, height } : { width: height, height: width };
}

export function isMirrored({ orientation }: Picture): boolean {
  return [2, 4, 5, 7].includes(orientation);
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** For each orientation, the one that shows the picture a quarter turn further clockwise. */
const CLOCKWISE: Readonly<Record<number, number>> = { 1: 6, 6: 3, 3: 8, 8: 1, 2: 7, 7: 4, 4: 5, 5: 2 };

export function turned(picture: Picture, quarters: number): Picture {
  if (quarters === 0) return picture;
  const { bytes, width, height, orientation } = picture;
  return turned({ bytes, width: height, height: width, orientation: CLOCKWISE[orientation]! }, quarters - 1);
}

function unlessCutShort<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

interface Header {
  readonly width: number;
  readonly height: number;
  readonly exifAt?: number | undefined;
}

function tagAt(view: DataView, at: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((index) => view.getUint8(at + index)));
}

/** After the signature come chunks: a length, a name, the data and a checksum. The first has the size. */
function pngHeader(view: DataView): Header | null {
  if (tagAt(view, 12) !== 'IHDR') return null;
  let at = 8;
  while (at + 8 <= view.byteLength && !['IDAT', 'eXIf'].includes(tagAt(view, at + 4)))
    at += view.getUint32(at) + 12;
  const hasExif = at + 8 <= view.byteLength && tagAt(view, at + 4) === 'eXIf';
  return { width: view.getUint32(16), height: view.getUint32(20), exifAt: hasExif ? at + 8 : undefined };
}

const MARKER = 0xff;
const APP1 = 0xe1;
const FRAME_MARKERS = new Set([0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf]);

/** Segments have a marker, a length and the data. As decoders do, this passes over stray bytes between them. */
function jpegHeader(view: DataView): Header {
  let exifAt: number | undefined;
  for (let at = 2; ;) {
    const kind = view.getUint8(at + 1);
    const hasLength = kind >= 0xc0 && kind !== MARKER && (kind < 0xd0 || kind > 0xd9);
    if (view.getUint8(at) !== MARKER || !hasLength) at++;
    else if (FRAME_MARKERS.has(kind))
      return { height: view.getUint16(at + 5), width: view.getUint16(at + 7), exifAt };
    else {
      if (kind === APP1 && tagAt(view, at + 4) === 'Exif') exifAt ??= at + 10;
      at += 2 + view.getUint16(at + 2);
    }
  }
}

const ANIMATED = 2;

/** The first chunk has the size, in one of three ways. */
function webpHeader(name: string, view: DataView): Header | null {
  const kind = tagAt(view, 12);
  const bits = (at: number, skipped: number, count: number) =>
    (view.getUint32(at, true) >>> skipped) % 2 ** count;
  if (kind === 'VP8 ') return { width: bits(26, 0, 14), height: bits(26, 16, 14) };
  if (kind === 'VP8L') return { width: bits(21, 0, 14) + 1, height: bits(21, 14, 14) + 1 };
  if (kind !== 'VP8X') return null;
  if (view.getUint8(20) & ANIMATED)
    throw new InputError(`${name} is an animation. Save a frame as PNG, and open that.`);
  return { width: bits(24, 0, 24) + 1, height: bits(26, 8, 24) + 1 };
}

const TAG = {
  kind: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  colours: 262,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  stripRows: 278,
  stripSizes: 279,
  xResolution: 282,
  yResolution: 283,
  predictor: 317,
  jpegTables: 347,
};
/** The compressions that the decoder of TIFF lacks, and how their strips become files that it knows. */
const STRIP_READERS = new Map([
  [7, jpegStrips],
  [8, deflatedStrips],
  [32946, deflatedStrips],
]);
const RATIONAL = 5;
const LONG = 4;
const SHORT = 3;
const ENTRY_BYTES = 12;
/** Of one tag: a strip for each row of a long page. */
const MAX_VALUES = 65_536;
const BIG_TIFF = 43;
/** The bits of a directory's kind that make it a preview or a mask of another. */
const NO_PAGE = 0b101;

const isLittleEndian = (tiff: DataView) => tagAt(tiff, 0).startsWith('II');

/** Gives the values of a tag, which are none if it is absent. */
type Tags = (tag: number) => number[];

/** A TIFF directory's tags, and where the next directory is. */
function directoryAt(tiff: DataView, start: number): { tags: Tags; next: number } {
  const little = isLittleEndian(tiff);
  const short = (at: number) => tiff.getUint16(at, little);
  const long = (at: number) => tiff.getUint32(at, little);
  const readers: Record<number, [size: number, read: (at: number) => number]> = {
    [SHORT]: [2, short],
    [LONG]: [4, long],
    [RATIONAL]: [8, (at) => long(at) / long(at + 4)],
  };
  const end = start + 2 + short(start) * ENTRY_BYTES;
  const tags = (tag: number) => {
    let entry = start + 2;
    while (entry < end && short(entry) !== tag) entry += ENTRY_BYTES;
    if (entry === end) return [];
    const [size, read] = readers[short(entry + 2)] ?? [1, (at: number) => tiff.getUint8(at)];
    const length = Math.min(long(entry + 4), MAX_VALUES);
    const first = size * length > 4 ? long(entry + 8) : entry + 8;
    return Array.from({ length }, (_, index) => read(first + index * size));
  };
  return { tags, next: end + 4 > tiff.byteLength ? 0 : long(end) };
}

/** EXIF data is a small TIFF file. */
function exifOrientation(exif: DataView): number {
  const [orientation] = directoryAt(exif, exif.getUint32(4, isLittleEndian(exif))).tags(TAG.orientation);
  return orientation && orientation <= LAST_ORIENTATION ? orientation : UPRIGHT;
}

export function tiffPages(name: string, file: Uint8Array): Picture[] {
  const view = viewOf(file);
  const pages = unlessCutShort(() => {
    const little = isLittleEndian(view);
    if (view.getUint16(2, little) === BIG_TIFF)
      throw new InputError(`${name} is a BigTIFF file. Save it as a plain TIFF or a PDF, and open that.`);
    const found: Picture[] = [];
    const seen = new Set([0]);
    for (let at = view.getUint32(4, little); !seen.has(at);) {
      if (seen.add(at).size > MAX_TIFF_PAGES + 1)
        throw new InputError(
          `${name} has more than ${MAX_TIFF_PAGES} pages, the limit for a TIFF file. Split it.`,
        );
      const { tags, next } = directoryAt(view, at);
      if (((tags(TAG.kind)[0] ?? 0) & NO_PAGE) === 0) found.push(tiffPage(file, at, tags));
      at = next;
    }
    return found;
  });
  if (!pages?.length) throw damagedPicture(name);
  return pages;
}

/** A fax's pixels are twice as high as wide. A ratio past this is a mistake of the file's writer. */
const MAX_STRETCH = 4;

function tiffPage(file: Uint8Array, directory: number, tags: Tags): Picture {
  const [across = 1, down = 1] = [TAG.xResolution, TAG.yResolution].map((tag) => tags(tag)[0]);
  const ratio = Math.max(across / down, down / across);
  const length = (tag: number, resolution: number) =>
    Math.round(
      (tags(tag)[0] ?? 0) * (ratio > 1.1 && ratio <= MAX_STRETCH ? Math.max(across, down) / resolution : 1),
    );
  const size = { width: length(TAG.width, across), height: length(TAG.height, down) };
  const page = { bytes: file, orientation: UPRIGHT };
  const readStrips = STRIP_READERS.get(tags(TAG.compression)[0] ?? 0);
  if (readStrips) {
    const strips = () => {
      try {
        return readStrips(file, tags, size);
      } catch {
        return [];
      }
    };
    return { ...page, ...size, strips };
  }
  // The decoder reads a file's first page, and turns it as its orientation says.
  const strips = () => {
    const copy = new Uint8Array(file);
    viewOf(copy).setUint32(4, directory, isLittleEndian(viewOf(file)));
    return [copy];
  };
  return { ...page, ...asShown(size, tags(TAG.orientation)[0] ?? UPRIGHT), strips };
}

/** A strip is a JPEG file once it has the tables that all share. */
function jpegStrips(file: Uint8Array, tags: Tags, size: Header): Uint8Array[] {
  // Without the marker that ends them. They take the place of the one that begins a strip.
  const tables = tags(TAG.jpegTables).slice(0, -2);
  const sizes = tags(TAG.stripSizes);
  let pixels = 0;
  return tags(TAG.stripOffsets).map((start, index) => {
    const own = file.subarray(start + (tables.length > 0 ? 2 : 0), start + sizes[index]!);
    const strip = new Uint8Array(tables.length + own.length);
    strip.set(tables);
    strip.set(own, tables.length);
    const { width, height } = jpegHeader(viewOf(strip));
    if ((pixels += width * height) > 2 * size.width * size.height)
      throw new RangeError('The strips outgrow the page.');
    return strip;
  });
}

/** A strip of black and white, grey or RGB becomes a PNM file. */
function deflatedStrips(file: Uint8Array, tags: Tags): Uint8Array[] {
  const first = (tag: number, usual: number) => tags(tag)[0] ?? usual;
  const [width, height, bits, samples] = [
    first(TAG.width, 0),
    first(TAG.height, 0),
    first(TAG.bits, 1),
    first(TAG.samples, 1),
  ];
  const [isWhiteZero, isRgb] = [first(TAG.colours, 0) === 0, first(TAG.colours, 0) === 2];
  if (first(TAG.colours, 0) > 2 || samples > 4 || (bits !== 8 && bits * samples !== 1)) return [];
  const [rowBytes, kept] = [Math.ceil((width * samples * bits) / 8), isRgb ? 3 : 1];
  const [stripRows, sizes] = [first(TAG.stripRows, height), tags(TAG.stripSizes)];
  return tags(TAG.stripOffsets).map((start, index) => {
    const rows = Math.min(stripRows, height - index * stripRows);
    let data = unzlibSync(file.subarray(start, start + sizes[index]!), {
      out: new Uint8Array(rows * rowBytes),
    });
    if (first(TAG.predictor, 1) === 2)
      for (let at = 0; at < data.length; at++) if (at % rowBytes >= samples) data[at]! += data[at - samples]!;
    if (samples > kept) data = data.filter((_, at) => at % samples < kept);
    // In PNM a set bit is black, but a full byte is white.
    if (isWhiteZero === (bits === 8)) data = data.map((byte) => WHITE - byte);
    return pnmOf(
      bits === 1 ? `P4 ${width} ${rows}` : `${isRgb ? 'P6' : 'P5'} ${width} ${rows} ${WHITE}`,
      data,
    );
  });
}

/** A PNM file is a line of text and then the pixels. */
function pnmOf(header: string, pixels: Uint8Array): Uint8Array {
  const file = new Uint8Array(header.length + 1 + pixels.length);
  file.set(new TextEncoder().encode(`${header}\n`));
  file.set(pixels, header.length + 1);
  return file;
}

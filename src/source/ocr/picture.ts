import { formatCount } from '../../model/wording.ts';
import { InputError } from '../../text/input-error.ts';

export type PictureType = 'image/png' | 'image/jpeg';

/** A picture's file, not yet decoded. */
export interface Picture {
  readonly bytes: Uint8Array;
  /** In pixels, as it is shown. */
  readonly width: number;
  readonly height: number;
  /** EXIF's number, 1 to 8, for how it is turned and mirrored to be shown. */
  readonly orientation: number;
}

/** Enough for a phone's photo, or for A4 at 600 dpi. Recognition holds several copies, at four bytes a pixel. */
export const MAX_PIXELS = 60_000_000;
export const UPRIGHT = 1;
/** From this orientation on, width and height change places. */
const FIRST_SIDEWAYS = 5;
const LAST_ORIENTATION = 8;

export function checkPixels(name: string, pixels: number): void {
  if (pixels <= MAX_PIXELS) return;
  throw new InputError(
    `${name} has a picture of ${formatCount(pixels)} pixels, and the limit is ${formatCount(MAX_PIXELS)}. Scale it down, and open that.`,
  );
}

/** Reads only the file's headers. Null when they are damaged. */
export function describePicture(bytes: Uint8Array, type: PictureType): Picture | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = unlessCutShort(() => (type === 'image/png' ? pngHeader(view) : jpegHeader(view)));
  if (!header) return null;
  const { width, height, exifAt } = header;
  const orientation = (exifAt && unlessCutShort(() => exifOrientation(view, exifAt))) || UPRIGHT;
  return orientation < FIRST_SIDEWAYS
    ? { bytes, width, height, orientation }
    : { bytes, width: height, height: width, orientation };
}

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
  readonly exifAt: number | undefined;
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

const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;

/** EXIF data is a TIFF directory, in either byte order. */
function exifOrientation(view: DataView, start: number): number {
  const littleEndian = tagAt(view, start).startsWith('II');
  const directory = start + view.getUint32(start + 4, littleEndian);
  for (let index = 0; index < view.getUint16(directory, littleEndian); index++) {
    const entry = directory + 2 + index * ENTRY_BYTES;
    if (view.getUint16(entry, littleEndian) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(entry + 8, littleEndian);
    if (orientation <= LAST_ORIENTATION) return orientation;
  }
  return UPRIGHT;
}

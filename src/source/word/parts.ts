import { strFromU8, strToU8, Unzip, UnzipInflate } from 'fflate';
import { formatCount } from '../../model/wording.ts';
import { InputError } from '../../text/input-error.ts';

/** The XML of some thousands of pages. */
const MAX_UNPACKED_MB = 50;
/** Parsed, each takes well over a kilobyte. */
const MAX_ELEMENTS = 600_000;
/** Deflate packs at most a thousand to one, so one step never overshoots the limit by much. */
const STEP = 16_384;

/** The looks of a run, a paragraph or a cell, unless they also record a tracked change or a merged cell. */
const FORMATTING = /<w:(rPr|pPr|tcPr)>(?:<w:(?!del|ins|move|vMerge|gridSpan)[^<>]*\/>){0,50}<\/w:\1>/g;
const RUN_SEAM = /<\/w:t><\/w:r>(?:<w:proofErr [^<>]*>){0,4}<w:r(?: [^<>/]*)?><w:t(?: [^<>/]*)?>/g;
const ADVICE = 'the limit for a Word file. Save it as plain text, and open that.';

/** The XML parts of a Word file, by path, without the formatting that makes up most of them. */
export function plainParts(name: string, bytes: Uint8Array): Record<string, Uint8Array> {
  const parts = unpackParts(name, bytes);
  let elements = 0;
  for (const [path, part] of Object.entries(parts)) {
    // Formatting nests once: a paragraph's holds that of its end mark.
    const xml = strFromU8(part).replace(FORMATTING, '').replace(FORMATTING, '').replace(RUN_SEAM, '');
    for (const opening = /<[^/]/g; opening.test(xml);) elements++;
    parts[path] = strToU8(xml);
  }
  if (elements <= MAX_ELEMENTS) return parts;
  throw new InputError(`${name} unpacks to more than ${formatCount(MAX_ELEMENTS)} XML elements, ${ADVICE}`);
}

/** Pictures are not unpacked. The size is counted as it comes out, since the one that a zip states may be false. */
function unpackParts(name: string, bytes: Uint8Array): Record<string, Uint8Array> {
  const parts: Record<string, Uint8Array> = {};
  let size = 0;
  let failure: Error | undefined;
  const unzip = new Unzip((file) => {
    if (!/\.(?:xml|rels)$/i.test(file.name)) return;
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, final) => {
      if (error) return void (failure ??= error);
      pieces.push(piece);
      size += piece.length;
      if (final) parts[file.name] = joined(pieces);
    };
    file.start();
  });
  unzip.register(UnzipInflate);

  for (let at = 0; at < bytes.length; at += STEP) {
    unzip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    if (failure) throw failure;
    if (size > MAX_UNPACKED_MB * 1_000_000) {
      throw new InputError(`${name} unpacks to more than ${MAX_UNPACKED_MB} MB, ${ADVICE}`);
    }
  }
  return parts;
}

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

import { Unzip, UnzipInflate } from 'fflate';
import { InputError } from '../../text/input-error.ts';

/** The XML of some thousands of pages. */
const MAX_UNPACKED_MB = 50;
/** Deflate packs at most a thousand to one, so one step never overshoots the limit by much. */
const STEP = 16_384;

/** The XML parts of a Word file, by path. Their size is counted as they come out, since a zip may state a false one. */
export function unpackParts(name: string, bytes: Uint8Array): Record<string, Uint8Array> {
  const parts: Record<string, Uint8Array> = {};
  let size = 0;
  let failure: Error | undefined;
  const unzip = new Unzip((file) => {
    if (!/^word\/[^/]*\.xml$/i.test(file.name)) return;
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
      throw new InputError(
        `${name} unpacks to more than ${MAX_UNPACKED_MB} MB, the limit for a Word file. Save it as plain text, and open that.`,
      );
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

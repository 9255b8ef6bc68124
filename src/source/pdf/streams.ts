import { Unzlib } from 'fflate';
import { InputError } from '../../text/input-error.ts';

/** pdf.js unpacks a stream whole. No page's text or font comes near this. */
const MAX_STREAM_MB = 100;
/** Deflate packs at most this many bytes into one, so a short stream needs no look. */
const MAX_RATIO = 1032;
const STEP = 16_384;
/** How far before a stream its description is looked for. */
const DESCRIPTION_REACH = 1000;

/** Refuses a PDF with a part that unpacks past the limit. Pictures and attachments are never unpacked. */
export function checkStreams(name: string, bytes: Uint8Array): void {
  const limit = MAX_STREAM_MB * 1_000_000;
  const file = new TextDecoder('latin1').decode(bytes);
  const opener = />>\s*stream\r?\n/g;
  for (let match; (match = opener.exec(file));) {
    const start = opener.lastIndex;
    const end = (opener.lastIndex = (file.indexOf('endstream', start) + 1 || file.length + 1) - 1);
    if ((end - start) * MAX_RATIO < limit) continue;
    const description = file
      .slice(Math.max(0, match.index - DESCRIPTION_REACH), match.index)
      .split('obj')
      .at(-1)!;
    if (/\/(?:Image|EmbeddedFile)\b/.test(description) || !exceeds(bytes.subarray(start, end), limit))
      continue;
    throw new InputError(
      `${name} has a part that unpacks to more than ${MAX_STREAM_MB} MB, the limit for a PDF. Print it to a new PDF, and open that.`,
    );
  }
}

function exceeds(packed: Uint8Array, limit: number): boolean {
  let size = 0;
  const stream = new Unzlib((piece) => (size += piece.length));
  try {
    for (let at = 0; at < packed.length && size <= limit; at += STEP)
      stream.push(packed.subarray(at, at + STEP));
  } catch {
    // It is packed some other way, or damaged, which is for pdf.js to say.
  }
  return size > limit;
}

import { Unzlib } from 'fflate';
import { InputError } from '../../text/input-error.ts';

/** pdf.js unpacks a stream whole. No page's text or font comes near this. */
const MAX_STREAM_MB = 100;
/** Deflate packs at most this many bytes into one, so a short stream needs no look. */
const MAX_RATIO = 1032;
const STEP = 16_384;
/** How far before a stream its description is looked for. */
const DESCRIPTION_REACH = 1000;

/** Each stream's packed bytes, and the dictionary before it. */
function* streamsOf(bytes: Uint8Array): Generator<{ packed: Uint8Array; description: string }> {
  const file = new TextDecoder('latin1').decode(bytes);
  const opener = />>\s*stream\r?\n/g;
  for (let match; (match = opener.exec(file));) {
    const start = opener.lastIndex;
    const end = (opener.lastIndex = (file.indexOf('endstream', start) + 1 || file.length + 1) - 1);
    const before = file.slice(Math.max(0, match.index - DESCRIPTION_REACH), match.index);
    yield { packed: bytes.subarray(start, end), description: before.split('obj').at(-1)! };
  }
}

/** Refuses a PDF with a part that unpacks past the limit. Pictures have their own, and attachments are never unpacked. */
export function checkStreams(name: string, bytes: Uint8Array): void {
  const limit = MAX_STREAM_MB * 1_000_000;
  for (const { packed, description } of streamsOf(bytes)) {
    if (packed.length * MAX_RATIO < limit || /\/(?:Image|EmbeddedFile)\b/.test(description)) continue;
    if (!exceeds(packed, limit)) continue;
    throw new InputError(
      `${name} has a part that unpacks to more than ${MAX_STREAM_MB} MB, the limit for a PDF. Print it to a new PDF, and open that.`,
    );
  }
}

/** The pixels of the largest picture. pdf.js drops one that is past its limit without telling. */
export function largestPicture(bytes: Uint8Array): number {
  let most = 0;
  for (const { description } of streamsOf(bytes)) {
    const [width, height] = [/\/Width\s+(\d+)/.exec(description), /\/Height\s+(\d+)/.exec(description)];
    if (width && height) most = Math.max(most, Number(width[1]) * Number(height[1]));
  }
  return most;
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

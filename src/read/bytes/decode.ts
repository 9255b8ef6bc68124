import { InputError } from '../../text/input-error.ts';
import type { Findings } from '../findings.ts';
import { checkTextSize } from '../limits.ts';
import { decodeAs } from './decoders.ts';

const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
/** How much of a file's beginning is looked at to tell text from anything else. */
const SNIFF_BYTES = 4096;
/** Text taken from a PDF holds a stray control character here and there; compressed data about one in ten. */
const MAX_CONTROL_SHARE = 0.04;
/** Other encodings form valid UTF-8 by chance, but far less often than they break it. */
const VALID_PER_BROKEN = 3;

interface Marked {
  readonly encoding: string;
  readonly markLength: number;
}

/** The encoding that a file's first bytes show: by a byte-order mark, or by the zero bytes of UTF-16. */
export function markedEncoding(bytes: Uint8Array): Marked | null {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, index) => bytes[index] === byte)) return { encoding, markLength: mark.length };
  }
  const head = bytes.subarray(0, SNIFF_BYTES);
  let [even, odd] = [0, 0];
  for (let index = head.indexOf(0); index >= 0; index = head.indexOf(0, index + 1)) {
    if (index % 2 === 0) even++;
    else odd++;
  }
  if (Math.max(even, odd) < head.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return null;
  return { encoding: odd > even ? 'utf-16le' : 'utf-16be', markLength: 0 };
}

/** Throws unless the file begins as text does. */
export function checkIsText(bytes: Uint8Array, chosen?: string): void {
  const head = bytes.subarray(0, SNIFF_BYTES);
  const text = decodeAs(head, markedEncoding(head)?.encoding ?? chosen ?? 'utf-8').text;
  // oxlint-disable-next-line no-control-regex
  const controls = text.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  if (controls < 2 || controls <= text.length * MAX_CONTROL_SHARE) return;
  throw new InputError(
    'This is a binary file, not text. Spanlight reads text files, PDF, Word (.docx), Excel (.xlsx) and zip.',
  );
}

/** A whole file's text, without its byte-order mark. A mark outranks the `chosen` encoding. */
export async function decodeFile(bytes: Uint8Array, chosen: string | undefined, findings: Findings) {
  checkIsText(bytes, chosen);
  const marked = markedEncoding(bytes);
  const encoding = marked?.markLength ? marked.encoding : (chosen ?? marked?.encoding);
  if (!marked?.markLength) findings.encoding = encoding;
  return decodeLines(bytes.subarray(marked?.markLength), { encoding, firstLine: 1 }, findings);
}

/** Whole lines of a file. Without an encoding they are UTF-8 if they can be, and else in what is guessed, once for the file. */
export async function decodeLines(
  bytes: Uint8Array,
  { encoding, firstLine }: { encoding: string | undefined; firstLine: number },
  findings: Findings,
): Promise<string> {
  checkTextSize(bytes.length);
  let used = encoding ?? 'utf-8';
  let decoded = decodeAs(bytes, used);
  if (!decoded.isValid && encoding === undefined && !isMostlyValid(decoded.text)) {
    const { guessEncoding } = await import('./guess-encoding.ts');
    used = findings.encoding ??= guessEncoding(bytes);
    findings.note(`The file is not UTF-8. Its encoding was guessed to be ${used}.`);
    decoded = decodeAs(bytes, used);
  }
  if (!decoded.isValid) {
    const before = decoded.text.slice(0, decoded.text.indexOf('\ufffd'));
    findings.encoding ??= used;
    findings.problem(
      firstLine + before.split('\n').length - 1,
      `Some bytes are not valid ${used}, and stand as \ufffd in the text. The file is damaged, or has another encoding.`,
    );
  }
  return decoded.text;
}

function isMostlyValid(text: string): boolean {
  let [valid, broken] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0xfffd) broken++;
    else if (code > 0x7f) valid++;
  }
  return valid >= broken * VALID_PER_BROKEN;
}

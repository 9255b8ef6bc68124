import { InputError } from '../../text/input-error.ts';
import type { Findings } from '../findings.ts';
import { checkTextSize } from '../limits.ts';
import type { Input } from '../input.ts';
import { decodeAs, UTF_16, type Decoded } from './decoders.ts';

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
const DECLARATION = /<(?:\?xml\s[^<>]*?encoding|meta\s[^<>]*?charset)\s*=\s*["']?\s*([\w.:-]+)/i;
const BINARY_FILE =
  'This is a binary file, not text. Spanlight reads text files, PDF, PNG, JPEG, WebP, TIFF, Word (.docx), Excel (.xlsx) and zip.';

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
  const encoding = markedEncoding(head)?.encoding ?? chosen;
  if (!isBinary(head, encoding) || (encoding === undefined && mayBeUtf16(head))) return;
  throw new InputError(BINARY_FILE);
}

function isBinary(bytes: Uint8Array, encoding = 'utf-8'): boolean {
  const { text } = decodeAs(bytes.subarray(0, SNIFF_BYTES), encoding);
  // oxlint-disable-next-line no-control-regex
  const controls = text.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls >= 2 && controls > text.length * MAX_CONTROL_SHARE;
}

/** Outside the Latin script UTF-16 has few zero bytes, and its other bytes look like those of a binary file. */
function mayBeUtf16(head: Uint8Array): boolean {
  // The last character may be cut.
  return UTF_16.some((encoding) => !/[^\P{C}\p{Cf}\s]/u.test(decodeAs(head, encoding).text.slice(0, -1)));
}

/**
 * A whole file's text, without its byte-order mark. The encoding is the first of these: that of the mark, the
 * `chosen` one, UTF-8 if the bytes are that, the one that the file declares, and a guess.
 */
export async function decodeFile(
  bytes: Uint8Array,
  chosen: string | undefined,
  findings: Findings,
  others: readonly Input[],
): Promise<string> {
  checkTextSize(bytes.length);
  checkIsText(bytes, chosen);
  const marked = markedEncoding(bytes);
  let encoding = marked?.markLength ? marked.encoding : (chosen ?? marked?.encoding);
  if (encoding === undefined) {
    const utf8 = decodeAs(bytes, 'utf-8');
    const declared = declaredEncoding(bytes);
    // An editor that saves a page as UTF-8 leaves its declaration as it was. ISO-2022-JP alone passes for UTF-8.
    const isUtf8 = isMostlyValid(utf8) && !isBinary(bytes) && declared !== 'iso-2022-jp';
    if (isUtf8 && utf8.isValid) return utf8.text;
    encoding = isUtf8 ? 'utf-8' : declared;
  }
  if (encoding === undefined) {
    const { guessFileEncoding } = await import('./guess-encoding.ts');
    encoding = guessFileEncoding(bytes, others);
    if (isBinary(bytes, encoding)) throw new InputError(BINARY_FILE);
    noteGuess(encoding, findings);
  }
  if (!marked?.markLength) findings.encoding = encoding;
  return decodeLines(bytes.subarray(marked?.markLength), { encoding, firstLine: 1 }, findings);
}

/** What an XML declaration or a page's `meta` element names, if the bytes can be that. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, SNIFF_BYTES)).replace(/<!--[^]*?-->/g, '');
  const label = /^\s*</.test(head) ? DECLARATION.exec(head)?.[1]!.toLowerCase() : undefined;
  // The declaration could not have been read, were it UTF-16 or UTF-32.
  if (label === undefined || /^(?:utf|ucs|unicode)/.test(label)) return undefined;
  try {
    return decodeAs(bytes, label).isValid ? label : undefined;
  } catch {
    return undefined;
  }
}

function noteGuess(encoding: string, findings: Findings): void {
  findings.note(`The file is not UTF-8. Its encoding was guessed to be ${encoding}.`);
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
  if (encoding === undefined && !isMostlyValid(decoded)) {
    const { guessEncoding } = await import('./guess-encoding.ts');
    used = findings.encoding ??= guessEncoding(bytes);
    noteGuess(used, findings);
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

function isMostlyValid({ text, isValid }: Decoded): boolean {
  if (isValid) return true;
  let [valid, broken] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0xfffd) broken++;
    else if (code > 0x7f) valid++;
  }
  return valid >= broken * VALID_PER_BROKEN;
}

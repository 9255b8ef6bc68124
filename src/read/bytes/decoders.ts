import { InputError } from '../../text/input-error.ts';

/** Names from Python and Windows that the Encoding Standard does not list. */
const ALIASES = new Map([
  ['utf8sig', 'utf-8'],
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['latin1', 'windows-1252'],
  ['ansi', 'windows-1252'],
  ['macroman', 'macintosh'],
  ['cp932', 'shift_jis'],
  // Node's GBK lacks the four-byte characters that the standard's has.
  ['gbk', 'gb18030'],
  ['cp936', 'gb18030'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['eucjp', 'euc-jp'],
  ['euckr', 'euc-kr'],
]);

/** Well within what a call may take as arguments. */
const CODES_AT_ONCE = 8192;

export const UTF_16 = ['utf-16le', 'utf-16be'];

export interface Decoded {
  readonly text: string;
  /** False when some bytes had to be replaced by U+FFFD. */
  readonly isValid: boolean;
}

/** A leading U+FEFF is kept: only the caller knows whether it is the file's own mark. */
export function decodeAs(bytes: Uint8Array, encoding: string): Decoded {
  if (/^utf-?32/i.test(encoding)) return decodeUtf32(bytes, !/be$/i.test(encoding));
  const strict = decoderFor(encoding, true);
  try {
    return { text: decodeWhole(strict, bytes), isValid: true };
  } catch {
    return { text: decodeWhole(decoderFor(encoding, false), bytes), isValid: false };
  }
}

export function decoderFor(encoding: string, fatal: boolean): TextDecoder {
  const label = ALIASES.get(encoding.toLowerCase().replace(/[-_ ]/g, '')) ?? encoding;
  try {
    return new TextDecoder(label, { fatal, ignoreBOM: true });
  } catch {
    throw new InputError(
      `“${encoding}” is not a known encoding. Try utf-8, utf-16le, windows-1252, gbk or shift_jis.`,
    );
  }
}

function decodeWhole(decoder: TextDecoder, bytes: Uint8Array): string {
  if (decoder.encoding === 'utf-8') return decoder.decode(bytes);
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, and so loses curly quotes, dashes and €.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The Encoding Standard leaves UTF-32 out. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): Decoded {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces: string[] = [];
  const codes: number[] = [];
  let isValid = true;
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : Infinity;
    isValid &&= code <= 0x10ffff;
    codes.push(code <= 0x10ffff ? code : 0xfffd);
    if (codes.length === CODES_AT_ONCE) pieces.push(String.fromCodePoint(...codes.splice(0)));
  }
  return { text: pieces.join('') + String.fromCodePoint(...codes), isValid };
}

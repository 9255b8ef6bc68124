import type { ExtractedText, ScanOptions } from '../model/source.ts';
import { InputError } from '../text/input-error.ts';
import type { PictureType } from './ocr/picture.ts';

/** Readers accept a PDF's header this far into the file. */
const HEADER_REACH = 1024;
const HEADERS_REACH = 32_768;
const PICTURE_SIGNATURES = Object.entries({
  'image/png': /^\x89PNG/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/webp': /^RIFF[^]{4}WEBP/,
  // oxlint-disable-next-line no-control-regex -- These are the file's first bytes.
  'image/tiff': /^(?:II[*+]\0|MM\0[*+])/,
}) as [PictureType, RegExp][];
const ZIP = 'PK\x03\x04';
/** The container of Word 97–2003, and of every Office file that has a password. */
const COMPOUND_FILE = '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1';

/** The text of a PDF, a Word file or a picture, or null for other bytes. Throws `InputError` when it has none. */
export async function extractText(
  name: string,
  bytes: Uint8Array,
  options: ScanOptions = {},
): Promise<ExtractedText | null> {
  const head = String.fromCharCode(...bytes.subarray(0, HEADER_REACH));
  if (head.startsWith(ZIP)) return (await import('./word/docx.ts')).docxText(name, bytes);
  const pictureType = pictureTypeOf(head);
  if (pictureType) return (await import('./ocr/scan.ts')).pictureText(name, bytes, pictureType, options);
  if (/^\s*%PDF-\d/.test(head) || (/\.pdf$/i.test(name) && head.includes('%PDF-'))) {
    return (await import('./pdf/pdf.ts')).pdfText(name, bytes, options);
  }
  if (head.startsWith(COMPOUND_FILE)) refuseCompoundFile(name, bytes);
  return null;
}

/** `head` is a file's first bytes, as a character each. */
export function pictureTypeOf(head: string): PictureType | undefined {
  return PICTURE_SIGNATURES.find(([, signature]) => signature.test(head))?.[0];
}

/** Keys of which each document parser's output has one. */
const PARSER_SIGN =
  /["'](?:DoclingDocument|[Bb]lock_?[Tt]ype|model_?[Ii]d|element_?[Ii]d|markdown|md|DocumentMetadata|analyzeResult)["']/;
/** JSON may have been copied with the fence or the comments above it. */
const BEFORE_JSON = /^(?:\s*(?:```|\/\/).*){0,9}\s*(?=[[{])/;

/** The document in the JSON of a parser such as Docling or Textract, or null for another text. Throws `InputError`. */
export async function extractParsedText(name: string, text: string): Promise<ExtractedText | null> {
  const before = BEFORE_JSON.exec(text.slice(0, HEADER_REACH))?.[0];
  if (before === undefined || !PARSER_SIGN.test(text)) return null;
  const json = text.slice(before.length).trimEnd();
  return (await import('./parsers/parsers.ts')).parsedText(
    name,
    json.endsWith('```') ? json.slice(0, -3) : json,
  );
}

/** By its name, or by its first lines if that has no extension. An e-mail that is saved as a text file stays that text. */
export function isEmail(name: string, bytes: Uint8Array): boolean {
  if (/\.[a-z][a-z\d]{1,7}$/i.test(name)) return /\.(?:eml|mht|mhtml)$/i.test(name);
  const [headers = ''] = new TextDecoder().decode(bytes.subarray(0, HEADERS_REACH)).split(/\n\r?\n/, 1);
  return /^(?:[\w-]+:|From )/.test(headers) && /^MIME-Version:/im.test(headers);
}

function refuseCompoundFile(name: string, bytes: Uint8Array): void {
  // The names of its parts are in UTF-16.
  const parts = new TextDecoder('utf-16le').decode(bytes);
  if (parts.includes('EncryptedPackage')) {
    throw new InputError(`${name} is encrypted. Save a copy without the password, and open that.`);
  }
  if (parts.includes('__substg1.0_')) {
    throw new InputError(`${name} is an e-mail in Outlook's own format. Save it as .eml, and open that.`);
  }
  if (parts.includes('WordDocument')) {
    throw new InputError(`${name} is in the format of Word 97–2003. Save it as .docx, and open that.`);
  }
}

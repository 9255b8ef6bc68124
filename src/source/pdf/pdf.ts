import { checkLimits } from '../../model/limits.ts';
import { formatCount } from '../../model/wording.ts';
import { InputError } from '../../text/input-error.ts';
import type { ExtractedText, ScanOptions } from '../extract-text.ts';
import { joinPages } from '../geometry.ts';
import { checkPixels, MAX_PIXELS } from '../ocr/picture.ts';
import { RECOGNITION_NOTE } from '../ocr/scan.ts';
import { sourceFileOf } from '../source-file.ts';
import { loadPdfJs } from './library.ts';
import { pdfPages, type PdfPage } from './pages.ts';
import { withScansRead } from './scanned-pages.ts';
import { checkStreams, largestPicture } from './streams.ts';

/** What comes of glyphs whose font does not say which letters they are. */
const UNREADABLE = /[\ufffd\p{Co}]/gu;
/** Bullets and formulas also come out so, but stay below this share of a page. */
const MAX_UNREADABLE = 0.1;
const MAX_PAGES_NAMED = 8;

export async function pdfText(name: string, bytes: Uint8Array, options: ScanOptions): Promise<ExtractedText> {
  checkStreams(name, bytes);
  // Outside `readPages`: a failure to load is no fault of the file.
  await loadPdfJs();
  const pages = await withScansRead(name, bytes, await readPages(name, bytes, options.signal), options);
  const scanned = numbersOf(pages, (page) => page.scanned === true);
  const damaged = numbersOf(pages, (page) => page.damaged);
  const empty = numbersOf(pages, (page) => page.text === '' && !page.damaged);
  const garbled = numbersOf(pages, (page) => isGarbled(page) || page.text.includes('\ufffd\ufffd'));

  const withText = pages.filter((page) => page.text !== '').length;
  if (withText === 0 && (damaged.length > 0 || pages.length === 0)) throw damage(name);
  const pixels = empty.length > 0 ? largestPicture(bytes) : 0;
  if (withText === 0) {
    checkPixels(name, pixels);
    throw new InputError(`${name} has no text, and text recognition found none on its pages.`);
  }
  if (pages.filter(isGarbled).length > withText / 2) {
    throw new InputError(
      `${name} has fonts that do not say which letters they show, so its text cannot be read. Save its pages as pictures, and open those.`,
    );
  }
  const notes = [
    ...noteOn(scanned, 'The text of', ` comes from text recognition, ${RECOGNITION_NOTE}`),
    ...noteOn(empty, 'No text was found on', '.'),
    ...(pixels > MAX_PIXELS
      ? [`Pictures of more than ${formatCount(MAX_PIXELS)} pixels were not read.`]
      : []),
    ...noteOn(damaged, 'Text may be missing from', ', where the file is damaged.'),
    ...noteOn(garbled, 'Some text is unreadable on', ', as a font does not say which letters it shows.'),
  ];
  return { ...joinPages(pages), file: sourceFileOf(name, 'application/pdf', bytes), kind: 'PDF', notes };
}

async function readPages(name: string, bytes: Uint8Array, signal?: AbortSignal): Promise<PdfPage[]> {
  const pages: PdfPage[] = [];
  let length = 0;
  try {
    for await (const page of pdfPages(bytes)) {
      signal?.throwIfAborted();
      pages.push(page);
      checkLimits((length += page.text.length), 0);
    }
  } catch (cause) {
    if (cause instanceof InputError || signal?.aborted) throw cause;
    if (!(cause instanceof Error) || cause.name !== 'PasswordException') throw damage(name, cause);
    throw new InputError(`${name} is encrypted. Save a copy without the password, and open that.`);
  }
  return pages;
}

function damage(name: string, cause?: unknown): InputError {
  return new InputError(`${name} is a damaged PDF. Save or download it again.`, { cause });
}

function isGarbled({ text }: PdfPage): boolean {
  return (text.match(UNREADABLE)?.length ?? 0) > text.length * MAX_UNREADABLE;
}

function numbersOf(pages: readonly PdfPage[], test: (page: PdfPage) => boolean): number[] {
  return pages.flatMap((page, index) => (test(page) ? [index + 1] : []));
}

function noteOn(pages: readonly number[], before: string, after: string): string[] {
  if (pages.length === 0) return [];
  const names = pages.slice(0, MAX_PAGES_NAMED).map(String);
  if (pages.length > names.length) names.push(`${formatCount(pages.length - names.length)} more`);
  const list = new Intl.ListFormat('en-GB').format(names);
  return [`${before} ${pages.length === 1 ? 'page' : 'pages'} ${list}${after}`];
}

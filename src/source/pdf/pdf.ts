import { checkLimits } from '../../model/options.ts';
import { formatCount } from '../../model/wording.ts';
import { InputError } from '../../text/input-error.ts';
import type { ExtractedText, ScanOptions } from '../../model/source.ts';
import { joinPages } from '../geometry.ts';
import { checkPixels, MAX_PIXELS } from '../ocr/picture.ts';
import { RECOGNITION_NOTE } from '../ocr/scan.ts';
import { noteOnPages } from '../pages.ts';
import { sourceFileOf } from '../source-file.ts';
import { loadPdfJs } from './library.ts';
import { pdfPages, type PdfPage } from './pages.ts';
import { withScansRead } from './scanned-pages.ts';
import { checkStreams, largestPicture } from './streams.ts';

/** What comes of glyphs whose font does not say which letters they are. */
const UNREADABLE = /[\ufffd\p{Co}]/gu;
/** Bullets and formulas also come out so, but stay below this share of a page. */
const MAX_UNREADABLE = 0.1;

export async function pdfText(name: string, bytes: Uint8Array, options: ScanOptions): Promise<ExtractedText> {
  checkStreams(name, bytes);
  // Outside `readPages`: a failure to load is no fault of the file.
  await loadPdfJs();
  const pages = await withScansRead(name, bytes, await readPages(name, bytes, options.signal), options);
  const hasText = ({ text, appended }: PdfPage) => text !== '' || appended !== undefined;
  const isEmpty = (page: PdfPage) => !hasText(page) && !page.damaged;
  const withText = pages.filter(hasText).length;
  if (withText === 0 && (pages.some(({ damaged }) => damaged) || pages.length === 0)) throw damage(name);
  const pixels = pages.some(isEmpty) ? largestPicture(bytes) : 0;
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
    ...noteOnPages(
      pages,
      (page) => page.scanned,
      'The text of',
      ` comes from text recognition, ${RECOGNITION_NOTE}`,
    ),
    ...noteOnPages(pages, isEmpty, 'No text was found on', '.'),
    ...(pixels > MAX_PIXELS
      ? [`Pictures of more than ${formatCount(MAX_PIXELS)} pixels were not read.`]
      : []),
    ...noteOnPages(pages, (page) => page.damaged, 'Text may be missing from', ', where the file is damaged.'),
    ...noteOnPages(pages, (page) => page.hasStamp, 'A stamp or a signature on', ' was not read.'),
    ...(pages[0]!.isXfa
      ? ['This is an XFA form, whose fields were not read. Print it to a new PDF, and open that.']
      : []),
    ...noteOnPages(
      pages,
      (page) => page.hasHiddenText,
      'Text on a layer that is switched off was left out of',
      '.',
    ),
    ...noteOnPages(
      pages,
      (page) => isGarbled(page) || page.text.includes('\ufffd\ufffd'),
      'Some text is unreadable on',
      ', as a font does not say which letters it shows.',
    ),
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
      checkLimits((length += page.text.length + (page.appended?.text.length ?? 0)), 0);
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

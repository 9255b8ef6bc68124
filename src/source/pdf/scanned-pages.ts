import type { ScanOptions } from '../extract-text.ts';
import type { Page } from '../geometry.ts';
import { MAX_PIXELS } from '../ocr/picture.ts';
import { Scan } from '../ocr/scan.ts';
import { openPdf } from './library.ts';
import { pagePicture } from './page-picture.ts';
import type { PdfPage } from './pages.ts';

/** A scan may carry this much text of its own, such as a page number or the scanner's name. */
const MAX_STAMP_LENGTH = 100;
/** A page with such a stamp is a scan when pictures cover this share of it, and hold this many more words. */
const SCAN_COVER = 0.7;
const MIN_MORE_WORDS = 15;

/** The pages, with those that are scans read by text recognition. */
export async function withScansRead(
  name: string,
  bytes: Uint8Array,
  pages: readonly PdfPage[],
  options: ScanOptions,
): Promise<PdfPage[]> {
  const result = [...pages];
  const sparse = [...pages.entries()].filter(([, { text }]) => text.length <= MAX_STAMP_LENGTH);
  if (sparse.length === 0) return result;
  const scan = new Scan(name, sparse.length, options);
  const task = await openPdf(bytes, { maxImageSize: MAX_PIXELS });
  try {
    const pdf = await task.promise;
    for (const [done, [index, page]] of sparse.entries()) {
      options.signal?.throwIfAborted();
      const picture = await pdf
        .getPage(index + 1)
        .then((proxy) => pagePicture(proxy, page.text === '' ? 0 : SCAN_COVER).finally(() => proxy.cleanup()))
        // A page that does not open is already known to be damaged.
        .catch(() => null);
      const read = picture && (await scan.read(picture, done));
      if (read && addsText(read, page)) result[index] = { ...page, ...withStamp(read, page), scanned: true };
    }
  } finally {
    await task.destroy();
  }
  return result;
}

function addsText(read: Page, own: Page): boolean {
  if (own.text === '') return read.text !== '';
  return read.words.filter((word) => !word.unsure).length >= own.words.length + MIN_MORE_WORDS;
}

/** What was read, followed by the page's own text. */
function withStamp(read: Page, own: Page): Pick<Page, 'text' | 'words'> {
  const [shift, lines] = [read.text.length, read.words.at(-1)!.line + 1];
  const stamp = own.words.map((word) => ({
    ...word,
    start: word.start + shift,
    end: word.end + shift,
    line: word.line + lines,
  }));
  return { text: read.text + own.text, words: [...read.words, ...stamp] };
}

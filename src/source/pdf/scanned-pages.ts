import type { ScanOptions } from '../../model/source.ts';
import type { Page } from '../geometry.ts';
import { MAX_PIXELS } from '../ocr/picture.ts';
import { Scan } from '../ocr/scan.ts';
import { openPdf } from './library.ts';
import { pagePicture } from './page-picture.ts';
import type { PdfPage } from './pages.ts';
import { largestPicture } from './streams.ts';

/** A scan may carry a little text of its own, such as a page number, a court's stamp or a notice of signing. */
const MAX_STAMP_LINES = 12;
/** Of its page. The few lines of a slide take more. */
const MAX_STAMP_AREA = 0.1;
/** A scan takes its page's place in the text when its stamp is this short, and it has this many more words. */
const SHORT_STAMP = 100;
const FULL_SCAN_WORDS = 15;
/** A page with a stamp is a scan when pictures cover this share of it, and hold this many words that the stamp lacks. */
const SCAN_COVER = 0.7;
const MIN_NEW_WORDS = 4;
const MIN_SCAN_PIXELS = 50_000;

/** The pages, with those that are scans read by text recognition. */
export async function withScansRead(
  name: string,
  bytes: Uint8Array,
  pages: readonly PdfPage[],
  options: ScanOptions,
): Promise<PdfPage[]> {
  const result = [...pages];
  let pixels: number | undefined;
  const mayBeScan = (page: Page) =>
    page.text.length <= SHORT_STAMP ||
    (isStamp(page) && (pixels ??= largestPicture(bytes)) >= MIN_SCAN_PIXELS);
  const sparse = [...pages.entries()].filter(([, page]) => mayBeScan(page));
  if (sparse.length === 0) return result;
  const scan = new Scan(name, sparse.length, options);
  const task = await openPdf(bytes, { maxImageSize: MAX_PIXELS });
  try {
    const pdf = await task.promise;
    const layers = await pdf.getOptionalContentConfig();
    for (const [done, [index, page]] of sparse.entries()) {
      options.signal?.throwIfAborted();
      const picture = await pdf
        .getPage(index + 1)
        .then((proxy) =>
          pagePicture(proxy, page.text === '' ? 0 : SCAN_COVER, layers).finally(() => proxy.cleanup()),
        )
        // A page that does not open is already known to be damaged.
        .catch(() => null);
      const read = picture && (await scan.read(picture, done));
      if (read && addsText(read, page)) result[index] = { ...page, ...withScan(page, read), scanned: true };
    }
  } finally {
    await task.destroy();
  }
  return result;
}

function isStamp({ words }: Page): boolean {
  if ((words.at(-1)?.line ?? 0) >= MAX_STAMP_LINES) return false;
  return (
    words.reduce((area, { left, top, right, bottom }) => area + (right - left) * (bottom - top), 0) <=
    MAX_STAMP_AREA
  );
}

/** Not so where the page's own text is that of an earlier recognition, laid invisibly over the scan. */
function addsText(read: Page, own: Page): boolean {
  if (own.text === '') return read.text !== '';
  const sure = read.words.filter((word) => !word.unsure).map(({ start, end }) => read.text.slice(start, end));
  const added = sure.filter((word) => !own.text.includes(word)).length;
  return added >= MIN_NEW_WORDS && added > sure.length / 2;
}

type Text = Pick<Page, 'text' | 'words'>;

function withScan(own: Page, read: Page): Partial<Page> {
  // The offsets of saved reviews hold only if what they did not have comes after all that they had.
  const isInPlace =
    own.text === '' ||
    (own.text.length <= SHORT_STAMP && sureWords(read) >= own.words.length + FULL_SCAN_WORDS);
  if (isInPlace) return followedBy(read, own);
  return { appended: own.appended ? followedBy(read, own.appended) : read };
}

const sureWords = ({ words }: Text) => words.filter(({ unsure }) => !unsure).length;

function followedBy(first: Text, second: Text): Text {
  const [shift, lines] = [first.text.length, first.words.at(-1)!.line + 1];
  const moved = second.words.map((word) => ({
    ...word,
    start: word.start + shift,
    end: word.end + shift,
    line: word.line + lines,
  }));
  return { text: first.text + second.text, words: [...first.words, ...moved] };
}

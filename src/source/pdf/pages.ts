import type { PDFDocumentLoadingTask, PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { A4, type Page } from '../geometry.ts';
import { formText, hasStamp } from './form-fields.ts';
import { layOut } from './layout.ts';
import { withoutLetterSpacing } from './letter-spacing.ts';
import { openPdf } from './library.ts';
import { withoutOverprint } from './overprint.ts';
import { runOf } from './runs.ts';
import { GlyphReader, textContentOf } from './text-content.ts';

/** A glyph whose letter is unknown stands in its text as U+FFFD. */
export interface PdfPage extends Page {
  /** Some or all of its text could not be made out. */
  readonly damaged: boolean;
  /** Some text is on a layer that is switched off, and was left out. */
  readonly hasHiddenText?: boolean;
  /** It has a rubber stamp or a signature, or stands in for an XFA form. These are not read. */
  readonly hasStamp?: boolean;
  readonly isXfa?: boolean;
  /** Its text comes from text recognition. */
  readonly scanned?: true;
}

/** A page that cannot be opened at all. */
const LOST_PAGE: PdfPage = { ...A4, text: '', words: [], damaged: true };

/**
 * Each page in turn. Throws what pdf.js throws when the file does not open. pdf.js either stops at a fault or passes
 * over it in silence, so a page on which it stops is read again in the other way, to save what can be saved.
 */
export async function* pdfPages(bytes: Uint8Array): AsyncGenerator<PdfPage> {
  const open = (stopAtErrors: boolean) => openPdf(bytes, { stopAtErrors, maxImageSize: 0 });
  const strict = await open(true);
  let lenient: PDFDocumentLoadingTask | undefined;
  try {
    const pdf = await strict.promise;
    const layers = await pdf.getOptionalContentConfig();
    const info: { IsXFAPresent?: boolean; IsAcroFormPresent?: boolean } = await pdf.getMetadata().then(
      (data) => data.info,
      () => ({}),
    );
    const isXfa = info.IsXFAPresent && !info.IsAcroFormPresent;
    const reader = new GlyphReader(layers);
    const read = async (proxy: PDFPageProxy): Promise<PdfPage> => {
      const whole = await textContentOf(proxy).catch(() => null);
      const content =
        whole ??
        (await textContentOf(
          await (await (lenient ??= await open(false)).promise).getPage(proxy.pageNumber),
        ));
      const viewport = proxy.getViewport({ scale: 1 });
      const { runs, hasHiddenText, hasBrokenFont } = await reader.read(content, viewport);
      const page = layOut(withoutOverprint(withoutLetterSpacing(runs).map(runOf)), viewport);
      const appended = await formText(proxy, page, layers).catch(() => null);
      const unread = { isXfa, hasStamp: appended !== null && (await hasStamp(proxy)) };
      proxy.cleanup();
      return {
        ...page,
        ...unread,
        ...(appended && { appended }),
        hasHiddenText,
        damaged: !whole || hasBrokenFont || appended === null,
      };
    };
    for (let number = 1; number <= pdf.numPages; number++)
      yield await pdf
        .getPage(number)
        .then(read)
        .catch(() => LOST_PAGE);
  } finally {
    await Promise.all([strict.destroy(), lenient?.destroy()]);
  }
}

import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { fontsOf } from './fonts.ts';
import { pageText, type Run } from './layout.ts';
import { BundledData, loadPdfJs } from './library.ts';

export interface PdfPage {
  /** A glyph whose letter is unknown stands as U+FFFD. */
  readonly text: string;
  /** Some or all of its text could not be made out. */
  readonly damaged: boolean;
}

type TextContent = Awaited<ReturnType<PDFPageProxy['getTextContent']>>;

/** Letters that some fonts report as the dictionary radicals that look the same, and no model would quote. */
const RADICALS = /[\u2f00-\u2fd5]/g;
const CONTROLS = /(?!\s)\p{Cc}/gu;

/** Each page in turn. Throws what pdf.js throws when the file does not open. */
export async function* pdfPages(bytes: Uint8Array): AsyncGenerator<PdfPage> {
  const { getDocument, VerbosityLevel } = await loadPdfJs();
  const open = (stopAtErrors: boolean) =>
    getDocument({
      // pdf.js takes the buffer away from its owner.
      data: new Uint8Array(bytes),
      stopAtErrors,
      BinaryDataFactory: BundledData,
      useWorkerFetch: false,
      useWasm: false,
      isEvalSupported: false,
      disableFontFace: true,
      fontExtraProperties: true,
      maxImageSize: 0,
      verbosity: VerbosityLevel.ERRORS,
    });
  const tasks = [open(true), open(false)] as const;
  try {
    const [strict, lenient] = await Promise.all([tasks[0].promise, tasks[1].promise]);
    const reader = new PageReader(strict, lenient);
    for (let number = 1; number <= strict.numPages; number++) {
      yield await reader.read(number).catch(() => ({ text: '', damaged: true }));
    }
  } finally {
    await Promise.all(tasks.map((task) => task.destroy()));
  }
}

/**
 * pdf.js either stops at a fault or passes over it in silence, so the file is open in both ways: the one tells
 * that a page is damaged, and the other saves what it can, and looks at fonts without decoding pictures.
 */
class PageReader {
  readonly #strict: PDFDocumentProxy;
  readonly #lenient: PDFDocumentProxy;
  /** For each font met so far, whether it says which letters it shows. */
  readonly #legible = new Map<string, boolean>();

  constructor(strict: PDFDocumentProxy, lenient: PDFDocumentProxy) {
    this.#strict = strict;
    this.#lenient = lenient;
  }

  async read(number: number): Promise<PdfPage> {
    const page = await this.#strict.getPage(number);
    const whole = await page.getTextContent().catch(() => null);
    const content = whole ?? (await (await this.#lenient.getPage(number)).getTextContent());
    const fonts = Object.keys(content.styles);
    const isKnown = fonts.length > 0 && fonts.every((font) => this.#legible.has(font));
    const fontsWork = isKnown || (await this.#inspectFonts(number, fonts));
    const text = await this.#layOut(page, content);
    page.cleanup();
    return { text, damaged: !whole || !fontsWork };
  }

  /** False when a font is broken. The two name the fonts differently, but meet them in the same order. */
  async #inspectFonts(number: number, names: readonly string[]): Promise<boolean> {
    const page = await this.#lenient.getPage(number);
    const twins = Object.keys((await page.getTextContent()).styles);
    const { illegible, broken } = await fontsOf(page);
    names.forEach((name, index) => this.#legible.set(name, !illegible.has(twins[index] ?? '')));
    page.cleanup();
    return !broken;
  }

  async #layOut(page: PDFPageProxy, { items, styles }: TextContent): Promise<string> {
    const { Util } = await loadPdfJs();
    const viewport = page.getViewport({ scale: 1 });
    const runs = items
      .filter((item) => 'str' in item)
      .map(({ str, transform, fontName, width, hasEOL }): Run => {
        const [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0] = Util.transform(viewport.transform, transform);
        const level = Math.abs(b) < Math.abs(a) / 10 && !styles[fontName]?.vertical;
        const text = this.#legible.get(fontName) === false ? str.replace(/\S/gu, '\ufffd') : cleaned(str);
        return { text, x, y, width, size: Math.hypot(c, d), level, endsLine: hasEOL };
      });
    return pageText(runs, viewport.height);
  }
}

function cleaned(text: string): string {
  return text
    .replace(RADICALS, (radical) => radical.normalize('NFKC'))
    .replace(CONTROLS, '\ufffd')
    .replace(/[\n-\r]/g, ' ');
}

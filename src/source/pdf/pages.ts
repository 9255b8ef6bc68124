import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { TextItem, TextStyle } from 'pdfjs-dist/types/src/display/api.d.ts';
import type { Page } from '../geometry.ts';
import { FontFacts, fontsOf } from './fonts.ts';
import { layOut } from './layout.ts';
import { withoutOverprint } from './overprint.ts';
import { runOf } from './runs.ts';
import { openPdf } from './library.ts';

/** A glyph whose letter is unknown stands in its text as U+FFFD. */
export interface PdfPage extends Page {
  /** Some or all of its text could not be made out. */
  readonly damaged: boolean;
  /** Its text comes from text recognition. */
  readonly scanned?: true;
}

interface TextContent {
  readonly items: TextItem[];
  /** By font, in the order in which the page first uses them. */
  readonly styles: Record<string, TextStyle>;
}

/** A page that cannot be opened at all is taken to be A4. */
const LOST_PAGE: PdfPage = { text: '', width: 595, height: 842, words: [], damaged: true };

/** Each page in turn. Throws what pdf.js throws when the file does not open. */
export async function* pdfPages(bytes: Uint8Array): AsyncGenerator<PdfPage> {
  const open = (stopAtErrors: boolean) => openPdf(bytes, { stopAtErrors, maxImageSize: 0 });
  const tasks = [await open(true), await open(false)] as const;
  try {
    const [strict, lenient] = await Promise.all([tasks[0].promise, tasks[1].promise]);
    const reader = new PageReader(strict, lenient);
    for (let number = 1; number <= strict.numPages; number++) {
      yield await reader.read(number).catch(() => LOST_PAGE);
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
  readonly #fonts = new Map<string, FontFacts>();

  constructor(strict: PDFDocumentProxy, lenient: PDFDocumentProxy) {
    this.#strict = strict;
    this.#lenient = lenient;
  }

  async read(number: number): Promise<PdfPage> {
    const page = await this.#strict.getPage(number);
    const whole = await textContentOf(page).catch(() => null);
    const content = whole ?? (await textContentOf(await this.#lenient.getPage(number)));
    const { items, styles } = content;
    const isKnown = items.length > 0 && items.every(({ fontName, str }) => this.#font(fontName).covers(str));
    const fontsWork = isKnown || (await this.#inspectFonts(number, content));
    const viewport = page.getViewport({ scale: 1 });
    page.cleanup();
    const runs = items.map((item) =>
      runOf(item, this.#font(item.fontName), styles[item.fontName]?.vertical ?? false, viewport),
    );
    return { ...layOut(withoutOverprint(runs), viewport), damaged: !whole || !fontsWork };
  }

  #font(name: string): FontFacts {
    if (!this.#fonts.has(name)) this.#fonts.set(name, new FontFacts());
    return this.#fonts.get(name)!;
  }

  /** False when a font is broken. The two name the fonts differently, but meet them in the same order. */
  async #inspectFonts(number: number, { items, styles }: TextContent): Promise<boolean> {
    const page = await this.#lenient.getPage(number);
    const twins = Object.keys((await textContentOf(page)).styles);
    const { fonts, broken } = await fontsOf(page);
    const names = Object.keys(styles);
    for (const { fontName, str } of items)
      this.#font(fontName).learn(fonts.get(twins[names.indexOf(fontName)] ?? ''), str);
    page.cleanup();
    return !broken;
  }
}

/** Not `getTextContent()`, which iterates over the stream in a way that Safari lacks. */
async function textContentOf(page: PDFPageProxy): Promise<TextContent> {
  const reader: ReadableStreamDefaultReader<TextContent> = page.streamTextContent().getReader();
  const content: TextContent = { items: [], styles: {} };
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    Object.assign(content.styles, chunk.value.styles);
    for (const item of chunk.value.items) if (item.str !== '') content.items.push(item);
  }
  return content;
}

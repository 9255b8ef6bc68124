import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { loadPdfJs } from './library.ts';

/** What pdf.js tells of a font, or its error. A table of letters that is a mere range stands for none. */
type Font =
  | string
  | {
      readonly composite?: boolean;
      readonly toUnicode?: { readonly lastChar?: number };
      readonly fontMatrix?: readonly number[];
    };

interface Glyph {
  readonly originalCharCode: number;
  readonly unicode: string;
  readonly width: number;
}

export interface PageFont {
  /** False when pdf.js would pass its glyph numbers off as letters. */
  readonly legible: boolean;
  /** Of the UTF-16 units that the page shows in it, in font sizes. */
  readonly widths: ReadonlyMap<string, number>;
}

export interface PageFonts {
  readonly fonts: ReadonlyMap<string, PageFont>;
  /** One cannot be used at all, so its text is missing. */
  readonly broken: boolean;
}

const SPACE = 0x20;
/** Text has at least this share of spaces. As a glyph's number, 32 is some rare sign. */
const MIN_SPACES = 0.05;
const GLYPH_UNIT = 0.001;
/** Chinese, Japanese and Korean letters are square, so no page needs a look for their sake. */
const SQUARE = /[\u2e80-\ud7ff\uf900-\ufaff\uff01-\uff60]/;
const USUAL_WIDTH = 0.5;

/** What the pages read so far have shown of one font. */
export class FontFacts {
  #legible: boolean | undefined;
  readonly #widths = new Map<string, number>();

  get legible(): boolean {
    return this.#legible ?? true;
  }

  widthOf(unit: string): number {
    return this.#widths.get(unit) ?? (SQUARE.test(unit) ? 1 : USUAL_WIDTH);
  }

  /** Whether a look at a page that shows `text` in this font would add nothing. */
  covers(text: string): boolean {
    if (this.#legible === undefined) return false;
    return text.split('').every((unit) => this.#widths.has(unit) || SQUARE.test(unit));
  }

  /** Takes in a page that shows `text` in this font. A width that the page does not tell is not sought again. */
  learn(font: PageFont | undefined, text: string): void {
    this.#legible ??= font?.legible ?? true;
    for (const unit of text.split('')) this.#widths.set(unit, font?.widths.get(unit) ?? this.widthOf(unit));
  }
}

/** pdf.js gives out a page's fonts and glyphs only along with the orders to draw it. */
export async function fontsOf(page: PDFPageProxy): Promise<PageFonts> {
  const used = await Promise.all(
    [...(await glyphsByFont(page))].map(async ([name, glyphs]) => {
      const font = await new Promise<Font>((resolve) => page.commonObjs.get(name, resolve));
      return { name, glyphs, font: typeof font === 'string' ? null : font };
    }),
  );
  const unmapped = used.filter(({ font }) => font?.composite && font.toUnicode?.lastChar !== undefined);
  // Some programs leave the table out because they number the glyphs as Unicode does.
  const drawn = unmapped.flatMap(({ glyphs }) => glyphs);
  const isUnicode =
    drawn.filter((glyph) => glyph.originalCharCode === SPACE).length >= drawn.length * MIN_SPACES;
  const fonts = used.map((use): [string, PageFont] => [
    use.name,
    {
      legible: isUnicode || !unmapped.includes(use),
      widths: widthsOf(use.glyphs, use.font?.fontMatrix?.[0] ?? GLYPH_UNIT),
    },
  ]);
  return { fonts: new Map(fonts), broken: used.some(({ font }) => font === null) };
}

/** The letters of a ligature share its width, unless they are also drawn alone. */
function widthsOf(glyphs: readonly Glyph[], scale: number): Map<string, number> {
  const widths = new Map<string, number>();
  for (const { unicode, width } of new Set(glyphs)) {
    const units = unicode.normalize('NFKC').split('');
    for (const unit of units) if (!widths.has(unit)) widths.set(unit, Math.abs(width * scale) / units.length);
    if (unicode.length === 1) widths.set(unicode, Math.abs(width * scale));
  }
  return widths;
}

async function glyphsByFont(page: PDFPageProxy): Promise<Map<string, Glyph[]>> {
  const { OPS } = await loadPdfJs();
  const { fnArray, argsArray } = await page.getOperatorList();
  const byFont = new Map<string, Glyph[]>();
  const saved: Glyph[][] = [];
  let current: Glyph[] = [];
  fnArray.forEach((operator, index) => {
    if (operator === OPS.save) saved.push(current);
    else if (operator === OPS.restore) current = saved.pop() ?? current;
    else if (operator === OPS.setFont) {
      const [name]: [string] = argsArray[index];
      byFont.set(name, (current = byFont.get(name) ?? []));
    } else if (operator === OPS.showText) {
      // A number is a distance to move by.
      const [glyphs]: [(Glyph | number)[]] = argsArray[index];
      for (const glyph of glyphs) if (typeof glyph !== 'number') current.push(glyph);
    }
  });
  return byFont;
}

import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { loadPdfJs } from './library.ts';

/** What pdf.js tells of a font, or its error. A table of letters that is a mere range stands for none. */
type Font = string | { readonly composite?: boolean; readonly toUnicode?: { readonly lastChar?: number } };

/** What is drawn, or a distance to move by. */
type Glyph = { readonly originalCharCode: number } | number;

export interface PageFonts {
  /** Those whose glyph numbers pdf.js would pass off as letters. */
  readonly illegible: ReadonlySet<string>;
  /** One cannot be used at all, so its text is missing. */
  readonly broken: boolean;
}

const SPACE = 0x20;
/** Text has at least this share of spaces. As a glyph's number, 32 is some rare sign. */
const MIN_SPACES = 0.05;

/** pdf.js gives out a page's fonts only along with the orders to draw it. */
export async function fontsOf(page: PDFPageProxy): Promise<PageFonts> {
  const codes = await codesByFont(page);
  const illegible = new Set<string>();
  let broken = false;
  for (const name of codes.keys()) {
    const font = await new Promise<Font>((resolve) => page.commonObjs.get(name, resolve));
    if (typeof font === 'string') broken = true;
    else if (font.composite && font.toUnicode?.lastChar !== undefined) illegible.add(name);
  }
  // Some programs leave the table out because they number the glyphs as Unicode does.
  const drawn = [...illegible].flatMap((name) => codes.get(name)!);
  if (drawn.filter((code) => code === SPACE).length >= drawn.length * MIN_SPACES) illegible.clear();
  return { illegible, broken };
}

async function codesByFont(page: PDFPageProxy): Promise<Map<string, number[]>> {
  const { OPS } = await loadPdfJs();
  const { fnArray, argsArray } = await page.getOperatorList();
  const codes = new Map<string, number[]>();
  let current: number[] = [];
  fnArray.forEach((operator, index) => {
    if (operator === OPS.setFont) {
      const [name]: [string] = argsArray[index];
      codes.set(name, (current = codes.get(name) ?? []));
    } else if (operator === OPS.showText) {
      const [glyphs]: [Glyph[]] = argsArray[index];
      for (const glyph of glyphs) if (typeof glyph !== 'number') current.push(glyph.originalCharCode);
    }
  });
  return codes;
}

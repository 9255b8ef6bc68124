/** The glyphs that a page shows, each with the letters that a reader takes it for. */
import { codePoint } from 'dingbat-to-unicode';
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { TextItem, TextStyle } from 'pdfjs-dist/types/src/display/api.d.ts';
import { PRIVATE_USE } from '../../text/characters.ts';
import { inDrawnOrder } from './bidi.ts';
import { loadPdfJs } from './library.ts';
import { frameOf, isOnBaseline, joinRuns, type Glyph, type GlyphRun } from './runs.ts';

/** A stretch of text from pdf.js, with what `parser-patch.ts` adds. White space alone has no glyphs. */
interface Item extends TextItem {
  /** Null for a space. `end` is measured from the item's start. */
  readonly glyphs?: readonly (DrawnGlyph | null)[];
  /** `lacksLetters` means that pdf.js passes the numbers of its glyphs off as letters. */
  readonly font?: { readonly name: string; readonly lacksLetters: boolean };
}

type DrawnGlyph = Omit<Glyph, 'from' | 'to'> & { readonly end: number; readonly width: number };

interface Mark {
  readonly type: 'beginMarkedContent' | 'beginMarkedContentProps' | 'endMarkedContent' | 'brokenFont';
  readonly layer?: object | null;
  readonly actualText?: string;
}

export interface TextContent {
  readonly items: (Item | Mark)[];
  readonly styles: Record<string, TextStyle>;
}

/** Not `getTextContent()`, which iterates over the stream in a way that Safari lacks. */
export async function textContentOf(page: PDFPageProxy): Promise<TextContent> {
  const stream = page.streamTextContent({ includeMarkedContent: true });
  const reader: ReadableStreamDefaultReader<TextContent> = stream.getReader();
  const content: TextContent = { items: [], styles: {} };
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    Object.assign(content.styles, chunk.value.styles);
    for (const item of chunk.value.items) if ('type' in item || item.str !== '') content.items.push(item);
  }
  return content;
}

export interface Layers {
  isVisible(layer: object): boolean;
}

/** Text has at least this share of spaces. As a glyph's number, 32 is some rare sign. */
const MIN_SPACES = 0.05;

/** Reads the pages of one file, in turn. */
export class GlyphReader {
  readonly #layers: Layers;
  /** For the fonts that lack letters, whether they number their glyphs as Unicode does. */
  readonly #isUnicode = new Map<string, boolean>();

  constructor(layers: Layers) {
    this.#layers = layers;
  }

  async read({ items, styles }: TextContent, viewport: ReturnType<PDFPageProxy['getViewport']>) {
    const { normalizeUnicode } = await loadPdfJs();
    this.#judgeFonts(items.filter((item) => 'str' in item));
    const runs: GlyphRun[] = [];
    const open: { isHidden: boolean; actualText?: string | undefined; firstRun: number }[] = [];
    let [hasHiddenText, hasBrokenFont] = [false, false];
    for (const item of items) {
      const isHidden = open.at(-1)?.isHidden ?? false;
      if ('str' in item) {
        const isLegible = this.#isUnicode.get(item.fontName) ?? true;
        const lettersOf = (text: string) =>
          isLegible ? shownLetters(text, item.font!.name, normalizeUnicode) : text.replace(/\S/gu, UNKNOWN);
        if (isHidden) hasHiddenText ||= item.str.trim() !== '';
        else
          runs.push({
            ...frameOf(item, styles[item.fontName]?.vertical ?? false, viewport),
            glyphs: glyphsOf(item, lettersOf, viewport.userUnit),
          });
      } else if (item.type === 'brokenFont') hasBrokenFont = true;
      else if (item.type !== 'endMarkedContent') {
        const { layer, actualText } = item;
        open.push({
          isHidden: isHidden || (!!layer && !this.#layers.isVisible(layer)),
          actualText,
          firstRun: runs.length,
        });
      } else {
        const { actualText, firstRun = 0 } = open.pop() ?? {};
        if (!actualText?.trim()) continue;
        for (const run of withActualText(runs.splice(firstRun), cleaned(normalizeUnicode(actualText))))
          runs.push(run);
      }
    }
    return { runs, hasHiddenText, hasBrokenFont };
  }

  /** Some programs leave a font's table of letters out because they number the glyphs as Unicode does. */
  #judgeFonts(items: readonly Item[]): void {
    const doubtful = items.filter(({ font }) => font?.lacksLetters);
    const drawn = doubtful.flatMap(({ glyphs = [] }) => glyphs.filter((glyph) => glyph !== null));
    const isUnicode = drawn.filter(({ followsSpace }) => followsSpace).length >= drawn.length * MIN_SPACES;
    for (const { fontName } of doubtful)
      if (!this.#isUnicode.has(fontName)) this.#isUnicode.set(fontName, isUnicode);
  }
}

function glyphsOf({ glyphs = [null] }: Item, lettersOf: (text: string) => string, scale: number): Glyph[] {
  let reached = 0;
  return glyphs.map((glyph) => {
    if (!glyph) return { text: ' ', from: reached, to: reached };
    const { text, end, width, followsSpace, opensText, tracking } = glyph;
    reached = end * scale;
    return {
      text: lettersOf(text),
      from: reached - width * scale,
      to: reached,
      followsSpace,
      opensText,
      tracking,
    };
  });
}

const UNKNOWN = '\ufffd';
const SIGN_FONT = /dingbats|w[ei][bn]g?dings|symbol/i;
/** Arabic and Hebrew letters in their joined forms, and the dictionary radicals that some fonts report for Han letters. */
const OTHER_FORMS = /[\u2f00-\u2fd5\ufb1d-\ufdff\ufe70-\ufefc]/g;
const CONTROLS = /(?!\s)\p{Cc}/gu;

function shownLetters(text: string, font: string, normalize: (text: string) => string): string {
  const sign = text.length === 1 && SIGN_FONT.test(font) ? signOf(text.charCodeAt(0), font) : undefined;
  if (sign) return sign;
  return text.length === 1 && text >= ' ' && text <= '~' ? text : inDrawnOrder(cleaned(normalize(text)));
}

function cleaned(text: string): string {
  return text
    .replace(OTHER_FORMS, (form) => form.normalize('NFKC').trim())
    .replace(CONTROLS, UNKNOWN)
    .replace(/[\n-\r]/g, ' ');
}

/** Unicode has ZapfDingbats in its order from here, but for the signs that it had already. */
const ZAPF_START = 0x2700 - 0x20;
const ZAPF_ELSEWHERE: Readonly<Record<string, string>> = {
  '%': '☎',
  '*': '☛',
  '+': '☞',
  H: '★',
  l: '●',
  n: '■',
  s: '▲',
  t: '▼',
  u: '◆',
  w: '◗',
};
/** A sign must stay one UTF-16 unit, or the offsets after it would differ from those of saved reviews. */
const SHORTER_SIGNS: Readonly<Record<string, string>> = { '🗹': '☑', '🗷': '☒', '🗶': '✗', '🗸': '✓', '🞏': '☐' };

/** The sign that a font shows in place of a letter or digit. Undefined where the file has named the sign. */
function signOf(reported: number, font: string): string | undefined {
  const code = reported >= PRIVATE_USE ? reported - PRIVATE_USE : reported;
  if (code <= 0x20 || code > 0xff) return undefined;
  if (/dingbats/i.test(font))
    return code < 0x7f
      ? (ZAPF_ELSEWHERE[String.fromCharCode(code)] ?? String.fromCharCode(ZAPF_START + code))
      : undefined;
  const [, family, number] = /(wingdings|webdings)\W?([23])?/i.exec(font) ?? [];
  if (!family && (reported < PRIVATE_USE || !/(?:^|\+)Symbol/.test(font))) return undefined;
  const sign = codePoint(number ? `${family} ${number}` : (family ?? 'Symbol'), code)?.string ?? '';
  return sign.length === 1 ? sign : (SHORTER_SIGNS[sign] ?? String.fromCharCode(PRIVATE_USE + code));
}

const ILLEGIBLE = /[\ufffd\p{Co}]/u;

/**
 * ActualText names what some glyphs stand for: a sign, a ligature or a syllable. Nobody sees it, so it cannot change
 * the digits that are drawn, or put other words in place of legible ones.
 */
function withActualText(runs: GlyphRun[], actualText: string): GlyphRun[] {
  const inked = runs.filter(({ glyphs }) => glyphs.some(({ text }) => text !== ' '));
  const [first] = inked;
  if (!first) return runs;
  const drawn = inked.flatMap(({ glyphs }) => glyphs.map(({ text }) => text)).join('');
  const digitsOf = (text: string) => text.replace(/\D/g, '');
  const isLegible = !ILLEGIBLE.test(drawn);
  if (isLegible && (digitsOf(drawn) !== digitsOf(actualText) || /[a-z]{4}/i.test(drawn))) return runs;
  if (
    isLegible &&
    ((drawn.trim() === actualText.trim() && inked.length === 1) || /^\p{Cf}+$/u.test(actualText))
  )
    return runs;
  const whole = joinRuns(inked.filter((run) => isOnBaseline(run, first)));
  const glyph = {
    ...whole.glyphs.find(({ text }) => text !== ' '),
    text: inDrawnOrder(actualText.trim()),
    from: 0,
    to: whole.width,
  };
  const space = drawn.startsWith(' ') ? [{ text: ' ', from: 0, to: 0 }] : [];
  return [...runs.slice(0, runs.indexOf(first)), { ...whole, glyphs: [...space, glyph] }];
}

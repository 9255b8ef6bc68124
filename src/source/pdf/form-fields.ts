/**
 * What is filled into a form or typed onto a page lies over the page's own text. Each row that has some is written
 * out as it is seen, with its printed words once more, so that a value stands beside its label.
 */
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Page, Rectangle, Word } from '../geometry.ts';
import { areLevel, PageWriter, STARTS_RIGHT_TO_LEFT, type Piece } from '../page-writer.ts';
import type { Layers } from './text-content.ts';

/** What we use of pdf.js's annotations. */
interface Annotation {
  readonly subtype: string;
  readonly rect: number[];
  readonly annotationFlags: number;
  readonly hasAppearance?: boolean;
  /** The layer that it is on. */
  readonly oc?: object;
  readonly fieldType?: string;
  readonly fieldValue?: string | string[] | null;
  readonly password?: boolean;
  readonly checkBox?: boolean;
  readonly radioButton?: boolean;
  readonly exportValue?: string;
  readonly buttonValue?: string;
  readonly options?: readonly { exportValue: string; displayValue: string }[];
  /** The lines that it draws. */
  readonly textContent?: readonly string[];
  readonly contentsObj?: { readonly str: string };
}

type Boxed = Piece & { readonly box: Rectangle; readonly isTyped?: boolean };

/** The flags Invisible, Hidden and NoView. */
const UNSEEN = 0b100011;
const TICKS = ['☐', '☒'];
// In heights of the printed words.
const CELL_GAP = 1.5;
const LABEL_ABOVE = 1.5;

/** Whether a page has a rubber stamp or a signature, whose words pdf.js does not hand over. */
export async function hasStamp(proxy: PDFPageProxy): Promise<boolean> {
  const annotations: Annotation[] = await proxy.getAnnotations();
  return annotations.some(
    ({ subtype, fieldType, hasAppearance, annotationFlags }) =>
      (subtype === 'Stamp' || (fieldType === 'Sig' && hasAppearance)) && !(annotationFlags & UNSEEN),
  );
}

/** The text of a page's fields and typed notes. Undefined when it has none. */
export async function formText(proxy: PDFPageProxy, page: Page, layers: Layers): Promise<Page | undefined> {
  const viewport = proxy.getViewport({ scale: 1 });
  const annotations: Annotation[] = await proxy.getAnnotations();
  const fields = annotations.flatMap((annotation): Boxed | [] => {
    const text = shownText(annotation)
      ?.replace(/\r\n?|[\f\v]/g, '\n')
      .trim();
    if (
      text === undefined ||
      annotation.annotationFlags & UNSEEN ||
      (annotation.oc && !layers.isVisible(annotation.oc))
    )
      return [];
    const [x0, y0, x1, y1] = viewport.convertToViewportRectangle(annotation.rect) as [
      number,
      number,
      number,
      number,
    ];
    const [left, right] = [Math.min(x0, x1) / page.width, Math.max(x0, x1) / page.width];
    const [top, bottom] = [Math.min(y0, y1) / page.height, Math.max(y0, y1) / page.height];
    const isOnPage = Math.min(right, 1) > Math.max(left, 0) && Math.min(bottom, 1) > Math.max(top, 0);
    return isOnPage ? { text, box: { left, top, right, bottom }, isTyped: !TICKS.includes(text) } : [];
  });
  const rows = rowsOf(fields).filter((row) => row.some(({ text }) => text !== ''));
  if (rows.length === 0) return undefined;
  const writer = new PageWriter(page);
  const unused = new Set(printedPieces(page));
  const take = (test: (box: Rectangle) => boolean) =>
    [...unused].filter((piece) => test(piece.box) && unused.delete(piece));
  const beside = rows.map((row) => take((box) => row.some((field) => areLevel(box, field.box))));
  rows.forEach((row, index) => {
    const labels = beside[index]!;
    const above = labels.length > 0 ? [] : take((box) => isJustAbove(box, row[0]!.box));
    for (const line of [...rowsOf(above), [...labels, ...row]]) writeRow(line, writer, page);
  });
  return writer.finish();
}

/** Undefined for what shows no text, such as a link, a button, or a note that must be opened. */
function shownText(annotation: Annotation): string | undefined {
  const { subtype, fieldType, fieldValue, textContent, options } = annotation;
  if (annotation.checkBox || annotation.radioButton) {
    const own = annotation.checkBox ? annotation.exportValue : annotation.buttonValue;
    return TICKS[Number(!!fieldValue && fieldValue !== 'Off' && fieldValue === own)];
  }
  const values = [fieldValue ?? []].flat();
  if (fieldType === 'Ch')
    return values
      .map((value) => options?.find(({ exportValue }) => exportValue === value)?.displayValue ?? value)
      .join(', ');
  if (subtype !== 'FreeText' && (fieldType !== 'Tx' || annotation.password)) return undefined;
  // What is drawn counts, as it may be formatted. The stored value is better where the two say the same.
  const stored = subtype === 'FreeText' ? (annotation.contentsObj?.str ?? '') : values.join('');
  const drawn = textContent?.join('\n') ?? '';
  const isUseless =
    drawn.trim() === '' || /[\ufffd\p{Co}]|(?!\s)\p{Cc}|[\p{sc=Arab}\p{sc=Hebr}]/u.test(drawn);
  return isUseless || drawn.replace(/\s/g, '') === stored.replace(/\s/g, '') ? stored : drawn;
}

function rowsOf(pieces: readonly Boxed[]): Boxed[][] {
  const rows: Boxed[][] = [];
  for (const piece of pieces.toSorted((a, b) => a.box.top + a.box.bottom - b.box.top - b.box.bottom)) {
    if (rows.at(-1)?.every(({ box }) => areLevel(box, piece.box))) rows.at(-1)!.push(piece);
    else rows.push([piece]);
  }
  return rows;
}

/** The level words of a page, each with the punctuation that touches it, without the dots and lines to write on. */
function printedPieces({ text, words }: Page): Boxed[] {
  const joined: Word[] = [];
  for (const word of words) {
    const letters = text.slice(word.start, word.end);
    if (/^(?:_+|\.{3,}|…+)$/.test(letters) || word.direction === 'up' || word.direction === 'down') continue;
    const last = joined.at(-1);
    if (last?.end !== word.start) joined.push(word);
    else
      joined[joined.length - 1] = {
        ...last,
        end: word.end,
        left: Math.min(last.left, word.left),
        right: Math.max(last.right, word.right),
      };
  }
  return joined.map((word) => ({ text: text.slice(word.start, word.end), box: word, unsure: word.unsure }));
}

function isJustAbove(box: Rectangle, field: Rectangle): boolean {
  return box.top < field.top && field.top - box.bottom < LABEL_ABOVE * (box.bottom - box.top);
}

/** A field that is typed into is a cell of its own, also when it is empty. A tick goes with the words that it is near. */
function writeRow(pieces: readonly Boxed[], writer: PageWriter, { width, height }: Page): void {
  const sign = STARTS_RIGHT_TO_LEFT.test(pieces.map(({ text }) => text).join('')) ? -1 : 1;
  let last: Boxed | undefined;
  for (const piece of pieces.toSorted((a, b) => sign * (a.box.left - b.box.left))) {
    if (last) {
      const gap = Math.max(piece.box.left - last.box.right, last.box.left - piece.box.right) * width;
      const isApart =
        last.isTyped || piece.isTyped || gap > CELL_GAP * (piece.box.bottom - piece.box.top) * height;
      writer.separate(isApart ? '\t' : ' ');
    }
    writer.write((last = piece));
  }
  writer.separate('\n');
}

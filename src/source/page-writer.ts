/** Builds a page from pieces of text whose boxes are known, such as a parser's lines or a form's fields. */
import type { Page, Rectangle, Word } from './geometry.ts';

/** A word, a line or a paragraph. */
export interface Piece {
  readonly text: string;
  readonly box?: Rectangle | undefined;
  /** Text recognition was not sure of it. */
  readonly unsure?: boolean;
}

type Size = Pick<Page, 'width' | 'height'>;

/** On one line, a character has at least this share of its box's height as its width. */
const MIN_ADVANCE = 0.25;
export const STARTS_RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arab}\p{sc=Hebr}]/u;

export function isOneLine({ text, box }: Piece, { width, height }: Size): boolean {
  if (!box || text.includes('\n')) return false;
  return (box.right - box.left) * width >= MIN_ADVANCE * text.length * (box.bottom - box.top) * height;
}

/** Whether the middle of either is level with the other. */
export function areLevel(a: Rectangle, b: Rectangle): boolean {
  return Math.abs(a.top + a.bottom - b.top - b.bottom) < Math.max(a.bottom - a.top, b.bottom - b.top);
}

export class PageWriter {
  readonly #size: Size;
  readonly #words: Word[] = [];
  #text = '';
  #line = 0;

  constructor({ width, height }: Size) {
    this.#size = { width, height };
  }

  get length(): number {
    return this.#text.length;
  }

  /** White space between pieces. */
  separate(separator: string): void {
    this.#text += separator;
    if (separator.includes('\n')) this.#line++;
  }

  /** The words of one line share out its box. Of several lines it is not known where they break, so each word has the whole. */
  write(piece: Piece): void {
    const { text, box, unsure = false } = piece;
    const offset = this.#text.length;
    this.#text += text;
    if (!box) return;
    const last = this.#words.at(-1);
    if (last && !areLevel(last, box)) this.#line++;
    const isShared = !isOneLine(piece, this.#size);
    const direction = STARTS_RIGHT_TO_LEFT.test(text) ? 'left' : 'right';
    const placeOf = (at: number) =>
      box.left + ((box.right - box.left) * (direction === 'left' ? text.length - at : at)) / text.length;
    for (const { index, 0: word } of text.matchAll(/\S+/g)) {
      const edges = isShared ? [box.left, box.right] : [placeOf(index), placeOf(index + word.length)];
      const span = { start: offset + index, end: offset + index + word.length };
      const place = { left: Math.min(...edges), top: box.top, right: Math.max(...edges), bottom: box.bottom };
      this.#words.push({ ...span, ...place, line: this.#line, direction, unsure });
    }
  }

  finish(): Page {
    return { ...this.#size, text: this.#text, words: this.#words };
  }
}

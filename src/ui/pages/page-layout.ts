import type { PageGeometry } from '../../model/source.ts';
import { bisect } from '../../text/collections.ts';

/** Around and between the pages, in CSS pixels. */
const GAP = 16;
/** Under the last page, so that the controls do not cover its foot. */
const END_GAP = 64;
const NARROWEST = 120;
/** Browsers stop laying out at 17 million pixels, so the pages of a very long file zoom no further than this allows. */
const TALLEST = 16_000_000;

/** A point in shares of a page. Outside of the page they are below 0 or above 1. */
export interface PagePoint {
  readonly page: number;
  readonly x: number;
  readonly y: number;
}

/** Pages in one column, all equally wide. They count from 1, and lengths are CSS pixels from the column's top left. */
export class PageLayout {
  readonly pageWidth: number;
  readonly left: number;
  readonly width: number;
  readonly height: number;
  readonly #tops = [GAP];

  constructor(geometry: readonly PageGeometry[], paneWidth: number, zoom: number) {
    const ratios = geometry.map(({ width, height }) => height / width || 1);
    const widest = TALLEST / ratios.reduce((sum, ratio) => sum + ratio);
    this.pageWidth = Math.floor(Math.min(Math.max(NARROWEST, paneWidth - 2 * GAP) * zoom, widest));
    this.width = Math.max(paneWidth, this.pageWidth + 2 * GAP);
    this.left = Math.floor((this.width - this.pageWidth) / 2);
    for (const ratio of ratios) this.#tops.push(this.#tops.at(-1)! + Math.ceil(this.pageWidth * ratio) + GAP);
    this.height = this.#tops.at(-1)! - GAP + END_GAP;
  }

  topOf(page: number): number {
    return this.#tops[page - 1]!;
  }

  heightOf(page: number): number {
    return this.#tops[page]! - this.topOf(page) - GAP;
  }

  /** Between two pages, the nearer. */
  pageAt(y: number): number {
    return bisect(this.#tops.length - 2, (index) => this.#tops[index + 1]! - GAP / 2 > y) + 1;
  }

  toPage(x: number, y: number): PagePoint {
    const page = this.pageAt(y);
    return { page, x: (x - this.left) / this.pageWidth, y: (y - this.topOf(page)) / this.heightOf(page) };
  }

  fromPage({ page, x, y }: PagePoint): [x: number, y: number] {
    return [this.left + x * this.pageWidth, this.topOf(page) + y * this.heightOf(page)];
  }
}

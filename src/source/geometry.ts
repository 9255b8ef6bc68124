import { partsOf, type PlacedExtraction } from '../model/extraction.ts';
import type { Placement, Span } from '../model/placement.ts';
import type { Box, PageGeometry, Source } from '../model/source.ts';
import { bisect, groupBy } from '../text/collections.ts';

/** In shares (0 to 1) of the page as it is shown, from its top left. */
export type Rectangle = Omit<Box, 'page'>;

/** The ways in which letters can follow each other on the page as it is shown. */
const DIRECTIONS = ['right', 'left', 'down', 'up'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** A word and its place on a page. A punctuation mark may be a word of its own. */
export interface Word extends Span, Rectangle {
  /** The same for the words of one line, from 0 on each page. */
  readonly line: number;
  readonly direction: Direction;
  /** Text recognition was not sure of it. */
  readonly unsure: boolean;
}

/** One page, unpacked. Its words are in the order of the text, and their offsets index it. */
export interface Page {
  readonly text: string;
  readonly width: number;
  readonly height: number;
  readonly words: readonly Word[];
  /** What is on the page, but is to stand after the last page in the source, so that it moves no other offset. */
  readonly appended?: Pick<Page, 'text' | 'words'>;
}

/** In points. It stands in for a size that is not known. */
export const A4 = { width: 595, height: 842 };

type Geometry = readonly PageGeometry[];

/*
 * `PageGeometry.words` is saved, so its layout is fixed. It opens with the page's start and end in the source. Each
 * word then takes six integers, counted from the word before so that they are short: the characters between the
 * two (times 16, plus the flags and the direction), its length, its left from the last right, its width, and the
 * changes of top and of bottom.
 */
const HEADER = 2;
const STRIDE = 6;
const DIRECTION_BITS = 3;
const NEW_LINE = 4;
const UNSURE = 8;
const FLAG_RANGE = 16;
/** Steps across a page: each is under a tenth of a point on A4. */
const GRID = 10_000;

const toGrid = (share: number) => Math.round(Math.min(Math.max(share, 0), 1) * GRID);

/** Packs a page whose text begins at `start` in the source. */
export function packPage({ text, width, height, words }: Page, start: number): PageGeometry {
  const packed = [start, start + text.length];
  let last = { end: 0, line: -1, right: 0, top: 0, bottom: 0 };
  for (const word of words) {
    const [left, right] = [toGrid(word.left), toGrid(word.right)];
    const [top, bottom] = [toGrid(word.top), toGrid(word.bottom)];
    const flags =
      DIRECTIONS.indexOf(word.direction) |
      (word.line === last.line ? 0 : NEW_LINE) |
      (word.unsure ? UNSURE : 0);
    packed.push((word.start - last.end) * FLAG_RANGE + flags, word.end - word.start);
    packed.push(left - last.right, right - left, top - last.top, bottom - last.bottom);
    last = { end: word.end, line: word.line, right, top, bottom };
  }
  return { width, height, words: packed };
}

/** A page's packed words, for a source in which its text stands so much later. */
export function movedWords(packed: readonly number[], shift: number): number[] {
  return packed.map((value, index) => (index < HEADER ? value + shift : value));
}

/** The source that these pages make. Each ends in a form feed, and what they append follows the last. */
export function joinPages(pages: readonly Page[]): { text: string; geometry: PageGeometry[] } {
  let text = '';
  const geometry = pages.map((page) => {
    const packed = packPage(page, text.length);
    text += `${page.text}\f`;
    return packed;
  });
  pages.forEach(({ appended, ...page }, index) => {
    if (!appended?.text) return;
    geometry[index] = {
      ...geometry[index]!,
      appended: packPage({ ...page, ...appended }, text.length).words,
    };
    text += appended.text;
  });
  return { text, geometry };
}

const pageParts = new WeakMap<PageGeometry, readonly PageGeometry[]>();

/** A page, and then its appended text as if that were a page too. Each part is one stretch of the source. */
export function partsOfPage(page: PageGeometry): readonly PageGeometry[] {
  const { width, height, appended } = page;
  if (!appended) return [page];
  if (!pageParts.has(page))
    pageParts.set(page, [
      { width, height, words: page.words },
      { width, height, words: appended },
    ]);
  return pageParts.get(page)!;
}

/** Spans mostly come page by page, and keeping every page unpacked would take ten times the memory. */
let lastUnpacked: { page: PageGeometry; words: readonly Word[] } | undefined;

/** A page's words in the order of the text, with offsets into the source. */
export function wordsOn(page: PageGeometry): readonly Word[] {
  if (lastUnpacked?.page !== page) lastUnpacked = { page, words: unpack(page.words) };
  return lastUnpacked.words;
}

function unpack(packed: readonly number[]): Word[] {
  const words: Word[] = [];
  let [end, line, right, top, bottom] = [packed[0]!, -1, 0, 0, 0];
  for (let at = HEADER; at < packed.length; at += STRIDE) {
    const flags = packed[at]! % FLAG_RANGE;
    const start = end + (packed[at]! - flags) / FLAG_RANGE;
    const left = right + packed[at + 2]!;
    end = start + packed[at + 1]!;
    right = left + packed[at + 3]!;
    top += packed[at + 4]!;
    bottom += packed[at + 5]!;
    if (flags & NEW_LINE) line++;
    words.push({
      start,
      end,
      line,
      left: left / GRID,
      top: top / GRID,
      right: right / GRID,
      bottom: bottom / GRID,
      direction: DIRECTIONS[flags & DIRECTION_BITS]!,
      unsure: (flags & UNSURE) !== 0,
    });
  }
  return words;
}

// In radians.
const MIN_TILT = 0.007;
const MAX_TILT = 0.4;
const SAME_TILT = 0.02;
const MIN_TILTED_LINES = 3;

/** A page's words as they would stand if its lines were level, so that a tilted photo has rows and columns too. */
export function levelWordsOn(page: PageGeometry): readonly Word[] {
  const words = wordsOn(page);
  const { width, height } = page;
  const centreOf = ({ left, top, right, bottom }: Word) =>
    [((left + right - 1) / 2) * width, ((top + bottom - 1) / 2) * height] as const;
  const tilts = [...groupBy(words, ({ line }) => line).values()]
    .flatMap((line) => {
      const [[x0, y0], [x1, y1]] = [centreOf(line[0]!), centreOf(line.at(-1)!)];
      return x1 > x0 ? Math.atan2(y1 - y0, x1 - x0) : [];
    })
    .sort((a, b) => a - b);
  const tilt = tilts[tilts.length >> 1] ?? 0;
  const agreeing = tilts.filter((other) => Math.abs(other - tilt) < SAME_TILT).length;
  const isTilted = Math.abs(tilt) > MIN_TILT && Math.abs(tilt) < MAX_TILT;
  if (!isTilted || agreeing < MIN_TILTED_LINES || agreeing <= tilts.length / 2) return words;
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  // A word's box is the upright one around its tilted letters.
  const own = (side: number, other: number) =>
    Math.max(side * cos - other * Math.abs(sin), 0) / Math.cos(2 * tilt);
  return words.map((word) => {
    const [dx, dy] = centreOf(word);
    const [x, y] = [0.5 + (dx * cos + dy * sin) / width, 0.5 + (dy * cos - dx * sin) / height];
    const [wide, high] = [(word.right - word.left) * width, (word.bottom - word.top) * height];
    const [across, down] = [own(wide, high) / width / 2, own(high, wide) / height / 2];
    return { ...word, left: x - across, top: y - down, right: x + across, bottom: y + down };
  });
}

/** A page's text in the source, without its form feed. */
export function rangeOfPage({ words }: PageGeometry): Span {
  return { start: words[0]!, end: words[1]! };
}

/** The page, from 1, that holds an offset. */
export function pageAt(geometry: Geometry, offset: number): number {
  const isAppended = geometry.length > 0 && offset > rangeOfPage(geometry.at(-1)!).end;
  const owner = isAppended ? geometry.findIndex(({ appended }) => appended && offset < appended[1]!) : -1;
  return (owner === -1 ? firstPageFrom(geometry, offset) : owner) + 1;
}

function firstPageFrom(geometry: Geometry, offset: number): number {
  return bisect(geometry.length - 1, (index) => rangeOfPage(geometry[index]!).end >= offset);
}

/** The parts of pages that a span touches, each with its page's number. */
function* partsIn(geometry: Geometry, { start, end }: Span): Generator<[part: PageGeometry, page: number]> {
  for (let index = firstPageFrom(geometry, start); index < geometry.length; index++) {
    if (rangeOfPage(geometry[index]!).start >= end) return;
    if (rangeOfPage(geometry[index]!).end > start) yield [geometry[index]!, index + 1];
  }
  if (geometry.length === 0 || end <= rangeOfPage(geometry.at(-1)!).end) return;
  for (const [index, page] of geometry.entries()) {
    const part = page.appended && partsOfPage(page)[1];
    if (part && rangeOfPage(part).start < end && rangeOfPage(part).end > start) yield [part, index + 1];
  }
}

/** The words that a span touches, each with its page's number. */
function* wordsIn(geometry: Geometry, span: Span): Generator<[word: Word, page: number]> {
  const { start, end } = span;
  if (start >= end) return;
  for (const [part, page] of partsIn(geometry, span)) {
    const words = wordsOn(part);
    let index = bisect(words.length, (at) => words[at]!.end > start);
    for (; index < words.length && words[index]!.start < end; index++) yield [words[index]!, page];
  }
}

/** One box for each line of each span. White space has none. */
export function boxesOfSpans(geometry: Geometry, spans: readonly Span[]): Box[] {
  const boxes: Box[] = [];
  for (const span of spans) {
    let last: { page: number; line: number } | undefined;
    for (const [word, page] of wordsIn(geometry, span)) {
      const covered = coveredPart(word, span);
      const continues = last?.page === page && last.line === word.line;
      boxes.push({ page, ...(continues ? enclose([boxes.pop()!, covered]) : covered) });
      last = { page, line: word.line };
    }
  }
  return boxes;
}

/** An extraction's boxes: from the source's geometry, or else as a saved review gave them. */
export function boxesOf(
  { geometry }: Pick<Source, 'geometry'>,
  extraction: Pick<PlacedExtraction, 'start' | 'end' | 'parts' | 'boxes'>,
): readonly Box[] {
  return geometry ? boxesOfSpans(geometry, partsOf(extraction)) : (extraction.boxes ?? []);
}

/** The smallest rectangle around some. */
export function enclose(rectangles: readonly Rectangle[]): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const rectangle of rectangles) {
    left = Math.min(left, rectangle.left);
    top = Math.min(top, rectangle.top);
    right = Math.max(right, rectangle.right);
    bottom = Math.max(bottom, rectangle.bottom);
  }
  return { left, top, right, bottom };
}

export const isVertical = ({ direction }: Word) => direction === 'down' || direction === 'up';

/** Where a word's first letter begins and its last one ends, along its direction. */
function extentOf({ direction, left, top, right, bottom }: Word): [from: number, to: number] {
  if (direction === 'right') return [left, right];
  if (direction === 'left') return [right, left];
  return direction === 'down' ? [top, bottom] : [bottom, top];
}

/** Within a word, letters count as equally wide. */
function coveredPart(word: Word, span: Span): Rectangle {
  const { start, end, left, top, right, bottom } = word;
  const [from, to] = extentOf(word);
  const placeOf = (offset: number) => toGrid(from + ((to - from) * (offset - start)) / (end - start)) / GRID;
  const edges = [placeOf(Math.max(start, span.start)), placeOf(Math.min(end, span.end))];
  const [low, high] = [Math.min(...edges), Math.max(...edges)];
  return isVertical(word) ? { left, top: low, right, bottom: high } : { left: low, top, right: high, bottom };
}

/** A point beside a line is nearer to that line than to a longer one above or below, as in selecting text. */
const ACROSS_LINES_WEIGHT = 20;

/**
 * The offset between two characters that is nearest to a point, which is given in shares of the page. Null on a page
 * without words. It may fall inside a grapheme.
 */
export function offsetAt(page: PageGeometry, x: number, y: number): number | null {
  let nearest: Word | undefined;
  let least = Infinity;
  for (const word of partsOfPage(page).flatMap(wordsOn)) {
    const dx = Math.max(word.left - x, x - word.right, 0) * page.width;
    const dy = Math.max(word.top - y, y - word.bottom, 0) * page.height;
    const distance = isVertical(word) ? dx * ACROSS_LINES_WEIGHT + dy : dx + dy * ACROSS_LINES_WEIGHT;
    if (distance < least) [nearest, least] = [word, distance];
  }
  if (!nearest) return null;
  const [from, to] = extentOf(nearest);
  const share = ((isVertical(nearest) ? y : x) - from) / (to - from) || 0;
  return nearest.start + Math.round(Math.min(Math.max(share, 0), 1) * (nearest.end - nearest.start));
}

/** The placement, with the reason `unsure-scan` if it covers a word that text recognition was not sure of. */
export function flagUnsureScan<T extends Placement>({ geometry }: Pick<Source, 'geometry'>, placement: T): T {
  if (!geometry || placement.reasons.includes('unsure-scan')) return placement;
  const isUnsure = partsOf(placement).some((part) =>
    [...wordsIn(geometry, part)].some(([word]) => word.unsure),
  );
  return isUnsure ? { ...placement, reasons: [...placement.reasons, 'unsure-scan'] } : placement;
}

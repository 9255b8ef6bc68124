import type { Page, Word } from '../geometry.ts';
import { STARTS_RIGHT_TO_LEFT } from '../page-writer.ts';

/** Two corners, or the ends of a baseline, in pixels. */
interface Corners {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

interface ReadWord {
  readonly text: string;
  /** From 0 to 100. */
  readonly confidence: number;
  readonly bbox: Corners;
}

interface ReadLine {
  readonly bbox: Corners;
  readonly baseline: Corners;
  readonly rowAttributes: { readonly rowHeight: number; readonly descenders: number };
  readonly words: readonly ReadWord[];
}

/** A stretch of lines, as Tesseract reports it. */
export interface Block {
  readonly bbox: Corners;
  readonly paragraphs: readonly { readonly lines: readonly ReadLine[] }[];
}

/** Lines side by side. */
type Row = ReadLine[];

const SURE_WORD = 75;
/** No dictionary helps to read a number, and a wrong digit does not show. */
const SURE_NUMBER = 88;
const NOT_A_SPECK = 50;

// Distances, in heights of a line's letters.
const SAME_ROW = 0.5;
const CELL_GAP = 2;
const PARAGRAPH_STEP = 2;
/** The room above and below the letters that a PDF's line has too. */
const LEADING = 0.1;
/** A column of prose is at least this wide. */
const PROSE_WIDTH = 12;
const PROSE_LINES = 3;

const UNSPACED = /^[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}、。]{2}$/u;

const heightOf = (line: ReadLine) => line.rowAttributes.rowHeight;
const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
const isLevel = ({ baseline }: ReadLine) =>
  Math.abs(baseline.y1 - baseline.y0) < Math.abs(baseline.x1 - baseline.x0);
const slopeOf = ({ baseline }: ReadLine) => (baseline.y1 - baseline.y0) / (baseline.x1 - baseline.x0);

/** What Tesseract read, laid out as a PDF's page is: a row a line, with tabs between cells. */
export function scannedPage(blocks: readonly Block[], size: { width: number; height: number }): Page {
  const { width, height } = size;
  const lines = blocks.flatMap(linesOf);
  const skew = median(lines.filter(isLevel).map(slopeOf));
  const depthOf = ({ baseline }: ReadLine) => baseline.y0 - skew * baseline.x0;
  const keepsOrder = hasColumns(blocks) || lines.filter(isLevel).length < lines.length / 2;
  const rows = keepsOrder ? lines.map((line) => [line]) : rowsOf(lines, depthOf);

  const words: Word[] = [];
  let text = '';
  rows.forEach((row, number) => {
    let last: ReadWord | undefined;
    for (const [word, line] of wordsOf(row)) {
      if (last) text += separator(last, word, line);
      const { x0, y0, x1, y1 } = isLevel(line) ? atLineHeight(word.bbox, line) : word.bbox;
      words.push({
        start: text.length,
        end: (text += word.text).length,
        line: number,
        left: x0 / width,
        top: y0 / height,
        right: x1 / width,
        bottom: y1 / height,
        direction: directionOf(word, line),
        unsure: word.confidence < (/\d/.test(word.text) ? SURE_NUMBER : SURE_WORD),
      });
      last = word;
    }
    const [line, next] = [row[0]!, rows[number + 1]?.[0]];
    const isApart =
      next && depthOf(next) - depthOf(line) > PARAGRAPH_STEP * Math.min(heightOf(line), heightOf(next));
    text += isApart ? '\n\n' : '\n';
  });
  return { text, width, height, words };
}

/** Tesseract reports a rule or a picture as a blank word. */
function linesOf({ paragraphs }: Block): ReadLine[] {
  return paragraphs
    .flatMap(({ lines }) => lines)
    .map((line) => ({
      ...line,
      words: line.words
        .map((word) => ({ ...word, text: word.text.trim() }))
        .filter(({ text }) => text !== ''),
    }))
    .filter(({ words }) => words.length > 0);
}

/** Whether blocks of prose stand side by side. */
export function hasColumns(blocks: readonly Block[]): boolean {
  const prose = blocks.filter((block) => {
    const widths = linesOf(block).map((line) => (line.bbox.x1 - line.bbox.x0) / heightOf(line));
    return widths.length >= PROSE_LINES && median(widths) >= PROSE_WIDTH;
  });
  return prose.some(({ bbox: a }) => prose.some(({ bbox: b }) => a.x1 <= b.x0 && a.y0 < b.y1 && b.y0 < a.y1));
}

/** Tesseract may take a table's columns for blocks of their own. This puts its rows together again. */
function rowsOf(lines: readonly ReadLine[], depthOf: (line: ReadLine) => number): Row[] {
  const rows: Row[] = [];
  for (const line of lines.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    const isBeside = (other: ReadLine) =>
      isLevel(other) && depthOf(line) - depthOf(other) < SAME_ROW * Math.min(heightOf(line), heightOf(other));
    if (isLevel(line) && rows.at(-1)?.every(isBeside)) rows.at(-1)!.push(line);
    else rows.push([line]);
  }
  return rows;
}

/** A single line keeps the order that it was read in, which may be from the right. */
function wordsOf(row: Row): [ReadWord, ReadLine][] {
  const words = row.flatMap((line) => line.words.map((word): [ReadWord, ReadLine] => [word, line]));
  if (row.length === 1) return words;
  const sign = STARTS_RIGHT_TO_LEFT.test(words.map(([word]) => word.text).join('')) ? -1 : 1;
  return words.sort(([a], [b]) => sign * (a.bbox.x0 - b.bbox.x0));
}

function wordsIn(blocks: readonly Block[]): ReadWord[] {
  return blocks.flatMap(({ paragraphs }) =>
    paragraphs.flatMap(({ lines }) => lines.flatMap(({ words }) => words)),
  );
}

/** Tells whether a word stands where a reading has none. */
function outside(reading: readonly Block[]): (word: ReadWord) => boolean {
  const known = wordsIn(reading).filter(({ text }) => text.trim() !== '');
  return ({ bbox: a }) =>
    !known.some(({ bbox: b }) => a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1);
}

/** Whether a layout, whose words have not been read, has any that a reading lacks. */
export function missesWords(reading: readonly Block[], layout: readonly Block[]): boolean {
  return wordsIn(layout).some(outside(reading));
}

/** Adds the words of a second reading that stand where the first has none. */
export function withMissedWords(first: readonly Block[], second: readonly Block[]): Block[] {
  const isOutside = outside(first);
  const isMissed = (word: ReadWord) =>
    word.confidence >= NOT_A_SPECK && /[\p{L}\p{N}]/u.test(word.text) && isOutside(word);
  const missed = second.flatMap(linesOf).map((line) => ({
    bbox: line.bbox,
    paragraphs: [{ lines: [{ ...line, words: line.words.filter(isMissed) }] }],
  }));
  return [...first, ...missed];
}

function separator(last: ReadWord, word: ReadWord, line: ReadLine): string {
  const gap = Math.max(word.bbox.x0 - last.bbox.x1, last.bbox.x0 - word.bbox.x1);
  if (gap > CELL_GAP * heightOf(line)) return '\t';
  return UNSPACED.test(last.text.slice(-1) + word.text[0]) ? '' : ' ';
}

/** Tesseract may take small print beside a heading for a part of its line. A word outside the line keeps its own height. */
function atLineHeight({ x0, x1, y0, y1 }: Corners, line: ReadLine): Corners {
  const baseline = line.baseline.y0 + slopeOf(line) * ((x0 + x1) / 2 - line.baseline.x0);
  const bottom = baseline + Math.abs(line.rowAttributes.descenders);
  const leading = LEADING * heightOf(line);
  const band = { x0, x1, y0: bottom - heightOf(line) - leading, y1: bottom + leading };
  const own = LEADING * (y1 - y0);
  const isInBand = y0 + own >= band.y0 && y1 - own <= band.y1;
  return isInBand ? band : { x0, x1, y0: y0 - own, y1: y1 + own };
}

function directionOf({ text }: ReadWord, line: ReadLine): Word['direction'] {
  if (!isLevel(line)) return line.baseline.y1 > line.baseline.y0 ? 'down' : 'up';
  return STARTS_RIGHT_TO_LEFT.test(text) ? 'left' : 'right';
}

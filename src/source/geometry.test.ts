import { describe, expect, test } from 'vitest';
import { withPagesOf } from './carry-geometry.ts';
import { extractText } from './extract-text.ts';
import {
  boxesOf,
  boxesOfSpans,
  flagUnsureScan,
  joinPages,
  offsetAt,
  pageAt,
  rangeOfPage,
  wordsOn,
} from './geometry.ts';
import { handmadePdf, show } from './testing/handmade-pdf.ts';
import { fixture } from './testing/seen.ts';

const spanOf = ({ text }, quote) => ({ start: text.indexOf(quote), end: text.indexOf(quote) + quote.length });
const boxes = (source, quote) => boxesOfSpans(source.geometry, [spanOf(source, quote)]);
const open = (contents, entries) => extractText('a.pdf', handmadePdf(contents, undefined, entries));

/** In points. */
function edgesOf(source, quote) {
  const [{ width, height }] = source.geometry;
  const [{ left, top, right, bottom }] = boxes(source, quote);
  return [left * width, top * height, right * width, bottom * height].map(Math.round);
}

// At 12 points, Helvetica's i is 2.66 wide, its space 3.34 and its W 11.33.
test.each([
  ['', [102, 181, 136, 195]],
  ['/CropBox [50 100 500 700]', [52, 89, 86, 103]],
  ['/Rotate 90', [597, 102, 611, 136]],
  ['/Rotate 180', [476, 597, 510, 611]],
  ['/Rotate 270 /CropBox [50 100 500 700]', [89, 414 - 50, 103, 448 - 50]],
  ['/UserUnit 2', [204, 363, 272, 389]],
])('a box hugs its word on a page with "%s"', async (entries, edges) => {
  const source = await open([show('(iiiiiiiiii WWW, iiii)')], entries);
  expect(edgesOf(source, 'WWW')).toEqual(edges);
  const [{ left, top, right, bottom }] = boxes(source, 'WWW');
  const page = source.geometry[0];
  const corners = [offsetAt(page, left + 1e-3, top + 1e-3), offsetAt(page, right - 1e-3, bottom - 1e-3)];
  expect(corners.sort()).toEqual([11, 14]);
});

test('there is a box for each line, page and part', async () => {
  const source = await open([show('(one two)') + show('(three four)', 72, 586), '', show('(five six)')]);
  expect(boxes(source, 'two\nthree four\n\f\ffive').map(({ page }) => page)).toEqual([1, 1, 3]);
  expect(boxes(source, '\n')).toEqual([]);
  const parts = ['one', 'six'].map((word) => spanOf(source, word));
  expect(boxesOf(source, { start: 0, end: parts[1].end, parts })).toEqual([
    ...boxes(source, 'one'),
    ...boxes(source, 'six'),
  ]);
  const texts = source.geometry.map(rangeOfPage).map(({ start, end }) => source.text.slice(start, end));
  expect(texts).toEqual(['one two\nthree four\n', '', 'five six\n']);
  expect(parts.map(({ start }) => pageAt(source.geometry, start))).toEqual([1, 3]);
  expect(offsetAt(source.geometry[1], 0.5, 0.5)).toBeNull();
  expect(offsetAt(source.geometry[0], 0.9, 188 / 792)).toBe('one two'.length);
});

test('right to left, the first word and its first letter are on the right', async () => {
  const source = await extractText('a.pdf', fixture('scripts.pdf'));
  const [[first], [letter], [second]] = ['הנמל', 'ה', 'נבדק'].map((quote) => boxes(source, quote));
  expect(second.right).toBeLessThan(first.left);
  expect(letter.right).toBe(first.right);
  expect(letter.left).toBeGreaterThan(first.left);
});

test('saved boxes count only without geometry', async () => {
  const source = await open([show('(one)')]);
  const saved = { start: 0, end: 3, boxes: [{ page: 9, left: 0, top: 0, right: 1, bottom: 1 }] };
  expect(boxesOf({}, saved)).toEqual(saved.boxes);
  expect(boxesOf(source, saved)).toEqual(boxes(source, 'one'));
});

test('a span on an unsure word is flagged, once', () => {
  const place = { line: 0, left: 0.1, top: 0.2, right: 0.3, bottom: 0.4, direction: 'left' };
  const words = [0, 2, 4].map((start) => ({ ...place, start, end: start + 1, unsure: start === 2 }));
  const source = joinPages([{ text: 'a b c', width: 1, height: 1, words }]);
  expect(wordsOn(source.geometry[0])).toEqual(words);
  const reasons = (placement) => flagUnsureScan(source, { reasons: [], ...placement }).reasons;
  expect(reasons({ start: 0, end: 3, reasons: ['inexact'] })).toEqual(['inexact', 'unsure-scan']);
  expect(reasons({ start: 0, end: 3, reasons: ['unsure-scan'] })).toEqual(['unsure-scan']);
  expect(reasons({ start: 0, end: 2 })).toEqual([]);
  expect(reasons({ start: 0, end: 5, parts: [words[0], words[2]] })).toEqual([]);
  expect(reasons({ start: null, end: null })).toEqual([]);
});

describe('a saved text gets its pages back', async () => {
  const source = await extractText('a.pdf', fixture('chromium.pdf'));
  const reversed = (page) => page.split('\n').reverse().join('\n');

  test.each([
    ['the same', (text) => text],
    ['with other white space', (text) => text.replaceAll('\n', ' \r\n').replaceAll('\t', '   ')],
    ['with its lines in another order', (text) => text.split('\f').map(reversed).join('\f')],
    [
      'with words doubled and changed',
      (text) => text.replace(/Harbour/g, '$& $&').replace(/ the /g, ' thy '),
    ],
    ['without its last form feed', (text) => text.slice(0, -1)],
  ])('%s', (_, alter) => {
    const text = alter(source.text);
    const saved = withPagesOf({ text }, source);
    expect(saved).toMatchObject({ text, file: source.file });
    for (const quote of ['soundings', 'gravel', '3.2 m', 'appointment']) {
      expect(boxes(saved, quote)).toHaveLength(1);
      expect(boxes(saved, quote)).toEqual(boxes(source, quote));
    }
  });

  test('but another document does not', () => {
    expect(withPagesOf({ text: source.text.replaceAll('e', 'a') }, source)).toBeNull();
    expect(withPagesOf({ text: `${source.text}More\f` }, source)).toBeNull();
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineIndex } from '../../text/position.ts';
import { Layout } from './layout.ts';

function rowsOf(text) {
  const layout = new Layout(new LineIndex(text));
  return layout.heights.flatMap((_, block) => layout.rowsOf(block));
}

test('the rows hold all of the text but its breaks, none too long, and cut no character', () => {
  const piece = fc.constantFrom(
    'word ',
    '\n',
    '\r\n',
    '\r',
    '\f',
    '👩🏽‍🔧'.repeat(400),
    'x'.repeat(1999),
    'One. '.repeat(500),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const text = pieces.join('');
      const slices = rowsOf(text).map(({ start, end }) => text.slice(start, end));
      expect(slices.join('')).toBe(text.replace(/[\r\n\f]/g, ''));
      expect(
        slices.filter((slice) => slice.length > 2010 || !slice.isWellFormed() || /^\u200d/.test(slice)),
      ).toEqual([]);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('a cut row keeps its paragraph’s direction, and a row after a form feed begins a page', () => {
  const rows = rowsOf(`12 سلام ${'latin '.repeat(400)}\n\fnext\f`);
  expect(rows.map(({ direction, page }) => [direction, page])).toEqual([
    ['rtl', undefined],
    ['rtl', undefined],
    ['ltr', undefined],
    ['ltr', 2],
  ]);
});

test('the blocks around a place cover the heights asked for, and stop at the ends', () => {
  // Each block has ten lines of five characters, and is 320 pixels high.
  const layout = new Layout(new LineIndex('word\n'.repeat(100)));
  expect(layout.blocksAround(275, 100, 100)).toEqual([5]);
  expect(layout.blocksAround(275, 200, 500)).toEqual([4, 5, 6, 7]);
  expect(layout.blocksAround(0, 900, 400)).toEqual([0, 1]);
  expect(layout.blocksAround(500, 400, 900)).toEqual([8, 9]);
});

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

test('a row in columns knows its run, and counts as one line however long it is', () => {
  const line = `${'Item'.padEnd(120)}63\n`;
  const layout = new Layout(new LineIndex(`Dear Ada,\n${line}${line}`));
  expect(layout.rowsOf(0).map(({ run }) => run?.width)).toEqual([undefined, 122, 122]);
  expect(layout.heights).toEqual(new Layout(new LineIndex('a\nb\nc')).heights);
});

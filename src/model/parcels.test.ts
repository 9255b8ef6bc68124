import { expect, test } from 'vitest';
import { fromParcels, toParcels } from './parcels.ts';
import { at, documentOf } from '../review/testing/placed.ts';

test('documents of any size come back whole from parcels of a bounded size', () => {
  const documents = [0, 3, 2500, 0, 800, 1].map((count, id) =>
    documentOf(
      'x📦'.repeat(count * 200),
      Array.from({ length: count }, (_, start) => at(start, start + 1)),
      `d${id}`,
    ),
  );
  const parcels = toParcels(documents);
  expect(fromParcels(parcels)).toEqual(documents);
  expect(
    Math.max(...parcels.map((parcel) => parcel.flatMap(({ more }) => more?.extractions ?? []).length)),
  ).toBe(800);
});

test.each([
  ['record', JSON.stringify('x'.repeat(3e6))],
  [
    'geometry',
    Array.from({ length: 600 }, (_, width) => ({ width, height: 1, words: Array(1000).fill(1234) })),
  ],
])('a large %s is split too', (field, value) => {
  const documents = [{ ...documentOf('A note.', [at(0, 1)]), [field]: value }];
  const parcels = toParcels(documents);
  expect(JSON.stringify(fromParcels(parcels))).toBe(JSON.stringify(documents));
  expect(Math.max(...parcels.map((parcel) => JSON.stringify(parcel).length))).toBeLessThan(450_000);
});

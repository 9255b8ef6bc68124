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
  expect(Math.max(...parcels.map((parcel) => parcel.flatMap(({ extractions }) => extractions).length))).toBe(
    800,
  );
});

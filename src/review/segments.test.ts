import fc from 'fast-check';
import { expect, test } from 'vitest';
import { segmentsOf } from './segments.ts';

test('every position lies in one segment, which lists just the spans over it, shortest first', () => {
  const spans = fc
    .array(fc.tuple(fc.nat(30), fc.nat(12)))
    .map((all) => all.map(([start, length], index) => ({ index, start, end: start + length })));
  fc.assert(
    fc.property(spans, fc.nat(15), fc.nat(25), (all, from, length) => {
      const found = segmentsOf(all, from, from + length).flatMap((one) =>
        Array(one.end - one.start).fill(one.spans),
      );
      const shortestFirst = all.toSorted((a, b) => a.end - a.start - (b.end - b.start));
      const over = (offset) => shortestFirst.filter(({ start, end }) => start <= offset && offset < end);
      expect(found).toEqual(Array.from({ length }, (_, at) => over(from + at).map(({ index }) => index)));
    }),
    { seed: 1 },
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alignment } from './alignment.ts';
import { check } from './testing/arbitraries.ts';
import { costOf, leastCostByFullTable } from './testing/edit-costs.ts';
import { wavefront } from './wavefront.ts';

const sequence = fc.array(fc.nat(5), { maxLength: 40, size: 'max' });

test('the path is as cheap as the full table says, also when it runs out of room', () => {
  check(
    sequence,
    sequence,
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom(undefined, 30),
    (a, b, gap, maxStops) => {
      const substitution = (i, j) => Math.min(2 * gap, Math.abs(a[i] - b[j]));
      const path = new Alignment(
        wavefront({ originalLength: a.length, modifiedLength: b.length, gap, substitution }, maxStops),
      );
      const costs = { deletions: a.map(() => gap), insertions: b.map(() => gap), substitution };
      expect(path.values.at(-1)).toEqual([a.length, b.length]);
      expect(costOf(path, costs)).toBe(leastCostByFullTable(costs));
    },
  );
});

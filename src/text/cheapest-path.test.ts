import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alignment } from './alignment.ts';
import { cheapestPath } from './cheapest-path.ts';
import { check } from './testing/arbitraries.ts';
import { costOf, leastCostByFullTable } from './testing/edit-costs.ts';

const ITEMS = 3;
const sequence = fc.array(fc.nat(ITEMS - 1), { maxLength: 30, size: 'max' });
const prices = (length) =>
  fc.array(fc.constantFrom(0, 0.5, 1, 1, 2, 7, Infinity), { minLength: length, maxLength: length });

const anyCosts = fc
  .tuple(sequence, sequence, prices(ITEMS), prices(ITEMS), prices(ITEMS * ITEMS))
  .map(([a, b, deletion, insertion, substitution]) => ({
    deletions: Float64Array.from(a, (item) => deletion[item]),
    insertions: Float64Array.from(b, (item) => insertion[item]),
    substitution: (i, j) => substitution[a[i] * ITEMS + b[j]],
  }));

test('the path is as cheap as the full table says, whatever the costs', () => {
  check(anyCosts, (costs) => {
    const path = new Alignment(cheapestPath(costs));
    expect(path.values.at(-1)).toEqual([costs.deletions.length, costs.insertions.length]);
    expect(costOf(path, costs)).toBe(leastCostByFullTable(costs));
  });
});

test('the path is the same when memory holds only a few moves', () => {
  check(anyCosts, fc.nat(40), (costs, held) => {
    expect(cheapestPath(costs, held)).toEqual(cheapestPath(costs));
  });
});

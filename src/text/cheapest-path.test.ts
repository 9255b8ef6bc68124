import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alignment } from './alignment.ts';
import { cheapestPath } from './cheapest-path.ts';
import { check } from './testing/arbitraries.ts';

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

function leastCostByFullTable({ deletions, insertions, substitution }) {
  let row = [0];
  insertions.forEach((cost, j) => row.push(row[j] + cost));
  deletions.forEach((deletion, i) => {
    const next = [row[0] + deletion];
    insertions.forEach((insertion, j) =>
      next.push(Math.min(row[j] + substitution(i, j), row[j + 1] + deletion, next[j] + insertion)),
    );
    row = next;
  });
  return row.at(-1);
}

function costOf({ values }, { deletions, insertions, substitution }) {
  return values.slice(1).reduce((sum, [nextI, nextJ], step) => {
    const [i, j] = values[step];
    return sum + (nextI === i ? insertions[j] : nextJ === j ? deletions[i] : substitution(i, j));
  }, 0);
}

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

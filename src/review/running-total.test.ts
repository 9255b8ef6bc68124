import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runningIndices, runningTotal } from './running-total.ts';

const LENGTH = 300;
const itemsOf = (length: number) => Array.from({ length }, (_, size) => ({ size }));

test('totals and indices are those of a fresh count after any edits, and earlier ones stay as they were', () => {
  const edit = fc.record({
    from: fc.nat(LENGTH),
    removed: fc.oneof(fc.nat(3), fc.nat(LENGTH)),
    growth: fc.constantFrom(0, 0, 0, 1),
    size: fc.nat(9),
  });
  fc.assert(
    fc.property(fc.array(edit), (edits) => {
      const sumOf = runningTotal<{ size: number }, { sum: number }>(
        () => ({ sum: 0 }),
        (total, { size }, sign) => (total.sum += sign * size),
      );
      const oddIn = runningIndices<{ size: number }>(({ size }) => size % 2 === 1);
      let items = itemsOf(LENGTH);
      const states = edits.map(({ from, removed, growth, size }) => {
        const length = items.slice(from, from + removed).length + growth;
        items = items.toSpliced(from, removed, ...Array.from({ length }, () => ({ size })));
        return { items, total: sumOf(items), odd: oddIn(items) };
      });
      for (const state of states) {
        expect(state.total.sum).toBe(state.items.reduce((sum, { size }) => sum + size, 0));
        expect(state.odd).toEqual(state.items.flatMap(({ size }, index) => (size % 2 === 1 ? index : [])));
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('an edit of one item looks only at that one, also after a short list was counted', () => {
  const seen: number[] = [];
  const totalOf = runningTotal<{ size: number }, null>(
    () => null,
    (_total, { size }) => seen.push(size),
  );
  const items = itemsOf(LENGTH);
  totalOf(items);
  totalOf(itemsOf(3));
  seen.length = 0;
  totalOf(items.with(7, { size: 70 }));
  expect(seen).toEqual([7, 70]);
});

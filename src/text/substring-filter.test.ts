import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toOffsets } from './chunks.ts';
import { SubstringFilter } from './substring-filter.ts';

const TEXT = Array.from({ length: 400 }, (_, index) => `Entry ${index * 37} of the log.`).join(' ');

test('passes every substring', () => {
  const filter = new SubstringFilter(TEXT);
  fc.assert(
    fc.property(fc.nat(TEXT.length), fc.nat(200), (start, length) =>
      filter.mayHave(TEXT.slice(start, start + length)),
    ),
    { seed: 1, numRuns: 500 },
  );
});

test('stops a passage in which words were changed', () => {
  expect(new SubstringFilter(TEXT).mayHave(TEXT.slice(500, 800).replaceAll('log', 'book'))).toBe(false);
});

test('a chunk is found after many that are missing', () => {
  const missing = Array(50).fill('This passage is long enough, and stands nowhere in the text.');
  expect(toOffsets(TEXT, [...missing, TEXT.slice(903, 1100)]).at(-1)).toEqual([903, 1100]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SubstringFilter, toOffsets, toStrings } from './chunks.ts';

test.each([
  ['abcdef', 'ab bc cd de', { allowOverlap: false }, [[0, 2], null, [2, 4], null]],
  ['abcdef', 'ab bc zz cd', undefined, [[0, 2], [1, 3], null, [2, 4]]],
  [
    'abab',
    'ab ab',
    {},
    [
      [0, 2],
      [0, 2],
    ],
  ],
  [
    'aaaaaa',
    'aaa aaa',
    { overlapSize: 1 },
    [
      [0, 3],
      [2, 5],
    ],
  ],
  [
    'abab',
    'ab ab',
    { overlapSize: 0 },
    [
      [0, 2],
      [2, 4],
    ],
  ],
  [
    'abab',
    'ba ab',
    { overlapSize: 9 },
    [
      [1, 3],
      [2, 4],
    ],
  ],
  [
    'abab',
    'ab ab',
    { allowOverlap: false, overlapSize: 2 },
    [
      [0, 2],
      [2, 4],
    ],
  ],
  ['Ab', 'ab', {}, [null]],
  [
    'İİ Ab İ',
    'aB İ',
    { caseSensitive: false },
    [
      [3, 5],
      [6, 7],
    ],
  ],
  [
    'İİİİ',
    'İİİ İİ',
    { caseSensitive: false, overlapSize: 1 },
    [
      [0, 3],
      [2, 4],
    ],
  ],
  [
    'ΟΔΟΣΑ ΟΣ',
    'ΟΔΟΣ Σ',
    { caseSensitive: false, allowOverlap: false },
    [
      [0, 4],
      [7, 8],
    ],
  ],
])('in %s, %s with %j', (source, chunks, options, expected) => {
  expect(toOffsets(source, chunks.split(' '), options)).toEqual(expected);
});

test('toStrings gives the slices, and null for null', () => {
  expect(toStrings('abcdef', [[1, 3], null, [6, 6]])).toEqual(['bc', null, '']);
});

test('bad input is named', () => {
  expect(() => toOffsets('a', ['a', 7])).toThrow(/Chunk 1 must be a string/);
  expect(() => toOffsets('a', [], { overlapSize: -1 })).toThrow(/overlapSize -1/);
  expect(() => toStrings('a', [null, [0, 2]])).toThrow(/Range 1: end 2 is out of range/);
});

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

import { expect, test } from 'vitest';
import { jaro } from './likeness.ts';

test.each([
  ['martha', 'marhta', 0.944],
  ['dixon', 'dicksonx', 0.767],
  ['jellyfish', 'smellyfish', 0.896],
  ['same', 'same', 1],
  ['abc', 'xyz', 0],
  ['a', '', 0],
  // One letter replaced, by one that the word has further on.
  ['anaridia', 'aniridia', 0.917],
])('%s and %s: %d', (a, b, similarity) => {
  expect(jaro(a, b)).toBeCloseTo(similarity, 3);
  expect(jaro(b, a)).toBeCloseTo(similarity, 3);
});

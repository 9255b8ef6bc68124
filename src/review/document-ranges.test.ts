import { expect, test } from 'vitest';
import { parseDocumentRanges } from './document-ranges.ts';

test.each([
  ['2', [1]],
  ['1-3', [0, 1, 2]],
  ['9, 2 – 3; 3 5,', [1, 2, 4, 8]],
  ['8-', [7, 8, 9]],
])('“%s” names its documents', (ranges, indices) => {
  expect(parseDocumentRanges(ranges, 10)).toEqual(indices);
});

test.each([
  [' ', 'Type the documents’ numbers'],
  ['0-3', 'There is no document 0'],
  ['1-11', 'There is no document 11'],
  ['5-2', '“5-2” is not'],
  ['1, two', '“two” is not'],
])('“%s” is refused', (ranges, message) => {
  expect(() => parseDocumentRanges(ranges, 10)).toThrow(message);
});

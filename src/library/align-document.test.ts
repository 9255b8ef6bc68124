import { expect, test } from 'vitest';
import { LocatedString } from '../text/located-string.ts';
import { alignDocument } from './align-document.ts';

test('a result has the fields of the spanlight format', () => {
  const extraction = { extractionText: 'aspirin', extractionClass: 'drug', attributes: { route: 'oral' } };
  expect(alignDocument('Patient takes aspirin daily', [extraction])).toEqual([
    {
      ...extraction,
      start: 14,
      end: 21,
      sourceText: 'aspirin',
      status: 'exact',
      confidence: 1,
      needsReview: false,
      reasons: [],
      decision: null,
      candidates: [{ start: 14, end: 21, confidence: 1 }],
    },
  ]);
});

test('offsets are UTF-16 indices, going in and coming out', () => {
  const [result] = alignDocument('📦📦📦 a b a', [{ extractionText: 'a', start: 7, end: 8 }]);
  expect(result).toMatchObject({ start: 7, end: 8, needsReview: false });
});

test('results for a located string index its reference', () => {
  const located = LocatedString.fromReferenceString('📦 one two').contentLocatedSubstringByContentOffsets({
    start: 6,
    end: 8,
  });
  expect(alignDocument(located, ['two'])[0]).toMatchObject({ start: 7, end: 10, sourceText: 'two' });
});

test('no extractions give no results', () => expect(alignDocument('', [])).toEqual([]));

test.each([
  [[5, []], /text must be a string/],
  [['a', 'a'], /must be an array/],
  [['a', ['a', null]], /Extraction 1's extractionText/],
  [['a', [{ extractionText: 'a', occurrenceIndex: -1 }]], /occurrenceIndex must be a whole number/],
  [['a', [], { fuzzyThreshold: 85 }], /fuzzyThreshold must be a number from 0 to 1/],
])('%j is refused', (args, message) => expect(() => alignDocument(...args)).toThrow(message));

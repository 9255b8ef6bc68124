import { expect, test } from 'vitest';
import { matcherOf, orderedRows } from './filter.ts';
import { at, documentOf, missing } from './testing/placed.ts';

const document = documentOf('one two three', [
  at(8, 13, { confidence: 0.9, extractionClass: null }),
  at(0, 3, { confidence: 0.5, status: 'fuzzy', reasons: ['inexact'], extractionText: 'won' }),
  missing('six', { decision: 'rejected' }),
  at(4, 7),
]);
const rows = (filter, order = 'input') => [
  ...orderedRows(document.extractions, order, matcherOf(filter, document, 0)),
];

test.each([
  [{}, [0, 1, 2, 3]],
  [{ status: 'exact' }, [0, 3]],
  [{ status: 'exact', extractionClass: null }, [0]],
  [{ reason: 'not-found' }, [2]],
  [{ stage: 'open' }, [1]],
  [{ stage: 'undecided' }, [0, 1, 3]],
  [{ query: 'ONE' }, [1]],
  [{ rows: { indices: { 0: [3], 1: [0] } } }, [3]],
])('%j shows %j', (filter, expected) => {
  expect(rows(filter)).toEqual(expected);
});

test('by position, an unplaced extraction follows its last sure predecessor; by confidence, the lowest leads', () => {
  expect(rows({}, 'position')).toEqual([1, 3, 0, 2]);
  expect(rows({}, 'confidence')).toEqual([2, 1, 0, 3]);
});

import { expect, test } from 'vitest';
import { placeAt, takeCandidate, unplace, withSameString } from './edits.ts';
import { needsReview } from '../model/extraction.ts';
import { at, documentOf, missing } from './testing/placed.ts';

const [fuzzy] = documentOf('one two three', [
  at(0, 3, { status: 'fuzzy', reasons: ['inexact'] }),
]).extractions;

test('the engine’s proposal is kept through any number of corrections', () => {
  expect(placeAt([8, 13])(unplace(placeAt([4, 7])(fuzzy)))).toMatchObject({
    start: 8,
    status: 'manual',
    extractionText: 'one',
    proposed: { start: 0, end: 3, status: 'fuzzy' },
  });
});

test('taking the candidate that is placed already accepts it; taking another makes it manual', () => {
  expect(takeCandidate([0, 3])(fuzzy)).toEqual({ ...fuzzy, decision: 'accepted' });
  expect(takeCandidate([4, 7])(fuzzy)).toMatchObject({ status: 'manual', decision: 'accepted' });
});

test('an unplaced extraction returns to the queue, unless it was rejected', () => {
  expect(needsReview(unplace({ ...fuzzy, decision: 'accepted' }))).toBe(true);
  expect(unplace({ ...fuzzy, decision: 'rejected' }).decision).toBe('rejected');
});

test('the same string is sought in every document, but never overrides another decision', () => {
  const documents = [
    documentOf('', [missing('n/a', { decision: 'rejected' }), missing('other')]),
    documentOf('', [missing('n/a', { decision: 'accepted' }), missing('n/a')]),
  ];
  expect(withSameString({ documents }, { document: 0, index: 0 })).toEqual([
    { document: 0, index: 0 },
    { document: 1, index: 1 },
  ]);
});

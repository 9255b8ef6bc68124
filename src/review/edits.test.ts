import { expect, test } from 'vitest';
import {
  addPart,
  addRelation,
  placeAt,
  reclassify,
  removePart,
  removeRelation,
  setNote,
  takeCandidate,
  takeVersion,
  unplace,
} from './edits.ts';
import { needsReview } from '../model/extraction.ts';
import { at, documentOf } from './testing/placed.ts';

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

test('nothing that described the old place survives a move', () => {
  const rich = { ...fuzzy, restated: true, parts: [], boxes: [] };
  for (const edit of [placeAt([4, 7]), unplace]) expect(edit(rich)).toStrictEqual(edit(fuzzy));
});

test('parts stay in order, join where they touch, and leave one span or none', () => {
  const two = addPart([0, 3])(placeAt([8, 13])(fuzzy));
  expect(two).toMatchObject({
    start: 0,
    end: 13,
    parts: [
      { start: 0, end: 3 },
      { start: 8, end: 13 },
    ],
  });
  expect(addPart([3, 9])(two)).toStrictEqual(placeAt([0, 13])(fuzzy));
  expect(removePart(0)(two)).toStrictEqual(placeAt([8, 13])(fuzzy));
  expect(removePart(0)(fuzzy)).toStrictEqual(unplace(fuzzy));
});

test('a blank note is removed, and a note decides nothing', () => {
  expect(setNote(' why? ')(fuzzy)).toEqual({ ...fuzzy, note: 'why?' });
  expect(setNote(' ')({ ...fuzzy, note: 'why?' })).toStrictEqual(fuzzy);
});

test('a relation joins two extractions that exist, once', () => {
  const document = documentOf('a b', [at(0, 1), at(2, 3)]);
  const relation = { type: 'near', from: 0, to: 1 };
  const related = addRelation(document, relation);
  expect(related.relations).toEqual([relation]);
  for (const to of [0, 1, 2]) expect(addRelation(related, { ...relation, to })).toBe(related);
  expect(removeRelation(related, { ...relation })).toStrictEqual(document);
});

test('taking a reviewer’s version takes all of it, and ends the conflict', () => {
  const versions = [
    { decision: 'rejected', extractionClass: 'thing', start: 0, end: 3, status: 'fuzzy' },
    { decision: 'accepted', extractionClass: 'count', start: 4, end: 7, status: 'manual', correctedValue: 2 },
  ];
  const conflict = { ...fuzzy, reasons: ['inexact', 'conflict'], correctedValue: 9, versions };
  expect(takeVersion(0)(conflict)).toStrictEqual({ ...fuzzy, decision: 'rejected' });
  expect(takeVersion(1)(conflict)).toStrictEqual({
    ...placeAt([4, 7])(fuzzy),
    extractionClass: 'count',
    proposedClass: 'thing',
    correctedValue: 2,
  });
});

test('the class that it came with is remembered until it has that class again', () => {
  const changed = reclassify('b')(reclassify(null)(fuzzy));
  expect(changed).toMatchObject({ extractionClass: 'b', proposedClass: 'thing' });
  expect(reclassify('thing')(changed)).toStrictEqual(fuzzy);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from './options.ts';
import { applyChange, changeBetween, invertChange, isEmpty, joinChanges } from './change.ts';
import * as edits from '../review/edits.ts';
import { at, documentOf, missing } from '../review/testing/placed.ts';

const TEXT = 'one two three four five';
const projectOf = (...documents) => ({ documents, options: DEFAULT_OPTIONS });
const START = projectOf(
  documentOf(TEXT, [at(0, 3), missing('six')]),
  documentOf(TEXT, [at(4, 7, { status: 'fuzzy' })]),
);

const value = fc.oneof(
  fc.constantFrom(null, 0, '', false),
  fc.jsonValue({ maxDepth: 2 }).map((json) => JSON.parse(JSON.stringify(json))),
);
const fields = (...names) =>
  fc.dictionary(fc.constantFrom(...names, 'addedLater'), value, { noNullPrototype: true });
const extractions = fc.uniqueArray(
  fc
    .tuple(fc.nat(7), fields('start', 'correctedValue', 'parts', 'note'))
    .map(([id, rest]) => ({ id, ...rest })),
  { selector: ({ id }) => id },
);
const document = fc
  .tuple(fields('id', 'text', 'record', 'relations', 'tables', 'geometry', 'answer', 'extra'), extractions)
  .map(([rest, list]) => ({ ...rest, extractions: list }));
const project = fc
  .tuple(fields('options'), document, document)
  .map(([rest, ...documents]) => ({ ...rest, documents }));

test('the change between any two projects replays and inverts, also after a trip through JSON', () => {
  fc.assert(
    fc.property(project, project, (before, after) => {
      const change = JSON.parse(JSON.stringify(changeBetween(before, after)));
      expect(applyChange(before, change)).toStrictEqual(after);
      expect(applyChange(after, invertChange(change))).toStrictEqual(before);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('removing an extraction leaves the others out of the change, and their patches still find them', () => {
  const [first, second] = START.documents[0].extractions;
  const shorter = edits.withDocument(START, 0, { ...START.documents[0], extractions: [second] });
  expect(changeBetween(START, shorter).documents).toEqual([
    { document: 0, patches: [], removed: [{ index: 0, extraction: first }] },
  ]);
  const rejection = changeBetween(
    START,
    edits.editAll(START, [{ document: 0, index: 1 }], edits.decide('rejected')),
  );
  expect(applyChange(shorter, rejection).documents[0].extractions).toEqual([
    { ...second, decision: 'rejected' },
  ]);
});

test('a change holds only the fields that differ, however large the document', () => {
  const large = projectOf(documentOf(TEXT.repeat(1000), Array(5000).fill(at(0, 3))));
  const edited = edits.editAll(large, [{ document: 0, index: 77 }], edits.decide('rejected'));
  expect(changeBetween(large, edited)).toEqual({
    documents: [
      { document: 0, patches: [{ id: 77, before: { decision: null }, after: { decision: 'rejected' } }] },
    ],
  });
});

test('an edit that alters nothing is an empty change', () => {
  expect(
    isEmpty(changeBetween(START, edits.editAll(START, [{ document: 0, index: 0 }], edits.decide(null)))),
  ).toBe(true);
});

test('joined changes replay in turn, and are undone last first', () => {
  const first = [{ document: 0, index: 0 }];
  const accepted = edits.editAll(START, first, edits.decide('accepted'));
  const rejected = { ...edits.editAll(accepted, first, edits.decide('rejected')), ignoredFields: ['note'] };
  const joined = joinChanges([changeBetween(START, accepted), changeBetween(accepted, rejected)]);
  expect(applyChange(START, joined)).toStrictEqual(rejected);
  expect(applyChange(rejected, invertChange(joined))).toStrictEqual(START);
});

test('a patch for an extraction that is gone changes nothing', () => {
  const shorter = edits.withDocument(START, 0, { ...START.documents[0], extractions: [] });
  const rejected = edits.editAll(START, [{ document: 0, index: 1 }], edits.decide('rejected'));
  expect(applyChange(shorter, changeBetween(START, rejected))).toStrictEqual(shorter);
});

test('a change cannot drop a document unnoticed', () => {
  expect(() => changeBetween(START, projectOf(START.documents[0]))).toThrow('add or remove a document');
});

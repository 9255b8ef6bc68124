import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from './options.ts';
import { applyChange, changeBetween, invertChange, isEmpty } from './change.ts';
import * as edits from '../review/edits.ts';
import { at, documentOf, missing } from '../review/testing/placed.ts';

const TEXT = 'one two three four five';
const projectOf = (...documents) => ({ documents, options: DEFAULT_OPTIONS });
const START = projectOf(
  documentOf(TEXT, [at(0, 3), missing('six')]),
  documentOf(TEXT, [at(4, 7, { status: 'fuzzy' })]),
);

const bounds = fc.tuple(fc.nat(10), fc.integer({ min: 11, max: 20 }));
const edit = fc.oneof(
  fc.constantFrom('accepted', 'rejected', null).map(edits.decide),
  fc.constantFrom('a', 'b', null).map(edits.reclassify),
  bounds.map(edits.placeAt),
  bounds.map(edits.takeCandidate),
  fc.constant(edits.unplace),
);
const step = fc.oneof(
  fc.tuple(fc.nat(1), fc.nat(), edit).map(([document, row, change]) => (project) => {
    const index = row % project.documents[document].extractions.length;
    return edits.editAll(project, [{ document, index }], change);
  }),
  fc.tuple(fc.nat(1), bounds).map(
    ([index, span]) =>
      (project) =>
        edits.withDocument(project, index, edits.addExtraction(project.documents[index], span, 'a')),
  ),
  fc.constant((project) =>
    edits.withDocument(project, 0, { ...project.documents[0], text: `${project.documents[0].text}!` }),
  ),
  fc
    .nat(9)
    .map((maxTextLength) => (project) => ({ ...project, options: { ...project.options, maxTextLength } })),
);

test('the change made by any run of edits replays and inverts, also after a trip through JSON', () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 6 }), fc.array(step, { maxLength: 6 }), (earlier, later) => {
      const run = (project, steps) => steps.reduce((state, next) => next(state), project);
      const before = run(START, earlier);
      const after = run(before, later);
      const change = JSON.parse(JSON.stringify(changeBetween(before, after)));
      expect(applyChange(before, change)).toStrictEqual(after);
      expect(applyChange(after, invertChange(change))).toStrictEqual(before);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a change holds only the fields that differ, however large the document', () => {
  const large = projectOf(documentOf(TEXT.repeat(1000), Array(5000).fill(at(0, 3))));
  const edited = edits.editAll(large, [{ document: 0, index: 77 }], edits.decide('rejected'));
  expect(changeBetween(large, edited)).toEqual({
    documents: [
      { document: 0, patches: [{ index: 77, before: { decision: null }, after: { decision: 'rejected' } }] },
    ],
  });
});

test('an edit that alters nothing is an empty change', () => {
  expect(
    isEmpty(changeBetween(START, edits.editAll(START, [{ document: 0, index: 0 }], edits.decide(null)))),
  ).toBe(true);
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { needsReview } from '../../model/extraction.ts';
import { addExtraction, decide, placeAt, reclassify, takeVersion, unplace } from '../edits.ts';
import { at, documentOf, missing } from '../testing/placed.ts';
import { describeMerge, mergeReviews } from './merge.ts';

const TEXT = 'one two three four five';
const START = documentOf(TEXT, [
  at(0, 3),
  at(4, 7, { status: 'fuzzy', reasons: ['inexact'], path: '/count', value: 2 }),
  missing('six'),
]);

const set = (fields) => (extraction) => ({ ...extraction, ...fields });
const on = (index, edit) => (document) => {
  const row = index % document.extractions.length;
  return { ...document, extractions: document.extractions.with(row, edit(document.extractions[row])) };
};
const add = (bounds, name) => (document) => addExtraction(document, bounds, name);
const review = (name, ...steps) => ({ name, documents: [steps.reduce((one, step) => step(one), START)] });
const rowsOf = (...reviews) => mergeReviews(reviews).documents[0].extractions;
const [accept, reject] = [decide('accepted'), decide('rejected')];
const correct = (correctedValue) => set({ correctedValue, decision: 'accepted' });

describe('one extraction', () => {
  it.each([
    ['a decision', reject],
    ['a place', placeAt([8, 13])],
    ['a class', reclassify('number')],
    ['a value', correct(null)],
    [
      'parts',
      set({
        status: 'manual',
        end: 13,
        parts: [
          { start: 4, end: 7 },
          { start: 8, end: 13 },
        ],
      }),
    ],
  ])('takes %s that one reviewer chose, or several alike', (_, edit) => {
    const [a, b] = [review('a', on(1, edit)), review('b', on(1, edit))];
    expect(mergeReviews([review('c'), a])).toMatchObject({ documents: a.documents, counts: { taken: 1 } });
    expect(mergeReviews([a, b])).toMatchObject({ documents: a.documents, counts: { taken: 0, agreed: 1 } });
  });

  it.each([
    ['decisions', accept, reject],
    ['places', placeAt([8, 13]), placeAt([14, 18])],
    ['classes', reclassify('x'), reclassify('y')],
    ['values', correct(3), correct('3')],
    ['a correction and an acceptance', correct(3), accept],
  ])('goes back to the queue as it was, on different %s', (_, first, second) => {
    const row = rowsOf(review('a', on(1, first)), review('b', on(1, second)))[1];
    expect(row).toMatchObject({
      start: 4,
      end: 7,
      status: 'fuzzy',
      extractionClass: 'thing',
      decision: null,
    });
    expect([row.correctedValue, row.reasons.at(-1), needsReview(row)]).toEqual([undefined, 'conflict', true]);
    expect(row.versions.map(({ reviewer }) => reviewer)).toEqual(['a', 'b']);

    const { start, end, extractionClass, correctedValue, decision } = first(START.extractions[1]);
    const settled = takeVersion(0)(row);
    expect(settled).toMatchObject({ start, end, extractionClass, decision });
    expect([settled.correctedValue, settled.versions]).toEqual([correctedValue, undefined]);
  });

  it("is a conflict when classes differ and no review says which was the model's", () => {
    expect(rowsOf(review('a', on(0, set({ extractionClass: 'x' }))), review('b'))[0].versions).toHaveLength(
      2,
    );
  });

  it('is in doubt when the engine left it at different places', () => {
    expect(rowsOf(review('a', on(0, set({ start: 8, end: 11 }))), review('b'))[0].reasons).toEqual([
      'ambiguous',
    ]);
  });

  it('has every note once', () => {
    const noted = (name, note) => review(name, on(0, set({ note })));
    const rows = rowsOf(noted('a', 'Why?'), noted('b', 'See p. 2'), noted('c', 'Why?'));
    expect(rows[0]).toMatchObject({ note: 'See p. 2\nWhy?', decision: null });
  });
});

it('joins added extractions, and their relations follow them', () => {
  const relate = (to) => (document) => ({ ...document, relations: [{ type: 'next', from: 0, to }] });
  const merge = mergeReviews([
    review('a', add([8, 13], 'x'), add([14, 18], 'x'), relate(4)),
    review('b', add([19, 23], 'x'), add([8, 13], 'x'), relate(3)),
  ]);
  const [{ extractions, relations }] = merge.documents;
  expect(extractions.slice(3).map(({ extractionText }) => extractionText)).toEqual(['three', 'four', 'five']);
  expect(relations.map(({ to }) => extractions[to].extractionText)).toEqual(['four', 'five']);
  expect(describeMerge(merge)).toEqual([
    'Kept, though not in every review: 2 relations.',
    'Reviewed by one: 2. By several: 1.',
    'They agree on 1 of 1 (100%), which leaves 0 conflicts.',
  ]);
});

describe('documents', () => {
  it.each([
    ['text-differs', { text: `${TEXT}.` }],
    ['extractions-differ', { extractions: START.extractions.slice(1) }],
    ['extractions-differ', { record: '{"count":2,"paid":true}' }],
    ['id-differs', { id: 'other' }],
  ])('are kept apart and named: %s', (cause, change) => {
    const merge = mergeReviews([review('a'), review('b', (document) => ({ ...document, ...change }))]);
    expect(merge.documents).toHaveLength(2);
    expect(merge.keptApart).toEqual([{ ids: expect.arrayContaining(['note']), cause }]);
  });

  it('come back in order from the shares of a batch', () => {
    const share = (name, ...rows) => ({
      name,
      documents: rows.map((row) => documentOf(`${row}`, [], `row-${row}`)),
    });
    const merge = mergeReviews([share('a', 11, 12), share('b', 9, 10)]);
    expect([merge.documents.map(({ text }) => text), merge.keptApart]).toEqual([['9', '10', '11', '12'], []]);
  });
});

it('is symmetric and idempotent, and loses no version, for any number of reviews', () => {
  const bounds = fc.constantFrom([8, 13], [14, 18]);
  const name = fc.constantFrom('x', 'y');
  const edit = fc.oneof(
    fc.constantFrom(accept, reject, unplace),
    bounds.map(placeAt),
    name.map(reclassify),
    name.map(correct),
    name.map((note) => set({ note })),
  );
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.nat(2), edit).map((given) => on(...given)) },
    { weight: 1, arbitrary: fc.tuple(bounds, name).map((given) => add(...given)) },
  );
  const says = ({ decision, start, extractionClass, correctedValue }) =>
    decision === 'rejected' ? decision : JSON.stringify([decision, start, extractionClass, correctedValue]);
  fc.assert(
    fc.property(fc.array(fc.array(step, { maxLength: 4 }), { minLength: 2, maxLength: 4 }), (runs) => {
      const reviews = runs.map((steps, index) => review(`r${index}`, ...steps));
      const merged = { name: 'all', documents: mergeReviews(reviews).documents };
      expect(mergeReviews(reviews.toReversed()).documents).toEqual(merged.documents);
      expect(mergeReviews([merged, merged]).documents).toEqual(merged.documents);
      const rows = merged.documents[0].extractions;
      expect(rowsOf(merged, reviews[0]).slice(0, 3)).toEqual(rows.slice(0, 3));
      for (const own of reviews.flatMap(({ documents }) => documents[0].extractions)) {
        const kept = own.added ? rows.slice(3) : [rows[own.id]];
        if (own.note) expect(kept[0].note).toContain(own.note);
        if (says(own) === says(START.extractions[own.id] ?? {})) continue;
        expect(kept.flatMap((row) => row.versions ?? row).map(says)).toContain(says(own));
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

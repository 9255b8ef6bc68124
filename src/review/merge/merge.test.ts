import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { needsReview } from '../../model/extraction.ts';
import { addExtraction, decide, placeAt, reclassify, takeVersion, unplace } from '../edits.ts';
import { at, documentOf, missing } from '../testing/placed.ts';
import { ignoreField, setNoteAt, setValue } from '../value-edits.ts';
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
  expect(extractions.slice(3).map(({ extractionText }) => extractionText)).toEqual(['five', 'three', 'four']);
  expect(relations.map(({ to }) => extractions[to].extractionText)).toEqual(['four', 'five']);
  expect(describeMerge(merge)).toEqual([
    'Kept, though not in every review: 2 relations.',
    'Reviewed by one: 2. By several: 1.',
    'They agree on 1 of 1 (100%), which leaves 0 conflicts.',
  ]);
});

it('has a conflict, and not a second row, where one reviewer moved what both had as added', () => {
  const [both, moved] = [add([8, 13], 'x'), on(3, placeAt([8, 18]))];
  const rows = rowsOf(review('a', both, moved), review('b', both));
  expect(rows.slice(3)).toMatchObject([{ reasons: ['conflict'], versions: [{ end: 18 }, { end: 13 }] }]);
});

describe('a record', () => {
  const value = (key, text) => ({ path: `/${key}`, value: text, extractionText: text });
  const RECORD = {
    ...documentOf(TEXT, [
      missing('x', value('a', 'x')),
      at(0, 3, value('b', 'one')),
      missing('y', value('c', 'y')),
    ]),
    record: '{"a":"x","b":"one","c":"y","paid":true}',
  };
  const ignore = (field) => (document) => ignoreField({ documents: [document] }, field).documents[0];
  const merge = (...runs) =>
    mergeReviews(runs.map((steps, turn) => review(`r${turn}`, () => RECORD, ...steps)));

  it('is one document, whichever fields each reviewer stopped checking', () => {
    const merged = merge([ignore('a'), on(0, reject)], [ignore('c')]);
    expect(merged.documents.map(({ extractions }) => extractions)).toMatchObject([
      [{ path: '/a', reasons: ['not-found'] }, { path: '/b', decision: 'rejected' }, { path: '/c' }],
    ]);
    expect(describeMerge(merged)[0]).toBe('Still checked, though not in every review: 2 values.');
  });

  it('has one row for a value that one reviewer ignored and both corrected', () => {
    const change = (to) => (document) => setValue(document, '/a', to);
    const [{ extractions }] = merge([ignore('a'), change('p')], [change('q')]).documents;
    expect(extractions).toHaveLength(3);
    expect(extractions[0].versions.map(({ correctedValue }) => correctedValue)).toEqual(['p', 'q']);
  });

  it('takes no note on an unchecked value for a decision', () => {
    const merged = merge(
      [(one) => setNoteAt(one, '/paid', 'Is it?')],
      [(one) => setValue(one, '/paid', false)],
    );
    expect(merged.counts).toMatchObject({ taken: 1, conflict: 0 });
    expect(merged.documents[0].extractions[3]).toMatchObject({ note: 'Is it?', correctedValue: false });
  });
});

describe('documents', () => {
  it.each([
    ['text-differs', { text: `${TEXT}.` }],
    ['extractions-differ', { extractions: START.extractions.slice(1) }],
    ['extractions-differ', { record: '{"count":2,"paid":true}' }],
    ['extractions-differ', on(0, set({ attributes: { dose: 2 } }))(START)],
    ['id-differs', { id: 'other' }],
  ])('are kept apart and named: %s', (cause, change) => {
    const merge = mergeReviews([review('a'), review('b', (document) => ({ ...document, ...change }))]);
    expect(merge.documents).toHaveLength(2);
    expect(merge.keptApart).toEqual([{ ids: expect.arrayContaining(['note']), cause }]);
  });

  it.each([
    ['by their ids', ['9 10', '11 12 13'], '9 10 11 12 13'],
    ['by their ids, in turns', ['2 4', '1 3'], '1 2 3 4'],
    ['by what the shares have in common', ['c z', 'q b c'], 'q b c z'],
    ['by the names of the shares', ['q b', 'z c a'], 'q b z c a'],
  ])('come back in order %s', (_, shares, expected) => {
    const reviews = shares.map((ids, turn) => ({
      name: `orders ${turn + 9}`,
      documents: ids.split(' ').map((id) => documentOf(id, [], id)),
    }));
    const { documents, keptApart } = mergeReviews(reviews.toReversed());
    expect([documents.map(({ id }) => id).join(' '), keptApart]).toEqual([expected, []]);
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

// Which row of a new reading takes over a person's work, and what becomes of work that no row takes.

import { expect, test } from 'vitest';
import { carryWork } from './carry-work.ts';
import { at, documentOf } from './testing/placed.ts';

const TEXT = 'one two one';
const REJECTED = { decision: 'rejected' };
const quote = (extractionText, fields) => ({
  extractionText,
  extractionClass: 'thing',
  attributes: {},
  ...fields,
});
const value = (path, text) => quote(text, { path, value: text });
const draftOf = (extractions, fields) => ({ id: 'note', text: TEXT, extractions, ...fields });

function carried(old, draft) {
  const { documents, leftOver } = carryWork([old], [old], [draft]);
  const decisions = documents[0].extractions.map(({ decision }) => decision ?? null);
  return { ...documents[0], decisions, leftOver };
}

test('equal rows pair up in turn only when both readings have as many', () => {
  const old = documentOf(TEXT, [at(0, 3, REJECTED), at(8, 11)]);
  const readAs = (count) => carried(old, draftOf(Array.from({ length: count }, () => quote('one'))));
  expect(readAs(2)).toMatchObject({ decisions: ['rejected', null], leftOver: 0 });
  expect(readAs(1)).toMatchObject({ decisions: [null, 'rejected'], leftOver: 1 });
  expect(readAs(3)).toMatchObject({ decisions: [null, null, null, 'rejected'], leftOver: 1 });
});

test('a quote’s decision goes to the field that the quotes came from, not to an equal value beside it', () => {
  const old = documentOf(TEXT, [at(0, 3, REJECTED), at(4, 7)]);
  const values = [value('/0/why', 'one'), value('/0/text', 'one'), value('/1/text', 'two')];
  const record = '[{"why":"one","text":"one"},{"text":"two"}]';
  expect(carried(old, draftOf(values, { record })).decisions).toEqual([null, 'rejected', null]);
});

test('what a person added stays theirs, even when the new reading has its words', () => {
  const old = documentOf(TEXT, [at(4, 7, { added: true, decision: 'accepted' })]);
  expect(carried(old, draftOf([quote('two')]))).toMatchObject({ decisions: [null, 'accepted'], leftOver: 0 });
});

test('a person’s class stays, and otherwise the new reading’s counts', () => {
  const old = documentOf(TEXT, [
    at(0, 3, { extractionClass: 'mine', proposedClass: 'thing', ...REJECTED }),
    at(4, 7, REJECTED),
  ]);
  const draft = draftOf(['one', 'two'].map((text) => quote(text, { extractionClass: 'new' })));
  expect(carried(old, draft).extractions.map((row) => [row.extractionClass, row.proposedClass])).toEqual([
    ['mine', 'new'],
    ['new', undefined],
  ]);
});

test('a place that a person chose stays when the value is read with another quote', () => {
  const record = '{"a":"one"}';
  const chosen = at(8, 11, { ...value('/a', 'one'), status: 'manual', decision: 'accepted' });
  const draft = draftOf([{ ...value('/a', 'one'), extractionText: 'one two' }], { record });
  expect(carried({ ...documentOf(TEXT, [chosen]), record }, draft).extractions).toMatchObject([{ start: 8 }]);
});

test('relations keep their ends, one that was removed stays away, and new rows bring theirs', () => {
  const old = {
    ...documentOf(TEXT, [at(0, 3), at(4, 7), at(0, 7)]),
    relations: [{ type: 'kept', from: 0, to: 2 }],
  };
  const relations = [
    { type: 'removed', from: 1, to: 2 },
    { type: 'new', from: 0, to: 1 },
  ];
  const after = carried(old, draftOf([quote('two one'), quote('one'), quote('two')], { relations }));
  const textOf = (id) => after.extractions.find((row) => row.id === id).extractionText;
  expect(after.relations.map(({ type, from, to }) => [type, textOf(from), textOf(to)])).toEqual([
    ['kept', 'one', 'one two'],
    ['new', 'two one', 'one'],
  ]);
});

test('omissions stay with their record, and another record may not drop a removal', () => {
  const old = { ...documentOf(TEXT, []), record: '[1]', omissions: [{ path: '/-', ...REJECTED }] };
  expect(carried(old, draftOf([], { record: '[1]' })).omissions).toEqual(old.omissions);
  expect(carried(old, draftOf([], { record: '[2]' })).omissions).toBeUndefined();
  expect(() => carried({ ...old, removals: ['/0'] }, draftOf([], { record: '[2]' }))).toThrow('would lose');
});

test('documents are the same only when all are there, in their order', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((text) => documentOf(text, []));
  const areSame = (after) => carryWork([a, b, c], [a, b, c], after).areSameDocuments;
  expect(
    [
      [a, b, c],
      [a, c, b],
      [a, b],
    ].map(areSame),
  ).toEqual([true, false, false]);
});

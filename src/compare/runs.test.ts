import { expect, test } from 'vitest';
import { judge } from '../check/testing/judge.ts';
import { applyEdits } from '../review/record-edits.ts';
import { judgeAt, setNoteAt, setValue } from '../review/value-edits.ts';
import { jsonOfNode, reviewedTree } from './records.ts';
import { isReviewed, reviewedRecord, runOf, withRun } from './runs.ts';

const RECORD = { town: 'Hull', paid: true, goods: ['rope', 'tar'] };
const START = judge('Hull: rope and tar', RECORD);
const withFields = (document, path, fields) => ({
  ...document,
  extractions: document.extractions.map((row) => (row.path === path ? { ...row, ...fields } : row)),
});

test.each([
  ['a decision', withFields(START, '/town', { decision: 'accepted' })],
  ['a correction', withFields(START, '/town', { correctedValue: null })],
  ['a note', setNoteAt(START, '/town', 'Which Hull?')],
  ['an insertion', applyEdits(START, [{ op: 'insert', path: '/tags', value: [] }])],
  ['a removal', applyEdits(START, [{ op: 'remove', path: '/paid' }])],
  ['a dismissed omission', { ...START, omissions: [{ decision: null }, { decision: 'rejected' }] }],
])('%s alone makes a document a review', (_, document) => {
  expect(isReviewed(document)).toBe(true);
  expect(isReviewed({ ...START, omissions: [{ decision: null }] })).toBe(false);
});

const rejected = (document, path) => withFields(document, path, { decision: 'rejected' });

test.each([
  ['a correction', setValue(START, '/town', 'York'), { town: 'York' }],
  ['a rejected value', rejected(START, '/town'), { town: null }],
  ['a rejected judgement', judgeAt(START, '/paid', 'rejected'), { paid: null }],
  ['a correction that is taken back', rejected(setValue(START, '/paid', false), '/paid'), {}],
  [
    'a rejected insertion',
    rejected(applyEdits(START, [{ op: 'insert', path: '/berth', value: 4 }]), '/berth'),
    { berth: null },
  ],
  ['a removal', applyEdits(START, [{ op: 'remove', path: '/goods/0' }]), { goods: ['tar'] }],
])('the record is written and compared alike after %s', (_, document, changed) => {
  expect(JSON.parse(reviewedRecord(document))).toEqual({ ...RECORD, ...changed });
  expect(jsonOfNode(reviewedTree(document))).toEqual({ ...RECORD, ...changed });
});

test('a review confirms only what was decided, under its path in the corrected record', () => {
  const review = applyEdits(START, [
    { op: 'remove', path: '/goods/0' },
    { op: 'set', path: '/goods/1', value: 'pitch' },
  ]);
  expect(runOf(review, 'monday', true).confirmed).toEqual(['/goods/0']);
  expect(runOf(review, 'monday').confirmed).toBeUndefined();
});

test('a run replaces only the one that has its name', () => {
  const [a, b, newer] = [
    { name: 'a', record: '1' },
    { name: 'b', record: '2' },
    { name: 'a', record: '3' },
  ];
  expect([a, b, newer].reduce(withRun, START).runs).toEqual([newer, b]);
});

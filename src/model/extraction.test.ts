import { expect, test } from 'vitest';
import { at, documentOf, missing } from '../review/testing/placed.ts';
import { flagCitation } from './citation.ts';
import { isBareValue, isPinned, isSound } from './extraction.ts';
import { doubtOf } from './finding.ts';
import { overlaps } from './placement.ts';

const rowOf = (fields) => documentOf('one two three', [fields]).extractions[0];

test.each([
  ['placed beyond doubt', at(0, 3), true],
  ['doubted', at(0, 3, { reasons: ['inexact'] }), false],
  ['doubted and accepted', at(0, 3, { reasons: ['inexact'], decision: 'accepted' }), true],
  ['drawn for the audit', at(0, 3, { audited: true }), false],
  ['rejected', at(0, 3, { decision: 'rejected' }), false],
  ['accepted without a place', missing('six', { decision: 'accepted' }), false],
])('whether an extraction is sound when it is %s', (_, fields, expected) => {
  expect(isSound(rowOf(fields))).toBe(expected);
});

test('each trace of a person’s work keeps the engine from moving an extraction', () => {
  const traces = [{ decision: 'rejected' }, { status: 'manual' }, { proposed: at(4, 7) }, { added: true }];
  expect(traces.filter((trace) => !isPinned(rowOf(at(0, 3, trace))))).toEqual([]);
  expect(isPinned(rowOf(at(0, 3)))).toBe(false);
});

test('a value is told from a quote that supports it', () => {
  const isBare = (extractionText, value) => isBareValue({ extractionText, value });
  expect([isBare('1.50', 1.5), isBare('Hull', 'Hull')]).toEqual([true, true]);
  expect([isBare('costs 1.50', 1.5), isBare('in Hull', 'Hull')]).toEqual([false, false]);
});

test('only the place is in doubt when there are reasons, and all are about the place', () => {
  expect([['ambiguous'], ['ambiguous', 'inexact'], []].map(doubtOf)).toEqual(['place', 'value', 'value']);
});

test('spans that only touch, or that meet between parts, do not overlap', () => {
  const span = (start, end) => ({ start, end });
  const wrapped = { ...span(0, 9), parts: [span(0, 2), span(7, 9)] };
  const bothWays = (other) => [overlaps(wrapped, other), overlaps(other, wrapped)];
  expect([span(2, 7), span(9, 11)].flatMap(bothWays)).not.toContain(true);
  expect(bothWays(span(6, 8))).toEqual([true, true]);
});

test.each([
  ['fills the source that it names', { named: 'b', within: [4, 7] }, []],
  ['starts before that source', { named: 'b', within: [5, 13] }, ['other-source']],
  ['ends after that source', { named: 'b', within: [0, 6] }, ['other-source']],
  ['names another document', { named: 'b' }, ['other-source']],
  ['names none, and stands in several', { alsoIn: ['b'] }, ['ambiguous']],
  ['has a malformed citation', { named: 3, alsoIn: 'b' }, []],
])('the doubts about a quote that %s', (_, citation, reasons) => {
  const row = rowOf(at(4, 7, { extra: { citation } }));
  expect(flagCitation(row, flagCitation(row, row)).reasons).toEqual(reasons);
});

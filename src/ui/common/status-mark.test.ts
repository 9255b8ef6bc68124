import { expect, test } from 'vitest';
import { at, missing } from '../../review/testing/placed.ts';
import { DANGER, DOUBT, extractionColour, GREY } from './colours.ts';
import { glyphOf } from './status-mark.tsx';

const value = (text, fields) => ({
  path: '/field',
  value: text,
  extractionText: text,
  decision: null,
  ...fields,
});

test.each([
  ['a judgement', value('net_30', { judgement: true }), '·'],
  ['a computed value', value('12', { computed: true }), 'Σ'],
  ['a placeholder', value('n/a'), '–'],
])('%s is never ticked, and never red', (_, fields, glyph) => {
  expect(glyphOf(at(0, 3, fields))).toBe(glyph);
  expect(extractionColour(missing(fields.value, fields))).toBe(DOUBT);
});

test('any other value that is not found is red', () => {
  expect(extractionColour(missing('12', value('12')))).toBe(DANGER);
});

test('a doubt about a place has a colour only while the queue has places', () => {
  const repeated = at(0, 2, value('12', { reasons: ['ambiguous'] }));
  expect(['values', 'all'].map((scope) => extractionColour(repeated, scope))).toEqual([GREY, DOUBT]);
});

import { expect, it } from 'vitest';
import { at, documentOf, missing } from '../../review/testing/placed.ts';
import { likelyAnswer } from './likely-answer.ts';

const TOTAL = {
  path: '/total',
  value: 25,
  extractionText: '25',
  status: 'fuzzy',
  reasons: ['value-differs'],
};
const withFix = (risk) => ({
  ...TOTAL,
  risk,
  findings: [{ reason: 'value-differs', evidence: '', fix: [{ op: 'set', path: '/total', value: 52 }] }],
});

it.each([
  ['a fix for a risky value', withFix(0.9), 'fix'],
  ['a fix for a value that may well be right', withFix(0.4), null],
  ['another figure that no check vouches for', TOTAL, null],
  ['another figure that a person chose', { ...TOTAL, status: 'manual' }, 'source-value'],
  ['an unclear scan', { ...withFix(0.9), reasons: ['value-differs', 'unsure-scan'] }, null],
])('recommends, for %s', (_, fields, answer) => {
  const document = documentOf('52', [at(0, 2, fields)]);
  expect(likelyAnswer(document, document.extractions[0], { value: 52 })).toBe(answer);
});

it('recommends removing an item only if its words are not in the source', () => {
  const findings = [{ reason: 'invented-item', evidence: '', fix: [{ op: 'remove', path: '/lines/0' }] }];
  const qty = missing('9', { path: '/lines/0/qty', value: 9, findings, risk: 0.45 });
  const name = { path: '/lines/0/name', value: 'rope' };
  const answerBeside = (row) => {
    const document = documentOf('rope', [qty, row]);
    return likelyAnswer(document, document.extractions[0], undefined);
  };
  expect([missing('rope', name), at(0, 4, name)].map(answerBeside)).toEqual(['fix', null]);
});

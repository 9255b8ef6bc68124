import { expect, it } from 'vitest';
import { needsReview } from '../model/extraction.ts';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { auditFigures, describeAuditFigures, drawAudit } from './audit.ts';
import { buildReport } from './report/report.ts';
import { at, documentOf, missing } from './testing/placed.ts';

const TEXT = 'abcdefgh';
const PROJECT = {
  options: DEFAULT_OPTIONS,
  documents: [
    documentOf(TEXT, [at(0, 1), missing('x'), at(1, 2, { decision: 'accepted' })]),
    documentOf(TEXT, [at(0, 1), at(1, 2), at(2, 3)]),
  ],
};
const drawn = ({ documents }) =>
  documents.flatMap(({ extractions }) => extractions.map((one) => +!!one.audited));

it('draws only what nobody would look at, and puts it in the queue', () => {
  const project = drawAudit(drawAudit(PROJECT, 3), 10);
  expect(drawn(project)).toEqual([1, 0, 0, 1, 1, 1]);
  expect(project.documents[1].extractions.every(needsReview)).toBe(true);
});

it('gives each the same chance, whatever its document', () => {
  const times = [0, 0, 0, 0, 0, 0];
  for (let first = 0; first < 4; first++) {
    for (let second = 0; second < 3; second++) {
      const rolls = [(first + 0.5) / 4, (second + 0.5) / 3];
      drawn(drawAudit(PROJECT, 2, () => rolls.shift())).forEach((is, row) => (times[row] += is));
    }
  }
  expect(times).toEqual([6, 0, 0, 6, 6, 6]);
});

it('counts as wrong what was rejected, moved, corrected or left without a place', () => {
  const accepted = { audited: true, decision: 'accepted' };
  const proposed = { start: 0, end: 1, status: 'exact' };
  const rows = [
    at(0, 1, { audited: true }),
    at(0, 1, accepted),
    at(0, 1, { decision: 'rejected' }),
    at(0, 1, { audited: true, decision: 'rejected' }),
    at(2, 3, { ...accepted, status: 'manual', proposed }),
    at(0, 1, { ...accepted, value: 1, correctedValue: 2 }),
    missing('a', { ...accepted, proposed }),
  ];
  expect(buildReport([documentOf(TEXT, rows)]).audit).toMatchObject({ open: 1, checked: 5, wrong: 4 });
});

it('draws values that are in doubt only for their place, and takes an accepted judgement as right', () => {
  const value = { path: '/a', value: 'a' };
  const rows = [at(0, 1, { ...value, reasons: ['ambiguous'] }), at(0, 1, { reasons: ['ambiguous'] })];
  expect(drawn(drawAudit({ ...PROJECT, documents: [documentOf(TEXT, rows)] }, 2))).toEqual([1, 0]);
  const judgement = missing('a', { ...value, judgement: true, audited: true, decision: 'accepted' });
  expect(buildReport([documentOf(TEXT, [judgement])]).audit).toMatchObject({ checked: 1, wrong: 0 });
});

// The 95th percentiles of Beta(wrong + 1, checked - wrong), from SciPy.
it.each([
  [1, 59, 0.0778979215],
  [3, 100, 0.0757107937],
  [40, 5000, 0.0104012912],
  [2, 2, 1],
])('bounds %i wrong of %i at %d', (wrong, checked, bound) => {
  expect(auditFigures({ open: 0, right: checked - wrong, wrong }).upperBound).toBeCloseTo(bound, 9);
});

it.each([
  [{ open: 0, right: 59, wrong: 0 }, '0 of 59 wrong: at most 5%, with 95% confidence'],
  [{ open: 1, right: 58, wrong: 0 }, '0 of 58 wrong: at most 5.1%, with 95% confidence (1 still to check)'],
  [{ open: 9, right: 0, wrong: 0 }, '9 still to check'],
  [{ open: 0, right: 0, wrong: 0 }, null],
])('words %j', (counts, sentence) => expect(describeAuditFigures(auditFigures(counts))).toBe(sentence));

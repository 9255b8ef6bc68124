import { describe, expect, it } from 'vitest';
import { auditOf } from './audit.ts';
import { queueOf, withSameString } from './queue.ts';
import { progressOf, tallyAmong } from './tally.ts';
import { at, documentOf, missing } from './testing/placed.ts';

const TEXT = 'one two three';
const value = (path, fields) => at(0, 3, { path, value: 'one', ...fields });
const ambiguous = { reasons: ['ambiguous'] };

describe('what is left to review', () => {
  const document = {
    ...documentOf(TEXT, [
      value('/sound'),
      value('/place', ambiguous),
      value('/audited', { ...ambiguous, audited: true }),
      value('/supported', { ...ambiguous, value: 1 }),
      value('/decided', { ...ambiguous, decision: 'accepted' }),
      value('/judgement', { judgement: true }),
      at(0, 3, { ...ambiguous, value: 'one' }),
      missing('six'),
      missing('7', { path: '/computed', value: 7, computed: true, reasons: [] }),
    ]),
    omissions: [{ decision: null }, { decision: 'rejected' }, { decision: 'accepted' }],
  };

  it('leaves out only a bare value’s doubt about its place, unless all is asked for', () => {
    expect(queueOf(document)).toEqual([2, 3, 6, 7]);
    expect(queueOf(document, 'all')).toEqual([1, 2, 3, 6, 7]);
  });

  it('tells what a person added from what they answered', () => {
    const rows = [at(0, 1, { decision: 'accepted' }), at(1, 2, { decision: 'accepted', added: true })];
    expect(progressOf([documentOf('ab', rows)])).toMatchObject({ decided: 2, added: 1 });
  });

  it('is counted with the omissions, over all documents', () => {
    const twice = { total: 18, open: 10, decided: 6, added: 0, omissions: 2, places: 2, judgements: 2 };
    expect(progressOf([document, document])).toEqual(twice);
    expect(progressOf([document, document], 'all')).toEqual({ ...twice, open: 12 });
  });

  it('counts a judgement and a computed value neither as found nor as not found', () => {
    expect(tallyAmong(document.extractions).byStatus).toEqual({
      exact: 6,
      fuzzy: 0,
      partial: 0,
      none: 1,
      manual: 0,
    });
  });
});

it('one decision on a string reaches only the rows that ask the same question', () => {
  const row = (path, fields) => missing('six', { path, value: 'six', ...fields });
  const rows = [
    row('/lines/0/name'),
    row('/lines/1/name'),
    row('/lines/2/name', { reasons: ['inexact'] }),
    row('/lines/3/name', { findings: [{ reason: 'not-found' }] }),
    row('/lines/4/unit'),
    row('/lines/5/name', { extractionText: 'ten' }),
    row('/lines/6/name', { audited: true }),
    row('/lines/7/name', { versions: [] }),
    row('/lines/8/name', { decision: 'accepted' }),
    row('/lines/9/name', { reasons: ['arithmetic'], findings: [{ reason: 'arithmetic' }] }),
  ];
  const documents = [documentOf(TEXT, rows), documentOf(TEXT, rows.slice(0, 1))];
  const reached = withSameString({ documents }, { document: 0, index: 0 });
  expect(reached.map(({ document, index }) => `${document}:${index}`).join(' ')).toBe('0:0 0:1 0:2 0:3 1:0');
});

it('an audit is summed over all documents', () => {
  const decisions = [null, 'accepted', 'accepted', 'rejected'];
  const sample = decisions.map((decision) => at(0, 3, { audited: true, decision }));
  const document = documentOf(TEXT, [...sample, at(4, 7, { decision: 'rejected' })]);
  expect(auditOf([document, document])).toMatchObject({ open: 2, checked: 6, wrong: 2 });
});

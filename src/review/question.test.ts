// One answer may settle many values, so it must reach just those that it is about.

import { describe, expect, it } from 'vitest';
import {
  answerWith,
  membersOf,
  omissionsWith,
  otherRunsFix,
  sameFinding,
  suggestedFix,
  unfoundedItem,
  withOpenFixes,
} from './question.ts';
import { at, documentOf, missing } from './testing/placed.ts';

const set = (path, value) => ({ op: 'set', path, value });
const value = (path, fields) => at(0, 3, { path, value: 'one', ...fields });
const doubted = (path, finding, fields) =>
  value(path, { reasons: [finding.reason], findings: [finding], ...fields });
const recordOf = (rows, record = rows.map(() => 'one')) => ({
  ...documentOf('one two', rows),
  record: JSON.stringify(record),
});

describe('a finding that values share', () => {
  const shared = { reason: 'arithmetic', group: 'sum', fix: [set('/0', 'two')] };
  const document = recordOf([
    doubted('/0', shared),
    doubted('/1', shared),
    doubted('/2', shared, { reasons: ['arithmetic', 'inexact'] }),
    doubted('/3', shared, { audited: true }),
    doubted('/4', shared, { versions: [] }),
    doubted('/5', shared, { decision: 'rejected' }),
    doubted('/6', { ...shared, group: 'another' }),
  ]);
  const decided = (fix) =>
    answerWith(document, 0, fix).extractions.flatMap(({ id, decision }) =>
      decision === 'accepted' ? id : [],
    );

  it('is not asked for a drawn value, a conflict or a decided value', () => {
    expect(membersOf(document, 0)).toEqual([0, 1, 2]);
  });

  it('settles by its own fix those that have no other doubt, and by another fix none', () => {
    expect(decided(suggestedFix(document.extractions[0]))).toEqual([0, 1]);
    expect(decided({ edits: [set('/0', 'six')] })).toEqual([0]);
  });

  it('does not accept what its fix has removed', () => {
    const twice = { reason: 'listed-twice', group: 'twice', fix: [{ op: 'remove', path: '/0' }] };
    const listed = recordOf([doubted('/0', twice)]);
    expect(answerWith(listed, 0, suggestedFix(listed.extractions[0])).extractions[0].decision).toBe(
      'rejected',
    );
  });
});

it('one answer reaches only the open omissions of its group', () => {
  const omissions = ['a', 'a', 'b', undefined, undefined].map((group, id) => ({ id, group, decision: null }));
  const document = { omissions: [...omissions, { id: 5, group: 'a', decision: 'rejected' }] };
  const reached = (id) => omissionsWith(document, document.omissions[id]).map((one) => one.id);
  expect([0, 3, 5].map(reached)).toEqual([[0, 1], [3], [5]]);
});

it('a fix never overwrites a value that was decided since', () => {
  const swap = { reason: 'swapped', fix: [set('/0', 'a'), set('/1', 'b'), set('/2', 'c')] };
  const document = recordOf([
    value('/0', { reasons: ['swapped'], findings: [swap, { reason: 'apart' }] }),
    value('/1', { decision: 'accepted' }),
    value('/2'),
  ]);
  const { edits } = suggestedFix(withOpenFixes(document, document.extractions[0]));
  expect(edits).toEqual([set('/0', 'a'), set('/2', 'c')]);
});

it('another run’s value is on offer, but is not suggested', () => {
  const [run, check] = recordOf(
    ['runs-differ', 'arithmetic'].map((reason) => doubted('/0', { reason, fix: [set('/0', 'two')] })),
  ).extractions;
  expect([run, check].map((row) => suggestedFix(row)?.value)).toEqual([undefined, 'two']);
  expect([run, check].map((row) => otherRunsFix(row)?.value)).toEqual(['two', undefined]);
});

it('a date is offered the other way round only when that is what is in doubt', () => {
  const offered = (date, reason) =>
    suggestedFix(recordOf([value('/0', { value: date, reasons: [reason] })]).extractions[0])?.value;
  expect(offered('2031-03-04', 'day-or-month')).toBe('2031-04-03');
  expect([offered('2031-03-14', 'day-or-month'), offered('2031-03-04', 'inexact')]).toEqual([
    undefined,
    undefined,
  ]);
});

it.each([
  ['is not found either', missing('one'), '/0'],
  ['is rejected', at(0, 3, { decision: 'rejected' }), '/0'],
  ['stands apart', at(0, 3, { reasons: ['apart'] }), '/0'],
  ['is printed', at(0, 3), undefined],
  ['is accepted without a place', missing('one', { decision: 'accepted' }), undefined],
])('whether an item is offered for removal when its other value %s', (_, other, item) => {
  const rows = [missing('six', { path: '/0/a', value: 'six' }), { ...other, path: '/0/b' }, value('/1/a')];
  const document = recordOf(rows);
  expect(unfoundedItem(document, document.extractions[0])).toBe(item);
});

it('a fix is offered for all only where the field, the finding and the kind of fix are the same', () => {
  const row = (path, reason, fields, fix = set(path, 'two')) => doubted(path, { reason, fix: [fix] }, fields);
  const document = recordOf([
    row('/0/a', 'arithmetic'),
    row('/1/a', 'arithmetic'),
    row('/2/b', 'arithmetic'),
    row('/3/a', 'other-label'),
    row('/4/a', 'arithmetic', { audited: true }),
    row('/5/a', 'arithmetic', { versions: [] }),
    row('/6/a', 'arithmetic', {}, { op: 'remove', path: '/6/a' }),
  ]);
  const offered = (index) => sameFinding([document], document.extractions[index]).map(({ path }) => path);
  expect([offered(0), offered(6)]).toEqual([['/0/a', '/1/a'], []]);
});

import { expect, test } from 'vitest';
import { at, documentOf, missing } from '../testing/placed.ts';
import { setNoteAt } from '../value-edits.ts';
import { outcomeOf } from './outcomes.ts';
import { buildReport } from './report.ts';

const TEXT = 'one n/a';
const value = (path, fields) => at(0, 3, { path, value: 'one', extractionClass: path.slice(1), ...fields });
const recordOf = (record, rows, more) => ({
  ...documentOf(TEXT, rows),
  record: JSON.stringify(record),
  ...more,
});
const causesIn = (document) =>
  Object.fromEntries(buildReport([document]).verdict.causes.map(({ cause, count }) => [cause, count]));
const placeholder = { path: '/a', value: 'n/a' };

test.each([
  ['an accepted value', value('/a', { decision: 'accepted' }), { confirmed: 1 }],
  ['a rejected value', value('/a', { decision: 'rejected' }), { rejected: 1 }],
  [
    'a value that is only partly there',
    value('/a', { status: 'partial', reasons: ['ambiguous'] }),
    { ambiguous: 1 },
  ],
  ['a value that was not searched for', missing('one', { reasons: [] }), { ignored: 1 }],
  ['a placeholder that the source prints', at(4, 7, placeholder), { printed: 1 }],
  ['a placeholder that it does not', missing('n/a', placeholder), { empty: 1 }],
  ['a rejected placeholder', at(4, 7, { ...placeholder, decision: 'rejected' }), { empty: 1 }],
  ['an addition that was taken back', at(0, 3, { added: true, decision: 'rejected' }), {}],
])('the verdict on %s', (_, row, causes) => {
  expect(causesIn(documentOf(TEXT, [row]))).toEqual(causes);
});

test('a record without any extraction still has its unchecked values counted', () => {
  expect(causesIn(recordOf({ a: null, b: true, c: 'x' }, []))).toEqual({ empty: 1, boolean: 1, ignored: 1 });
  expect(causesIn(recordOf([{ text: 'one', sure: true }], [at(0, 3)]))).toEqual({ printed: 1 });
});

test('the quote beside a value is no value, but a boolean beside it is', () => {
  const record = { a: { value: 1, quote: 'one', sure: true } };
  expect(causesIn(recordOf(record, [value('/a/value', { value: 1 })]))).toEqual({ printed: 1, boolean: 1 });
});

test('an omission counts once, also for a placeholder, an unknown value and a disputed boolean', () => {
  const omissions = Object.entries({ '/a': 'one', '/due': null, '/paid': false }).map(([path, value]) => ({
    path,
    value,
    decision: null,
  }));
  const document = recordOf({ a: 'n/a', paid: true }, [missing('n/a', placeholder)], { omissions });
  expect(causesIn(document)).toEqual({ omitted: 2, 'runs-differ': 1 });
});

test('each field is summed over the documents, and the worst comes first', () => {
  const document = recordOf({ a: 'one', b: 'one' }, [value('/a'), value('/b', { decision: 'rejected' })]);
  expect(buildReport([document, document]).verdict.byField).toMatchObject([
    { field: 'b', total: 2, wrong: 2 },
    { field: 'a', total: 2, borneOut: 2 },
  ]);
});

test('a note on a boolean confirms nothing', () => {
  const document = setNoteAt(recordOf({ paid: true }, []), '/paid', 'Ask Ann');
  expect(causesIn(document)).toEqual({ boolean: 1 });
  expect(buildReport([document]).review).toMatchObject({ accepted: 0, added: 0, precision: null });
});

test('a decided judgement counts in the share, and a correction that was then rejected is not listed', () => {
  const report = buildReport([
    documentOf(TEXT, [
      value('/a', { judgement: true, decision: 'accepted' }),
      value('/b', { correctedValue: 'two', decision: 'rejected' }),
    ]),
  ]);
  expect(report).toMatchObject({ judgements: 0, rejected: 1, share: 1, corrections: [], unplaced: [] });
});

test('omissions are counted by what became of them', () => {
  const decisions = [null, 'accepted', 'accepted', 'rejected', 'rejected', 'rejected'];
  const omissions = decisions.map((decision) => ({ path: '/-', value: 1, decision }));
  expect(buildReport([recordOf([], [], { omissions })]).omissions).toEqual({
    open: 1,
    added: 2,
    dismissed: 3,
  });
});

test('an extraction was moved if either of its ends was', () => {
  const chosen = { status: 'manual', decision: 'accepted', proposed: at(0, 3) };
  const { extractions } = documentOf(TEXT, [at(0, 3, chosen), at(1, 3, chosen), at(0, 2, chosen)]);
  expect(extractions.map((row) => outcomeOf(row))).toEqual(['accepted', 'moved', 'moved']);
});

import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { summaryOf } from './summary.ts';
import { at, documentOf, missing } from './testing/placed.ts';
import { setNoteAt } from './value-edits.ts';

const value = (path, fields) => at(0, 3, { path, value: 'one', risk: 0, ...fields });
const recordOf = (record, rows) => ({ ...documentOf('one two', rows), record: JSON.stringify(record) });
const summary = (documents, options) => summaryOf({ documents, options: { ...DEFAULT_OPTIONS, ...options } });
const counts = (...given) =>
  Object.fromEntries(Object.entries(summary(...given)).filter(([, count]) => count));

test('each value counts once, as what was checked of it', () => {
  const record = { a: 'one', b: 'one', c: 'one', sum: 3, paid: true, none: null, skipped: 'x', gone: 'y' };
  const rows = [
    value('/a'),
    value('/b', { reasons: ['ambiguous'] }),
    value('/c', { decision: 'accepted' }),
    missing('3', { path: '/sum', value: 3, computed: true, reasons: [] }),
  ];
  const document = setNoteAt({ ...recordOf(record, rows), removals: ['/gone'] }, '/paid', 'Decides nothing');
  expect(counts([document, documentOf('one', [at(0, 3)]), document])).toEqual({
    found: 4,
    places: 2,
    decided: 2,
    computed: 2,
    judgements: 2,
    judgementField: 'paid',
    empty: 2,
    ignored: 2,
  });
});

test('the quote beside a value is no value that was ignored', () => {
  const record = { count: { value: 1, quote: 'one' }, skipped: 'x' };
  expect(counts([recordOf(record, [value('/count/value', { value: 1 })])])).toEqual({ found: 1, ignored: 1 });
});

test('it follows the options, for the same documents', () => {
  const documents = [recordOf({ kind: 'x' }, [])];
  expect(counts(documents)).toEqual({ ignored: 1 });
  expect(counts(documents, { judgementFields: ['kind'] })).toEqual({ judgements: 1, judgementField: 'kind' });
});

test('it tells of a record that the checks have never read', () => {
  const unread = (...risks) =>
    summary([
      recordOf(
        ['one', 'one'],
        risks.map((risk, index) => value(`/${index}`, { risk })),
      ),
    ]).unassessed;
  expect([unread(undefined, undefined), unread(0, undefined)]).toEqual([1, 0]);
});

test('a list of quotes has none', () => {
  expect(summary([documentOf('one', [])])).toBeNull();
  expect(summary([recordOf(['one'], [at(0, 3), value('/0')])])).toBeNull();
});

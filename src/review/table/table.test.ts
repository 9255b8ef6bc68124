import { expect, test } from 'vitest';
import { at, documentOf, missing } from '../testing/placed.ts';
import { filterDocuments, leadingValue, sortByValue } from './arrangement.ts';
import { cellsOf, columnsOf } from './table.ts';

function recordDocument(id: string, record: object, values: Record<string, [string | number, object?]>) {
  const extractions = Object.entries(values).map(([path, [value, fields]]) =>
    at(0, 1, {
      path,
      value,
      extractionText: String(value),
      extractionClass: path.split('/').at(-1),
      ...fields,
    }),
  );
  return { ...documentOf('text', extractions, id), record: JSON.stringify(record) };
}

const DOUBT = { reasons: ['value-differs'] };
const DOCUMENTS = [
  recordDocument(
    'first',
    { paid: true, items: [{ cost: 4 }, { cost: 5 }, { cost: 6 }], total: 15 },
    {
      '/items/0/cost': [4, { decision: 'rejected' }],
      '/items/1/cost': [5],
      '/items/2/cost': [6, DOUBT],
      '/total': [15],
    },
  ),
  recordDocument(
    'second',
    { items: [{ cost: 1, unit: 'kg' }], total: 9 },
    {
      '/items/0/cost': [1],
      '/items/0/unit': ['kg'],
      '/total': [9, { ...DOUBT, correctedValue: 90, decision: 'accepted' }],
    },
  ),
  documentOf('Ada met Bo', [
    at(0, 3, { extractionClass: 'person' }),
    missing('Cy', { extractionClass: null }),
  ]),
];

const valuesIn = (document) =>
  [...cellsOf(document)].map(([field, cell]) => [field, ...cell.map(({ value }) => value)]);

test('a cell holds all of a field’s values, those in doubt first and the rejected last', () => {
  expect(valuesIn(DOCUMENTS[0])).toEqual([
    ['paid', true],
    ['items[].cost', 6, 5, 4],
    ['total', 15],
  ]);
  expect(valuesIn(DOCUMENTS[1]).at(-1)).toEqual(['total', 90]);
});

test('columns are fields and classes, scored as the model gave them', () => {
  expect(columnsOf(DOCUMENTS).map(({ field, share, open }) => [field, share, open])).toEqual([
    ['paid', null, 0],
    ['items[].cost', 0.75, 1],
    ['items[].unit', 1, 0],
    ['total', 0.5, 0],
    ['person', 1, 0],
    [null, 0, 1],
  ]);
});

test.each([
  [{ query: ' KG' }, [1]],
  [{ query: 'first' }, [0]],
  [{ only: { test: 'doubt' } }, [0, 2]],
  [{ only: { test: 'settled' } }, [1]],
  [{ only: { test: 'field-doubt', field: null } }, [2]],
  [{ only: { test: 'field-empty', field: 'total' } }, [2]],
  [{ query: '90', only: { test: 'doubt' } }, []],
])('the filter %j', (filter, indices) => {
  expect(filterDocuments(DOCUMENTS, { query: '', ...filter })).toEqual(indices);
});

test('sorting goes by the size of numbers however they are written, and leaves the empty last', () => {
  const values = [null, 'item 10', '$1,250.00', 900, 'item 9', '-3'];
  const ascending = ['-3', 900, '$1,250.00', 'item 9', 'item 10'];
  expect(sortByValue(values, (value) => value, false)).toEqual([...ascending, null]);
  expect(sortByValue(values, (value) => value, true)).toEqual([...ascending.toReversed(), null]);
  expect(DOCUMENTS.map((document) => leadingValue(document, 'total'))).toEqual([15, 90, null]);
});

test('nulls, placeholders and omissions count as empty, and judgements are not scored', () => {
  const omission = { start: 0, end: 1, evidence: '', decision: null };
  const lacking = {
    ...recordDocument(
      'lacking',
      { due: null, po: 'n/a', kind: 'sale', items: [{ cost: 4 }] },
      { '/po': ['n/a'], '/kind': ['sale', { judgement: true }], '/items/0/cost': [4] },
    ),
    omissions: [
      { ...omission, id: 0, path: '/due', value: 'May' },
      { ...omission, id: 1, path: '/items/-', value: { cost: 5 }, before: '/items/0' },
    ],
  };
  expect(valuesIn(lacking)).toEqual([
    ['due', 'May'],
    ['po', 'n/a'],
    ['kind', 'sale'],
    ['items[].cost', 5, 4],
  ]);
  const [offered, held] = cellsOf(lacking).get('items[].cost');
  expect(offered.turn).toBeLessThan(held.turn);
  expect(leadingValue(lacking, 'due')).toBeNull();
  const other = recordDocument('other', { due: 'June' }, { '/due': ['June'] });
  expect(
    columnsOf([lacking, other]).map(({ field, total, empty, open }) => [field, total, empty, open]),
  ).toEqual([
    ['due', 1, 1, 1],
    ['po', 0, 2, 0],
    ['kind', 0, 1, 0],
    ['items[].cost', 1, 2, 1],
  ]);
});

test('a doubt about a place counts only when the queue has places', () => {
  const documents = [recordDocument('one', { total: 9 }, { '/total': [9, { reasons: ['ambiguous'] }] })];
  expect(['values', 'all'].map((scope) => columnsOf(documents, scope)[0].open)).toEqual([0, 1]);
});

test('a boolean that another run disputes shows as the record has it, in doubt and not empty', () => {
  const document = {
    ...recordDocument('one', { paid: true }, {}),
    omissions: [{ id: 0, path: '/paid', value: false, start: null, end: null, decision: null }],
  };
  expect(valuesIn(document)).toEqual([['paid', true]]);
  expect(columnsOf([document])[0]).toMatchObject({ open: 1, empty: 0 });
});

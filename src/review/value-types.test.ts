import { expect, it } from 'vitest';
import { documentOf } from './testing/placed.ts';
import { fieldAt, parseValue } from './value-types.ts';

const recordOf = (record) => ({ ...documentOf('', []), record: JSON.stringify(record) });
const ORDER = recordOf({
  lines: [
    { name: 'rope', qty: 21, sum: 'N/A', on: '2030-01-02' },
    { name: '', qty: null, sum: 12.5, on: null },
  ],
  paid: false,
  due: null,
});

it('gives an unfilled field the type that it has in other items', () => {
  const paths = [
    '/lines/1/qty',
    '/lines/1/name',
    '/lines/0/sum',
    '/lines/1/on',
    '/lines/-/qty',
    '/paid',
    '/due',
  ];
  expect(paths.map((path) => fieldAt(ORDER, path).type)).toEqual([
    'number',
    'text',
    'number',
    'date',
    'number',
    'boolean',
    undefined,
  ]);
});

it('asks the batch next, and a schema first', () => {
  const documents = [recordOf({ due: null }), recordOf({ due: 'unknown' }), recordOf({ due: '2030-01-02' })];
  expect(fieldAt(ORDER, '/due', { documents }).type).toBe('date');
  const schema = {
    properties: { due: { type: ['integer', 'null'] }, paid: { enum: ['yes', 'no'], type: 'string' } },
  };
  expect(fieldAt(ORDER, '/due', { documents, options: { schema } })).toMatchObject({
    type: 'number',
    isDeclared: true,
  });
  expect(fieldAt(ORDER, '/paid', { documents, options: { schema } })).toMatchObject({
    type: 'text',
    choices: ['yes', 'no'],
  });
});

it.each([
  [{ type: 'number' }, ' 760.00 ', 760],
  [{ type: 'number' }, '−1,250.50', -1250.5],
  [{ type: 'number' }, '$45.00', 45],
  [{ type: 'number' }, '0', 0],
  [{ type: 'number' }, '', null],
  [{ type: 'number' }, '04101', '04101'],
  [{ type: 'number', isDeclared: true }, '04101', 4101],
  [{ type: 'boolean' }, 'No', false],
  [{ type: 'date' }, '2028-02-29', '2028-02-29'],
  [{ type: 'date' }, '4 May 2030', '2030-05-04'],
  [{ type: 'text' }, '007', '007'],
  [{ type: 'text' }, 'null', null],
  [{}, '007', '007'],
  [{}, '7.5', 7.5],
  [{}, '+4412', '+4412'],
  [{ isIdentifier: true }, '4471', '4471'],
  [{}, '12345678901234567890', '12345678901234567890'],
])('reads for %j “%s”', (field, typed, value) => expect(parseValue(typed, field)).toEqual({ value }));

it.each([
  ['number', '1,250', 'takes a number'],
  ['number', '0x10', 'takes a number'],
  ['number', '12345678901234567890', 'too many digits'],
  ['number', '1e999', 'too many digits'],
  ['boolean', 'maybe', 'true, false or null'],
  ['date', '4 May', 'year-month-day'],
  ['date', '03/04/2030', 'year-month-day'],
  ['date', '2030-02-29', 'has no 2030-02-29'],
  ['date', '2030-13-01', 'has no 2030-13-01'],
])('refuses as a %s “%s”', (type, typed, why) => expect(parseValue(typed, { type }).refusal).toContain(why));

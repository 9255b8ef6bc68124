import { expect, it } from 'vitest';
import { at, documentOf, missing } from './testing/placed.ts';
import { correctValue, fieldTypeAt, ignoreField, parseValue, setValue } from './value-edits.ts';

const ORDER = {
  ...documentOf('rope 12 due 4 May', [
    at(0, 4, { path: '/lines/0/name', value: 'rope' }),
    missing('21', { path: '/lines/0/qty', value: 21 }),
  ]),
  record: '{"lines":[{"name":"rope","qty":21},{"name":"","qty":null}],"paid":false,"due":null,"memo":""}',
};

it('accepts a corrected value, and forgets a correction back to the model’s', () => {
  const corrected = correctValue(12)(ORDER.extractions[1]);
  expect(corrected).toMatchObject({
    value: 21,
    extractionText: '21',
    correctedValue: 12,
    decision: 'accepted',
  });
  expect(correctValue(null)(corrected).correctedValue).toBe(null);
  expect(correctValue(21)(corrected)).toStrictEqual({ ...ORDER.extractions[1], decision: 'accepted' });
});

it('adds one extraction for a value that has none, for as long as it says something', () => {
  const paid = setValue(ORDER, '/paid', true);
  expect(paid.extractions[2]).toMatchObject({
    id: 2,
    added: true,
    extractionClass: 'paid',
    value: false,
    correctedValue: true,
    start: null,
  });
  expect(setValue(paid, '/paid', null).extractions).toHaveLength(3);
  expect(setValue(paid, '/paid', false)).toEqual(ORDER);
  expect(setValue(ORDER, '/due', '2030-05-04', [12, 17]).extractions[2]).toMatchObject({
    extractionText: '4 May',
    status: 'manual',
    reasons: [],
    decision: 'accepted',
  });
  expect(setValue(ORDER, '/lines', 1)).toBe(ORDER);
});

it('gives an empty field the type of its fellows, in its list or in other documents', () => {
  const paths = ['/lines/1/qty', '/lines/1/name', '/paid', '/due', '/memo', undefined];
  expect(paths.map((path) => fieldTypeAt(ORDER, path))).toEqual([
    'number',
    'text',
    'boolean',
    'any',
    'text',
    'text',
  ]);
  expect(fieldTypeAt(ORDER, '/due', [{ record: '{"due":"2030-01-02"}' }])).toBe('date');
});

it.each([
  ['number', ' 760.00 ', 760],
  ['number', '−1,250.50', -1250.5],
  ['number', '0', 0],
  ['number', '', null],
  ['boolean', 'No', false],
  ['date', '2028-02-29', '2028-02-29'],
  ['text', '007', '007'],
  ['text', 'null', null],
  ['any', '007', '007'],
  ['any', '7.5', 7.5],
  ['any', '12345678901234567890', '12345678901234567890'],
])('reads as a %s “%s”', (type, typed, value) => expect(parseValue(typed, type)).toEqual({ value }));

it.each([
  ['number', '1,250', 'takes a number'],
  ['number', '0x10', 'takes a number'],
  ['number', '12345678901234567890', 'too many digits'],
  ['number', '1e999', 'too many digits'],
  ['boolean', 'maybe', 'true, false or null'],
  ['date', '4 May', 'year-month-day'],
  ['date', '2030-02-29', 'has no 2030-02-29'],
  ['date', '2030-13-01', 'has no 2030-13-01'],
])('refuses as a %s “%s”', (type, typed, why) => expect(parseValue(typed, type).refusal).toContain(why));

it('ignores a field everywhere, but for the rows that a person corrected', () => {
  const related = { ...ORDER, relations: [{ type: 'of', from: 1, to: 0 }] };
  const corrected = setValue(related, '/lines/0/qty', 12);
  const { documents } = ignoreField({ documents: [related, corrected] }, 'lines[].qty');
  expect(documents[0]).toStrictEqual({ ...ORDER, extractions: [ORDER.extractions[0]] });
  expect(documents[1]).toBe(corrected);
  expect(ignoreField({ documents: [ORDER] }, 'lines').documents[0].extractions).toEqual([]);
  expect(ignoreField({ documents: [ORDER] }, 'line').documents[0]).toBe(ORDER);
});

import { expect, it } from 'vitest';
import { at, documentOf, missing } from './testing/placed.ts';
import { correctValue, ignoreField, setValue } from './value-edits.ts';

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

it('settles the omission of a field that is filled by hand', () => {
  const lacking = { ...ORDER, omissions: [{ id: 0, path: '/due', value: '2030-05-04', decision: null }] };
  expect(setValue(lacking, '/due', '2030-06-01').omissions[0].decision).toBe('accepted');
  expect(setValue(lacking, '/memo', 'x').omissions[0].decision).toBe(null);
  const ignored = ignoreField({ documents: [lacking] }, 'due');
  expect(ignored).toMatchObject({
    ignoredFields: ['due'],
    documents: [{ omissions: [{ decision: 'rejected' }] }],
  });
});

it('ignores a field everywhere, but for the rows that a person corrected', () => {
  const related = { ...ORDER, relations: [{ type: 'of', from: 1, to: 0 }] };
  const corrected = setValue(related, '/lines/0/qty', 12);
  const { documents } = ignoreField({ documents: [related, corrected] }, 'lines[].qty');
  expect(documents[0]).toStrictEqual({ ...ORDER, extractions: [ORDER.extractions[0]] });
  expect(documents[1]).toBe(corrected);
  expect(ignoreField({ documents: [ORDER] }, 'lines').documents[0].extractions).toEqual([]);
  expect(ignoreField({ documents: [ORDER] }, 'line').documents[0]).toBe(ORDER);
});

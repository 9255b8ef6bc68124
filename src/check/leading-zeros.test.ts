import { expect, it } from 'vitest';
import { applyEdits } from '../review/record-edits.ts';
import { flagged } from '../testing/checked.ts';
import { doubted, judge } from './testing/judge.ts';

const lost = (...given) => flagged(judge(...given), 'leading-zeros');

it.each([
  ['a number', 'Zip: 04101', { zip: 4101 }, { '/zip': '04101' }],
  ['five digits under any key', 'MRN: 00482', { mrn: 482 }, { '/mrn': '00482' }],
  ['a string', 'Pay into account 00482913.', { accountNo: '482913' }, { '/accountNo': '00482913' }],
  [
    'an item, although another row has those digits',
    'Item\tCode\tPrice\nRope\t00412\t9.50\nOars\t12004\t412\nKeel\t12005\t77',
    {
      lines: [
        ['Rope', 412],
        ['Oars', 12004],
        ['Keel', 12005],
      ].map(([item, code]) => ({ item, code })),
    },
    { '/lines/0/code': '00412' },
  ],
])('lost zeros are offered for %s', (_, text, record, offers) => expect(lost(text, record)).toEqual(offers));

it.each([
  ['it has its zeros', 'Zip: 04101', { zip: '04101' }],
  ['it counts something', 'Quantity: 0012', { quantity: 12 }],
  ['it has two digits', 'Gate number: 05', { gate_number: 5 }],
  [
    'it is also printed without them',
    'Invoice number: 000712\nPlease quote invoice 712.',
    { invoice_number: 712 },
  ],
])('a value passes where %s', (_, text, record) => expect(doubted(judge(text, record))).toEqual([]));

it('a field that the schema declares a number is left alone', () => {
  const withType = (type) => ({ schema: { type: 'object', properties: { id: { type } } } });
  expect(lost('ID: 0042', { id: 42 }, withType('integer'))).toEqual({});
  expect(lost('ID: 0042', { id: 42 }, withType(['integer', 'string']))).toEqual({ '/id': '0042' });
});

it('the fix makes it text', () => {
  const document = judge('Zip: 04101', { zip: 4101 });
  const [zip] = applyEdits(document, document.extractions[0].findings[0].fix).extractions;
  expect(zip.correctedValue).toBe('04101');
});

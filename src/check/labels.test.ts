import { describe, expect, it } from 'vitest';
import { applyEdits } from '../review/record-edits.ts';
import { flagged } from '../testing/checked.ts';
import { doubted, judge } from './testing/judge.ts';

const at = (document, path) => document.extractions.find((one) => one.path === path);
/** For each value in doubt: its path, its finding's reason, and what is offered. */
const verdicts = (text, record, options) =>
  judge(text, record, options)
    .extractions.filter(({ reasons }) => reasons.some((reason) => reason !== 'ambiguous'))
    .map(({ path, findings, suggestedValue }) => [path, findings?.[0].reason, suggestedValue]);

describe('a value under another label', () => {
  const till = 'Sub total 41.00\nTOTAL RM 43.50\nCASH RM 50.00\nCHANGE RM 6.50\n';

  it('is flagged, with its evidence and the value under its own label', () => {
    const total = at(judge(till, { total: 50 }), '/total');
    expect(total.suggestedValue).toBe(43.5);
    expect(total.findings[0].evidence).toMatch(/50\.00” stands under “CASH.*“TOTAL.*43\.50”/);
    expect(total.risk).toBeGreaterThan(0.9);
  });

  it.each([
    ['a subtotal in two words', till, { total: 41 }, 43.5],
    ['a label with an empty word', 'Freight: 45.00\nTotal due: 459.79', { total_amount: 45 }, 459.79],
    ['a remark in brackets', 'Weight (gross): 120 kg\nWeight (net): 100 kg', { net_weight: 120 }, 100],
    [
      'words under a remark',
      'Address (home): 4 Quay Road\nAddress (work): 90 Mill Lane',
      { work_address: '4 Quay Road' },
      '90 Mill Lane',
    ],
    ['a total without tax', 'Total (excl. tax)  100.00\nVAT  20.00\nTotal  120.00', { total: 100 }, 120],
    ['two totals', 'Total before tax: 80.00\nTotal incl. GST: 84.80', { grand_total: 80 }, 84.8],
    ['a subtotal called a total', 'Total ex VAT: 80.00\nTotal: 96.00', { subtotal: 96 }, 80],
    ['the total of the tax', 'TOTAL GST: 1.23\nTOTAL: 21.70', { total: 1.23 }, 21.7],
    ['a final total', 'Final total: 8.70\nCash 10.00', { total: 10 }, 8.7],
    ['a rounded total', 'Rounded total: 33.90\nCash 50.00', { total: 50 }, 33.9],
    ['a total called a price', 'Sub-Total 298\nGrand Total 352', { total_price: 298 }, 352],
    ['a subtotal called a price', 'Sub-Total 298\nGrand Total 352', { subtotal_price: 352 }, 298],
    ['a count of items', 'TOTAL 85,800\nTotal Item: 3', { total: 3 }, 85800],
    [
      'digits for a code',
      'Invoice No: INV-00731\nPO Number: 45000188',
      { invoice_number: '45000188' },
      'INV-00731',
    ],
    ['French totals', 'Total HT  1 315,00 €\nTotal TTC  1 578,00 €', { total: 1315 }, 1578],
    [
      'a total of what the key says',
      'Previous balance: 142.18\nTotal amount due: 128.44',
      { amount_due: 142.18, previous_balance: 142.18 },
      128.44,
    ],
    [
      'a date that begins with its month',
      'Bill date Mar 5, 2031\nDue date March 26, 2031',
      { due_date: '2031-03-05' },
      '2031-03-26',
    ],
    ['a name', 'Buyer: Acme Ltd\nSeller: Bolt Inc', { buyer: 'Bolt Inc' }, 'Acme Ltd'],
    ['a year’s column', '| | 2031 | 2030 |\n|-|-|-|\n| Sales | 812 | 790 |', { sales_2031: 790 }, 812],
  ])('is found with %s', (_, text, record, offer) => {
    expect(verdicts(text, record)).toEqual([[`/${Object.keys(record)[0]}`, 'other-label', offer]]);
  });

  it('is found by the title that a schema gives its field', () => {
    const text = 'Netto: 200.00\nBrutto: 238.00';
    const schema = { type: 'object', properties: { gross: { type: 'number', title: 'Brutto' } } };
    expect(verdicts(text, { gross: 200 })).toEqual([]);
    expect(verdicts(text, { gross: 200 }, { schema })).toEqual([['/gross', 'other-label', 238]]);
  });

  it('moves from the credit column to the empty field that names it', () => {
    const text = 'Details\tDebit\tCredit\nBakery\t12.40\t\nRefund\t\t51.00\nFuel\t30.00\t';
    const rows = [
      { details: 'Bakery', debit: 12.4, credit: null },
      { details: 'Refund', debit: 51, credit: null },
      { details: 'Fuel', debit: 30, credit: null },
    ];
    expect(at(judge(text, { rows }), '/rows/1/debit').findings[0].fix).toMatchObject([
      { path: '/rows/1/debit', value: null },
      { path: '/rows/1/credit', value: 51 },
    ]);
  });

  it('is flagged under the heading of the other party, and passes under its own', () => {
    const text = 'Bill to:\nOrla Finch\n4 Quay Road\n\nShip to:\nTam Reeve\n90 Mill Lane';
    const parties = (first, second) => ({
      bill_to: { name: 'Orla Finch', street: first },
      ship_to: { name: 'Tam Reeve', street: second },
    });
    expect(verdicts(text, parties('4 Quay Road', '90 Mill Lane'))).toEqual([]);
    expect(doubted(judge(text, parties('90 Mill Lane', '4 Quay Road')))).toEqual([
      '/bill_to/street',
      '/ship_to/street',
    ]);
  });
});

it.each([
  ['a wider label bears it out', 'Total: 33.92\nTotal after rounding: 33.90', { total: 33.9 }],
  ['it is the rounded total', 'Total: 33.92\nRounded total: 33.90\nCash 50.00', { total: 33.9 }],
  ['the total has another name', 'Total 10.60\nDiscount 1.00\nNett amount 9.60', { total: 9.6 }],
  ['the label is another date’s', 'Issued: 13 May 2031\nDue date: 14 June 2031', { date: '2031-05-13' }],
  ['its label has a unit in brackets', 'Weight (kg): 100\nWeight (lb): 220', { weight: 220 }],
  ['the only total is without tax', 'Rope  80.00\nTotal (excl. VAT)  80.00', { total: 80 }],
  ['a total mentions its tax', 'VAT: 20.00\nTotal (incl. tax): 120.00', { total_tax: 20, total: 120 }],
  [
    'a plain total is without tax',
    'Total: 100.00\nVAT: 20.00\nTotal incl. VAT: 120.00',
    { subtotal: 100, total: 120 },
  ],
  [
    'an item’s total is without tax',
    'Item\tTotal (excl. VAT)\tTotal (incl. VAT)\nRope\t10.00\t12.00\nOars\t50.00\t60.00',
    {
      lines: [
        { item: 'Rope', total: 10 },
        { item: 'Oars', total: 50 },
      ],
    },
  ],
  ['one figure is subtotal and total', 'Latte 4.50\nTOTAL 4.50', { subtotal: 4.5, total: 4.5 }],
  [
    'words stand without a label',
    'SUPPLY AGREEMENT\n\nName: Ada Pell\nTitle: Director',
    { title: 'Supply Agreement' },
  ],
  [
    'a sentence has the date, and each signer another',
    'This deal is made on 13 March 2031 in Hull.\n\nDate: 19 March 2031\n\nDate: 20 March 2031',
    { date: '2031-03-13' },
  ],
])('a right value passes where %s', (_, text, record) => expect(verdicts(text, record)).toEqual([]));

it.each([
  ['similar letters', 'Tare: 1800\nDriver: Oduya', { rate: 35 }],
  ['only the kind of value in common', 'Date: 13 May 2031', { due_date: '2031-06-14' }],
])('nothing is offered from a label with %s', (_, text, record) => {
  const [value] = judge(text, record).extractions;
  expect([value.start, value.reasons, value.suggestedValue]).toEqual([null, ['not-found'], undefined]);
});

it('two values in each other’s places are one swap, which one fix mends', () => {
  const document = judge('Date: 19 February 2031\nDue: 21 March 2031\n', {
    invoice_date: '2031-03-21',
    due_date: '2031-02-19',
  });
  const [first, second] = document.extractions.map(({ findings }) => findings[0]);
  expect([first.reason, second.reason, second.group]).toEqual(['swapped', 'swapped', first.group]);
  expect(applyEdits(document, first.fix).extractions.map((one) => one.correctedValue)).toEqual([
    '2031-02-19',
    '2031-03-21',
  ]);
});

it.each([
  ['90 Old Mill Lane', '4 Quay Road', '90 Old Mill Lane'],
  ['90 Quay Road.', '4 Quay Road', '90 Quay Road'],
  ['30 business days', '10 days', '30 business days'],
  ['2.5 mg/kg', '25 mg/kg', '2.5 mg/kg'],
  ['30 days from the day of delivery', '60 days', '30 days'],
])('“%s” is offered with its words for “%s”', (printed, value, offer) => {
  expect(at(judge(`Entry: ${printed}\nClerk: Ada Pell`, { entry: value }), '/entry').suggestedValue).toBe(
    offer,
  );
});

it.each([
  ['total', { subtotal: 1470, tax: 279.3, total: 1470 }, 1749.3],
  ['subtotal', { subtotal: 1749.3, tax: 279.3, total: 1749.3 }, 1470],
])('a %s that repeats the other sum is found under labels in other words', (key, record, offer) => {
  const text = 'Nettobetrag  1.470,00 €\nUSt.  279,30 €\nEndbetrag  1.749,30 €';
  expect(verdicts(text, record)).toEqual([[`/${key}`, 'shared-figure', offer]]);
});

it.each([
  ['Rope 9.00\nRounded total 9.05', { total: null }, '/total', 9.05],
  ['Rope 9.00\n\n**VAT @ 20%**  1.80', { tax_amount: null }, '/tax_amount', 1.8],
  ['Rope 9.00\nGrand total 9.90', { total: null }, '/total', 9.9],
  ['Subtotal 9.00\nService 0.90', { sums: { subtotal: 9, service_price: null } }, '/sums/service_price', 0.9],
])('“%s” fills an empty field', (text, record, path, value) => {
  expect(judge(text, record).omissions).toMatchObject([{ path, value }]);
});

it('“Total due” is no label of a due date', () => {
  const text = 'Pay by: 13 April 2031\nTotal due: 504.00';
  expect(judge(text, { due: null, total: 504 }).omissions).toBeUndefined();
  expect(verdicts(text, { due: '2031-04-13', total: 504 })).toEqual([]);
});

it('columns that differ only in brackets are told apart', () => {
  const text = 'Crate\tWeight (gross)\tWeight (net)\nA-1\t120\t100\nA-2\t75\t61\nA-3\t48\t33';
  const crates = [
    ['A-1', 120],
    ['A-2', 75],
    ['A-3', 48],
  ].map(([crate, net_weight]) => ({ crate, net_weight }));
  expect(verdicts(text, { crates }).map(([, , offer]) => offer)).toEqual([100, 61, 33]);
});

it('an empty field is filled from the label whose brackets its key names', () => {
  const { omissions } = judge('Weight (gross): 120\nWeight (net): 100', {
    gross_weight: 120,
    net_weight: null,
  });
  expect(omissions).toMatchObject([{ path: '/net_weight', value: 100 }]);
});

it('figures in lines without cells keep their places among the line’s figures', () => {
  const results = [
    [1, 5, 'Ida Pell'],
    [2, 7, 'Noor Haddon'],
    [3, 6, 'Tam Reeve'],
    [4, 8, 'Orla Finch'],
    [5, 9, 'Bo Marlow'],
  ];
  const items = results.map(([rank, lane, name]) => ({ rank, lane, name }));
  const text = results.map((row) => row.join(' ')).join('\n');
  expect(verdicts(text, { items: items.with(2, { ...items[2], rank: 6, lane: 3 }) })).toEqual([
    ['/items/2/rank', 'swapped', 3],
    ['/items/2/lane', 'swapped', 6],
  ]);
});

describe('blocks that repeat', () => {
  const orders = [
    {
      order: 'A-1041',
      client: 'Harbour Works',
      town: 'Hull',
      parts: { cost: 412.5 },
      labour: { cost: 90.25 },
    },
    { order: 'A-1042', client: 'Tide Foods', town: 'Leith', parts: { cost: 77.1 }, labour: { cost: 0 } },
    { order: 'A-1043', client: 'Malo Rope', town: 'Oban', parts: { cost: 310.4 }, labour: { cost: 55.75 } },
  ];
  const block = ({ order, client, town, parts, labour }) =>
    `Order: ${order}\n\nClient: ${client}\nTown: ${town}\n\nKind      Cost      Hours\n` +
    `Parts     ${parts.cost.toFixed(2).padEnd(10)}0.00\n` +
    (labour.cost ? `Labour    ${labour.cost.toFixed(2).padEnd(10)}2.00\n` : '');
  const text = orders.map(block).join('\n');
  const changed = (index, values) => verdicts(text, orders.with(index, { ...orders[index], ...values }));

  it('pass when they are right, with a zero for a row that is not printed', () => {
    expect(verdicts(text, orders)).toEqual([]);
  });

  it('show a value from another block, and offer the block’s own', () => {
    expect(changed(2, { client: 'Harbour Works' })).toEqual([['/2/client', 'value-differs', 'Malo Rope']]);
  });

  it('show a zero whose own cell has a figure', () => {
    expect(changed(0, { labour: { cost: 0 } })).toEqual([['/0/labour/cost', 'other-label', 90.25]]);
  });
});

it.each([
  ['Marital status: ☐ Single ☒ Married ☐ Widowed', 'Single', [['/status', 'unticked', 'Married']]],
  ['Marital status: ☐ Single ☒ Married ☐ Widowed', 'Married', []],
  ['Marital status: ☐ Single ☐ Married', 'Single', []],
])('in %s, %s has these doubts: %j', (text, status, doubts) => {
  expect(verdicts(text, { status })).toEqual(doubts);
});

describe('one figure for two fields', () => {
  it('is flagged where an unused figure makes the sum come out', () => {
    const text = 'Subtotal 410.00\nTax 41.00\nTo pay 451.00\n';
    expect(verdicts(text, { subtotal: 410, tax: 41, total: 410 })).toEqual([
      ['/total', 'shared-figure', 451],
    ]);
  });

  it('is flagged where a date is copied to a field that the source has no date for', () => {
    const record = { invoice_date: '2031-05-13', due_date: '2031-05-13' };
    expect(verdicts('Invoice date: 13 May 2031\n', record)).toEqual([
      ['/due_date', 'shared-figure', undefined],
    ]);
  });
});

it('blocks side by side are read downwards', () => {
  const text =
    'Bill to:          Ship to:\nOrla Finch        Tam Reeve\n4 Quay Road       90 Mill Lane\nHull HU1 2AB      York YO1 7CD';
  const [right] = judge(text, { address: '90 Mill Lane, York YO1 7CD' }).extractions;
  expect([right.reasons, right.parts.map(({ start, end }) => text.slice(start, end))]).toEqual([
    [],
    ['90 Mill Lane', 'York YO1 7CD'],
  ]);
  expect(verdicts(text, { address: '90 Mill Lane, Hull HU1 2AB' })).toEqual([
    ['/address', 'apart', undefined],
  ]);
});

describe('an empty box', () => {
  const unticked = (text, record) => flagged(judge(text, record), 'unticked');

  it('is no mistake where its words also stand elsewhere, or where the options are the list', () => {
    expect(unticked('Sent by: [ ] Air [x] Rail\n\nThe return goes by Air.', { back: 'Air' })).toEqual({});
    const options = [
      { name: 'Air', chosen: false },
      { name: 'Rail', chosen: true },
    ];
    expect(unticked('Sent by: [ ] Air [x] Rail', { options })).toEqual({});
  });

  it('gives way to the ticked one only if just one is ticked', () => {
    expect(unticked('Sent by: [ ] Air [x] Rail [ ] Ship', { mode: 'Air' })).toEqual({ '/mode': 'Rail' });
    expect(unticked('Sent by: [ ] Air [x] Rail [x] Ship', { mode: 'Air' })).toEqual({ '/mode': null });
  });
});

describe('one figure for two fields of an item', () => {
  const shared = (text) =>
    Object.keys(flagged(judge(text, [{ crew: 'Otters', a: 14, b: 14 }]), 'shared-figure'));

  it('is flagged where another beside it goes unused', () => {
    expect(shared('The Otters took 14 and gave 23.')).toEqual(['/0/a', '/0/b']);
  });

  it('passes where it is printed twice, or no other is', () => {
    expect(shared('The Otters took 14 and gave 14 of 23.')).toEqual([]);
    expect(shared('The Otters took and gave 14.')).toEqual([]);
  });
});

it('a lone item’s value from another row of its table is in doubt', () => {
  const text = 'Rope\t14\tcoil\nPaint\t51\ttin\nTar\t9\tdrum';
  const doubts = (pack) => doubted(judge(text, [{ item: 'Paint', stock: 51, pack }]));
  expect(['tin', 'drum'].map(doubts)).toEqual([[], ['/0/pack']]);
});

it('two values that the items of one sentence have swapped are mended by one fix', () => {
  const document = judge('Acme Ltd (the "Client") and Borealis LLC (the "Supplier") agree.', [
    { name: 'Acme Ltd', role: 'Supplier' },
    { name: 'Borealis LLC', role: 'Client' },
  ]);
  const mended = applyEdits(document, at(document, '/0/role').findings[0].fix);
  expect(['/0/role', '/1/role'].map((path) => at(mended, path))).toMatchObject([
    { correctedValue: 'Client', start: document.text.indexOf('Client') },
    { correctedValue: 'Supplier', start: document.text.indexOf('Supplier') },
  ]);
});

it('a label such as “Collected” names a date in full', () => {
  const { extractions } = judge('Collected: 2026-05-11\nReported: 2026-05-12', {
    collected_date: '2026-05-12',
  });
  expect(extractions[0].suggestedValue).toBe('2026-05-11');
});

it('“Ship to” does not name the charge for shipping', () => {
  const text = (line) => `Ship to: Halden Warehouse\n\nSubtotal   601.00\n${line}Total      636.00`;
  const offers = (line, record) => judge(text(line), record).omissions?.map(({ value }) => value);
  expect(offers('Shipping    35.00\n', { shipping: null, total: 636 })).toEqual([35]);
  expect(offers('', { shipping: null, total: 636 })).toBe(undefined);
  expect(offers('', { ship_to: null, total: 636 })).toEqual(['Halden Warehouse']);
  expect(judge(text('Shipping    35.00\n'), { shipping: 35 }).extractions[0].reasons).toEqual([]);
});

import { describe, expect, test } from 'vitest';
import { alignRecord, alignFiles } from '../../index.ts';

/** The text with the place of the value at `path` in ⟦…⟧, and that value's reasons. */
function placed(marked, record, path) {
  const text = marked.replace(/[⟦⟧]/g, '');
  const { start, end, reasons } = alignRecord(text, record).find((result) => result.path === path);
  return {
    marked: start === null ? text : `${text.slice(0, start)}⟦${text.slice(start, end)}⟧${text.slice(end)}`,
    reasons,
  };
}

const doubtsOf = (text, record) =>
  alignRecord(text, record).flatMap(({ path, sourceText, reasons }) =>
    reasons.length > 0 ? [[path, sourceText, reasons[0]]] : [],
  );

const ROWS = [
  ['Item', 'Qty', 'Price', 'Amount'],
  ['Cleats', '2', '$4.50', '$9.00'],
  ['Rope', '8', '$2.00', '$16.00'],
  ['Paint', '2', '$8.00', '$16.00'],
  ['Labour', '8', '$95.00', '$760.00'],
];
const ITEMS = ROWS.slice(1).map(([item, ...numbers]) => {
  const [qty, price, amount] = numbers.map((cell) => Number(cell.replace('$', '')));
  return { item, qty, price, amount };
});
const changed = (index, values) => ({ items: ITEMS.with(index, { ...ITEMS[index], ...values }) });

describe.each([
  [
    'Markdown',
    ROWS.map((row) => `| ${row.join(' | ')} |`)
      .toSpliced(1, 0, '|---|---|---|---|')
      .join('\n'),
  ],
  ['HTML', `<table>${ROWS.map((row) => `<tr><td>${row.join('</td><td>')}</td></tr>`).join('')}</table>`],
  ['tabs', ROWS.map((row) => row.join('\t')).join('\r\n')],
  ['spaces', ROWS.map((row) => row.map((cell) => cell.padEnd(10)).join('')).join('\n')],
  ['single spaces', ROWS.map((row) => row.join(' ')).join('\n')],
  ['CSV', ROWS.map((row) => row.join(',')).join('\n')],
])('a table in %s', (_, text) => {
  test.each([[ITEMS], [ITEMS.toReversed()]])('gives each value its own cell, with no flag', (items) => {
    const results = alignRecord(text, { items });
    expect(results.filter(({ needsReview }) => needsReview)).toEqual([]);
    const byItem = items.map((item, at) => [ITEMS.indexOf(item), results.slice(4 * at, 4 * at + 4)]);
    const starts = byItem.sort(([a], [b]) => a - b).flatMap(([, cells]) => cells.map(({ start }) => start));
    expect(starts).toEqual([...new Set(starts)].sort((a, b) => a - b));
  });

  test('puts a wrong amount on the true one', () => {
    expect(doubtsOf(text, changed(3, { amount: 670 }))).toEqual([
      ['/items/3/amount', '$760.00', 'value-differs'],
    ]);
  });

  test('flags a value from another row, and offers the true one', () => {
    expect(doubtsOf(text, changed(0, { price: 95 }))).toEqual([['/items/0/price', '$4.50', 'value-differs']]);
  });

  test('flags values from each other’s columns', () => {
    const paths = doubtsOf(text, changed(3, { price: 760, amount: 95 })).map(([path]) => path);
    expect(paths).toEqual(['/items/3/price', '/items/3/amount']);
  });
});

test.each([
  ['beside its key', 'Shipping: 450\nDeposit: ⟦450⟧\nFee: 450', { deposit: 450 }, '/deposit'],
  [
    'beside the key above it',
    'Vendor\nCity: Hull\n\nCustomer\nCity: ⟦Hull⟧',
    { vendor: { city: 'Hull' }, customer: { city: 'Hull' } },
    '/customer/city',
  ],
  [
    'in its siblings’ sentence',
    'Ada is 36. Bo is 41. Cy is ⟦36⟧.',
    [
      { name: 'Cy', age: 36 },
      { name: 'Bo', age: 41 },
    ],
    '/0/age',
  ],
  [
    'under its header',
    'Name\tWon\tLost\nOtters\t7\t⟦7⟧\nHerons\t3\t9',
    [{ name: 'Otters', lost: 7 }],
    '/0/lost',
  ],
  ['touching its unit', 'On day 5 give ⟦5⟧ mg for 5 weeks.', [{ amount: 5, unit: 'mg' }], '/0/amount'],
  ['in its own case', 'The ROSE team met ⟦Rose⟧ today.', [{ name: 'Rose', when: 'today' }], '/0/name'],
  [
    'filling its cell',
    'Club\tTown\nYork Rovers\t⟦York⟧\nHull City\tHull',
    [{ a: 'York Rovers', b: 'York' }],
    '/0/b',
  ],
  ['that no sibling has', 'In Leeds it ended 2 to ⟦2⟧.', [{ city: 'Leeds', home: 2, away: 2 }], '/0/away'],
  [
    'in the list’s order',
    'pen\t1\ncup\t3\n⟦pen⟧\t1\nmug\t4',
    [
      ['pen', 1],
      ['cup', 3],
      ['pen', 1],
      ['mug', 4],
    ],
    '/2/0',
  ],
  [
    'in the column of its year',
    'Year\t2030\t2031\nSales\t510\t⟦510⟧\nCosts\t300\t320',
    [
      { year: 2030, sales: 510, costs: 300 },
      { year: 2031, sales: 510, costs: 320 },
    ],
    '/1/sales',
  ],
  [
    'within its own quote',
    'Net 700. Gross ⟦700⟧ in all.',
    { x: { value: 700, quote: 'Gross 700 in all' } },
    '/x/value',
  ],
])('of equal values, the one %s wins', (_, marked, record, path) => {
  expect(placed(marked, record, path).marked).toBe(marked);
});

test.each([
  [
    'after its label',
    'Issued: 9 February 2031\nDue date: ⟦11 March 2031⟧',
    { due_date: '2031-03-12' },
    '/due_date',
  ],
  [
    'though the false one has another label',
    'Subtotal: $1,250.00\nTotal: ⟦$1,337.50⟧',
    { total: 1250 },
    '/total',
  ],
  [
    'with the false one’s digits',
    'Ada paid ⟦760⟧ for 12 hours.\nBo paid 310 for 5 hours.',
    [
      { name: 'Ada', x: 670 },
      { name: 'Bo', x: 310 },
    ],
    '/0/x',
  ],
  [
    'in a row with an empty cell',
    'Oat Milk  1 @ 4.29  4.29\nTOTAL  ⟦45.84⟧\nCASH  50.00\n',
    { total: 50 },
    '/total',
  ],
  [
    'under a plain header',
    'Test\tResult\tRange\nSodium\t⟦139⟧\t135-145\n',
    [{ test: 'Sodium', result: 135 }],
    '/0/result',
  ],
  ['without its sentence’s stop', 'Zip ⟦00789⟧.', { zip: '00798' }, '/zip'],
  [
    'where its label is followed by its denial',
    'Antibody: ⟦not detected⟧\nDone.',
    { antibody: 'detected' },
    '/antibody',
  ],
  [
    'where its cell holds its denial',
    'Test\tFinding\nHIV\t⟦Not detected⟧',
    [{ test: 'HIV', finding: 'detected' }],
    '/0/finding',
  ],
  ['beside its unit', 'She took ⟦20⟧ mg on day 14.', [{ amount: 35, unit: 'mg' }], '/0/amount'],
])('the true value is found %s', (_, marked, record, path) => {
  expect(placed(marked, record, path)).toEqual({
    marked,
    reasons: expect.arrayContaining(['value-differs']),
  });
});

test('of equal values that could swap places, the first has a doubt about its place', () => {
  const doubts = doubtsOf('The match ended 2 to 2 in Leeds.', [{ home: 2, away: 2, city: 'Leeds' }]);
  expect(doubts).toEqual([['/0/home', '2', 'ambiguous']]);
});

test('values that two objects have swapped go to those under their headings', () => {
  const text = 'Vendor\nName: Acme\nCity: Hull\n\nCustomer\nName: Bo Ltd\nCity: York';
  const record = { vendor: { name: 'Acme', city: 'York' }, customer: { name: 'Bo Ltd', city: 'Hull' } };
  expect(doubtsOf(text, record)).toEqual([
    ['/vendor/city', 'Hull', 'value-differs'],
    ['/customer/city', 'York', 'value-differs'],
  ]);
});

test('a figure from another year’s column is flagged, also where single spaces part the columns', () => {
  const text =
    'Year 2031 2030\nRevenue 21,358 28,389\nCost of sales (8,737) (23,415)\nStaff costs (4,281) (15,272)';
  const years = [
    { year: 2031, revenue: 21358, cost_of_sales: -23415, staff_costs: -4281 },
    { year: 2030, revenue: 28389, cost_of_sales: -23415, staff_costs: -15272 },
  ];
  expect(doubtsOf(text, years)).toEqual([['/0/cost_of_sales', '(8,737)', 'value-differs']]);
});

test('two values do not share one figure while another goes unused', () => {
  const text = 'ROPE\n 5 x 12.00 60.00\nPAINT\n 3 x 95.00 285.00\nBREAD\n 0.95';
  const items = [
    { name: 'ROPE', count: 12, price: 12, amount: 60 },
    { name: 'PAINT', count: 3, price: 95, amount: 285 },
    { name: 'BREAD', price: 0.95, amount: 0.95 },
  ];
  expect(doubtsOf(text, items).map(([path]) => path)).toEqual(['/0/count', '/0/price']);
});

test('values that two items of one sentence have swapped are apart, unlike those given respectively', () => {
  const text = 'Acme Ltd (the "Client") and Borealis LLC (the "Supplier") agree.';
  const parties = (first, second) => [
    { name: 'Acme Ltd', role: first },
    { name: 'Borealis LLC', role: second },
  ];
  expect(doubtsOf(text, parties('Client', 'Supplier'))).toEqual([]);
  expect(doubtsOf(text, parties('Supplier', 'Client'))).toEqual([
    ['/0/role', 'Supplier', 'apart'],
    ['/1/role', 'Client', 'apart'],
  ]);
  expect(
    doubtsOf('Acme Ltd and Borealis LLC are Client and Supplier.', parties('Client', 'Supplier')),
  ).toEqual([]);
});

test('a word from another item’s sentence is apart', () => {
  const text = 'Ada lives in Hull. Bo lives in York. Cy lives in Ripon. Di lives in Selby.';
  const people = [
    ['Ada', 'Hull'],
    ['Bo', 'York'],
    ['Cy', 'Ripon'],
    ['Di', 'Hull'],
  ].map(([name, town]) => ({ name, town }));
  const results = alignRecord(text, people);
  expect(results.slice(0, 6).flatMap(({ reasons }) => reasons)).toEqual([]);
  expect(results.slice(6).flatMap(({ reasons }) => reasons)).toContain('apart');
});

test('a distinctive value without siblings needs no flag for standing twice', () => {
  expect(doubtsOf('Order FB-4471 was sent. Please quote FB-4471.', { reference: 'FB-4471' })).toEqual([]);
});

test.each([
  [{ value: 700, quote: 'Total due: $500' }, 'value-differs'],
  [{ value: 700, quote: 'The grand sum payable is 700' }, expect.any(String)],
])('%j is flagged, though 700 stands in the source', async (total, reason) => {
  const { documents } = await alignFiles([
    { name: 'a.txt', content: 'Deposit: $700\nTotal due: $500' },
    { name: 'a.json', content: JSON.stringify({ total }) },
  ]);
  expect(documents[0].extractions.map(({ reasons }) => reasons[0])).toEqual([reason]);
});

test('a table of equal cells gets an ordinary answer', () => {
  const results = alignRecord('7\t7\t7\t7\n'.repeat(500), Array(500).fill({ a: 7, b: 7, c: 7, d: 7 }));
  expect(new Set(results.map(({ sourceText }) => sourceText))).toEqual(new Set(['7']));
});

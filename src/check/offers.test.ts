// What is offered for a wrong or missing value must be right as it stands: in its sign, its scale, its year and its letters.

import { describe, expect, it } from 'vitest';
import { needsReview } from '../model/extraction.ts';
import { applyEdits } from '../review/record-edits.ts';
import { flagged } from '../testing/checked.ts';
import { mergeOmissions } from './merge-omissions.ts';
import { judge } from './testing/judge.ts';

const ROWS = [
  ['2030-12-27', 'Harbour Bakery', -54.18],
  ['2030-12-30', 'Wages from Tide Foods', 1850.25],
  ['2030-12-31', 'Mooring rent', -1400.5],
  ['2031-01-02', 'Transfer to savings', -500.75],
  ['2031-01-19', 'Fuel stop', -250.35],
];
const entries = ROWS.map(([date, details, amount]) => ({ date, details, amount }));

function statement(printDate) {
  const lines = ROWS.map(([date, details, amount]) => {
    const figure = Math.abs(amount).toFixed(2);
    return [printDate(date.split('-')), details, amount < 0 ? figure : '', amount < 0 ? '' : figure].join(
      '\t',
    );
  });
  return [
    'Statement from 20 December 2030 to 20 January 2031',
    '',
    'Date\tDetails\tPaid out\tPaid in',
    ...lines,
  ].join('\n');
}
const monthFirst = statement(([, month, day]) => `${month}/${day}`);
const dayFirst = statement(([, month, day]) => `${day}/${month}`);

describe.each([
  ['month', monthFirst],
  ['day', dayFirst],
])('a statement with the %s first and no year', (_, text) => {
  it.each([...entries.keys()])('offers its dropped row %i with the year and the sign of the others', (at) => {
    const { omissions } = judge(text, { entries: entries.toSpliced(at, 1) });
    expect(omissions.map(({ value }) => value)).toEqual([entries[at]]);
  });
});

describe('an amount with another sign than its column', () => {
  const withAmount = (at, amount) => ({ entries: entries.with(at, { ...entries[at], amount }) });

  it('is flagged, and its fix leaves nothing in doubt', () => {
    const document = judge(monthFirst, withAmount(2, 1400.5));
    expect(flagged(document, 'other-sign')).toEqual({ '/entries/2/amount': -1400.5 });
    const { fix } = document.extractions.find(({ path }) => path === '/entries/2/amount').findings[0];
    const { extractions } = applyEdits(document, fix);
    const { correctedValue, start, end } = extractions.find(({ path }) => path === '/entries/2/amount');
    expect([correctedValue, monthFirst.slice(start, end)]).toEqual([-1400.5, '1400.50']);
    expect(extractions.filter(needsReview)).toEqual([]);
  });

  it('does not give its sign to a missing row', () => {
    const { omissions } = judge(monthFirst, { entries: withAmount(2, 1400.5).entries.slice(1) });
    expect(omissions).toMatchObject([{ value: entries[0] }]);
  });

  it('passes where one column holds both kinds', () => {
    const text = monthFirst.replaceAll('\t\t', '\t').replace('Paid out\tPaid in', 'Amount');
    expect(flagged(judge(text, { entries }), 'other-sign')).toEqual({});
  });
});

it('a line that is written otherwise is an item only if the subtotal needs it', () => {
  const till = (total) =>
    `2 ICED TEA 16,000\n1 FRIED RICE 35,000\n1 NOODLES 22,000\n+ EXTRA EGG 5,000\nSUB TOTAL ${total}`;
  const items = [
    [2, 'ICED TEA', 16000],
    [1, 'FRIED RICE', 35000],
    [1, 'NOODLES', 22000],
  ].map(([qty, name, price]) => ({ qty, name, price }));
  expect(judge(till('78,000'), { items, subtotal: 78000 }).omissions).toMatchObject([
    { value: { name: 'EXTRA EGG', price: 5000 } },
  ]);
  expect(judge(till('73,000'), { items, subtotal: 73000 }).omissions ?? []).toEqual([]);
});

it('a row that mends two sums has one of them as evidence', () => {
  const row = { kind: 'omission', path: '/lines/-', value: { item: 'Rope' }, start: 4, end: 8 };
  const reports = [
    { ...row, evidence: 'It is like the others.' },
    { ...row, evidence: 'It mends the subtotal.', addsEvidence: true },
    { ...row, evidence: 'It mends the total.', addsEvidence: true },
  ];
  const [{ evidence }] = mergeOmissions([], reports, new Map());
  expect(evidence).toBe('It is like the others. It mends the subtotal.');
});

it('a misread withdrawal is offered with the minus that the others have', () => {
  const { extractions } = judge(monthFirst, { entries: entries.with(3, { ...entries[3], amount: -500.57 }) });
  expect(extractions.find(({ path }) => path === '/entries/3/amount').suggestedValue).toBe(-500.75);
});

it('an amount in brackets is negative in a table of HTML too, as a suggestion and in a missing row', () => {
  const costs = [
    ['Wages', 38409],
    ['Rent', 6298],
    ['Interest', 14991],
    ['Fuel', 7055],
  ];
  const rows = costs.map(
    ([name, cost]) => `<tr><td>${name}</td><td class="n">(${cost.toLocaleString('en')})</td></tr>`,
  );
  const text = `<table><tr><th>Name</th><th>Cost</th></tr>${rows.join('\n')}</table>`;
  const lines = costs.map(([name, cost]) => ({ name, cost: -Number(cost) }));
  const misread = judge(text, { lines: lines.with(1, { name: 'Rent', cost: -2698 }) });
  expect(misread.extractions.flatMap(({ suggestedValue }) => suggestedValue ?? [])).toEqual([-6298]);
  expect(judge(text, { lines: lines.slice(1) }).omissions).toMatchObject([{ value: lines[0] }]);
});

it('a price that fills an empty field is no missing row as well', () => {
  const text = 'Tea\n2\n157000\nNoodles\n1\n5000\nBun\n1\n19500\nRice\n1\n38000\nSubtotal 219500';
  const items = [
    ['Tea', 2, 157000],
    ['Noodles', 1, null],
    ['Bun', 1, 19500],
    ['Rice', 1, 38000],
  ].map(([name, count, price]) => ({ name, count, price }));
  expect(judge(text, { items, subtotal: 219500 }).omissions.map(({ path }) => path)).toEqual([
    '/items/1/price',
  ]);
});

const offersIn = ({ extractions }) => extractions.flatMap(({ suggestedValue }) => suggestedValue ?? []);

describe('figures in thousands', () => {
  const text =
    'Results (in thousands)\n\n| | 2031 | 2030 |\n|-|-|-|\n| Sales | 48,210 | 41,877 |\n| Costs | 19,004 | 17,350 |\n| Profit | 2,402 | (1,688) |';
  const yearsIn = (unit) => [
    { year: 2031, sales: 48210 * unit, costs: 19004 * unit, profit: 2402 * unit },
    { year: 2030, sales: 41877 * unit, costs: 17350 * unit, profit: -1688 * unit },
  ];

  it.each([1, 1000])('are offered as the record has them: times %i', (unit) => {
    const years = yearsIn(unit);
    expect(judge(text, { years: [years[0]] }).omissions).toMatchObject([{ value: years[1] }]);
    expect(offersIn(judge(text, { years: years.with(0, { ...years[0], sales: 48120 * unit }) }))).toEqual([
      48210 * unit,
    ]);
    expect(offersIn(judge(text, { sales_2031: 41877 * unit }))).toEqual([48210 * unit]);
  });

  it('are not scaled for a large value where no heading says so', () => {
    expect(offersIn(judge('Fee: 48\nDeposit: 90,000', { fee: 90000 }))).toEqual([48]);
  });
});

it('entities and doubled quotes are read', () => {
  const rows = [
    'Caf&eacute; O&#39;Neill</td><td>-&euro;12.50',
    'Rope</td><td>&euro;9.00',
    'Oars</td><td>&euro;52.40',
  ];
  const html = `<table><tr><th>Name</th><th>Sum</th></tr>${rows.map((row) => `<tr><td>${row}</td></tr>`).join('')}</table>`;
  const lines = [
    { name: 'Rope', sum: 9 },
    { name: 'Oars', sum: 52.4 },
  ];
  expect(judge(html, { lines }).omissions).toMatchObject([{ value: { name: "Café O'Neill", sum: -12.5 } }]);
  const csv = 'Name,Sum,Unit\n"Bar, 12"" long",3.10,each\nRope,9.00,metre\nOars,52.40,pair';
  expect(judge(csv, { lines }).omissions).toMatchObject([{ value: { name: 'Bar, 12" long', sum: 3.1 } }]);
});

it('a yes or a no of a missing row is a boolean', () => {
  const text = 'Name\tSalary\tRemote\nIda Pell\t52000\tYes\nNoor Haddon\t61500\tNo\nTam Reeve\t48250\tNo';
  const staff = [
    { name: 'Ida Pell', salary: 52000, remote: true },
    { name: 'Tam Reeve', salary: 48250, remote: false },
  ];
  expect(judge(text, { staff }).omissions).toMatchObject([{ value: { name: 'Noor Haddon', remote: false } }]);
});

it('an amount with apostrophes fills an empty field as a number', () => {
  expect(judge("Claim: CHF 12'450.50", { claim: null }).omissions).toMatchObject([{ value: 12450.5 }]);
});

it.each([3, 40])('one of %i lines’ totals is not the total', (count) => {
  const rows = Array.from({ length: count }, (_, at) => `Part ${at + 1}\t2\t${101 + at}.50`);
  const text = `Item\tQty\tLine total\n${rows.join('\n')}\n\nTotal: 9,999.00`;
  expect(offersIn(judge(text, { total: 102.5 }))).toEqual([9999]);
});

it('an amount with spaces in it is a number, also right after another’s currency', () => {
  const text =
    'Item     Each        Sum\nCable    3,40 €      85,00 €\nShackle  6,25 €      50,00 €\nWinch    1 180,00 €  2 360,00 €';
  const lines = [
    { item: 'Cable', each: 3.4, sum: 85 },
    { item: 'Shackle', each: 6.25, sum: 50 },
  ];
  expect(judge(text, { lines }).omissions).toMatchObject([{ value: { each: 1180, sum: 2360 } }]);
});

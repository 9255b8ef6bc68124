import { describe, expect, it } from 'vitest';
import { applyEdits } from '../review/record-edits.ts';
import { flagged } from '../testing/checked.ts';
import { mergeOmissions } from './merge-omissions.ts';
import { doubted, judge } from './testing/judge.ts';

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
    expect(doubted(applyEdits(document, fix))).toEqual([]);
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
  const lines = costs.map(([name, cost]) => ({ name, cost: -cost }));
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

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { discoverRules } from './arithmetic-rules.ts';
import { assess } from './assess.ts';
import { CHECKS } from './checks.ts';
import { doubted, judge } from './testing/judge.ts';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { alignerFor } from '../review/placing.ts';
import { applyEdits } from '../review/record-edits.ts';
import { checked, flagged, pathsWith } from '../testing/checked.ts';

const rulesOf = (keys: string, rows: number[][]) =>
  discoverRules(rows.map((row) => new Map(keys.split(' ').map((key, at) => [key, row[at]!])))).map(
    ({ result, formula }) => `${result} = ${formula}`,
  );

describe('discovery', () => {
  // prettier-ignore
  it.each([
    ['c = a × b', 'a b c', [[3, 4.15, 12.45], [2.5, 19.99, 49.98], [7, 1.2, 8.4], [4, 2.2, 9.9]]],
    ['c = a × b ÷ 100', 'a b c', [[1309.99, 8, 104.8], [75.3, 19, 14.31]]],
    ['d = a × b less c %', 'a b c d', [[3, 14.5, 10, 39.15], [2, 8.35, 0, 16.7], [6, 21.1, 15, 107.61]]],
    ['d = a × b less c', 'a b c d', [[3, 14.5, 2.25, 41.25], [6, 21.1, 7.3, 119.3]]],
    ['gross = a plus b %', 'a b gross', [[84.5, 20, 101.4], [17.35, 5, 18.22]]],
    ['total = a + c − b', 'total a b c', [[141.12, 120.5, 4.25, 24.87]]],
    ['total = a + b − c', 'a b c total', [[812.4, 0, 0, 812.4], [0, 73.15, 0, 73.15], [0, 0, 9.75, -9.75]]],
  ])('finds %s', (rule, keys, rows) => expect(rulesOf(keys, rows)).toEqual([rule]));

  it('takes no zeros, ones, copies or small integers for a rule', () => {
    // prettier-ignore
    expect(rulesOf('a b c', [[1, 12.35, 12.35], [1, 7.45, 7.45], [1, 3.95, 3.95]])).toEqual([]);
    // prettier-ignore
    expect(rulesOf('a b c', [[0, 12.35, 12.35], [0, 7.45, 7.45], [0, 0, 0]])).toEqual([]);
    expect(rulesOf('a b c d e', [[2, 3, 5, 6, 30]])).toEqual([]);
  });

  it('finds hardly any rule in random tables', () => {
    const row = fc.array(fc.noBias(fc.integer({ min: 0, max: 60 })), { minLength: 6, maxLength: 6 });
    const tables = fc.sample(fc.array(row, { minLength: 1, maxLength: 6 }), { seed: 1, numRuns: 500 });
    expect(tables.filter((rows) => rulesOf('a b c d e f', rows).length > 0).length).toBeLessThan(10);
  });
});

const LINES = [
  { item: 'Hinges', qty: 4, each: 3.35, amount: 13.4 },
  { item: 'Varnish', qty: 3, each: 17.25, amount: 51.75 },
  { item: 'Rope', qty: 12, each: 1.85, amount: 22.2 },
  { item: 'Sealant', qty: 2, each: 9.45, amount: 18.9 },
];
const table = (...keys: ('qty' | 'each' | 'amount')[]) =>
  LINES.map((line) =>
    [line.item.padEnd(9), ...keys.map((key) => line[key].toFixed(key === 'qty' ? 0 : 2).padStart(7))].join(
      '',
    ),
  ).join('\n');
const withLine = (index: number, change: object) => LINES.with(index, { ...LINES[index]!, ...change });

describe('on receipts', () => {
  const receipt = (total, cash, write = (figure) => figure) => {
    const [sum, paid, change] = [total, cash, cash - total].map((one) => one.toLocaleString('de'));
    return {
      text: `Total Rp ${sum}\nTunai ${paid}\nKembali ${change}`,
      record: { total: write(total), cash: write(cash), change: write(cash - total) },
    };
  };
  const doubts = (documents) =>
    documents.flatMap(({ extractions }) => extractions.flatMap((one) => one.reasons));

  it('strings with dots between their thousands add up with smaller ones', async () => {
    const totals = [37_455, 21_180, 44_720, 13_365, 28_910, 49_600];
    const write = (figure) => figure.toLocaleString('de');
    expect(doubts(await checked(totals.map((total) => receipt(total, 50_000, write))))).toEqual([]);
  });

  const bill = (sum, label, charge, record = {}) => ({
    text: `Soup ${sum - 1200}\nBread 1200\nSubtotal ${sum}\n${label} ${charge}\nDue ${sum + charge}\nPaid 90000\nBack ${90_000 - sum - charge}`,
    record: {
      items: [
        { dish: 'Soup', price: sum - 1200 },
        { dish: 'Bread', price: 1200 },
      ],
      tax: charge,
      total: sum + charge,
      cash: 90_000,
      change: 90_000 - sum - charge,
      ...record,
    },
  });
  const BILLS = [37_455, 21_180, 44_720, 13_365].map((sum) => bill(sum, 'Levy', Math.round(sum / 9)));

  it('a total that was copied from the cash is flagged, though the change then makes up a sum', async () => {
    const { text, record } = bill(28_915, 'Levy', 2741, { total: 90_000 });
    const documents = await checked([
      ...BILLS,
      { text: text.replace('Due', 'TL').replace('Paid', 'Tunai'), record },
    ]);
    expect(flagged(documents.at(-1), 'arithmetic')).toEqual({ '/total': 31_656 });
  });

  it('an empty field is not offered the figure under a label that the batch never has for it', async () => {
    const served = [28_915, 17_645, 52_335].map((sum) => bill(sum, 'Service', 2741, { tax: null }));
    const documents = await checked([...BILLS, ...served, bill(19_285, 'Duty', 1733, { tax: null })]);
    expect(documents.flatMap(({ omissions = [] }) => omissions)).toMatchObject([
      { path: '/tax', value: 1733 },
    ]);
  });

  it('a difference does not hold where there is nothing to take from', async () => {
    const paidByCard = {
      text: 'Total 18,250\nTip 1,200',
      record: { total: 18_250, cash: null, change: 1200 },
    };
    const others = [37_455, 21_180, 44_720, 13_365].map((total) => receipt(total, 50_000));
    expect(doubts(await checked([...others, paidByCard]))).toEqual([]);
  });
});

describe('in one document', () => {
  it('amounts and a total that are not printed are computed', async () => {
    const [document] = await checked([
      { text: table('qty', 'each'), record: { lines: LINES, total: 106.25 } },
    ]);
    expect(pathsWith(document!, 'computed')).toEqual(
      [0, 1, 2, 3].map((at) => `/lines/${at}/amount`).concat('/total'),
    );
  });

  it('a miscalculated amount is flagged with its result, and a total that rests on it is not computed', async () => {
    const record = { lines: withLine(2, { amount: 23.2 }), total: 107.25 };
    const [document] = await checked([{ text: table('qty', 'each'), record }]);
    expect(flagged(document!, 'arithmetic')).toMatchObject({ '/lines/2/amount': 22.2 });
    expect(pathsWith(document!, 'computed')).not.toContain('/total');
  });

  it('a total is not computed where its label prints another', async () => {
    const text = `${table('qty', 'each', 'amount')}\n\nTotal: 116.25`;
    const [document] = await checked([{ text, record: { lines: LINES, total: 106.25 } }]);
    expect(pathsWith(document!, 'computed')).toEqual([]);
    expect(document!.extractions.at(-1)!.reasons).not.toEqual([]);
  });

  it('an amount is not computed where its cell prints another', async () => {
    const text = table('qty', 'each', 'amount').replace('51.75', '41.40');
    const [document] = await checked([{ text, record: { lines: LINES } }]);
    expect(pathsWith(document!, 'computed')).toEqual([]);
    expect(doubted(document!)).toEqual(['/lines/1/amount']);
  });

  it('printed factors are not offered other values to fit an amount that a person typed', async () => {
    const [document] = await checked([{ text: table('qty', 'each'), record: { lines: LINES } }]);
    const edited = applyEdits(document!, [{ op: 'set', path: '/lines/2/amount', value: 23.2 }]);
    const { extractions } = assess(edited, { aligner: alignerFor(edited), options: DEFAULT_OPTIONS });
    expect(extractions.filter(({ suggestedValue }) => suggestedValue !== undefined)).toEqual([]);
  });

  it('figures that add up are less risky than those that take no part', async () => {
    const risks = async (lines) =>
      (await checked([{ text: table('qty', 'each', 'amount'), record: { lines } }]))[0]!.extractions[1]!
        .risk!;
    const withoutAmounts = LINES.map(({ amount: _amount, ...line }) => line);
    expect(await risks(LINES)).toBeLessThan(await risks(withoutAmounts));
  });

  it('a suggestion keeps the style of a string', async () => {
    const lines = withLine(2, { amount: 23.2 }).map((line) => ({
      ...line,
      amount: `$${line.amount.toFixed(2)}`,
    }));
    const [document] = await checked([{ text: table('qty', 'each'), record: { lines } }]);
    expect(flagged(document!, 'arithmetic')).toEqual({ '/lines/2/amount': '$22.20' });
  });

  it('the factor is blamed whose right value is printed in its row', async () => {
    const text = table('qty', 'each', 'amount').replace('Varnish  ', 'Varnish 5');
    const [document] = await checked([{ text, record: { lines: withLine(1, { qty: 5 }) } }]);
    expect(
      document!.extractions.filter((one) => one.findings).map((one) => [one.path, one.suggestedValue]),
    ).toEqual([['/lines/1/qty', 3]]);
  });

  it('a missing row is to blame for a broken total, and not the total', async () => {
    const text = `${table('qty', 'each', 'amount')}\n\nTotal 106.25`;
    const [document] = await checked([{ text, record: { lines: LINES.toSpliced(2, 1), total: 106.25 } }]);
    expect(flagged(document!, 'arithmetic')).toEqual({});
    expect(document!.omissions).toMatchObject([
      { path: '/lines/-', value: LINES[2], evidence: expect.stringContaining('the sums come to 106.25') },
    ]);
  });

  it('a line unlike the others is offered when it prints just what their sum lacks', () => {
    const text = 'Rope 14.35\nHire of the crane, by the hour\t27.80\nPaint 51.75\nTar 9.10\n\nTotal 103.00';
    const lines = Object.entries({ Rope: 14.35, Paint: 51.75, Tar: 9.1 }).map(([item, sum]) => ({
      item,
      sum,
    }));
    const checks = CHECKS.filter(({ name }) => name === 'arithmetic');
    const omitted = (total) => {
      const document = judge(text.replace('103.00', total.toFixed(2)), { lines, total });
      return assess(document, { aligner: alignerFor(document), options: DEFAULT_OPTIONS, checks }).omissions;
    };
    expect(omitted(103)).toMatchObject([
      { path: '/lines/-', value: { item: 'Hire of the crane, by the hour', sum: 27.8 }, before: '/lines/1' },
    ]);
    expect(omitted(104)).toBeUndefined();
  });

  it('an amount may be off by the rounding of its printed price, but by no more', () => {
    const flags = (amount) => {
      const lines = [...LINES, { item: 'Nails', qty: 300, each: 0.33, amount }];
      const text = `${table('qty', 'each', 'amount')}\nNails        300   0.33 ${amount.toFixed(2)}`;
      return Object.keys(flagged(judge(text, { lines }), 'arithmetic'));
    };
    expect([99.99, 109.99].map(flags)).toEqual([[], ['/lines/4/amount']]);
  });

  it('a discount that the record has no field for is no mistake', async () => {
    const text = table('qty', 'each', 'amount').replace('  51.75', ' less 20% 41.40');
    const [document] = await checked([{ text, record: { lines: withLine(1, { amount: 41.4 }) } }]);
    expect(flagged(document!, 'arithmetic')).toEqual({});
  });
});

describe('in a batch', () => {
  const bill = (net: number, tax: number, more = '', extra = 0) => {
    const sum = Number((net + tax + extra).toFixed(2));
    const text = `Goods ${net.toFixed(2)}\nLevy ${tax.toFixed(2)}\n${more}To pay ${sum.toFixed(2)}\nCash 500.00\n`;
    return { text, record: { a: net, b: tax, c: sum } };
  };
  const usual = [bill(120.45, 9.15), bill(88.1, 17.35), bill(301.75, 4.6), bill(56.2, 11.95)];

  it('the other documents show the rule that one breaks', async () => {
    const wrong = { ...bill(210.15, 12.4), record: { a: 210.15, b: 12.4, c: 500 } };
    const documents = await checked([wrong, ...usual]);
    expect(documents.map((one) => flagged(one, 'arithmetic'))).toEqual([{ '/c': 222.55 }, {}, {}, {}, {}]);
  });

  const lastOf = async (document) => (await checked([...usual, document])).at(-1)!;

  it('an empty term is offered the printed figure that mends the sum', async () => {
    const { text, record } = bill(210.15, 12.4);
    const document = await lastOf({ text: text.replace('Levy', 'with'), record: { ...record, b: null } });
    expect(document.omissions).toMatchObject([{ path: '/b', value: 12.4, start: text.indexOf('12.40') }]);
    expect(doubted(document)).toEqual([]);
  });

  it('a sum that is off by more than a coin is flagged, though all its figures are printed', async () => {
    expect(flagged(await lastOf(bill(210.15, 12.4, '', 0.2)), 'arithmetic')).toEqual({ '/c': null });
  });

  it.each([
    ['a rebate in per cent', 'Less 10%\n', -22],
    ['two charges', 'Carriage 7.80\nPacking 1.35\n', 9.15],
    ['a charge and a rebate', 'Carriage 7.80\nRebate 1.35\n', 6.45],
    ['a tax that the total includes', '', -12.4],
  ])('%s is no mistake', async (_, more, extra) => {
    expect(flagged(await lastOf(bill(207.6, 12.4, more, extra)), 'arithmetic')).toEqual({});
  });

  it('a further charge and rounding to a coin are no mistakes', async () => {
    const documents = await checked([
      bill(210.15, 12.4, 'Carriage 7.80\n', 7.8),
      bill(10.12, 1.01, '', 0.02),
      ...usual,
    ]);
    expect(documents.flatMap((one) => Object.keys(flagged(one, 'arithmetic')))).toEqual([]);
  });
});

import { expect, it } from 'vitest';
import { checked } from '../testing/checked.ts';
import { doubted, judge } from './testing/judge.ts';

it('a batch teaches no usual column where the items are columns', async () => {
  const statement = (n) => {
    const years = [2031, 2030].map((year, at) => ({
      year,
      sales: 9100 + 37 * n + at,
      wages: 4200 + 53 * n + at,
    }));
    const row = (label, key) => [label, ...years.map((one) => one[key])].join('\t');
    return {
      text: [row('Year', 'year'), row('Income', 'sales'), row('Staff', 'wages')].join('\n'),
      record: { years },
    };
  };
  expect((await checked([1, 2, 3, 4, 5].map(statement))).flatMap(doubted)).toEqual([]);
});

it('an item may go on in the next sentence, but not in that of another item', () => {
  const text =
    'Kestrel paid $11 million in Halifax on 25 May 2031. Malo paid $23 million in Porto on 14 June 2031. ' +
    'Isolde paid $37 million in Leith on 19 July 2031. Tide bought a yard in Whitby for $41 million. That sale closed on 22 April 2031.';
  const deals = [
    { buyer: 'Kestrel', price: 11e6, town: 'Halifax', day: '2031-05-25' },
    { buyer: 'Malo', price: 23e6, town: 'Porto', day: '2031-06-14' },
    { buyer: 'Isolde', price: 37e6, town: 'Leith', day: '2031-07-19' },
    { buyer: 'Tide', price: 41e6, town: 'Whitby', day: '2031-04-22' },
  ];
  expect(doubted(judge(text, { deals }))).toEqual([]);
  expect(doubted(judge(text, { deals: deals.with(3, { ...deals[3], day: '2031-07-19' }) }))).toEqual([
    '/deals/3/day',
  ]);
});

it('a quantity beside a price is no group of thousands, where dots part those', () => {
  const text =
    'Menge Preis Betrag\nFender 4 4,50 € 18,00 €\nKurbel 5 240,68 € 1.203,40 €\nKette 5 95,00 € 475,00 €';
  const lines = [
    { name: 'Fender', count: 4, each: 4.5 },
    { name: 'Kurbel', count: 5, each: 240.68 },
    { name: 'Kette', count: 5, each: 95 },
  ];
  expect(doubted(judge(text, { lines }))).toEqual([]);
});

it('an item with a short name and wrong values is not invented', () => {
  const text = 'Test\tResult\tUnits\nGlucose\t126\tmg/dL\nCRP\t3.1\tmg/L\nSodium\t139\tmmol/L';
  const results = [
    { test: 'Glucose', result: 126, units: 'mg/dL' },
    { test: 'CRP', result: 77.5, units: 'kilograms' },
    { test: 'Sodium', result: 139, units: 'mmol/L' },
  ];
  const document = judge(text, { results });
  expect(doubted(document)).toEqual(['/results/1/result', '/results/1/units']);
  expect(document.omissions).toBe(undefined);
});

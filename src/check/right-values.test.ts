// Right values whose places are hard to tell must get those places, and stay out of the queue.

import { expect, test } from 'vitest';
import { judge } from './testing/judge.ts';

const flagsOf = ({ extractions }) =>
  extractions.flatMap(({ path, reasons }) => reasons.map((reason) => `${path} ${reason}`));

test('of two equal values of an item, the second takes the place that the first has left', () => {
  const text = 'Hull drew 2 to 2 at home.';
  const [, , conceded] = judge(text, { games: [{ team: 'Hull', scored: 2, conceded: 2 }] }).extractions;
  expect(conceded).toMatchObject({ start: text.lastIndexOf('2'), reasons: [] });
});

test('a figure that its sentence has twice stands where the other items have theirs', () => {
  const text = 'Ann rowed 12 miles in 3 hours. Bob rowed 9 miles in 2 hours. Dee rowed 5 miles in 5 hours.';
  const rowers = Object.entries({ Ann: 3, Bob: 2, Dee: 5 }).map(([name, time]) => ({ name, time }));
  const document = judge(text, { rowers });
  expect(document.extractions.at(-1).start).toBe(text.indexOf('5 hours'));
  expect(flagsOf(document)).toEqual([]);
});

test('equal items take their equal rows in turn, also in a list that has an order of its own', () => {
  const text = 'Tea 2.50\nCake 4.00\nTea 2.50\nSoup 6.00';
  const tea = { name: 'Tea', price: 2.5 };
  const document = judge(text, { lines: [{ name: 'Soup', price: 6 }, tea, tea, { name: 'Cake', price: 4 }] });
  const teas = document.extractions.filter(({ value }) => value === 'Tea');
  expect(teas.map(({ start }) => start)).toEqual([0, text.lastIndexOf('Tea')]);
  expect(flagsOf(document)).toEqual([]);
});

test('a year of two digits is one from 1950 to 2049, and another century is in doubt', () => {
  const text = 'Born: 14/03/50\nDue: 14/03/49';
  expect(flagsOf(judge(text, { born: '1950-03-14', due: '2049-03-14' }))).toEqual([]);
  const { extractions } = judge(text, { born: '2050-03-14', due: '1949-03-14' });
  expect(extractions.map(({ reasons }) => reasons.length)).toEqual([1, 1]);
});

const visits = Array.from(
  { length: 10 },
  (_, at) => `Gate ${'ABCDEFGHJK'[at]} let in ${11 + at},${204 + 37 * at}.`,
).join('\n');

test.each(['Counted by hand [3,4].', 'Gate L let in 2,0114.'])(
  'many thousands outweigh the lone decimal comma in “%s”',
  (stray) => {
    expect(flagsOf(judge(`${visits}\n${stray}`, { first: 11_204, second: 12_241 }))).toEqual([]);
  },
);

test.each([
  'Gate L let in 2,5 and M 3,75.',
  'Die Summe ist für das Tor mit der Nummer 9 nur 2,5, und der Betrag ist vom Datum abhängig.',
])('the comma stays a decimal mark beside “%s”', (more) => {
  const text = `${visits.replaceAll(' let in', ':')}\n${more}`;
  expect(flagsOf(judge(text, { first: 11.204 }))).toEqual([]);
  expect(flagsOf(judge(text, { first: 11_204 }))).not.toEqual([]);
});

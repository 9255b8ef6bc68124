import { expect, test } from 'vitest';
import { doubted, judge } from './testing/judge.ts';

const text = `Berth Boat Crew Points
11 Kittiwake of Leith 4 310
12 Morning Star 6 275
13 Old Tern 3 198
14 Sea Holly (reserve) 5 164
15 Petrel 7 120`;

const boats = (berths) =>
  [
    ['Kittiwake of Leith', 4, 310],
    ['Morning Star', 6, 275],
    ['Old Tern', 3, 198],
    ['Sea Holly', 5, 164],
  ].map(([boat, crew, points], at) => ({ berth: berths[at], boat, crew, points }));

test('a figure from another line is doubted, also when no other item has its field right', () => {
  expect(doubted(judge(text, { boats: boats([11, 12, 13, 14]) }))).toEqual([]);
  const document = judge(text, { boats: boats([110, 15, 31, 41]) });
  expect(doubted(document)).toEqual([0, 1, 2, 3].map((at) => `/boats/${at}/berth`));
  expect(document.extractions[4].reasons).toContain('apart');
});

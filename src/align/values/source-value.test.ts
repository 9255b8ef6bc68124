import { expect, test } from 'vitest';
import { sourceValue } from './source-value.ts';

test.each([
  ['Labour [$760.00]', 670, 760],
  ['Refund -$[3,200] paid', 3100, -3200],
  ['| Loss | [(1,250)] |', 1, -1250],
  ['Summe 3,50 und [1.250] €', 1, 1250],
  ['Sum 3.50 and [1.250]', 1, 1.25],
  ['raised [$2.5 million]', 2400000, 2500000],
  ['a,5,[120],x', 3, 120],
  ['tax of [8%]', 0.07, 0.08],
  ['tax of [8%]', 7, 8],
  ['tax of [0.5%]', 0.4, 0.5],
  ['[thirty (30)] days', 20, 30],
  ['total [$1,250.5]', '1200.00', '1250.50'],
  ['Tea 8.000\nBun [102.000]', '8.000', '102.000'],
  ['Summe 3,50 und [1.250] €', '2.400', '1.250'],
  ['CRP [<0.5]', 0.5, '<0.5'],
  ['Bun [x3]', '1', '3'],
  ['order [00417]', '418', '00417'],
  ['due [5 March 2024]', '2024-03-06', '2024-03-05'],
  ['due [5 March]', '2024-03-06', '2024-03-05'],
  ['due [5 March 2024]', '2024-04', '2024-03'],
  ['due [5 March 2024, 2:30 pm]', '2024-03-06T10:00:00Z', '2024-03-05T14:30:00Z'],
  ['sent 25/03/2024, due [03/04/2024]', '2024-03-04', '2024-04-03'],
  ['at [2:30 pm]', '15:00', '14:30'],
  ['in [€]', 'USD', 'EUR'],
  ['by [Ada\n Lovelace]', 'Ada', 'Ada Lovelace'],
  ['by [Ada]', null, 'Ada'],
  ['by [Ada]', 5, undefined],
  ['[3 or 4]', 5, undefined],
  ['due [03/04/2024]', '2024-05-05', undefined],
  ['due [soon]', '2024-05-05', undefined],
  ['[yes]', false, undefined],
])('%j, where the model gave %j, is %j', (marked, like, expected) => {
  const span = { start: marked.indexOf('['), end: marked.indexOf(']') - 1 };
  expect(sourceValue(marked.replace(/[[\]]/g, ''), span, like)).toBe(expected);
});

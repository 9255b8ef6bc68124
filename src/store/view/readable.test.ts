import { expect, test } from 'vitest';
import { inContext } from './readable.ts';

test('the context of a span in a Markdown table has one bar between cells, and no rule', () => {
  const text = '| Item | Qty |\n|:---|---:|\n| Rope | 30 |\n| Cleats | 2 |';
  const start = text.indexOf('Rope');
  expect(inContext({ text, reading: undefined }, [start, start + 4], 60)).toEqual([
    '| Item | Qty | ',
    'Rope',
    ' | 30 | Cleats | 2 |',
  ]);
});

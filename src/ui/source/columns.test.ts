import { expect, test } from 'vitest';
import { LineIndex } from '../../text/position.ts';
import { columnRuns } from './columns.ts';

const runsOf = (text) => columnRuns(new LineIndex(text)).map(({ start, end }) => text.slice(start, end));

test('a table is one run, with its rule and its total, and without the prose around it', () => {
  const table = 'Item    Qty   Sum\n-----------------\nRope     30    63\n\nTotal          63\n';
  expect(runsOf(`Dear Ada,\n${table}Thank you.`)).toEqual([table]);
});

test.each([
  ['two spaces after a sentence', 'It rained.  We left.\nIt cleared.  We came.\n'],
  ['indents', '    one line\n    and another\n'],
  [
    'justified lines',
    'The  tide came in over the flats\nand covered all  of the posts\nby noon on that   day\n',
  ],
  ['one line alone', 'Total    63\n'],
])('%s make no columns', (_, text) => expect(runsOf(text)).toEqual([]));

test('a tab stop clears the widest cell', () => {
  const [run] = columnRuns(new LineIndex('Item\tQty\nMooring line\t30\n'));
  expect(run.tabSize).toBeGreaterThan('Mooring line'.length);
});

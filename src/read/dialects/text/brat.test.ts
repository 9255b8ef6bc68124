import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';

const read = (lines, text = 'hip or knee pain\nafter zorin') =>
  readDataSet(lines.join('\n'), { name: 'note.ann', sources: { 'note.txt': text } });
const SPANS = ['T1\tSign 0 3;12 16\thip pain', 'T2\tDrug 23 28\tzorin'];

test('fragments are parts, unless only a line end is between them', async () => {
  const { spans } = await read([SPANS[0], 'T2\tSign 12 16;17 22\tpain after', 'T3\tSign 0 3;12 16']);
  expect(spans).toEqual(['Sign=hip…pain@0', 'Sign=pain\nafter@12', 'Sign=hip…pain@0']);
});

test.each([
  ['R1\tCauses Arg1:T2 Arg2:T1\t', 'zorin Causes hip pain'],
  ['R1\tCauses Arg2:T1 Arg1:T2', 'zorin Causes hip pain'],
  ['E1\tSign:T1 Cause:T2', 'hip pain Cause zorin'],
  ['*\tAlias T1 T2', 'hip pain Alias zorin'],
])('%j is a relation, also before its spans', async (line, relation) => {
  expect(await read([line, ...SPANS])).toMatchObject({ relations: [relation], problems: [] });
});

test('a relation to a span that is not there is reported', async () => {
  expect((await read([...SPANS, 'R1\tCauses Arg1:T2 Arg2:T9'])).problems).toEqual([
    expect.stringMatching(/^3: .*is missing/),
  ]);
});

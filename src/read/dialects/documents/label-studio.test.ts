import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';

const span = (start, end, more, id = `r${start}`) => ({
  id,
  type: 'labels',
  to_name: 'text',
  ...more,
  value: { start, end, labels: ['X'], ...more?.value },
});
const task = (data, ...result) => [{ id: 1, data, annotations: [{ result }] }];
const TWO = { claim: 'Mira left.', evidence: 'Holt stayed.' };

test('each span belongs to the text that it names, or that holds its quote', async () => {
  const named = task(TWO, span(0, 4, { to_name: 'claim' }), span(0, 4, { to_name: 'evidence' }));
  const quoted = task(
    TWO,
    span(0, 4, { to_name: 'a', value: { text: 'Mira' } }),
    span(0, 4, { to_name: 'b', value: { text: 'Holt' } }),
  );
  for (const file of [named, quoted])
    expect(await readDataSet(file)).toMatchObject({
      documents: [{ id: '1-claim' }, { id: '1-evidence' }],
      spans: ['X=Mira@0', 'X=Holt@0'],
    });
});

test('spans that may be in either text are refused', async () => {
  const { spans, problems } = await readDataSet(
    task(TWO, span(0, 4, { to_name: 'a' }), span(0, 4, { to_name: 'b' })),
  );
  expect(spans).toEqual([]);
  expect(problems).toEqual([expect.stringContaining('several texts')]);
});

test.each([
  '/data/upload/3/0a1b2c3d-note.txt',
  'https://example.org/a/note.txt?v=2',
  's3://bucket/note.txt',
  '/data/local-files/?d=a%2Fnote.txt',
])('the address %s names a source', async (address) => {
  const file = task({ text: address }, span(5, 9));
  const { spans } = await readDataSet(file, {
    sources: { 'note.txt': 'Mira left.', 'other.txt': 'Holt stayed.' },
  });
  expect(spans).toEqual(['X=left@5']);
  expect((await readDataSet(file)).problems).toEqual([expect.stringMatching(/only the address.*note\.txt/)]);
});

test('the editor’s spelling of line ends is undone', async () => {
  const file = task(
    { text: 'a\r\nb c\\nd' },
    span(0, 4, { value: { text: 'a\\n\\nb' } }),
    span(5, 9, { value: { text: 'c\\nd' } }),
  );
  expect((await readDataSet(file)).spans).toEqual(['X=a\r\nb@0', 'X=c\\nd@5']);
});

test.each([
  ['right', ['Mira met Holt']],
  ['left', ['Holt met Mira']],
  ['bi', ['Mira met Holt', 'Holt met Mira']],
])('a relation that points %s', async (direction, relations) => {
  const arrow = { type: 'relation', from_id: 'r0', to_id: 'r9', direction, labels: ['met'] };
  expect(await readDataSet(task({ text: 'Mira and Holt' }, arrow, span(0, 4), span(9, 13)))).toMatchObject({
    relations,
    problems: [],
  });
});

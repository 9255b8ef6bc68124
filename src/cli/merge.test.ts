import { expect, it } from 'vitest';
import { folderWith, jsonLines, parseLines, spanlight } from './testing/command.ts';

async function reviews() {
  const run = jsonLines({
    document_id: 'order',
    text: '12 cleats from Brill',
    record: { qty: 21, item: 'cleats', by: 'sea' },
  });
  const [saved] = parseLines((await spanlight(['align', '-'], run)).out);
  const reviewed = (...changes) =>
    jsonLines({
      ...saved,
      extractions: saved.extractions.map((one, index) => ({ ...one, ...changes[index] })),
    });
  return folderWith({
    'a.jsonl': reviewed(
      { decision: 'accepted', corrected_value: 12 },
      { decision: 'accepted' },
      { decision: 'rejected' },
    ),
    'b.jsonl': reviewed({ note: 'Digits swapped' }, { decision: 'rejected' }, { decision: 'rejected' }),
  });
}

it('makes one review, tells the agreement, and keeps a conflict through another merge', async () => {
  const { path } = await reviews();
  const { code, out, err } = await spanlight(['merge', path('a.jsonl'), path('b.jsonl')]);
  expect([code, err]).toEqual([
    0,
    expect.stringContaining('They agree on 1 of 2 (50%), which leaves 1 conflict.'),
  ]);
  expect(parseLines(out)[0].extractions).toMatchObject([
    { corrected_value: 12, note: 'Digits swapped' },
    {
      needs_review: true,
      reasons: ['conflict'],
      versions: [{ reviewer: 'a.jsonl' }, { reviewer: 'b.jsonl' }],
    },
    { decision: 'rejected' },
  ]);
  expect((await spanlight(['merge', '-', path('b.jsonl')], out)).out).toBe(out);
});

it("writes any format, and the report of it begins with the model's own score", async () => {
  const { path } = await reviews();
  expect((await spanlight(['merge', path(), '--to', 'record'])).out).toBe(
    '{"qty":12,"item":"cleats","by":null}\n',
  );
  const { out } = await spanlight(['report', '-'], (await spanlight(['merge', path()])).out);
  expect(out).toMatch(/^33.3% grounded before review: 1 of 3[^]*Corrected values\n +\/qty +21 +→ +12\n/);
});

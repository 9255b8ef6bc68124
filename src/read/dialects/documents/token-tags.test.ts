import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';

const tokens = ['Mira', 'Holt', 'left', 'Elm'];
const tags = ['B-PER', 'I-PER', 'O', 'B-LOC'];

test.each([
  ['strings', { tokens, ner_tags: tags, pos_tags: [1, 1, 2, 1] }],
  ['an unusual name', { words: tokens, gold: tags }],
  ['bare classes', { tokens, labels: ['PER', 'PER', 'O', 'LOC'] }],
  ['numbers with names', { tokens, ner_tags: [1, 2, 0, 3], label_names: ['O', 'B-PER', 'I-PER', 'B-LOC'] }],
  [
    'WordPiece',
    {
      tokens: ['[CLS]', 'Mi', '##ra', 'Holt', 'left', 'El', '##m', '[SEP]'],
      labels: ['O', 'B-PER', 'B-PER', 'I-PER', 'O', 'B-LOC', 'X', 'O'],
    },
  ],
  [
    'SentencePiece',
    { tokens: ['▁Mi', 'ra', '▁Holt', '▁left', '▁Elm'], tags: ['B-PER', 'I-PER', 'I-PER', 'O', 'B-LOC'] },
  ],
])('%s', async (_, record) => {
  expect(await readDataSet([record])).toMatchObject({
    format: 'Tagged tokens',
    texts: ['Mira Holt left Elm'],
    spans: ['PER=Mira Holt@0', 'LOC=Elm@15'],
    problems: [],
  });
});

test('the record’s own text is kept', async () => {
  expect((await readDataSet({ text: ' Mira\nHolt left  Elm', tokens, tags })).spans).toEqual([
    'PER=Mira\nHolt@1',
    'LOC=Elm@17',
  ]);
});

test('numbers without names are paired where they can be, and else runs that touch need review', async () => {
  const paired = await readDataSet({ tokens, ner_tags: [1, 2, 0, 5] });
  expect(paired.spans).toEqual(['1=Mira Holt@0', '5=Elm@15']);
  expect(paired.notes).toContain('label_names');
  expect((await readDataSet({ tokens, ner_tags: [2, 5, 0, 4] })).spans).toEqual([
    '2=Mira@0?',
    '5=Holt@5?',
    '4=Elm@15',
  ]);
});

test('tags that do not match the tokens are reported', async () => {
  expect((await readDataSet([{ tokens, tags: tags.slice(1) }])).problems).toEqual([
    expect.stringContaining('4 tokens and 3 tags'),
  ]);
});

test('quotes beside their classes are a reply', async () => {
  const { texts, format } = await readDataSet(
    { words: ['Mira', 'Elm'], labels: ['PER', 'LOC'] },
    { sources: { 'a.txt': 'Mira left Elm.' } },
  );
  expect([format, texts]).toEqual(['JSON', ['Mira left Elm.']]);
});

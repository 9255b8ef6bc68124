import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';

const sources = { 'note.txt': 'To Café Elmford' };

test.each([
  ['WordPiece', '##ford', 11, 15, 'ford@11'],
  ['SentencePiece', '▁Elm', 8, 11, 'Elm@8'],
  ['SentencePiece with its space', '▁Elm', 7, 11, 'Elm@8'],
  ['byte-level BPE', 'ĠCafÃ©', 3, 7, 'Café@3'],
  ['an unknown word', '[UNK]', 3, 7, 'Café@3'],
])('%s', async (_, word, start, end, span) => {
  const pieces = [{ entity: 'B-LOC', score: 0.9, index: 1, word, start, end }];
  expect(await readDataSet(pieces, { sources })).toMatchObject({ spans: [`B-LOC=${span}`], problems: [] });
});

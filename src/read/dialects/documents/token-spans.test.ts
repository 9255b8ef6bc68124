import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';
import { jsonLines, streamFile } from '../../testing/reading.ts';

const tokens = ['Mira', 'Holt', 'left', 'Elm', '.'];
const text = 'Mira Holt left Elm.';
const SPANS = ['PER=Mira Holt@0', 'LOC=Elm@15'];

test.each([
  [
    'GLiNER',
    {
      tokenized_text: tokens,
      ner: [
        [0, 1, 'PER'],
        [3, 3, 'LOC'],
      ],
    },
  ],
  [
    'SpERT',
    {
      tokens,
      entities: [
        { type: 'PER', start: 0, end: 2 },
        { type: 'LOC', start: 3, end: 4 },
      ],
    },
  ],
  [
    'names that say “token”',
    {
      text,
      tokens,
      spans: [
        { label: 'PER', token_start: 0, token_end: 1 },
        { label: 'LOC', token_start: 3, token_end: 3 },
      ],
    },
  ],
  [
    'quotes that settle the end',
    {
      tokens,
      mentions: [
        { label: 'PER', start: 0, end: 2, text: 'Mira Holt' },
        { label: 'LOC', start: 3, end: 4, text: 'Elm' },
      ],
    },
  ],
  [
    'tokens beside their text',
    {
      text,
      tokens,
      entities: [
        { type: 'PER', start: 0, end: 2 },
        { type: 'LOC', start: 3, end: 4 },
      ],
    },
  ],
  [
    'characters beside tokens',
    {
      text,
      tokens,
      entities: [
        { type: 'PER', start: 0, end: 9 },
        { type: 'LOC', start: 15, end: 18 },
      ],
    },
  ],
])('%s', async (_, record) => {
  expect(await readDataSet([record])).toMatchObject({ spans: SPANS, problems: [] });
});

test('relations by index, and by tokens across sentences', async () => {
  const spert = {
    tokens,
    entities: [
      { type: 'PER', start: 0, end: 2 },
      { type: 'LOC', start: 3, end: 4 },
    ],
    relations: [{ type: 'left', head: 0, tail: 1 }],
  };
  const dygie = {
    sentences: [['Hi', '.'], tokens],
    ner: [
      [],
      [
        [2, 3, 'PER'],
        [5, 5, 'LOC'],
      ],
    ],
    relations: [[], [[2, 3, 5, 5, 'left']]],
  };
  for (const record of [spert, dygie])
    expect((await readDataSet(record)).relations).toEqual(['Mira Holt left Elm']);
});

test('a later record shows that the ends are included, also in a stream', async () => {
  const file = jsonLines({ tokens, spans: [[0, 1, 'PER']] }, { tokens, spans: [[3, 3, 'LOC']] });
  expect((await readDataSet(file)).spans).toEqual(SPANS);
  const { documents } = await streamFile(file);
  expect(documents.map(({ extractions }) => extractions[0].extractionText)).toEqual(['Mira Holt', 'Elm']);
});

test('what the file leaves open needs review', async () => {
  expect((await readDataSet({ tokens, spans: [[0, 1, 'PER']] })).spans).toEqual(['PER=Mira@0?']);
  expect(
    (await readDataSet({ text: 'Al saw Elm', tokens: ['Al', 'saw', 'Elm'], ner: [[0, 2, 'X']] })).spans,
  ).toEqual(['X=Al@0?']);
});

test('in a file that counts tokens, a span past the last is reported, and never read as characters', async () => {
  const record = (start, end) => ({ text, tokens, entities: [{ type: 'PER', start, end }] });
  const { spans, problems } = await readDataSet(jsonLines(record(0, 2), record(3, 4), record(0, 9)));
  expect(spans).toEqual(['PER=Mira Holt@0', 'PER=Elm@15']);
  expect(problems).toEqual([expect.stringMatching(/^3: .*mark no tokens/)]);
});

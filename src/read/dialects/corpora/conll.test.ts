import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';

const read = (text, options) => readDataSet(text, { name: 'train.txt', ...options });
const rows = (tags, gap = ' ') =>
  'Mira Holt left Port Elm .'
    .split(' ')
    .map((word, index) => word + gap + tags.split(' ')[index])
    .join('\n');

test.each([
  ['IOB2', 'B-PER I-PER O B-LOC I-LOC O'],
  ['IOB1', 'I-PER I-PER O I-LOC I-LOC O'],
  ['BIOES', 'B-PER E-PER O B-LOC E-LOC O'],
  ['BILOU', 'B-PER L-PER O B-LOC L-LOC O'],
  ['a position after the class', 'PER-B PER-I O LOC-B LOC-I O'],
])('tags in %s', async (_, tags) => {
  for (const gap of [' ', '\t', '   '])
    expect(await read(rows(tags, gap))).toMatchObject({
      format: 'CoNLL',
      texts: ['Mira Holt left Port Elm .'],
      spans: ['PER=Mira Holt@0', 'LOC=Port Elm@15'],
      problems: [],
    });
});

test.each(['\n', '\r\n', '\r'])(
  'documents, sentences and phrases, with lines that end in %j',
  async (end) => {
    const lines = [
      '-DOCSTART- -X- -X- O',
      '',
      'Elm NNP B-NP B-LOC',
      '',
      '',
      'Ash NNP B-NP I-LOC',
      'fell VBD B-VP O',
      '',
      '-DOCSTART- -X- -X- O',
      '',
      '# SYM O O',
      'Holt NNP B-NP B-PER',
      '',
    ];
    expect(await read(lines.join(end))).toMatchObject({
      texts: ['Elm\nAsh fell', '# Holt'],
      spans: ['LOC=Elm@0', 'LOC=Ash@4', 'PER=Holt@2'],
      problems: [],
    });
  },
);

test('Chinese characters are joined without spaces', async () => {
  expect((await read('他 O\n在 O\n苏 B-LOC\n州 I-LOC\n')).spans).toEqual(['LOC=苏州@2']);
});

test('CoNLL-U keeps its own text, and a contraction is one token', async () => {
  const row = (number, word, remark = '_') =>
    [number, word, '_', 'X', '_', '_', 0, 'dep', '_', remark].join('\t');
  const lines = [
    '# newdoc id = d7',
    '# text = Vive al Norte.',
    row(1, 'Vive'),
    row('2-3', 'al'),
    row(2, 'a'),
    row(3, 'el'),
    row(4, 'Norte', 'NER=B-LOC|SpaceAfter=No'),
    row(5, '.'),
  ];
  expect(await read(lines.join('\n'), { name: 'es.conllu' })).toMatchObject({
    documents: [{ id: 'd7', text: 'Vive al Norte.' }],
    spans: ['LOC=Norte@8'],
  });
});

test('beside the source that they spell, the offsets count in that source', async () => {
  const sources = { 'note.txt': 'Mira  Holt left\r\nPort Elm.' };
  expect(await read(rows('B-PER I-PER O B-LOC I-LOC O'), { sources })).toMatchObject({
    spans: ['PER=Mira  Holt@0', 'LOC=Port Elm@17'],
    problems: [],
  });
});

test('a line without a tag is reported', async () => {
  const { spans, problems } = await read(`${rows('B-PER I-PER O B-LOC I-LOC O')}\nstray\n`);
  expect(spans).toHaveLength(2);
  expect(problems).toEqual(['7: “stray” was skipped: it is not a token with its tags.']);
});

test('a table of quotes and classes is no CoNLL', async () => {
  const { format, spans } = await read('Mira\tPER\nElm\tLOC\n', {
    name: 'a.tsv',
    sources: { 'a.txt': 'Mira left Elm.' },
  });
  expect([format, spans]).toEqual(['Table', ['PER=Mira', 'LOC=Elm']]);
});

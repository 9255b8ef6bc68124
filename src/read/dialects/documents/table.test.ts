import { expect, test } from 'vitest';
import { brief, jsonLines, readFile, readWithSource } from '../../testing/reading.ts';

const text = '😀 Ada met Bob';
const result = (value, more) => ({ id: 'r', type: 'labels', value: { labels: ['PER'], ...value }, ...more });
const task = (more) => [{ id: 7, data: { text }, ...more }];

test.each([
  [
    'LangExtract',
    'codepoint',
    [2, 5],
    {
      text,
      extractions: [
        { extraction_class: 'PER', extraction_text: 'Ada', char_interval: { start_pos: 2, end_pos: 5 } },
      ],
    },
  ],
  ['Label Studio', 'codepoint', [2, 5], task({ predictions: [{ result: [result({ start: 2, end: 5 })] }] })],
  ['Label Studio', 'utf16', [3, 6], task({ completions: [{ result: [result({ start: 3, end: 6 })] }] })],
  [
    'Label Studio',
    'codepoint',
    [2, 5],
    [{ text, annotation_id: 1, label: [{ start: 2, end: 5, text: 'Ada', labels: ['PER'] }] }],
  ],
  ['doccano', 'utf16', [3, 6], { text, label: [[3, 6, 'PER']] }],
  ['doccano', 'utf16', [3, 6], { data: text, labels: [[3, 6, 'PER']] }],
  ['doccano', 'utf16', [3, 6], { text, entities: [{ start_offset: 3, end_offset: 6, label: 'PER' }] }],
  ['Prodigy', 'codepoint', [2, 5], { text, spans: [{ start: 2, end: 5, label: 'PER' }] }],
  ['spaCy', 'codepoint', [2, 5], [[text, { entities: [[2, 5, 'PER']] }]]],
  ['Text with extractions', 'codepoint', [2, 5], { text, entities: [[2, 5, 'PER']] }],
  [
    'Text with extractions',
    'codepoint',
    [2, 5],
    { text, ents: [{ start: 2, end: 5, label: 'PER' }], tokens: [{ start: 0, end: 1 }] },
  ],
  [
    'Text with extractions',
    'codepoint',
    [2, 5],
    { input: text, output: '```json\n[{"text": "Ada", "type": "PER", "span": [2, 5]}]\n```' },
  ],
])('%s is read in its unit, %s', async (format, unit, supplied, value) => {
  const { summary, documents, extractions, problems } = await readFile(JSON.stringify(value));
  expect(summary).toBe(`${format} · 1 extraction · 1 class`);
  expect(documents[0].text).toBe(text);
  expect(documents[0].suppliedUnit ?? 'codepoint').toBe(unit);
  expect(extractions).toMatchObject([{ extractionText: 'Ada', extractionClass: 'PER', supplied }]);
  expect(problems).toEqual([]);
});

test('spaCy’s training data is read as Python writes it', async () => {
  const { extractions } = await readFile(
    `TRAIN_DATA = [\n  ("${text}", {"entities": [(2, 5, "PER")]}),\n]`,
    'train.py',
  );
  expect(extractions.map(brief)).toEqual(['PER=Ada']);
});

test('LangExtract keeps every extraction, and its other fields as they came', async () => {
  const own = { extraction_index: 9, group_index: null, description: null, attributes: null };
  const items = [
    { extraction_text: '', char_interval: null, ...own },
    { extraction_text: null },
    { extraction_text: { a: 1 } },
    'Bob',
  ];
  const { extractions } = await readFile(jsonLines({ text, extractions: items }));
  expect(extractions.map(brief)).toEqual(['', '', '{"a":1}', 'Bob']);
  expect(extractions[0]).toEqual({
    extractionText: '',
    extractionClass: null,
    attributes: {},
    extra: { langextract: own },
  });
});

test('quotes with lists of their own are not taken for documents', async () => {
  const content = jsonLines({ text: 'aspirin', labels: ['drug'] }, { text: 'Paris', labels: [] });
  expect((await readWithSource(content)).briefs).toEqual(['drug=aspirin', 'Paris']);
});

test('Label Studio: annotations come before predictions, and cancelled ones never', async () => {
  const [ada, bob] = [result({ start: 2, end: 5, labels: ['PER', 'POET'] }), result({ start: 10, end: 13 })];
  const annotations = [{ result: [ada, { type: 'choices' }] }, { result: [bob], was_cancelled: true }];
  const { extractions, notes } = await readFile(
    JSON.stringify(task({ annotations, predictions: [{ result: [bob] }] })),
  );
  expect(extractions.map(brief)).toEqual(['PER=Ada', 'POET=Ada']);
  expect(notes).toEqual([
    expect.stringContaining('annotations were read'),
    expect.stringContaining('“choices”'),
  ]);
});

test('Label Studio: an HTML project is refused by name', async () => {
  const { problems, documents } = await readFile(
    JSON.stringify(task({ annotations: [{ result: [result({ start: '/p[1]', end: '/p[1]' })] }] })),
  );
  expect(documents).toEqual([]);
  expect(problems[0].message).toContain('Label Studio HTML project');
});

test('Label Studio: a task that lost its text does not take its name for it', async () => {
  const { problems } = await readFile(JSON.stringify([{ data: { document_id: 'note 1' }, predictions: [] }]));
  expect(problems[0].message).toContain('no text');
});

test('Prodigy: a rejected task’s spans are rejected', async () => {
  const { extractions } = await readFile(
    jsonLines({ text, spans: [{ start: 2, end: 5 }], answer: 'reject' }),
  );
  expect(extractions[0].decision).toBe('rejected');
});

test('offsets without quotes that fit only another unit are told of, and wait for review', async () => {
  const { notes, extractions } = await readFile(jsonLines({ text, label: [[2, 5, 'PER']] }));
  expect(notes).toEqual([expect.stringContaining('code points')]);
  expect(extractions).toMatchObject([
    {
      start: 2,
      end: 5,
      reasons: ['unit-in-doubt'],
      candidates: [
        { start: 2, end: 5 },
        { start: 3, end: 6 },
      ],
    },
  ]);
});

test('brat: fragments, attributes and notes', async () => {
  const ann =
    'T1\tPER 0 3;4 7\tAda Bob\nA1\tNegated T1\n#1\tAnnotatorNotes T1\tSure?\nR1\tMet Arg1:T1 Arg2:T1\nT2 broken\n';
  const { extractions, documents, problems } = await readWithSource(ann, { source: 'Ada\nBob' });
  expect(extractions).toMatchObject([
    { extractionText: 'Ada Bob', supplied: [0, 7], attributes: { Negated: true, note: 'Sure?' } },
  ]);
  expect(documents[0].relations).toEqual([{ type: 'Met', from: 0, to: 0 }]);
  expect(problems.map(({ line }) => line)).toEqual([5]);
});

import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';
import { jsonLines } from '../../testing/reading.ts';

const context = '😀 Elm lies north of Elm.';
const answer = { text: 'Elm', answer_start: 20 };
const qas = [{ id: 'q', question: 'Of what?', answers: [answer, answer] }];

test.each([
  ['nested', { version: '1.1', data: [{ title: 'T', paragraphs: [{ context, qas }] }] }],
  ['a paragraph a line', jsonLines({ context, qas })],
  [
    'a question a line',
    jsonLines({ id: 'q', context, question: 'Of what?', answers: { text: ['Elm'], answer_start: [20] } }),
  ],
  ['rows under “data”', { data: [{ context, question: 'Of what?', answers: [answer] }] }],
  [
    'MRQA',
    jsonLines({
      context,
      qas: [
        {
          question: 'Of what?',
          answers: ['Elm'],
          detected_answers: [{ text: 'Elm', char_spans: [[20, 22]] }],
        },
      ],
    }),
  ],
])('%s', async (_, content) => {
  expect(await readDataSet(content)).toMatchObject({
    format: 'SQuAD',
    documents: [{ text: context, extractions: [{ attributes: { question: 'Of what?' } }] }],
    spans: ['Elm@21'],
    problems: [],
  });
});

test('a question without an answer is told of', async () => {
  const { spans, notes } = await readDataSet({
    context,
    qas: [{ question: 'Why?', answers: [], is_impossible: true }],
  });
  expect(spans).toEqual([]);
  expect(notes).toContain('without an answer');
});

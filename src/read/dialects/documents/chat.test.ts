import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';
import { jsonLines } from '../../testing/reading.ts';

const text = 'Mira left Elm.';
const reply = '[{"text": "Elm", "label": "LOC"}]';
const user = { role: 'user', content: text };
const assistant = { role: 'assistant', content: reply };

test.each([
  ['messages', { messages: [{ role: 'system', content: 'Find places.' }, user, assistant] }],
  ['a bare list', [user, assistant]],
  [
    'ShareGPT',
    {
      conversations: [
        { from: 'human', value: text },
        { from: 'gpt', value: reply },
      ],
    },
  ],
  [
    'blocks',
    {
      messages: [
        { role: 'user', content: [{ type: 'text', text }] },
        { role: 'assistant', content: [{ type: 'text', text: reply }] },
      ],
    },
  ],
  [
    'Gemini',
    {
      contents: [
        { role: 'user', parts: [{ text }] },
        { role: 'model', parts: [{ text: reply }] },
      ],
    },
  ],
  [
    'a tool call',
    {
      messages: [
        user,
        {
          role: 'assistant',
          content: null,
          tool_calls: [{ type: 'function', function: { name: 'f', arguments: `{"entities": ${reply}}` } }],
        },
      ],
    },
  ],
  [
    'a request with its response',
    { request: { messages: [user] }, response: { choices: [{ message: assistant }] } },
  ],
  [
    'a question after the text',
    {
      messages: [
        user,
        { role: 'assistant', content: 'Noted.' },
        { role: 'user', content: 'Which places?' },
        assistant,
      ],
    },
  ],
])('%s', async (_, log) => {
  expect(await readDataSet(jsonLines(log))).toMatchObject({
    format: 'Logged chat',
    texts: [text],
    spans: ['LOC=Elm'],
    problems: [],
  });
});

test('each text of a long chat is a document', async () => {
  const messages = [
    user,
    assistant,
    { role: 'user', content: 'Ash is far.' },
    { role: 'assistant', content: '["Ash"]' },
  ];
  expect(await readDataSet({ id: 'c', messages })).toMatchObject({
    documents: [{ id: 'c-1' }, { id: 'c-2' }],
    spans: ['LOC=Elm', 'Ash'],
  });
});

test('a source that is given replaces the user’s message', async () => {
  const sources = { 'a.txt': 'Far from Elm.' };
  expect(await readDataSet({ messages: [user, assistant] }, { sources })).toMatchObject({
    texts: ['Far from Elm.'],
    spans: ['LOC=Elm'],
    problems: [],
  });
});

test('a chat without an answer says so', async () => {
  expect((await readDataSet({ messages: [user] })).problems).toEqual([
    expect.stringContaining('no answer from the model'),
  ]);
});

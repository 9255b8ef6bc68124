import { describe, expect, test } from 'vitest';
import { readInputs } from '../../read-inputs.ts';
import { brief, jsonLines, readWithSource, SOURCE } from '../../testing/reading.ts';
import { eventStream, inOtherCase, RESPONSES, STREAMS } from '../../testing/responses.ts';

const REPLY = '{"entities": [{"text": "aspirin", "label": "drug"}, {"text": "Paris", "label": "city"}]}';
const READ = { briefs: ['drug=aspirin', 'city=Paris'], problems: [] };

const read = (value, settings) =>
  readWithSource(typeof value === 'string' ? value : JSON.stringify(value, null, 1), settings);
const messagesOf = ({ problems }) => problems.map(({ message }) => message);
const chat = (message, finish_reason = 'stop') => ({ choices: [{ index: 0, message, finish_reason }] });
const said = (text) => ({ role: 'model', parts: [{ text }] });

describe.each(Object.entries(RESPONSES))('%s', (_, respond) => {
  test('is read in either case of names', async () => {
    expect(await read(respond(REPLY))).toMatchObject(READ);
    expect(await read(inOtherCase(respond(REPLY)))).toMatchObject(READ);
  });

  test('without an answer is a problem, and gives nothing', async () => {
    const result = await read(respond(''));
    expect(result.briefs).toEqual([]);
    expect(messagesOf(result)).toEqual([expect.stringContaining('holds no answer')]);
  });
});

describe.each(Object.entries(STREAMS))('a stream of %s', (_, stream) => {
  const events = stream(REPLY.match(/.{1,7}/g));

  test('is one reply, as lines, as a list and as server-sent events', async () => {
    for (const text of [
      jsonLines(...events),
      events,
      eventStream(events),
      eventStream(events).replaceAll('\n', '\r\n'),
    ])
      expect(await read(text)).toMatchObject(READ);
  });

  test('is told from the next one', async () => {
    expect(await read(jsonLines(...events, ...events))).toMatchObject({
      briefs: [...READ.briefs, ...READ.briefs],
      problems: [],
    });
  });

  test('that breaks off or fails says so', async () => {
    const head = events.slice(0, 9);
    expect(messagesOf(await read(jsonLines(...head)))[0]).toContain('stream ends before');
    const failure = { type: 'error', error: { type: 'overloaded_error', message: 'Overloaded' } };
    expect(messagesOf(await read(eventStream([...head, failure])))[0]).toContain('Overloaded');
  });
});

test.each([
  [
    'a chat completion',
    `ChatCompletion(id='c', choices=[Choice(finish_reason='stop', index=0, logprobs=None, message=ChatCompletionMessage(content='${REPLY}', refusal=None, role='assistant', annotations=[], tool_calls=None))], created=1, model='m', object='chat.completion', usage=CompletionUsage(total_tokens=3))`,
  ],
  ['a message’s blocks', `[TextBlock(citations=None, text='${REPLY}', type='text')]`],
  [
    'Gemini’s response',
    `GenerateContentResponse(\n  candidates=[\n    Candidate(\n      content=Content(\n        parts=[\n          Part(\n            text="""${REPLY}\n""",\n            thought_signature=b'\\n\\x9a'\n          ),\n        ],\n        role='model'\n      ),\n      finish_reason=<FinishReason.STOP: 'STOP'>\n    ),\n  ],\n  create_time=datetime.datetime(2031, 2, 9, 8, 5, tzinfo=TzInfo(UTC)),\n  sdk_http_response=HttpResponse(\n    headers=<dict len=11>\n  )\n)`,
  ],
  [
    'Ollama’s, without brackets',
    `model='m' done=True done_reason='stop' eval_count=5 message=Message(role='assistant', content='${REPLY}', images=None)`,
  ],
  [
    'LangChain’s message',
    `content='${REPLY}' additional_kwargs={} response_metadata={'finish_reason': 'stop'} id='r'`,
  ],
  [
    'chunks',
    REPLY.match(/.{1,9}/g)
      .map((text, at, all) => `model='m' done=${at + 1 < all.length ? 'False' : 'True'} response='${text}'\n`)
      .join(''),
  ],
])('%s is read as Python prints it', async (_, text) => expect(await read(text)).toMatchObject(READ));

test.each([
  [
    'Slow down (rate_limit)',
    { error: { message: 'Slow down', type: 'requests', param: null, code: 'rate_limit' } },
  ],
  [
    'Busy (overloaded_error)',
    { type: 'error', error: { type: 'overloaded_error', message: 'Busy' }, request_id: 'r' },
  ],
  ['Quota (RESOURCE_EXHAUSTED)', [{ error: { code: 429, message: 'Quota', status: 'RESOURCE_EXHAUSTED' } }]],
  ['No key', "Error code: 401 - {'error': {'message': 'No key', 'code': None}}"],
  ['model not found', { error: 'model not found' }],
  ['Too many requests', { message: 'Too many requests, please wait.' }],
  ['ThrottlingException', { Error: { Code: 'ThrottlingException', Message: 'Wait' }, ResponseMetadata: {} }],
  [
    'Broke',
    { object: 'response', status: 'failed', output: [], error: { code: 'server_error', message: 'Broke' } },
  ],
  ['not finished', { object: 'response', status: 'queued', output: [] }],
  ['I cannot', chat({ role: 'assistant', content: null, refusal: 'I cannot' })],
  ['I cannot', { output: [{ type: 'message', content: [{ type: 'refusal', refusal: 'I cannot' }] }] }],
  ['reasoning', chat({ role: 'assistant', content: '', reasoning_content: '["Paris"]' })],
  ['refusal', { type: 'message', role: 'assistant', content: [], stop_reason: 'refusal' }],
  ['blocked (SAFETY)', { promptFeedback: { blockReason: 'SAFETY' }, modelVersion: 'm' }],
  ['reciting', { candidates: [{ finishReason: 'RECITATION', index: 0 }] }],
  ['length limit', { candidates: [{ content: { role: 'model' }, finishReason: 'MAX_TOKENS' }] }],
  ['expired', { custom_id: 'a', result: { type: 'expired' } }],
  [
    'Bad',
    { custom_id: 'a', result: { type: 'errored', error: { type: 'error', error: { message: 'Bad' } } } },
  ],
  [
    'Bad',
    {
      id: 'b',
      custom_id: 'a',
      response: { status_code: 400, body: { error: { message: 'Bad' } } },
      error: null,
    },
  ],
  ['Bad', { key: 'a', error: { code: 3, message: 'Bad' } }],
  ['Bad', { request: { contents: [] }, response: {}, status: 'Bad request' }],
  ['Bad', { recordId: 'a', modelInput: { prompt: 'x' }, error: { errorCode: 400, errorMessage: 'Bad' } }],
])('no answer names its cause: %s', async (cause, response) => {
  const result = await read(response);
  expect({ briefs: result.briefs, messages: messagesOf(result) }).toEqual({
    briefs: [],
    messages: [expect.stringContaining(cause)],
  });
});

test.each([
  ['length limit', chat({ content: 'aspirin' }, 'length')],
  ['content filter', chat({ content: 'aspirin' }, 'content_filter')],
  ['stopped early (“a_new_reason”)', chat({ content: 'aspirin' }, 'a_new_reason')],
  ['length limit', { role: 'assistant', content: 'aspirin', stop_reason: 'model_context_window_exceeded' }],
  [
    'content filter',
    { output: { message: { content: [{ text: 'aspirin' }] } }, stopReason: 'guardrail_intervened' },
  ],
  ['length limit', { candidates: [{ content: said('aspirin'), finish_reason: 2 }] }],
  ['length limit', { results: [{ outputText: 'aspirin', completionReason: 'LENGTH' }] }],
  ['length limit', { model: 'm', response: 'aspirin', done: true, done_reason: 'length' }],
])('an early stop keeps the answer and names its cause: %s', async (cause, response) => {
  const result = await read(response);
  expect({ briefs: result.briefs, messages: messagesOf(result) }).toEqual({
    briefs: ['aspirin'],
    messages: [expect.stringContaining(cause)],
  });
});

test.each([
  [[{ error: 'aspirin' }, { error: 'Paris' }]],
  [{ error: 'aspirin', correction: 'Paris' }],
  [{ candidates: [{ name: 'aspirin' }, { name: 'Paris' }] }],
  [{ choices: ['aspirin', 'Paris'] }],
  [
    {
      steps: [
        { type: 'message', text: 'aspirin' },
        { type: 'function', text: 'Paris' },
      ],
    },
  ],
  [
    [
      { type: 'text', text: 'aspirin' },
      { type: 'tool_use', text: 'Paris' },
    ],
  ],
])('%j is no response', async (reply) => {
  const { extractions, problems } = await read(reply);
  expect([extractions.map((one) => one.extractionText), problems]).toEqual([['aspirin', 'Paris'], []]);
});

test('the results of a batch find their sources by id, or by their request', async () => {
  const response = (quote) => ({ candidates: [{ content: said(`["${quote}"]`), finishReason: 'STOP' }] });
  const lines = jsonLines(
    { key: 'c', response: response('Oslo') },
    {
      request: { contents: [{ parts: [{ text: 'List the towns: To Bern.' }] }] },
      response: response('Bern'),
    },
    {
      recordId: 'X81',
      modelInput: { prompt: 'To Rome.' },
      modelOutput: { generation: 'Rome', stop_reason: 'stop' },
    },
  );
  const files = { 'out.jsonl': lines, 'a.txt': 'To Rome.\n', 'b.txt': 'To Bern.\n', 'c.txt': 'To Oslo.\n' };
  const { documents, unpaired } = await readInputs(
    Object.entries(files).map(([name, content]) => ({ name, content })),
  );
  expect(unpaired).toEqual([]);
  expect(Object.fromEntries(documents.map(({ id, extractions }) => [id, extractions.map(brief)]))).toEqual({
    a: ['Rome'],
    b: ['Bern'],
    c: ['Oslo'],
  });
});

describe('citations', () => {
  const quote = SOURCE.slice(0, 18);
  const citation = { cited_text: quote, document_index: 0, start_char_index: 0, end_char_index: 18 };
  const answer = (text) => ({
    role: 'assistant',
    content: [text, ''].map((text) => ({ type: 'text', text, citations: [citation] })),
  });
  const located = {
    sourceContent: [{ text: quote }],
    location: { documentChar: { documentIndex: 0, start: 0, end: 18 } },
  };
  const prose = 'She was on medication.';

  test.each([
    ['Anthropic', answer(prose)],
    [
      'Bedrock',
      {
        output: {
          message: { content: [{ citationsContent: { content: [{ text: prose }], citations: [located] } }] },
        },
      },
    ],
    [
      'a stream',
      [
        { type: 'content_block_delta', index: 0, delta: { type: 'citations_delta', citation } },
        { type: 'content_block_delta', index: 0, delta: { type: 'text_delta', text: prose } },
        { type: 'message_stop' },
      ],
    ],
  ])('of prose are the quotes, each once: %s', async (_, response) => {
    expect((await read(response)).documents).toMatchObject([
      { answer: prose, extractions: [{ extractionText: 'Ada Lovelace took', supplied: [0, 17] }] },
    ]);
  });

  test('of bulleted claims are the quotes', async () => {
    expect((await read(answer('- She was on some medication.\n- It was cold.'))).briefs).toEqual([
      'Ada Lovelace took',
    ]);
  });

  test('give way to a list of extractions', async () => {
    expect(await read(answer(REPLY))).toMatchObject(READ);
    expect((await read(answer('- aspirin\n- heroin'))).briefs).toEqual(['aspirin', 'heroin']);
  });
});

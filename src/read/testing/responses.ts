// Responses in the shapes that the providers' SDKs declare, each around a given reply.

const usage = { input_tokens: 1, output_tokens: 2 };
const parsed = (reply) => (reply ? JSON.parse(reply) : '');
const completion = (message) => ({
  id: 'chatcmpl-1',
  object: 'chat.completion',
  choices: [{ index: 0, message: { role: 'assistant', refusal: null, ...message }, finish_reason: 'stop' }],
  usage,
});
const response = (...output) => ({
  id: 'resp_1',
  object: 'response',
  status: 'completed',
  error: null,
  output,
  usage,
});
const outputMessage = (text, phase) => ({
  type: 'message',
  role: 'assistant',
  phase,
  content: [{ type: 'output_text', text }],
});
const message = (...content) => ({
  id: 'msg_1',
  type: 'message',
  role: 'assistant',
  content,
  stop_reason: 'end_turn',
  usage,
});
const candidate = (parts, finishReason) => ({
  candidates: [{ content: { role: 'model', parts }, finishReason }],
  usageMetadata: { promptTokenCount: 1 },
  modelVersion: 'm',
});
const converse = (...content) => ({
  output: { message: { role: 'assistant', content } },
  stopReason: 'end_turn',
  usage,
});
const lookup = '{"query": "ibuprofen"}';

export const RESPONSES = {
  'OpenAI chat': (content) => completion({ content }),
  'OpenAI custom tool': (input) =>
    completion({ content: null, tool_calls: [{ type: 'custom', custom: { name: 'f', input } }] }),
  'OpenAI text completion': (text) => ({
    object: 'text_completion',
    choices: [{ text, finish_reason: 'stop' }],
  }),
  'OpenAI Responses': (text) =>
    response(
      { type: 'reasoning', content: [{ type: 'reasoning_text', text: lookup }] },
      outputMessage('Let me see', 'commentary'),
      { type: 'mcp_call', name: 'lookup', arguments: lookup },
      outputMessage(text, 'final_answer'),
    ),
  'OpenAI Responses tool': (input) => response({ type: 'custom_tool_call', name: 'f', input }),
  'OpenAI batch': (content) => ({
    id: 'b',
    custom_id: 'note',
    response: { status_code: 200, body: completion({ content }) },
    error: null,
  }),
  Anthropic: (text) =>
    message(
      { type: 'thinking', thinking: lookup },
      { type: 'text', text: 'I will look it up.' },
      { type: 'server_tool_use', name: 'web_search', input: JSON.parse(lookup) },
      { type: 'text', text, citations: null },
    ),
  'Anthropic batch': (reply) => ({
    custom_id: 'note',
    result: { type: 'succeeded', message: message({ type: 'tool_use', name: 'f', input: parsed(reply) }) },
  }),
  Gemini: (text) => candidate([{ text: lookup, thought: true }, { text }], 'STOP'),
  'Gemini function': (reply) =>
    candidate([{ functionCall: { name: 'f', args: parsed(reply) }, text: null }], 'STOP'),
  'Gemini batch job': (text) => ({
    name: 'batches/1',
    dest: { inlinedResponses: [{ response: candidate([{ text }], 'STOP'), metadata: { key: 'note' } }] },
  }),
  'Gemini interaction': (text) => ({
    id: 'i',
    status: 'completed',
    steps: [{ type: 'model_output', content: [{ type: 'text', text }] }],
  }),
  'Vertex batch': (text) => ({
    status: '',
    request: { contents: [] },
    response: JSON.stringify(candidate([{ text }], 'STOP')),
  }),
  'Bedrock Converse': (text) => converse({ reasoningContent: { reasoningText: { text: lookup } } }, { text }),
  'Bedrock tool': (reply) => converse({ toolUse: { toolUseId: 't', name: 'f', input: parsed(reply) } }),
  'Bedrock Titan': (outputText) => ({
    inputTextTokenCount: 1,
    results: [{ outputText, completionReason: 'FINISH' }],
  }),
  'Bedrock Llama': (generation) => ({ generation, prompt_token_count: 1, stop_reason: 'stop' }),
  'Bedrock Mistral': (text) => ({
    contentType: 'application/json',
    body: { outputs: [{ text, stop_reason: 'stop' }] },
  }),
  'Bedrock Cohere': (text) => ({ response_id: 'r', text, chat_history: [], finish_reason: 'COMPLETE' }),
  'Bedrock batch': (text) => ({
    recordId: 'note',
    modelInput: { max_tokens: 9 },
    modelOutput: message({ type: 'text', text }),
  }),
  'Ollama chat': (content) => ({
    model: 'm',
    message: { role: 'assistant', content, thinking: lookup },
    done: true,
  }),
  'Ollama generate': (response) => ({
    model: 'm',
    response,
    done: true,
    done_reason: 'stop',
    context: [1, 2],
  }),
};

const chunks = (deltas) => [
  { id: '', object: '', choices: [], prompt_filter_results: [] },
  ...[{ role: 'assistant', content: '' }, ...deltas].map((delta) => ({
    choices: [{ index: 0, delta, finish_reason: null }],
  })),
  { choices: [{ index: 0, delta: {}, finish_reason: 'stop' }] },
  { object: 'chat.completion.chunk', choices: [], usage },
];
const messageEvents = (content_block, deltas) => [
  { type: 'message_start', message: { ...message(), stop_reason: null } },
  {
    type: 'content_block_start',
    index: 0,
    content_block: { type: 'server_tool_use', name: 'web_search', input: {} },
  },
  { type: 'content_block_delta', index: 0, delta: { type: 'input_json_delta', partial_json: lookup } },
  { type: 'content_block_start', index: 1, content_block },
  { type: 'ping' },
  ...deltas.map((delta) => ({ type: 'content_block_delta', index: 1, delta })),
  { type: 'content_block_stop', index: 1 },
  { type: 'message_delta', delta: { stop_reason: 'end_turn' }, usage },
  { type: 'message_stop' },
];
const converseEvents = (events) => [
  { messageStart: { role: 'assistant' } },
  ...events,
  { contentBlockStop: { contentBlockIndex: 0 } },
  { messageStop: { stopReason: 'end_turn' } },
  { metadata: { usage, metrics: { latencyMs: 3 } } },
];
const textEvents = (pieces) =>
  messageEvents(
    { type: 'text', text: '' },
    pieces.map((text) => ({ type: 'text_delta', text })),
  );

export const STREAMS = {
  'OpenAI chat': (pieces) => chunks(pieces.map((content) => ({ content }))),
  'OpenAI tool calls': (pieces) =>
    chunks(pieces.map((piece) => ({ tool_calls: [{ index: 0, function: { arguments: piece } }] }))),
  'OpenAI Responses': (pieces) => [
    { type: 'response.created', response: { ...response(), status: 'in_progress' } },
    ...pieces.map((delta) => ({ type: 'response.output_text.delta', output_index: 0, delta })),
    { type: 'response.output_text.done', output_index: 0, text: pieces.join('') },
    { type: 'response.completed', response: response(outputMessage(pieces.join(''))) },
  ],
  Anthropic: textEvents,
  'Anthropic tool calls': (pieces) =>
    messageEvents(
      { type: 'tool_use', name: 'f', input: {} },
      pieces.map((partial_json) => ({ type: 'input_json_delta', partial_json })),
    ),
  Gemini: (pieces) =>
    pieces.map((text, index) => candidate([{ text }], index + 1 < pieces.length ? undefined : 'STOP')),
  'Bedrock Converse': (pieces) =>
    converseEvents(pieces.map((text) => ({ contentBlockDelta: { contentBlockIndex: 0, delta: { text } } }))),
  'Bedrock tool calls': (pieces) =>
    converseEvents([
      { contentBlockStart: { contentBlockIndex: 0, start: { toolUse: { toolUseId: 't', name: 'f' } } } },
      ...pieces.map((input) => ({
        contentBlockDelta: { contentBlockIndex: 0, delta: { toolUse: { input } } },
      })),
    ]),
  'Bedrock InvokeModel': (pieces) =>
    textEvents(pieces).map((event) => ({ chunk: { bytes: btoa(JSON.stringify(event)) } })),
  Ollama: (pieces) =>
    [...pieces, ''].map((content) => ({
      model: 'm',
      message: { role: 'assistant', content },
      done: content === '',
    })),
};

export const eventStream = (events) =>
  `: waiting\n\n${events.map((event) => `${event.type ? `event: ${event.type}\n` : ''}data: ${JSON.stringify(event)}\n\n`).join('')}`;

/** Names in snake case become camel case, and the other way round. */
export function inOtherCase(value) {
  const flip = (key) =>
    key.replace(/_(.)|[A-Z]/g, (whole, letter) => letter?.toUpperCase() ?? `_${whole.toLowerCase()}`);
  return JSON.parse(JSON.stringify(value).replace(/"(\w+)":/g, (_, key) => `"${flip(key)}":`));
}

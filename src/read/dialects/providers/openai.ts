// OpenAI's two shapes of response: chat completions, and the Responses API.

import type { JsonObject } from '../../../model/json.ts';
import { isList, isObject } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';
import { at, FURTHER_ANSWERS, has, merged, objectsAt, stringAt, type Envelope } from './envelope.ts';
import { errorOf } from './error-body.ts';
import { readBlock, readMessage } from './message.ts';

/** OpenAI's chat and text completions and their streams, which most other servers imitate. Also one choice alone. */
export const openaiChat: ProviderDialect = (value) => {
  const kind = stringAt(value, 'object') ?? '';
  const choices = isList(value.choices)
    ? objectsAt(value, 'choices').filter(isChoice)
    : [value].filter((choice) => isChoice(choice) && at(choice, 'finish_reason'));
  const isEmpty = isList(value.choices) && value.choices.length === 0;
  const isBare = isEmpty && !!(at(value, 'usage') ?? at(value, 'prompt_filter_results'));
  if (choices.length === 0 && !isBare && !/^(?:chat\.|text_)completion/.test(kind)) return null;
  const isChunk = kind.endsWith('chunk') || choices.some(({ delta }) => delta) || (isBare && kind === '');
  const choice = isChunk ? choices.find(({ index }) => !index) : choices[0];
  const whole = merged([
    readMessage(choice?.message ?? choice?.delta),
    { text: stringAt(choice, 'text'), stop: stringAt(choice, 'finish_reason') },
    { error: errorOf(at(value, 'error') ?? at(choice, 'error')) },
    choices.some((other) => other !== choice) ? FURTHER_ANSWERS : {},
  ]);
  if (isChunk)
    return { ...whole, calls: indexed(whole, objectsAt(choice, 'delta', 'tool_calls')), event: 'next' };
  return typeof choice?.text === 'string' && !whole.stop ? { ...whole, event: 'unfinished' } : whole;
};

function isChoice(choice: JsonObject): boolean {
  const { message, delta, text } = choice;
  return isObject(delta) || isObject(message) || (has(choice, 'finish_reason') && typeof text === 'string');
}

function indexed({ calls = [] }: Envelope, written: readonly JsonObject[]) {
  return calls.map((call, position) => ({ ...call, index: written[position]?.index ?? 0 }));
}

/** Items that show a list to be a response's output, when nothing else does. */
const ITEM_TYPES = /^(?:message|reasoning|function_call|custom_tool_call|function|tool_use|model_output)$/;

/** OpenAI's Responses API and its stream. Gemini's Interactions API has the same shape, with `steps` for `output`. */
export const openaiResponses: ProviderDialect = (value) => {
  const type = stringAt(value, 'type') ?? '';
  if (type.startsWith('response.')) return readEvent(type.slice('response.'.length), value);
  const isResponse =
    value.object === 'response' ||
    (/^resp_/.test(stringAt(value, 'id') ?? '') && 'output' in value) ||
    itemsOf(value).some((item) => isOutput(item));
  return isResponse ? readResponse(value) : null;
};

function itemsOf(response: JsonObject): JsonObject[] {
  return objectsAt(response, 'output' in response ? 'output' : 'steps');
}

/** `{"type": "function", "text": "main"}` is an extraction. */
function isOutput(item: JsonObject): boolean {
  return ITEM_TYPES.test(stringAt(item, 'type') ?? '') && !('text' in item) && !('description' in item);
}

function readResponse(response: JsonObject): Envelope {
  const items = itemsOf(response);
  return merged([
    ...(items.length > 0 ? items.map(readBlock) : [{ text: stringAt(response, 'output_text') }]),
    { stop: stringAt(response, 'incomplete_details', 'reason') ?? stringAt(response, 'status') },
    { error: errorOf(at(response, 'error') ?? objectsAt(response, 'errors')[0]) },
  ]);
}

function readEvent(name: string, event: JsonObject): Envelope {
  const [index, delta] = [at(event, 'output_index') ?? 0, stringAt(event, 'delta') ?? ''];
  if (/^(?:completed|incomplete|failed|cancelled)$/.test(name)) {
    const whole = readResponse({ status: name, ...(at(event, 'response') as JsonObject) });
    // Some servers leave the output out of the last event.
    return { ...whole, event: whole.text || whole.calls?.length ? 'summary' : 'next' };
  }
  if (name === 'output_item.added') {
    const item = readBlock(event.item);
    return { ...item, calls: item.calls?.map((call) => ({ ...call, index })), endsTurn: true, event: 'next' };
  }
  if (/^(?:function_call_arguments|custom_tool_call_input)\.delta$/.test(name))
    return { calls: [{ input: delta, index }], event: 'next' };
  if (name === 'output_text.delta') return { text: delta, event: 'next' };
  if (name === 'refusal.delta') return { refusal: delta, event: 'next' };
  return { event: name === 'created' ? 'first' : 'next' };
}

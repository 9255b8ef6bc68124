import type { JsonObject } from '../../../model/json.ts';
import type { ProviderDialect } from '../dialect.ts';
import { at, merged, objectsAt, stringAt, type Envelope } from './envelope.ts';
import { errorOf } from './error-body.ts';
import { readBlock } from './message.ts';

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

// Replies with little or no envelope: a message alone, or a string that a script has stored.

import type { Json, JsonObject } from '../../../model/json.ts';
import { isList, isObject, omit, textAt } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';
import { at, has, objectsAt, stringAt } from './envelope.ts';
import { readCall, readMessage } from './message.ts';

/** Types that no extraction has for its class. */
const BLOCK_TYPES =
  /^(?:output_text|(?:server_)?tool_use|(?:function|custom_tool|mcp|\w+_search)_call|\w+_tool_result)$/;

/** The model's message or tool call without a response around it, or the last of its messages in a conversation. */
export const bareMessage: ProviderDialect = (value) => {
  const message = [value, ...objectsAt(value, 'messages')].findLast(isFromModel);
  if (message) {
    // LangChain keeps the provider's own fields aside.
    const metadata = at(message, 'response_metadata');
    const stops = ['finish_reason', 'stop_reason', 'done_reason'].map((key) => stringAt(metadata, key));
    return {
      ...readMessage(message),
      stop: stops.find(Boolean) ?? (message.status === 'incomplete' ? 'incomplete' : undefined),
    };
  }
  if (typeof at(value, 'message', 'content') === 'string') return readMessage(value.message);
  if (!(stringAt(value, 'function', 'name') ?? stringAt(value, 'name'))) return null;
  const given =
    at(value.function ?? value, 'arguments') ??
    at(value, 'args') ??
    (value.type === 'tool_use' ? value.input : undefined);
  return isObject(given) || (typeof given === 'string' && /^\s*[[{]/.test(given)) ? readCall(value) : null;
};

function isFromModel(message: JsonObject): boolean {
  const { role, type, content, parts } = message;
  if (typeof role === 'string' && !/^(?:assistant|model)$/.test(role)) return false;
  if (isList(at(message, 'tool_calls')) || isObject(at(message, 'function_call'))) return true;
  if (isList(parts))
    return (
      role === 'model' ||
      (parts.some((part) => at(part, 'text') ?? at(part, 'function_call')) &&
        Object.keys(message).length === 1)
    );
  const hasBlocks = objectsAt(message, 'content').some((block) => block.type === 'text' || isBlock(block));
  const isMarked =
    role === 'assistant' || type === 'message' || type === 'ai' || has(message, 'response_metadata');
  return hasBlocks || (isMarked && content !== undefined);
}

/** Whether it can only be a block of a message, such as an item of a printed `response.content`. */
export function isBlock(block: Json): boolean {
  const type = stringAt(block, 'type') ?? '';
  if (!isObject(block)) return false;
  if (type === 'text')
    return 'citations' in block || /^\s*(?:```|\[\s*["{]|\{\s*")/.test(stringAt(block, 'text') ?? '');
  if (type === 'thinking' || type === 'reasoning') return 'thinking' in block || isList(block.summary);
  return BLOCK_TYPES.test(type) && (type === 'output_text' || !('text' in block));
}

const REPLY_KEYS = ['content', 'response', 'result', 'output', 'completion', 'generated_text', 'output_text'];

/** A reply that a script stored without parsing it: `{"id": 1, "output": "[…]"}`. */
export const storedReply: ProviderDialect = (value) => {
  const key = REPLY_KEYS.find((name) =>
    /^\s*(?:```|\[\s*["{]|\{\s*"|<think>|<\|)/.test(textAt(value, name) ?? ''),
  );
  return key
    ? { id: textAt(value, 'custom_id'), text: textAt(value, key), request: omit(value, [key]) }
    : null;
};

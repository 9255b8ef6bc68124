import type { Json, JsonObject } from '../../../model/json.ts';
import { isList, isObject, listOr, objectOr, textAt } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';

const CUT = new Set<Json | undefined>(['length', 'max_tokens', 'MAX_TOKENS', 'max_output_tokens']);
const BLOCK_TYPES = new Set<Json | undefined>(['tool_use', 'function_call', 'function', 'message']);

/** Opens the responses of OpenAI, Anthropic, Gemini, Bedrock and Ollama, their batch results, and bare tool calls. */
export const chatResponse: ProviderDialect = (value) => {
  const id = textAt(value, 'custom_id');
  const response = objectOr(id === undefined ? value : (objectOr(value.response).body ?? value.result));
  const answers = listOr(response.choices ?? response.candidates).filter(isObject);
  const answer = answers[0] ?? response;
  const message = messageOf(answer);
  if (!message)
    return id !== undefined && ('error' in value || isObject(value.result)) ? { id, replies: [] } : null;
  const blocks = blocksOf(message);
  const calls = blocks.flatMap(argumentsOf);
  const text = blocks.map((block) => (isSpoken(block) ? block.text : '')).join('');
  const ending = answer.finish_reason ?? answer.finishReason ?? message.stop_reason ?? response.stopReason;
  return {
    id: id ?? textAt(value, 'document_id'),
    replies: calls.length > 0 ? calls : [text].filter((reply) => reply.trim() !== ''),
    isCut: CUT.has(ending ?? response.done_reason ?? objectOr(response.incomplete_details).reason),
    hasMore: answers.length > 1 || (calls.length > 0 && text.trim() !== ''),
  };
};

function messageOf(answer: JsonObject): JsonObject | undefined {
  const inner = [answer.message, answer.content, objectOr(answer.output).message]
    .filter(isObject)
    .find(isMessage);
  if (inner) return inner;
  if (typeof objectOr(answer.message).content === 'string') return objectOr(answer.message);
  if (isMessage(answer)) return answer;
  if (isList(answer.messages))
    return answer.messages
      .filter(isObject)
      .filter(isMessage)
      .findLast(({ role }) => role !== 'user');
  if (listOr(answer.output).some((item) => BLOCK_TYPES.has(objectOr(item).type)))
    return { content: answer.output! };
  if (typeof answer.response === 'string' && 'model' in answer) return { content: answer.response };
  if (typeof answer.text === 'string' && 'finish_reason' in answer) return { content: answer.text };
  const isCall =
    typeof (objectOr(answer.function).name ?? answer.name) === 'string' && argumentsOf(answer).length > 0;
  return isCall ? { content: [answer] } : undefined;
}

function isMessage(value: JsonObject): boolean {
  if (isList(value.tool_calls) || isList(value.parts) || isObject(value.function_call)) return true;
  const isFromModel = value.role === 'assistant' || value.type === 'message' || value.type === 'ai';
  const hasBlocks = listOr(value.content).some((block) =>
    ['text', 'tool_use'].includes(objectOr(block).type as string),
  );
  return (isFromModel && 'content' in value) || hasBlocks;
}

function blocksOf(message: JsonObject): JsonObject[] {
  const { content, parts, tool_calls, function_call } = message;
  const blocks =
    typeof content === 'string' ? [{ text: content }] : listOr(content ?? parts).filter(isObject);
  return [
    ...blocks.flatMap((block: JsonObject) => (block.type === 'message' ? blocksOf(block) : [block])),
    ...[...listOr(tool_calls), function_call].filter(isObject),
  ];
}

function argumentsOf(block: JsonObject): Json[] {
  const call = objectOr(block.function ?? block.functionCall ?? block.toolUse ?? block);
  const isToolUse = block.type === 'tool_use' || 'toolUse' in block;
  const given = call.arguments ?? call.args ?? (isToolUse ? call.input : undefined);
  return isObject(given) || (typeof given === 'string' && /^\s*[[{]/.test(given)) ? [given] : [];
}

function isSpoken(block: JsonObject): boolean {
  return typeof block.text === 'string' && block.thought !== true;
}

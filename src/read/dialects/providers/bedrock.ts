// Amazon Bedrock's two kinds of response: Converse and InvokeModel.

import { isObject, objectOr } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';
import { at, FURTHER_ANSWERS, has, objectsAt, stringAt } from './envelope.ts';
import { readBlock, readCitation, readMessage } from './message.ts';

/** Bedrock's Converse API and its stream, in which each event is an object with one key. */
export const bedrockConverse: ProviderDialect = (value) => {
  const [message, stop] = [at(value, 'output', 'message'), stringAt(value, 'stop_reason')];
  if (isObject(message) || (stop && 'output' in value)) return { ...readMessage(message), stop };
  if (at(value, 'message_start')) return { event: 'first' };
  if (at(value, 'message_stop'))
    return { stop: stringAt(value, 'message_stop', 'stop_reason') ?? 'end_turn', event: 'next' };
  const isClosing = at(value, 'metadata', 'usage') && Object.keys(value).length === 1;
  if (isClosing || at(value, 'content_block_stop')) return { event: 'next' };

  const block = at(value, 'content_block_start') ?? at(value, 'content_block_delta');
  if (!isObject(block)) return null;
  const part = objectOr(block.start ?? block.delta);
  if (part.citation) return { citations: readCitation(objectOr(part.citation)), event: 'next' };
  const read = readBlock(part);
  const place = { index: at(block, 'content_block_index') ?? 0, continues: !block.start };
  return { ...read, calls: read.calls?.map((call) => ({ ...call, ...place })), event: 'next' };
};

/** For each family: the list of its answers, an answer's text, and a field beside that which no record would have. */
const BODIES: readonly (readonly [list: string, text: string, sign: string])[] = [
  ['results', 'output_text', 'completion_reason'], // Titan
  ['outputs', 'text', 'stop_reason'], // Mistral
  ['generations', 'text', 'finish_reason'], // Cohere
  ['', 'generation', 'stop_reason'], // Llama
  ['', 'completion', 'stop_reason'], // Claude's text completions
];

/** The bodies of Bedrock's InvokeModel that are their makers' own, whole or streamed. */
export const bedrockInvoke: ProviderDialect = (value) => {
  for (const [list, textKey, sign] of BODIES) {
    const [answer = value, ...others] = objectsAt(value, list);
    const text = stringAt(answer, textKey);
    if (text === undefined || !has(answer, sign)) continue;
    const stop =
      stringAt(answer, 'stop_reason') ??
      stringAt(answer, 'completion_reason') ??
      stringAt(answer, 'finish_reason');
    return { ...(others.length > 0 && FURTHER_ANSWERS), text, stop, event: stop ? undefined : 'unfinished' };
  }
  return null;
};

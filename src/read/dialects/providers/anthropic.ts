import type { JsonObject } from '../../../model/json.ts';
import { objectOr } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';
import { at, merged, stringAt, type Envelope } from './envelope.ts';
import { readBlock, readCitation, readMessage } from './message.ts';

const EVENT_TYPES = /^(?:message_(?:start|delta|stop)|content_block_(?:start|delta|stop))$/;

/** Anthropic's Messages API and its stream, also as Bedrock and Vertex pass them on. */
export const anthropic: ProviderDialect = (value) => {
  const type = stringAt(value, 'type') ?? '';
  if (EVENT_TYPES.test(type) || (type === 'ping' && Object.keys(value).length === 1))
    return { ...readEvent(type, value), event: type === 'message_start' ? 'first' : 'next' };
  return 'content' in value && at(value, 'stop_reason')
    ? merged([readMessage(value), endingOf(value)])
    : null;
};

function endingOf(message: JsonObject): Envelope {
  return {
    stop: stringAt(message, 'stop_reason'),
    refusal: stringAt(message, 'stop_details', 'explanation'),
  };
}

function readEvent(type: string, event: JsonObject): Envelope {
  const [index, delta] = [event.index ?? 0, objectOr(event.delta)];
  if (type === 'message_delta') return endingOf(delta);
  if (type === 'message_stop') return { stop: 'end_turn' };
  if (type === 'content_block_start') {
    const block = readBlock(at(event, 'content_block'));
    return { ...block, calls: block.calls?.map((call) => ({ ...call, index })) };
  }
  const input = stringAt(delta, 'partial_json');
  if (input) return { calls: [{ input, index, continues: true }] };
  return { text: stringAt(delta, 'text'), citations: readCitation(objectOr(delta.citation)) };
}

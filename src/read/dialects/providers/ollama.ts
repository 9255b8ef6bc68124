import { isObject } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';
import { stringAt } from './envelope.ts';
import { readMessage } from './message.ts';

/** Ollama's `generate` and `chat`. Lines that are not `done` are pieces of one reply. */
export const ollama: ProviderDialect = (value) => {
  const { response, message, thinking = null, done } = value;
  const hasReply = typeof response === 'string' && ('model' in value || typeof done === 'boolean');
  if (!hasReply && !(typeof done === 'boolean' && (isObject(message) || 'model' in value))) return null;
  const read = readMessage(isObject(message) ? message : { content: response ?? null, thinking });
  return done === false
    ? { ...read, event: 'next' }
    : { ...read, stop: stringAt(value, 'done_reason') || 'stop' };
};

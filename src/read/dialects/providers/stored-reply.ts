import { textAt } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';

const REPLY_KEYS = ['content', 'response', 'result', 'output', 'completion', 'generated_text'];

/** A reply that a script stored without parsing it: `{"id": 1, "output": "[…]"}`. */
export const storedReply: ProviderDialect = (value) => {
  const reply = REPLY_KEYS.map((key) => textAt(value, key)).find((text) =>
    /^\s*(?:```|\[\s*["{]|\{\s*")/.test(text ?? ''),
  );
  return reply ? { id: textAt(value, 'custom_id') ?? textAt(value, 'document_id'), replies: [reply] } : null;
};

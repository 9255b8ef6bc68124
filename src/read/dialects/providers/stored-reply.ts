import { omit, textAt } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';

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

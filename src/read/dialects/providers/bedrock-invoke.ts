import type { ProviderDialect } from '../dialect.ts';
import { FURTHER_ANSWERS, has, objectsAt, stringAt } from './envelope.ts';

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

import type { JsonObject } from '../../../model/json.ts';
import { isList, isObject } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';
import { at, FURTHER_ANSWERS, has, merged, objectsAt, stringAt, type Envelope } from './envelope.ts';
import { errorOf } from './error-body.ts';
import { readMessage } from './message.ts';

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

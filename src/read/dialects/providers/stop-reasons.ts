import { excerpt } from '../../findings.ts';
import type { Envelope } from './envelope.ts';
import { BROKEN_OFF } from './streams.ts';

/** Any other reason is a problem, so one that a provider adds later is not missed. */
const NORMAL =
  /^(?:stop(?:_sequence|_criteria_met)?|end(?:_turn|oftext)?|eos(?:_token)?|tool_(?:use|calls?)|function_call|complete|completed|finish|finished|success|requires_action)$/;

const CAUSES: readonly (readonly [reasons: RegExp, cause: string])[] = [
  [/length|max_(?:output_)?tokens|context_window/, 'was cut off at the model’s length limit'],
  [/filter|safety|guardrail|blocklist|prohibited|spii|toxic/, 'was stopped by the provider’s content filter'],
  [/recitation/, 'was stopped for reciting a published text'],
  [/refusal/, 'was stopped by the model’s refusal'],
  [/malformed|schema|unexpected_tool/, 'was stopped because the model’s output was malformed'],
  [/progress|queued|pause|continuation/, 'is not finished yet'],
];

/** Why a response has no answer, or only a part of one. Undefined when nothing went wrong. */
export function problemOf(
  { id, stop, error, refusal, leftOut = [] }: Envelope,
  hasAnswer: boolean,
): string | undefined {
  const name = id === undefined ? '' : ` ${excerpt(id)}`;
  const cause = error
    ? `failed: ${error.replace(/\.$/, '')}`
    : refusal
      ? `was refused by the model: ${excerpt(refusal)}`
      : causeOf(stop);
  if (hasAnswer) return cause && `The reply${name} ${cause}. Its last item may be incomplete.`;
  const rest = leftOut.length > 0 ? `, only ${leftOut.join(' and ')}` : '';
  return `The response${name} holds no answer${rest}.${cause ? ` It ${cause}.` : ''}`;
}

function causeOf(stop: string | undefined): string | undefined {
  if (stop === BROKEN_OFF) return 'was cut off: its stream ends before the last event';
  // Python prints an enum's member after its class.
  const reason = stop?.replace(/^\w+\./, '').toLowerCase();
  if (!reason || NORMAL.test(reason)) return undefined;
  return `${CAUSES.find(([reasons]) => reasons.test(reason))?.[1] ?? 'stopped early'} (${excerpt(stop!)})`;
}

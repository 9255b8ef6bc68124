import type { Json } from '../../../model/json.ts';
import type { Batch, Content, ReadContext } from '../../content.ts';
import { Findings } from '../../findings.ts';
import { jsonOf, rootOf } from '../../syntax/tree.ts';
import { isObject, type Located } from '../../syntax/values.ts';
import type { Envelope, ProviderDialect } from '../dialect.ts';
import { chatResponse } from './chat-response.ts';
import { storedReply } from './stored-reply.ts';

const PROVIDER_DIALECTS: readonly ProviderDialect[] = [chatResponse, storedReply];

function envelopeOf(value: Json): Envelope | null {
  return isObject(value)
    ? PROVIDER_DIALECTS.reduce<Envelope | null>((found, open) => found ?? open(value), null)
    : null;
}

/** Null when none of the values is a provider's response. */
export async function readResponses(
  values: readonly Located[],
  context: ReadContext,
): Promise<Content | null> {
  if (!values.some(({ value }) => envelopeOf(value))) return null;
  const batches: Batch[][] = [];
  for (const { value, line } of values) {
    const findings = new Findings(context.findings.input);
    const envelope = envelopeOf(value);
    if (envelope) batches.push(await readEnvelope(envelope, { ...context, findings }));
    else if (isObject(value) && typeof value.role === 'string')
      findings.note('The messages to the model were left out.');
    else findings.problem(line, 'This is not a model’s response, as the others are, and was skipped.');
    context.findings.adopt(findings, line);
  }
  return { format: 'Model response', batches: batches.flat() };
}

async function readEnvelope(
  { id, replies, isCut, hasMore }: Envelope,
  context: ReadContext,
): Promise<Batch[]> {
  const { findings } = context;
  const batches: Batch[] = [];
  if (replies.length === 0)
    findings.problem(undefined, `The response${id ? ` “${id}”` : ''} holds no answer.`);
  if (hasMore)
    findings.note(
      'A response holds more than one answer. Only its tool calls, or its first answer, were read.',
    );
  for (const value of replies) {
    try {
      const content = await context.readText(
        typeof value === 'string' ? value : jsonOf(rootOf({ value, line: 1 })),
        context,
      );
      for (const batch of content.batches) batches.push({ ...batch, id: batch.id ?? id, line: undefined });
    } catch (error) {
      findings.refuse(undefined, error);
    }
  }
  if (isCut && findings.problems.length === 0)
    findings.problem(
      undefined,
      'The reply was cut off at the model’s length limit. Its last item may be incomplete.',
    );
  return batches;
}

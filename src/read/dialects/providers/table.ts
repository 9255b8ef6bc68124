import type { Json } from '../../../model/json.ts';
import type { Content, ReadContext } from '../../content.ts';
import { Findings } from '../../findings.ts';
import { isList, isObject, itemsOf, type Located } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';
import { anthropic } from './anthropic.ts';
import { readAnswer } from './answer.ts';
import { bareMessage, isBlock, storedReply } from './bare-message.ts';
import { batchResult } from './batch-result.ts';
import { bedrockConverse, bedrockInvoke } from './bedrock.ts';
import { at, stringAt, type Envelope } from './envelope.ts';
import { errorBody } from './error-body.ts';
import { gemini } from './gemini.ts';
import { ollama } from './ollama.ts';
import { openaiChat, openaiResponses } from './openai.ts';
import { joinStreams } from './streams.ts';

const PROVIDER_DIALECTS: readonly ProviderDialect[] = [
  openaiChat,
  openaiResponses,
  anthropic,
  bedrockConverse,
  bedrockInvoke,
  gemini,
  ollama,
  batchResult,
  bareMessage,
  errorBody,
  storedReply,
];

function envelopeOf(value: Json | undefined): Envelope | null {
  if (!isObject(value)) return null;
  for (const dialect of PROVIDER_DIALECTS) {
    const envelope = dialect(value, envelopeOf);
    if (envelope) return { ...envelope, id: envelope.id ?? stringAt(value, 'document_id') };
  }
  return null;
}

/** Null when none of the values is a provider's response. */
export async function readResponses(
  values: readonly Located[],
  context: ReadContext,
): Promise<Content | null> {
  const responses = responsesIn(values);
  const trustsGuess = responses.length === 1 && context.reading.as !== 'record';
  const isResponse = ({ value }: Located) => {
    const envelope = envelopeOf(value);
    return envelope && (trustsGuess || !envelope.isGuess);
  };
  if (!responses.some(isResponse)) return null;
  const envelopes = responses.flatMap(({ value, line }) => {
    const envelope = envelopeOf(value);
    if (envelope) return { value: envelope, line };
    if (stringAt(value, 'role')) context.findings.note('The messages to the model were left out.');
    else
      context.findings.problem(line, 'This is not a model’s response, as the others are, and was skipped.');
    return [];
  });
  const batches = [];
  for (const { value, line } of joinStreams(envelopes)) {
    const findings = new Findings(context.findings.input);
    batches.push(await readAnswer(value, { ...context, findings }));
    context.findings.adopt(findings, line);
  }
  return { format: 'Model response', batches: batches.flat() };
}

/** The blocks of one message are one response, and a Gemini batch job holds many. */
function responsesIn(values: readonly Located[]): readonly Located[] {
  if (values.some(({ value }) => isBlock(value)) && values.every(({ value }) => stringAt(value, 'type')))
    return [
      { value: { role: 'assistant', content: values.map(({ value }) => value) }, line: values[0]!.line },
    ];
  const only = values.length === 1 ? values[0]! : undefined;
  const inlined = at(
    at(only?.value, 'dest') ?? at(only?.value, 'response') ?? only?.value,
    'inlined_responses',
  );
  const list = at(inlined, 'inlined_responses') ?? inlined;
  return isList(list) ? itemsOf(list, only!.line) : values;
}

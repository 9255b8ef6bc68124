import { means } from '../../../model/field-names.ts';
import type { Json } from '../../../model/json.ts';
import type { Batch, ReadContext } from '../../content.ts';
import { aliasesOf } from '../../file-names.ts';
import { excerpt } from '../../findings.ts';
import { jsonOf, leavesOf, nearestKey, rootOf } from '../../syntax/tree.ts';
import { citedBatch, isProse } from './citations.ts';
import type { Envelope } from './envelope.ts';
import { problemOf } from './stop-reasons.ts';

/** The extractions of one response: its tool calls, or else its text, or the citations of its prose. */
export async function readAnswer(envelope: Envelope, context: ReadContext): Promise<Batch[]> {
  const { text = '', calls = [], citations = [], leftOut = [], request = {} } = envelope;
  const { findings, fields, evidence } = context;
  const hasText = text.trim() !== '';
  const inputs = calls.map(({ input }) => textOf(input)).filter((input) => input.trim() !== '');
  const called = inputs.filter((input) => !hasText || input !== '{}');
  const isCited = called.length === 0 && citations.length > 0 && isProse(text, evidence);
  const replies = called.length > 0 ? called : hasText && !isCited ? [text] : [];
  const hasAnswer = isCited || replies.length > 0;

  const problem = problemOf(envelope, hasAnswer);
  if (problem) findings.problem(undefined, problem);
  if (!hasAnswer) return [];
  const aside = [
    ...leftOut,
    ...(called.length > 0 && hasText ? [`the text beside its tool call, ${excerpt(text)}`] : []),
    ...(citations.length > 0 && !isCited ? ['the citations, since the answer lists its extractions'] : []),
  ];
  for (const part of aside) findings.note(`Left out of a response: ${part}.`);
  for (const key in request) if (request[key] !== envelope.id) fields.add(key, 'set aside', request[key]);

  if (isCited) findings.note('The answer is prose, so its citations were taken as the quotes.');
  const batches = isCited ? [[citedBatch(citations, text)]] : [];
  for (const reply of replies) batches.push(await readOne(reply, context));
  const id = documentOf(envelope, context);
  return batches.flat().map((batch) => ({ ...batch, id: batch.id ?? id, line: undefined }));
}

function textOf(input: Json): string {
  return typeof input === 'string' ? input : jsonOf(rootOf({ value: input, line: 1 }));
}

async function readOne(reply: string, context: ReadContext): Promise<Batch[]> {
  try {
    return [...(await context.readText(reply, context)).batches];
  } catch (error) {
    context.findings.refuse(undefined, error);
    return [];
  }
}

/** Vertex gives a result no id, and Bedrock may make one up. Then the request shows which source it was about. */
function documentOf({ id, request = {} }: Envelope, { evidence }: ReadContext): string | undefined {
  if (id !== undefined && evidence.namesSource(id)) return id;
  for (const leaf of leavesOf(rootOf({ value: request, line: undefined }))) {
    const key = nearestKey(leaf)!;
    const isName = means('maybeDocumentId', key) || means('documentId', key) || /uri$/i.test(key);
    const name = leaf.text!.slice(leaf.text!.lastIndexOf('/') + 1);
    const source = isName && evidence.namesSource(name) ? name : evidence.sourceWithin(leaf.text!);
    if (source !== undefined) return aliasesOf(source)[1];
  }
  return id;
}

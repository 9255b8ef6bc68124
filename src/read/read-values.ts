import type { Json } from '../model/json.ts';
import type { Batch, Content, ReadContext } from './content.ts';
import { Findings } from './findings.ts';
import { Collector } from './shapes/collector.ts';
import { openEnvelope, type Envelope } from './shapes/envelopes.ts';
import { isListName } from '../model/field-names.ts';
import type { Data } from './syntax/find-data.ts';
import { isList, isObject, itemsOf, type Located } from './syntax/values.ts';
import { formatOf, readDocument } from './dialects/format-table.ts';
import { recordOfAnnotation } from './dialects/w3c.ts';

/** Reads a model's reply that stands in a string. */
type ReplyReader = (text: string, context: ReadContext) => Promise<Content>;

/** Reads parsed data as annotated documents, as a provider's responses, or else as extractions. */
export async function readValues(data: Data, context: ReadContext, readReply: ReplyReader): Promise<Content> {
  const { findings } = context;
  findings.adopt(data.findings);
  const records = data.values.flatMap(recordsIn);
  const format = formatOf(records.map(({ value }) => value));
  if (format) {
    if (data.syntax !== 'JSON Lines') findings.noteRemarks(data.remarks.map(({ value }) => value));
    else
      for (const { line } of data.remarks) findings.problem(line, 'This line is not JSON, and was skipped.');
    const batches: Batch[] = [];
    for (const record of records)
      for (const batch of await readDocument(record, context, readReply)) batches.push(batch);
    return { format: format.name, batches };
  }
  findings.noteRemarks(data.remarks.map(({ value }) => value));
  if (records.some(({ value }) => openEnvelope(value))) return readResponses(records, context, readReply);

  const collector = new Collector(context);
  if (records.some(({ value }) => recordOfAnnotation(value))) {
    collector.addItems(
      records.map(({ value, line }) => ({ value: recordOfAnnotation(value) ?? value, line })),
      undefined,
      true,
    );
    return { format: 'W3C annotations', batches: collector.batches };
  }
  const [only] = data.values;
  if (data.values.length === 1) collector.add(only!);
  else if (data.syntax === 'JSON Lines' || data.values.every(({ value }) => isObject(value))) {
    collector.addItems(data.values);
  } else for (const value of data.values) collector.add(value);
  return { format: nameOf(data), batches: collector.batches };
}

function nameOf({ syntax, values }: Data): string {
  if (values.length !== 1) return syntax;
  return `${syntax === 'JSON Lines' ? 'JSON' : syntax}${isList(values[0]!.value) ? ' list' : ''}`;
}

/** What may each be a document: a value, the items of a list, or those of `{"documents": […]}`. */
function recordsIn(located: Located): Located[] {
  const { value, line } = located;
  if (formatOf([value])) return [located];
  if (isList(value)) return itemsOf(value, line);
  const holdsDocuments = ([key, member]: [string, Json]) =>
    isListName(key) && isList(member) && formatOf(member);
  const list = isObject(value) ? Object.entries(value).find(holdsDocuments)?.[1] : undefined;
  return isList(list) ? itemsOf(list, line) : [located];
}

async function readResponses(records: readonly Located[], context: ReadContext, readReply: ReplyReader) {
  const batches: Batch[] = [];
  for (const { value, line } of records) {
    const findings = new Findings(context.findings.input);
    const envelope = openEnvelope(value);
    if (envelope) batches.push(...(await readEnvelope(envelope, { ...context, findings }, readReply)));
    else if (isObject(value) && typeof value.role === 'string')
      findings.note('The messages to the model were left out.');
    else findings.problem(line, 'This is not a model’s response, as the others are, and was skipped.');
    context.findings.adopt(findings, line);
  }
  return { format: 'Model response', batches };
}

async function readEnvelope(
  { id, replies, isCut, hasMore }: Envelope,
  context: ReadContext,
  readReply: ReplyReader,
) {
  const { findings } = context;
  const batches: Batch[] = [];
  if (replies.length === 0)
    findings.problem(undefined, `The response${id ? ` “${id}”` : ''} holds no answer.`);
  if (hasMore)
    findings.note(
      'A response holds more than one answer. Only its tool calls, or its first answer, were read.',
    );
  for (const reply of replies) {
    try {
      const content = await readReply(typeof reply === 'string' ? reply : JSON.stringify(reply), context);
      for (const batch of content.batches) batches.push({ ...batch, id: batch.id ?? id, line: undefined });
    } catch (error) {
      findings.refuse(undefined, error);
    }
  }
  if (isCut && findings.problems.length === 0) {
    findings.problem(
      undefined,
      'The reply was cut off at the model’s length limit. Its last item may be incomplete.',
    );
  }
  return batches;
}

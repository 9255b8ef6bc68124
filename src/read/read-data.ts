import { keyFor } from '../model/field-names.ts';
import type { Content, ReadContext } from './content.ts';
import { keyedReplies } from './dialects/documents/keyed-reply.ts';
import { dialectOf, documentContext, readDocuments } from './dialects/documents/table.ts';
import { readResponses } from './dialects/providers/table.ts';
import { readReply } from './reply/read-reply.ts';
import type { Data } from './syntax/find-data.ts';
import { listOf } from './syntax/tree.ts';
import { isList, isObject, itemsOf, listOr, objectOr, type Located } from './syntax/values.ts';

/** Reads parsed data as documents, as a provider's responses, or else as a reply. */
export async function readData(data: Data, context: ReadContext): Promise<Content> {
  const { findings } = context;
  findings.adopt(data.findings);
  const items = data.values.flatMap((value) => itemsIn(value, context));
  const values = items.map(({ value }) => value);
  const ofDocuments = documentContext(values, context);
  if (ofDocuments && data.syntax === 'JSON Lines')
    for (const { line } of data.remarks) findings.problem(line, 'This line is not JSON, and was skipped.');
  else findings.noteRemarks(data.remarks.map(({ value }) => value));
  if (ofDocuments) return readDocuments(items, ofDocuments);

  const responses = await readResponses(items, context);
  if (responses) return responses;
  const keyed = keyedReplies(items, context);
  if (keyed) return { format: nameOf(data), batches: keyed };
  const [only] = data.values;
  const mayBeFrame =
    data.values.length === 1 &&
    isObject(only!.value) &&
    (context.evidence.isEmpty || context.reading.textField !== undefined);
  const frame =
    mayBeFrame && (await (await import('./dialects/documents/data-frame.ts')).readDataFrame(only!, context));
  if (frame) return frame;
  const areItems =
    data.values.length > 1 &&
    (data.syntax === 'JSON Lines' || data.values.every(({ value }) => isObject(value)));
  const replies = areItems ? [listOf(data.values)] : data.values;
  const batches = replies.flatMap((reply) => readReply(reply, context));
  return { format: nameOf(data), batches };
}

function nameOf({ syntax, values }: Data): string {
  if (values.length !== 1) return syntax;
  return `${syntax === 'JSON Lines' ? 'JSON' : syntax}${isList(values[0]!.value) ? ' list' : ''}`;
}

/** What may each be a document: a value, the items of a list, or those of `{"documents": […]}`. */
function itemsIn({ value, line }: Located, context: ReadContext): Located[] {
  if (dialectOf([value], context)) return [{ value, line }];
  if (isList(value)) return itemsOf(value, line);
  const object = objectOr(value);
  const key = keyFor('list', object, (name) => !!dialectOf(listOr(object[name]), context));
  return key === undefined ? [{ value, line }] : itemsOf(listOr(object[key]), line);
}

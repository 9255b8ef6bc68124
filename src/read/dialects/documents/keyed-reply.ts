import { keyFor, means } from '../../../model/field-names.ts';
import type { JsonObject } from '../../../model/json.ts';
import { joinBatches, type Batch, type ReadContext } from '../../content.ts';
import { readReply } from '../../reply/read-reply.ts';
import { isObject, objectOr, textAt, type Located } from '../../syntax/values.ts';

const REPLY_KEY =
  /^(?:record|reply|response|output|result|prediction|predicted|extraction|extracted|gold|expected|answer|data)$/i;

/**
 * Rows such as `{"document_id": "inv-1", "record": {…}}`, which name a source and hold its record. Null unless every
 * value is one. A row with anything else in it but metadata is itself the record.
 */
export function keyedReplies(rows: readonly Located[], context: ReadContext): Batch[] | null {
  const keys = rows.map(({ value }) => keysOf(objectOr(value), context));
  if (rows.length === 0 || !keys.every((key) => key !== null)) return null;
  return rows.map(({ value, line }, index) => {
    const [row, { id, reply }] = [objectOr(value), keys[index]!];
    for (const key in row) if (key !== id && key !== reply) context.fields.add(key, 'set aside', row[key]);
    const as = context.reading.as ?? (reply === 'record' ? 'record' : undefined);
    const inner = { ...context, reading: { ...context.reading, as } };
    const batch = joinBatches(readReply({ value: row[reply]!, line }, inner, { namesDocuments: false }));
    return { ...batch, id: textAt(row, id)!.trim(), line };
  });
}

function keysOf(row: JsonObject, { evidence }: ReadContext): { id: string; reply: string } | null {
  const isName = (key: string) => !!textAt(row, key);
  const id =
    keyFor('documentId', row, isName) ??
    keyFor('maybeDocumentId', row, (key) => evidence.namesSource(textAt(row, key) ?? ''));
  const reply = Object.keys(row).find((key) => REPLY_KEY.test(key) && isObject(row[key]));
  const isKnown = (key: string) =>
    key === id || key === reply || means('metadata', key) || means('maybeDocumentId', key);
  return id !== undefined && reply !== undefined && Object.keys(row).every(isKnown) ? { id, reply } : null;
}

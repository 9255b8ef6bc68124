import { means } from '../../../model/field-names.ts';
import type { Json } from '../../../model/json.ts';
import { readReply } from '../../reply/read-reply.ts';
import { locatedLines } from '../../syntax/find-data.ts';
import { listOf } from '../../syntax/tree.ts';
import { put, type Located } from '../../syntax/values.ts';
import type { TextDialect } from '../dialect.ts';

const FIELD = /^ {0,12}(?:(?:[-*•]|\d+[.)]) +)?\**(\p{L}[\p{L}\p{N}_ ]{0,30}?)\**:\** +(\S.*)$/u;

/**
 * Records written as a chat writes them, a `Name: value` a line. A name that comes again begins the next record.
 * Null unless most lines are such, and one of the names means a quote or the user asked for a record.
 */
export const fieldLines: TextDialect = ({ text, firstLine }, context) => {
  const lines = locatedLines(text, firstLine).map(({ value, line }) => ({
    value,
    line,
    field: FIELD.exec(value),
  }));
  const names = lines.flatMap(({ field }) => field?.[1] ?? []);
  if (names.length * 2 < lines.length || names.length === 0) return null;
  if (context.reading.as !== 'record' && !names.some((name) => means('sureQuote', name))) return null;
  const records: Located<Record<string, Json>>[] = [];
  for (const { field, line } of lines) {
    if (!field) continue;
    const [, name = '', value = ''] = field;
    const last = records.at(-1)?.value;
    if (!last || Object.hasOwn(last, name)) records.push({ value: {}, line });
    put(records.at(-1)!.value, name, value.trimEnd().replace(/^["“]([^"“”]*)["”]$/, '$1'));
  }
  context.findings.noteRemarks(lines.flatMap(({ value, field }) => (field ? [] : value)));
  return { format: 'List of fields', batches: readReply(listOf(records), context) };
};

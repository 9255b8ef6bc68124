// Replies that are a table without objects for its rows: a list of tuples, or a list for each column.

import { keyFor } from '../../../model/field-names.ts';
import type { Json } from '../../../model/json.ts';
import { MOSTLY } from '../../evidence.ts';
import { columnsOf, itemsOfRows, MAX_UNMEASURED, nameColumns } from '../../reply/columns.ts';
import { childrenOf } from '../../syntax/tree.ts';
import { isList, isObject, isText, listOr, put } from '../../syntax/values.ts';
import type { ReplyDialect } from '../dialect.ts';

/** `[("aspirin", "drug"), …]` and `[[0, 7, "drug"], …]`: a table without a header. */
export const tuples: ReplyDialect = (node, { label, standsAlone }, context) => {
  const list = listOr(node.value);
  const width = listOr(list[0]).length;
  if (width < 2 || !standsAlone) return null;
  if (!list.every((row) => isList(row) && row.length === width && row.every(isText))) return null;
  const rows = childrenOf(node).map((row) => ({
    value: childrenOf(row).map(({ text }) => text!),
    line: row.line,
  }));
  const columns = columnsOf(rows.map(({ value }) => value));
  const { names, note } = nameColumns(columns, context);
  if (width > MAX_UNMEASURED && !names.includes('quote')) return null;
  // Under a key that says what they are, rows without offsets are a record's values.
  if (label !== null && !names.includes('start') && !names.includes('offset')) return null;
  const areAllQuotes = columns.every((values) => context.evidence.shareOfColumn(values) > MOSTLY);
  return areAllQuotes && !context.reading.quoteField
    ? null
    : {
        items: itemsOfRows(rows, names),
        note: note ?? 'The columns have no names. One of them was read as the quotes.',
      };
};

/** A table as pandas writes it: `{"text": {"0": "aspirin"}, "label": {"0": "drug"}}`, or the same with lists. */
export const byColumn: ReplyDialect = (node, { standsAlone }) => {
  const table = node.value;
  const isColumn = (value: Json) =>
    isList(value) || (isObject(value) && Object.keys(value).every((key) => /^\d+$/.test(key)));
  if (!isObject(table) || !Object.values(table).every(isColumn) || !standsAlone) return null;
  const quoteKey = keyFor('quote', table);
  if (!quoteKey || (isList(table[quoteKey]) && !keyFor('class', table) && !keyFor('start', table)))
    return null;
  const columns = childrenOf(node).map(childrenOf);
  if (columns.some((cells) => cells.length !== columns[0]!.length)) return null;
  const rows = new Map<string, Record<string, Json>>();
  for (const { key, parent, value, text } of columns.flat()) {
    const [row, name] = [rows.get(String(key)) ?? {}, parent!.key as string];
    put(row, name, name === quoteKey ? (text ?? value) : value);
    rows.set(String(key), row);
  }
  return { items: Array.from(rows.values(), (value) => ({ value, line: node.line })) };
};

import { keyFor } from '../../../model/field-names.ts';
import { childrenOf } from '../../syntax/tree.ts';
import { isList, isObject, put } from '../../syntax/values.ts';
import type { Json } from '../../../model/json.ts';
import type { ReplyDialect } from '../dialect.ts';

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

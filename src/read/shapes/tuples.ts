import type { Json } from '../../model/json.ts';
import type { ReadContext } from '../content.ts';
import { MOSTLY } from '../evidence.ts';
import { isList, isText, itemsOf, type Located } from '../syntax/values.ts';
import { foundShare } from './quote-field.ts';
import { columnsOf, nameColumns, recordsOf } from './columns.ts';

/** Longer lists of strings are lists of quotes, whatever their lengths. */
const MAX_TUPLE_LENGTH = 5;

/** `[("aspirin", "drug"), …]` and `[[0, 7, "drug"], …]` as records; null when the items are not such rows. */
export function tuplesAsRecords(items: readonly Located[], context: ReadContext): Located[] | null {
  const [first] = items;
  const width = first && isList(first.value) ? first.value.length : 0;
  if (width < 2 || width > MAX_TUPLE_LENGTH) return null;
  const isRow = (value: Json) => isList(value) && value.length === width && value.every(isText);
  if (!items.every(({ value }) => isRow(value))) return null;
  const rows = items.map(({ value, line }) => ({
    value: itemsOf(value as Json[], line).map((cell) => String(cell.value)),
    line,
  }));
  const columns = columnsOf(rows.map(({ value }) => value));
  if (!context.quoteField && columns.every((values) => foundShare(values, context) > MOSTLY)) return null;
  return recordsOf(rows, nameColumns(columns, context));
}

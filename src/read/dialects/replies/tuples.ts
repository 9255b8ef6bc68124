import { MOSTLY } from '../../evidence.ts';
import { columnsOf, itemsOfRows, MAX_UNMEASURED, nameColumns } from '../../reply/columns.ts';
import { childrenOf } from '../../syntax/tree.ts';
import { isList, isText, listOr } from '../../syntax/values.ts';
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

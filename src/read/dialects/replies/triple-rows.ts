import { means } from '../../../model/field-names.ts';
import { columnsOf, noteOnTriples, relationColumn } from '../../reply/columns.ts';
import { childrenOf, isLeaf, type TreeNode } from '../../syntax/tree.ts';
import { isList, isText, listOr } from '../../syntax/values.ts';
import type { ReplyDialect } from '../dialect.ts';

/** `[["Ada", "born_in", "London"], …]`, also with the relation first or last. */
export const tripleRows: ReplyDialect = (node, { standsAlone }, context) => {
  const isListed = means('relations', String(node.key));
  const list = listOr(node.value);
  if (list.length === 0 || !(isListed || standsAlone) || context.reading.quoteField !== undefined)
    return null;
  if (!list.every((row) => isList(row) && row.length === 3 && row.every(isText))) return null;
  const rows = childrenOf(node);
  const cells = rows.map(childrenOf);
  const columns = columnsOf(cells.map((row) => row.map(({ text }) => text!)));
  const column = relationColumn(columns, context) ?? (isListed ? 1 : undefined);
  if (column === undefined || !cells.flat().every(isLeaf)) return null;
  const endOf = (cell: TreeNode) => ({
    entry: { extractionText: cell.text!, extractionClass: null, attributes: {} },
    node: cell,
  });
  const relations = cells.map((row, index) => {
    const [from, to] = row.toSpliced(column, 1).map(endOf);
    return { node: rows[index]!, type: row[column]!.text!.trim(), from: from!, to: to!, checked: [] };
  });
  return {
    relations,
    note: noteOnTriples(column),
  };
};

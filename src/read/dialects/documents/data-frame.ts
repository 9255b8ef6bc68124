import type { Json, JsonObject } from '../../../model/json.ts';
import type { Content, ReadContext } from '../../content.ts';
import { excerpt } from '../../findings.ts';
import { childrenOf, jsonOf, rootOf, type TreeNode } from '../../syntax/tree.ts';
import { isList, isObject, put, rememberOrder, rememberSpelling, type Located } from '../../syntax/values.ts';
import { documentRows } from '../sheets/document-rows.ts';
import { isTextName, layoutOf } from '../sheets/layout.ts';
import { readDocuments } from './table.ts';

interface Frame {
  readonly names: readonly string[];
  readonly rows: readonly (readonly (TreeNode | undefined)[])[];
}

/** A data frame with a column of texts, saved column by column or split from its header. It is a document a row. */
export async function readDataFrame(data: Located, context: ReadContext): Promise<Content | null> {
  const frame = frameOf(rootOf(data));
  if (!frame) return null;
  const cellOf = (cell: TreeNode | undefined) =>
    !cell || cell.value === null ? '' : (cell.text ?? jsonOf(cell));
  const table = [frame.names, ...frame.rows.map((row) => row.map(cellOf))].map((value) => ({
    value,
    line: data.line,
  }));
  const layout = layoutOf(table, context);
  // A record's objects and lists can be as regular, so the column must be named as a text is.
  if (!layout?.header || !(isTextName(layout.text) || context.reading.textField)) return null;
  if (layout.item) return documentRows(table, context);
  const { reading, findings } = context;
  if (reading.textField === undefined)
    findings.note(`Each row is a document. The text was taken from the column ${excerpt(layout.text)}.`);
  const as = reading.as ?? (layout.nested.length === 0 ? 'record' : undefined);
  const rows = frame.rows.map((cells) => ({ value: objectOf(frame.names, cells), line: data.line }));
  return readDocuments(rows, { ...context, reading: { ...reading, as, textField: layout.text } });
}

function frameOf(root: TreeNode): Frame | null {
  const members = isObject(root.value) ? childrenOf(root) : [];
  const [header, body] = ['columns', 'data'].map((name) => members.find(({ key }) => key === name));
  if (header && body && isList(header.value) && isList(body.value) && body.value.every(isList))
    return { names: header.value.map(String), rows: childrenOf(body).map(childrenOf) };
  const columns = members.map(
    (member) => new Map(childrenOf(member).map((cell) => [String(cell.key), cell])),
  );
  const index = [...(columns[0]?.keys() ?? [])];
  const isColumn = (cells: Map<string, TreeNode>) =>
    cells.size === index.length && index.every((key) => cells.has(key));
  if (columns.length < 2 || index.length === 0 || !columns.every(isColumn)) return null;
  return {
    names: members.map(({ key }) => String(key)),
    rows: index.map((key) => columns.map((cells) => cells.get(key))),
  };
}

function objectOf(names: readonly string[], cells: Frame['rows'][number]): JsonObject {
  const row: Record<string, Json> = {};
  names.forEach((name, column) => {
    const { value = null, text } = cells[column] ?? {};
    put(row, name, value);
    if (typeof value === 'number') rememberSpelling(row, name, text!);
  });
  rememberOrder(row, names);
  return row;
}

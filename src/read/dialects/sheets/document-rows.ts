import { keyNamed } from '../../../model/field-names.ts';
import { itemsOfTable } from '../../reply/rows.ts';
import type { SheetDialect } from '../dialect.ts';
import { readDocuments } from '../documents/table.ts';

/** A document a row, with its text in the column that the user named. The other columns are its reply. */
export const documentRows: SheetDialect = async (rows, context) => {
  const { textField } = context.reading;
  if (textField === undefined || !rows.some(({ value }) => keyNamed(textField, value))) return null;
  return {
    format: 'Table of documents',
    batches: await readDocuments(itemsOfTable(rows, context).items, context),
  };
};

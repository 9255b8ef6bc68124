import type { SheetDialect } from '../dialect.ts';
import { documentRows } from './document-rows.ts';
import { savedTable } from './saved-table.ts';

/** What none of them claims is a list of quotes or of records, one a row. */
export const SHEET_DIALECTS: readonly SheetDialect[] = [savedTable, documentRows];

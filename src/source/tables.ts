import type { Table } from '../model/source.ts';
import { markupTables } from './tables/markup-tables.ts';
import { pipeTables } from './tables/pipe-tables.ts';

/**
 * The tables that a text marks, in HTML, XML or Markdown, in the order of their starts. A table within a table is
 * listed too, after the one whose cell covers it. Takes linear time.
 */
export function findTables(text: string): Table[] {
  return [...markupTables(text), ...pipeTables(text)].sort((a, b) => a.start - b.start);
}

import type { Span } from '../model/placement.ts';
import type { Table } from '../model/source.ts';
import { layOutRows, trimmedSpan, type StatedCell } from './tables/cells.ts';

/** A paragraph, a table, or several of them. The offsets of its tables count from its own start. */
export interface Block {
  readonly text: string;
  readonly tables: readonly Table[];
}

export interface CellBlock extends Omit<StatedCell, keyof Span> {
  readonly content: Block;
}

/** Leaves out the blank ones. */
export function joinBlocks(blocks: readonly Block[], separator: string): Block {
  const tables: Table[] = [];
  let text = '';
  for (const block of blocks) {
    if (block.text.trim() === '') continue;
    if (text !== '') text += separator;
    for (const table of block.tables) tables.push(shiftedTable(table, text.length));
    text += block.text;
  }
  return { text, tables };
}

/** A row a line, with tabs between its cells. */
export function tableBlock(rows: readonly (readonly CellBlock[])[]): Block {
  const nested: Table[] = [];
  let text = '';
  const stated = rows.map((cells, row) => {
    if (row > 0) text += '\n';
    return cells.map(({ content, column, columnSpan, rowSpan, header }, index) => {
      if (index > 0) text += '\t';
      const span = trimmedSpan(content.text, 0, content.text.length);
      const offset = text.length;
      for (const table of content.tables) nested.push(shiftedTable(table, offset));
      text += content.text;
      return { start: span.start + offset, end: span.end + offset, column, columnSpan, rowSpan, header };
    });
  });
  return { text, tables: [{ start: 0, end: text.length, rows: layOutRows(stated) }, ...nested] };
}

export function shiftedTable(table: Table, offset: number): Table {
  const moved = <Item extends Span>(item: Item) => ({
    ...item,
    start: item.start + offset,
    end: item.end + offset,
  });
  return offset === 0 ? table : { ...moved(table), rows: table.rows.map((cells) => cells.map(moved)) };
}

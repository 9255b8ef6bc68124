import type { Cell, Table } from '../../model/source.ts';
import { scanMarkup, type Tag } from '../markup/tokens.ts';
import { layOutRows, trimmedSpan, type StatedCell } from './cells.ts';

const ROW_SIGN = /<(?:\w{1,20}:)?(?:t[rdh]|row)[\s>]/i;
/** A CALS table holds its rows in one `tgroup` or more, each with columns of its own. */
const TABLES = new Set(['table', 'informaltable', 'tgroup', 'entrytbl', 'array']);
const ROW_GROUPS = new Set(['thead', 'tbody', 'tfoot']);
const ROWS = new Set(['tr', 'row']);
const CELLS = new Set(['td', 'th', 'entry', 'cell']);
const ATTRIBUTE = /\s([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>/]+))/g;

type Attributes = Readonly<Record<string, string | undefined>>;

/** The tables of HTML, JATS, CALS, DocBook and TEI. As in a browser, end tags of cells and rows may be missing. */
export function markupTables(text: string): Table[] {
  if (!text.includes('<') || !ROW_SIGN.test(text)) return [];
  const tables: Table[] = [];
  const open: TableBuilder[] = [];
  const closeTable = (contentEnd: number, end?: number) => {
    const table = open.pop()?.finish(contentEnd, end);
    if (table) tables.push(table);
  };
  for (const tag of scanMarkup(text)) {
    if (!('name' in tag)) continue;
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    if (!TABLES.has(name)) {
      // A fragment may begin amid a table. A `row` alone is more likely a record of a data file.
      if (open.length === 0 && name === 'tr' && tag.kind === 'open')
        open.push(new TableBuilder(text, tag.start));
      open.at(-1)?.take(name, tag);
    } else if (tag.kind === 'open') open.push(new TableBuilder(text, tag.start));
    else if (tag.kind === 'close') closeTable(tag.start, tag.end);
  }
  const end = text.trimEnd().length;
  while (open.length > 0) closeTable(end);
  return tables;
}

class TableBuilder {
  readonly #text: string;
  readonly #start: number;
  readonly #groups: Cell[][][] = [];
  /** The first and last column for each name that CALS gives to a column or to a run of them. */
  readonly #named = new Map<string | undefined, readonly [first: number, last: number]>();
  #namedColumns = 0;
  #rows: StatedCell[][] = [];
  #row: StatedCell[] | undefined;
  #cell: Omit<StatedCell, 'end'> | undefined;
  #inHead = false;
  #inLabelRow = false;
  /** Where a table without an end tag ends. */
  #reached: number;

  constructor(text: string, start: number) {
    this.#text = text;
    this.#start = this.#reached = start;
  }

  take(name: string, tag: Tag): void {
    if (name === 'colspec' || name === 'spanspec') return this.#nameColumns(name, tag);
    if (!CELLS.has(name) && !ROWS.has(name) && !ROW_GROUPS.has(name)) return;
    this.#closeCell(tag.start);
    this.#reached = tag.end;
    if (ROW_GROUPS.has(name)) {
      this.#closeGroup();
      this.#inHead = name === 'thead' && tag.kind === 'open';
    } else if (ROWS.has(name)) {
      this.#row = undefined;
      this.#inLabelRow = isLabel(this.#attributesOf(tag));
      if (tag.kind !== 'close') this.#openRow();
    } else if (tag.kind !== 'close') {
      this.#openCell(name, tag);
      if (tag.kind === 'empty') this.#closeCell(tag.end);
    }
  }

  /** Null when it has no cells. */
  finish(contentEnd: number, end?: number): Table | null {
    this.#closeCell(contentEnd);
    this.#closeGroup();
    const rows = this.#groups.flat();
    return rows.some((row) => row.length > 0)
      ? { start: this.#start, end: end ?? this.#reached, rows }
      : null;
  }

  #nameColumns(name: string, tag: Tag): void {
    const { colname, colnum, spanname, namest, nameend } = this.#attributesOf(tag);
    if (name === 'colspec' && tag.kind !== 'close') {
      this.#namedColumns = countOf(colnum) || this.#namedColumns + 1;
      if (colname) this.#named.set(colname, [this.#namedColumns - 1, this.#namedColumns - 1]);
    }
    const [from, to] = [this.#named.get(namest), this.#named.get(nameend)];
    if (spanname && from && to) this.#named.set(spanname, [from[0], to[1]]);
  }

  #openRow(): StatedCell[] {
    this.#rows.push((this.#row = []));
    return this.#row;
  }

  #openCell(name: string, tag: Tag): void {
    const attributes = this.#attributesOf(tag);
    const { colspan, cols, rowspan, rows, morerows, spanname, namest, nameend, colname } = attributes;
    const [column, last] = this.#named.get(spanname ?? namest ?? colname) ?? [];
    const lastColumn = this.#named.get(nameend)?.[1] ?? last;
    this.#cell = {
      start: tag.end,
      column,
      columnSpan: column === undefined ? countOf(colspan ?? cols) : lastColumn! - column + 1,
      rowSpan: rowspan === '0' ? Infinity : countOf(rowspan ?? rows) || countOf(morerows) + 1,
      header: name === 'th' || this.#inHead || this.#inLabelRow || isLabel(attributes),
    };
  }

  #closeCell(end: number): void {
    if (!this.#cell) return;
    const content = trimmedSpan(this.#text, this.#cell.start, end);
    (this.#row ?? this.#openRow()).push(Object.assign(this.#cell, content));
    this.#reached = content.end;
    this.#cell = undefined;
  }

  #closeGroup(): void {
    this.#groups.push(layOutRows(this.#rows));
    this.#rows = [];
    this.#row = undefined;
  }

  #attributesOf({ start, end }: Tag): Attributes {
    const written = this.#text.slice(start, end);
    if (!written.includes('=')) return {};
    const found = written.matchAll(ATTRIBUTE);
    return Object.fromEntries(
      Array.from(found, ([, name, double, single, bare]) => [name!.toLowerCase(), double ?? single ?? bare]),
    );
  }
}

/** How TEI marks a header. */
function isLabel({ role }: Attributes): boolean {
  return role === 'label' || role === 'header';
}

/** Zero for what is no count. */
function countOf(value = ''): number {
  return Math.max(0, Number.parseInt(value, 10) || 0);
}

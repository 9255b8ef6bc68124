// The `sheet` format: a row for each document, or for each item of one of its lists, and a column for each field. A
// sheet that came in with its texts goes out with its own columns.

import type { ReviewDocument } from '../model/document.ts';
import type { Scalar } from '../model/json.ts';
import { fieldOf, isWithin, recordNodes, type RecordNode } from '../model/record.ts';
import { holdsText, sheetOriginOf, type SheetOrigin, type StoredValue } from '../model/sheet.ts';
import { counted, NO_CLASS } from '../model/wording.ts';
import { groupBy } from '../text/collections.ts';
import { InputError } from '../text/input-error.ts';
import {
  BYTE_ORDER_MARK,
  csvLine,
  CUT,
  GUARDED,
  isNegativeAmount,
  isOverlong,
  looksLikeFormula,
  OVERLONG,
  type Cell,
} from './cells.ts';
import { countUnmarked } from './fitting.ts';
import { listName, listsOf } from './format-list.ts';
import type { CreateWriter, Loss } from './writer.ts';
import { correctedRecord, withoutRejectedValues } from './record.ts';
import { fitToSheet, quoteOf, reviewedRows } from './sheet-rows.ts';
import { isExactInExcel, serialOf, typedLike, workbookOf, type WorkbookCell } from './workbook.ts';

/** A document's part of the sheet. */
interface Block {
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
  /** The name of the workbook's sheet that it came from. */
  readonly sheet?: string | undefined;
  /** It came from a file without types, so its numbers are text. */
  readonly isUntyped?: boolean;
}

interface Row {
  /** Its place in the sheet that it came from. */
  readonly index?: number;
  readonly cells: readonly Cell[];
  /** What a workbook gets in place of some of the cells. Null keeps one as text. */
  readonly typed?: readonly (StoredValue | null | undefined)[];
}

/** Excel would open these as numbers, and drop their leading zeros or last digits. */
const CODE = /^(?:0\d+|\d{16,})$/;
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.(\d+))?$/;
/** Excel's calendar begins in 1900, and is a day out until March of that year. */
const ISO_DATE = /^(?!0|1[0-8]|1900)\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(:\d\d)?)?$/;

const CODES: Loss = (count) =>
  `Excel would change codes such as 00123 in ${counted(count, 'row')} when it opens the CSV. A workbook (XLSX) keeps them.`;

/** The columns are those of all documents, so the rows are held until the end. */
export const createWriter: CreateWriter = ({ workbook, rows: list }) => {
  const blocks: Block[] = [];
  const originOf = (document: ReviewDocument) => {
    const origin = list === undefined ? sheetOriginOf(document) : null;
    return holdsText(origin) ? origin : null;
  };
  const blockOf = (fitted: ReviewDocument, whole: ReviewDocument) => {
    const origin = originOf(whole);
    return origin ? ownBlock(origin, fitted, whole) : fieldBlock(fitted, whole, list);
  };
  const lists = new Set<string>();
  return {
    holds: ['corrected values'],
    valuesOnly: true,
    fit(document, losses, whole) {
      const origin = originOf(document);
      const fitted = origin
        ? fitToSheet(origin, document, losses, whole)
        : withoutRejectedValues(document, losses);
      const { rows } = blockOf(fitted, whole);
      const count = (loss: Loss, test: (cell: Cell) => boolean) =>
        losses.add(loss, rows.filter(({ cells }) => cells.some(test)).length);
      count(workbook ? CUT : OVERLONG, isOverlong);
      if (!workbook) {
        count(GUARDED, (cell) => looksLikeFormula(forCsv(cell)));
        count(CODES, (cell) => typeof cell === 'string' && CODE.test(cell));
      }
      return countUnmarked(fitted, losses);
    },
    write(fitted, whole) {
      blocks.push(blockOf(fitted, whole));
      if (list !== undefined) for (const name of listsOf(whole)) lists.add(name);
      return [];
    },
    *end() {
      if (list !== undefined && ![...lists].some((name) => isList(name, list))) {
        const choices = lists.size > 0 ? `The lists are: ${[...lists].join(', ')}.` : 'They have no lists.';
        throw new InputError(`No record has a list “${list}” to make rows of. ${choices}`);
      }
      const { header, rows } = joined(blocks);
      const names = new Set(blocks.map(({ sheet }) => sheet));
      if (workbook) {
        const cells = withTypes(
          rows,
          blocks.every(({ isUntyped }) => isUntyped),
        );
        return yield workbookOf([header, ...cells], names.size === 1 ? [...names][0] : undefined);
      }
      yield BYTE_ORDER_MARK;
      for (const cells of [header, ...rows.map((row) => row.cells)]) yield csvLine(cells.map(forCsv));
    },
  };
};

function forCsv(cell: Cell): Cell {
  return isNegativeAmount(cell) ? { number: cell as string } : cell;
}

/** A date as ISO 8601 writes it is a date. In a sheet without types, a column of plain numbers holds numbers. */
function withTypes(rows: readonly Row[], isUntyped: boolean): WorkbookCell[][] {
  const isNumber = (cell: Cell) =>
    typeof cell !== 'string' || cell === '' || (PLAIN_NUMBER.test(cell) && isExactInExcel(cell));
  const areNumbers = rows[0]?.cells.map(
    (_, column) => isUntyped && rows.every(({ cells }) => isNumber(cells[column])),
  );
  const typedOf = (cell: Cell, column: number): WorkbookCell => {
    if (typeof cell !== 'string' || cell === '') return cell;
    if (areNumbers![column]) {
      const decimals = PLAIN_NUMBER.exec(cell)![1]?.replace(/\d/g, '0');
      return { value: Number(cell), format: decimals ? `0.${decimals}` : '0' };
    }
    const date = ISO_DATE.exec(cell);
    const format = `yyyy-mm-dd${cell.includes(':') ? ' hh:mm' : ''}${date?.[1] ? ':ss' : ''}`;
    const value = date ? serialOf(cell, format) : undefined;
    return value === undefined ? cell : { value, format };
  };
  return rows.map(({ cells, typed }) =>
    cells.map((cell, column) =>
      typed?.[column] === undefined ? typedOf(cell, column) : (typed[column] ?? cell),
    ),
  );
}

/** The rows that the document came with, under their own columns. */
function ownBlock(origin: SheetOrigin, fitted: ReviewDocument, whole: ReviewDocument): Block {
  const { newColumns, rows: reviewed } = reviewedRows(origin, fitted, whole);
  const columns = [...origin.columns, ...newColumns];
  const sheet = origin.file?.sheet;
  const staying = reviewed.filter(({ state }) => state !== 'removed');
  // A document without any extraction keeps a row, for its id and its text.
  const blank = { saved: origin.rows[0]!, state: 'removed', changes: new Map<number, Scalar>() } as const;
  const rows = (staying.length > 0 ? staying : [blank]).map(({ saved, state, changes }): Row => {
    const isOwn = (column: number) =>
      !changes.has(column) && (state === 'kept' || origin.roles[column] === 'id');
    const cells = columns.map((_, column) => {
      if (origin.roles[column] === 'text') return whole.text;
      return isOwn(column) ? (saved.cells[column] ?? '') : changes.get(column);
    });
    const typed = cells.map((cell, column) => {
      const stored = saved.stored?.[column] ?? null;
      if (isOwn(column) || cell === undefined || origin.roles[column] === 'text')
        return isOwn(column) ? stored : null;
      if (!stored) return saved.cells[column] ? null : undefined;
      const value = typedLike(cell, stored);
      return typeof value === 'string' || value === null ? null : { ...stored, value };
    });
    return { index: saved.index, cells, ...(sheet !== undefined && { typed }) };
  });
  return { columns, rows, sheet, isUntyped: sheet === undefined };
}

/**
 * A column for each value of the record, and then one for each class of quotes, with a quote a line. That is one row,
 * or one for each item of `list`, whose own fields come last.
 */
function fieldBlock(fitted: ReviewDocument, whole: ReviewDocument, list: string | undefined): Block {
  const record = correctedRecord(fitted, whole) ?? '';
  const nodes = recordNodes(record);
  const cellOf = ({ type, start, end, value }: RecordNode): Cell =>
    type === 'number' ? { number: record.slice(start, end) } : value;
  const classes = groupBy(
    fitted.extractions.filter(({ path }) => path === undefined),
    ({ extractionClass }) => extractionClass ?? NO_CLASS,
  );
  const quotes = Array.from(classes, ([name, some]): [string, Cell] => [
    name,
    some.map((one) => quoteOf(one, whole.text) ?? '').join('\n'),
  ]);
  const root = nodes.get('');
  const chosen =
    list === undefined
      ? []
      : [...nodes.values()].filter(
          (node) =>
            (node.type === 'array' || node.type === 'null') &&
            typeof node.key !== 'number' &&
            isList(listName(node.path), list),
        );
  const rowOf = (item: RecordNode | undefined, within: RecordNode | undefined) => {
    const own = item ? [...leavesOf(item, item.value === undefined ? '' : String(within!.key ?? ''))] : [];
    const others = root ? [...leavesOf(root, '', within?.path)] : [];
    const taken = new Set(others.map(([name]) => name));
    const fields = (leaves: [string, RecordNode][]) =>
      leaves.map(([name, node]): [string, Cell] => [name || 'value', cellOf(node)]);
    const prefixed = own.map(([name, node]): [string, RecordNode] => [
      taken.has(name) ? `${within!.key}.${name}` : name,
      node,
    ]);
    return {
      head: [['document_id', whole.id] as [string, Cell], ...fields(others), ...quotes],
      tail: fields(prefixed),
    };
  };
  const rows = chosen.flatMap((one) =>
    (one.children.length > 0 ? one.children : [undefined]).map((item) => rowOf(item, one)),
  );
  if (rows.length === 0) rows.push(rowOf(undefined, undefined));
  const { header, rows: aligned } = joined(
    rows.map(({ head, tail }) => ({
      columns: [...head, ...tail].map(([name]) => name),
      rows: [{ cells: [...head, ...tail].map(([, cell]) => cell) }],
    })),
  );
  return { columns: header, rows: aligned.map(({ cells }) => ({ cells })) };
}

/**
 * Each under a name such as `items[0].amount`. The list at the path `around` is left out, and of each list above it,
 * only the item that holds it is taken.
 */
function* leavesOf(node: RecordNode, name: string, around?: string): Iterable<[string, RecordNode]> {
  if (node.path === around) return;
  if (node.value !== undefined) yield [name, node];
  const isAbove = around !== undefined && node.type === 'array' && isWithin(around, node.path);
  for (const child of isAbove
    ? [node.children[parseInt(around.slice(node.path.length + 1))]!]
    : node.children) {
    const { key } = child;
    const own =
      typeof key === 'number' ? (isAbove ? name : `${name}[${key}]`) : `${name && `${name}.`}${key}`;
    yield* leavesOf(child, own, around);
  }
}

/** Whether the user means the list `name` by `given`, which may also be a JSON Pointer, or lack its brackets. */
function isList(name: string, given: string): boolean {
  const plain = (list: string) =>
    (list.startsWith('/') ? fieldOf(list) : list).replace(/\[\]/g, '').replace(/^\./, '');
  return plain(name) === plain(given);
}

/** The header and every row. A new column goes after the one that it follows in its block, so a list stays together. */
function joined(blocks: readonly Block[]): { header: string[]; rows: Row[] } {
  interface Column {
    readonly name: string;
    next?: Column | undefined;
  }
  const head: Column = { name: '' };
  const byName = new Map<string, Column[]>();
  const columnsOfBlocks = blocks.map(({ columns }) => {
    const seen = new Map<string, number>();
    let previous = head;
    return columns.map((name) => {
      const occurrence = seen.get(name) ?? 0;
      seen.set(name, occurrence + 1);
      const namesakes = byName.get(name) ?? [];
      byName.set(name, namesakes);
      namesakes[occurrence] ??= previous.next = { name, next: previous.next };
      return (previous = namesakes[occurrence]);
    });
  });
  const order: Column[] = [];
  for (let column = head.next; column; column = column.next) order.push(column);
  const rows = blocks.flatMap((block, index) => {
    const positions = new Map(columnsOfBlocks[index]!.map((column, position) => [column, position]));
    return block.rows.map((row) => ({
      ...row,
      cells: order.map((column) => row.cells[positions.get(column) ?? -1]),
      typed: row.typed && order.map((column) => row.typed![positions.get(column) ?? -1]),
    }));
  });
  if (isOneSheet(blocks)) rows.sort((a, b) => a.index! - b.index!);
  return { header: order.map(({ name }) => name), rows };
}

/** Whether no two documents claim a row. Then the rows go back in their order, however the reviews were split and merged. */
function isOneSheet(blocks: readonly Block[]): boolean {
  const indices = blocks.flatMap(({ rows }) => [...new Set(rows.map(({ index }) => index))]);
  return !indices.includes(undefined) && new Set(indices).size === indices.length;
}

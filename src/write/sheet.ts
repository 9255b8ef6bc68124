import type { ReviewDocument } from '../model/document.ts';
import { type Extraction, boundsOf, isSound, partsOf } from '../model/extraction.ts';
import { keysFor } from '../model/field-names.ts';
import type { Json, JsonObject, Scalar } from '../model/json.ts';
import { recordNodes, type RecordNode } from '../model/record.ts';
import type { SheetOrigin, SheetRow } from '../model/sheet.ts';
import { counted, formatCount, NO_CLASS } from '../model/wording.ts';
import { groupBy } from '../text/group-by.ts';
import { OffsetConverter } from '../text/units.ts';
import {
  BYTE_ORDER_MARK,
  type Cell,
  csvLine,
  EXCEL_CELL_LENGTH,
  GUARDED,
  isOverlong,
  looksLikeFormula,
  OVERLONG,
} from './cells.ts';
import { countUnmarked, withoutRejected } from './fitting.ts';
import { asObject, asText, extraOf } from './json.ts';
import type { Loss } from './losses.ts';
import { changedValues, correctedRecord, recordValues, withoutRejectedValues } from './record.ts';
import { workbookOf } from './workbook.ts';
import type { CreateWriter } from './writer.ts';

/** A document's part of the sheet. `index` is a row's place in the sheet that it came from. */
interface Block {
  readonly columns: readonly string[];
  readonly rows: readonly { readonly index?: number; readonly cells: readonly Cell[] }[];
}

/** Excel would open these as numbers, and drop their leading zeros or last digits. */
const CODE = /^(?:0\d+|\d{16,})$/;
/** It begins like a formula, and is none. */
const NEGATIVE_AMOUNT = /^-[$€£]?\d[\d.,]*%?$/;

const CODES: Loss = (count) =>
  `Excel would change codes such as 00123 in ${counted(count, 'row')} when it opens the CSV. A workbook (XLSX) keeps them.`;
const CUT: Loss = (count) =>
  `Text in ${counted(count, 'row')} is cut at the ${formatCount(EXCEL_CELL_LENGTH)} characters that a cell holds in Excel. CSV keeps all of it.`;

/** The columns are those of all documents, so the rows are held until the end. */
export const createWriter: CreateWriter = ({ workbook }) => {
  const blocks: Block[] = [];
  return {
    holds: ['corrected values'],
    valuesOnly: true,
    fit(document, losses, whole) {
      const origin = originOf(document);
      const fitted = !origin
        ? withoutRejectedValues(document, losses)
        : hasExtractionRows(origin) || hasListReply(origin, whole)
          ? withoutRejected(document, losses)
          : recordValues(document, losses, whole);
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
      return [];
    },
    *end() {
      const rows = joined(blocks);
      if (workbook) return yield workbookOf(rows);
      yield BYTE_ORDER_MARK;
      for (const cells of rows) yield csvLine(cells.map(forCsv));
    },
  };
};

function forCsv(cell: Cell): Cell {
  return typeof cell === 'string' && NEGATIVE_AMOUNT.test(cell) ? { number: cell } : cell;
}

/** A saved review may have been edited, so nothing is taken on trust. */
function originOf(document: ReviewDocument): SheetOrigin | null {
  const { columns, roles, rows } = extraOf(document, 'sheet');
  if (!Array.isArray(columns) || !Array.isArray(roles) || !Array.isArray(rows) || rows.length === 0)
    return null;
  return {
    columns: columns.map(asText),
    roles: columns.map((_, column) => (typeof roles[column] === 'string' ? roles[column] : null)),
    rows: rows.map((row: Json) => rowIn(asObject(row))),
  };
}

function rowIn({ index, cells }: JsonObject): SheetRow {
  return { index: Number(index) || 0, cells: Array.isArray(cells) ? cells.map(asText) : [] };
}

function hasExtractionRows({ roles }: SheetOrigin): boolean {
  return roles.includes('quote') || roles.includes('start');
}

function blockOf(fitted: ReviewDocument, whole: ReviewDocument): Block {
  const origin = originOf(whole);
  if (!origin) return fieldBlock(fitted, whole);
  const { columns, roles } = origin;
  const rowOf = ({ index, cells }: SheetRow, changed: (role: string, cell: string) => Cell) => ({
    index,
    cells: roles.map((role, column) => {
      const cell = cells[column] ?? '';
      const now = role === 'text' ? whole.text : role === null ? undefined : changed(role, cell);
      return now === undefined ? cell : now;
    }),
  });
  if (!hasExtractionRows(origin)) {
    const changed = changedCells(fitted, whole);
    const isList = whole.record?.startsWith('[');
    const rows = origin.rows.map((row, item) =>
      rowOf(row, (role, cell) =>
        role === 'reply' ? correctedReply(cell, fitted, whole) : changed(isList ? `/${item}${role}` : role),
      ),
    );
    return { columns, rows };
  }

  const [first] = origin.rows as [SheetRow];
  const blank = {
    index: first.index,
    cells: first.cells.map((cell, column) => (roles[column] === 'id' ? cell : '')),
  };
  const converter = new OffsetConverter(whole.text);
  let { index } = first;
  const rows = fitted.extractions.map((one) => {
    const saved = extraOf(one, 'sheet');
    const row = saved.cells ? rowIn(saved) : { ...blank, index };
    index = row.index;
    const own = extractionCells(one, whole, converter);
    return rowOf(row, (role) => own.get(role));
  });
  return { columns, rows: rows.length > 0 ? rows : [rowOf(blank, () => undefined)] };
}

/** Gives the new content of the cell that holds the value at a path, or undefined when the review left it alone. */
function changedCells(fitted: ReviewDocument, whole: ReviewDocument): (path: string) => Cell {
  const changes = changedValues(fitted, whole);
  return (path) => {
    if (changes.has(path)) return changes.get(path);
    if (![...changes.keys()].some((inner) => inner.startsWith(`${path}/`))) return undefined;
    const record = correctedRecord(fitted, whole) ?? '';
    const node = recordNodes(record).get(path);
    return node && record.slice(node.start, node.end);
  };
}

/** Whether the reply in a cell was a list of quotes, and no record. */
function hasListReply({ roles }: SheetOrigin, { record }: ReviewDocument): boolean {
  return roles.includes('reply') && record === undefined;
}

/** Undefined when the review changed nothing. A list of quotes is written anew, under the names that it used. */
function correctedReply(reply: string, fitted: ReviewDocument, whole: ReviewDocument): Cell {
  if (whole.record !== undefined)
    return changedValues(fitted, whole).size > 0 ? correctedRecord(fitted, whole) : undefined;
  const isChanged = (one: Extraction) =>
    one.added ||
    one.proposed ||
    one.proposedClass !== undefined ||
    quoteOf(one, whole.text) !== one.extractionText;
  if (fitted.extractions.length === whole.extractions.length && !fitted.extractions.some(isChanged))
    return undefined;
  const keys = Array.from(reply.matchAll(/["'](\w+)["']\s*:/g), ([, key]) => key!);
  const [quoteKey, classKey, startKey, endKey] = (['quote', 'class', 'start', 'end'] as const).map(
    (field) => keysFor(field, keys)[0],
  );
  const converter = new OffsetConverter(whole.text);
  const items = fitted.extractions.map((one) => {
    const cells = extractionCells(one, whole, converter);
    return {
      [quoteKey ?? 'text']: cells.get('quote'),
      ...(one.extractionClass !== null && { [classKey ?? 'label']: one.extractionClass }),
      ...(startKey && endKey && { [startKey]: cells.get('start'), [endKey]: cells.get('end') }),
      ...one.attributes,
    };
  });
  const areBare = keys.length === 0 && items.every((item) => Object.keys(item).length === 1);
  return JSON.stringify(areBare ? items.map(({ text }) => text) : items);
}

function extractionCells(extraction: Extraction, document: ReviewDocument, converter: OffsetConverter) {
  const bounds = boundsOf(extraction);
  const [start = null, end = null] = bounds ? converter.toUnit(bounds, 'codepoint') : [];
  const quote = quoteOf(extraction, document.text);
  const { extractionClass, correctedValue } = extraction;
  const value = extraction.path !== undefined && correctedValue !== undefined && { value: correctedValue };
  return new Map<string, Cell>(Object.entries({ quote, class: extractionClass, start, end, ...value }));
}

/** A person's correction, or else the source's words where their place is beyond doubt, or else the model's. */
function quoteOf(extraction: Extraction, text: string): Scalar {
  if (extraction.path === undefined && extraction.correctedValue !== undefined)
    return extraction.correctedValue;
  if (!isSound(extraction)) return extraction.extractionText;
  return partsOf(extraction)
    .map(({ start, end }) => text.slice(start, end))
    .join(' … ');
}

/** One row: a column for each value of the record, and then one for each class of quotes, with a quote a line. */
function fieldBlock(fitted: ReviewDocument, whole: ReviewDocument): Block {
  const record = correctedRecord(fitted, whole) ?? '';
  const root = recordNodes(record).get('');
  const values = root ? [...leavesOf(root, '')] : [];
  const classes = groupBy(
    fitted.extractions.filter(({ path }) => path === undefined),
    ({ extractionClass }) => extractionClass ?? NO_CLASS,
  );
  const cells = [
    whole.id,
    ...values.map(([, { type, start, end, value }]) =>
      type === 'number' ? { number: record.slice(start, end) } : value,
    ),
    ...[...classes.values()].map((quotes) => quotes.map((one) => quoteOf(one, whole.text) ?? '').join('\n')),
  ];
  return {
    columns: ['document_id', ...values.map(([name]) => name || 'value'), ...classes.keys()],
    rows: [{ cells }],
  };
}

/** Each under a name such as `items[0].amount`. */
function* leavesOf(node: RecordNode, name: string): Iterable<[string, RecordNode]> {
  if (node.value !== undefined) yield [name, node];
  for (const child of node.children) {
    const { key } = child;
    yield* leavesOf(child, typeof key === 'number' ? `${name}[${key}]` : `${name && `${name}.`}${key}`);
  }
}

/** The header and every row. A new column goes after the one that it follows in its block, so a list stays together. */
function joined(blocks: readonly Block[]): Cell[][] {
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
    }));
  });
  if (isOneSheet(blocks)) rows.sort((a, b) => a.index! - b.index!);
  return [order.map(({ name }) => name), ...rows.map(({ cells }) => cells)];
}

/** Whether no two documents claim a row. Then the rows go back in their order, however the reviews were split and merged. */
function isOneSheet(blocks: readonly Block[]): boolean {
  const indices = blocks.flatMap(({ rows }) => [...new Set(rows.map(({ index }) => index))]);
  return !indices.includes(undefined) && new Set(indices).size === indices.length;
}

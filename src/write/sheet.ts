import type { ReviewDocument } from '../model/document.ts';
import { type Extraction, boundsOf, isSound, partsOf } from '../model/extraction.ts';
import type { Json, Scalar } from '../model/json.ts';
import { recordNodes, type RecordNode } from '../model/record.ts';
import { counted, formatCount, NO_CLASS } from '../model/wording.ts';
import { groupBy } from '../review/comparison/matching.ts';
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
import { asText, extraOf } from './json.ts';
import type { Loss } from './losses.ts';
import { changedValues, correctedRecord, recordValues, withoutRejectedValues } from './record.ts';
import { workbookOf } from './workbook.ts';
import type { CreateWriter } from './writer.ts';

/**
 * A document's `extra.sheet`: the sheet that it came from. The three lists have an item a column. Where a row is an
 * extraction, which the role `quote` tells, each extraction has its row's `cells` under its own `extra.sheet`.
 */
interface SheetOrigin {
  readonly columns: readonly string[];
  /**
   * What was read from each column: `text`, `id`, `reply`, or the JSON Pointer of a value of the record; where a row
   * is an extraction, also `quote`, `value`, `class`, `start` and `end`. Null for a column that is only kept.
   */
  readonly roles: readonly (string | null)[];
  /** As they were shown. The text's cell is null, since the document has the text. */
  readonly cells: readonly Scalar[];
}

/** A document's part of the sheet. */
interface Block {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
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
        : origin.roles.includes('quote')
          ? withoutRejected(document, losses)
          : recordValues(document, losses, whole);
      const { rows } = blockOf(fitted, whole);
      const count = (loss: Loss, test: (cell: Cell) => boolean) =>
        losses.add(loss, rows.filter((cells) => cells.some(test)).length);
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
  const { columns, roles, cells } = extraOf(document, 'sheet');
  if (!Array.isArray(columns) || !Array.isArray(roles)) return null;
  return {
    columns: columns.map(asText),
    roles: columns.map((_, column) => (typeof roles[column] === 'string' ? roles[column] : null)),
    cells: scalarsIn(cells),
  };
}

function scalarsIn(cells: Json | undefined): Scalar[] {
  if (!Array.isArray(cells)) return [];
  return cells.map((cell: Json) => (typeof cell === 'object' && cell !== null ? asText(cell) : cell));
}

function blockOf(fitted: ReviewDocument, whole: ReviewDocument): Block {
  const origin = originOf(whole);
  if (!origin) return fieldBlock(fitted, whole);
  const { columns, roles, cells } = origin;
  const changes = changedValues(fitted, whole);
  const shared = new Map<string | null, Cell>([...changes, ['text', whole.text]]);
  if (changes.size > 0 && roles.includes('reply')) shared.set('reply', correctedRecord(fitted, whole));
  const rowOf = (given: readonly Scalar[], own: ReadonlyMap<string | null, Cell> = new Map()) =>
    roles.map((role, column) => {
      if (own.has(role)) return own.get(role);
      if (shared.has(role)) return shared.get(role);
      return role === 'id' ? (given[column] ?? whole.id) : given[column];
    });
  if (!roles.includes('quote')) return { columns, rows: [rowOf(cells)] };

  const converter = new OffsetConverter(whole.text);
  const rows = fitted.extractions.map((one) =>
    rowOf(scalarsIn(extraOf(one, 'sheet').cells), extractionCells(one, whole, converter)),
  );
  return { columns, rows: rows.length > 0 ? rows : [rowOf([])] };
}

function extractionCells(extraction: Extraction, document: ReviewDocument, converter: OffsetConverter) {
  const bounds = boundsOf(extraction);
  const [start, end] = bounds ? converter.toUnit(bounds, document.suppliedUnit ?? 'codepoint') : [];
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
    rows: [cells],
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
    return block.rows.map((cells) => order.map((column) => cells[positions.get(column) ?? -1]));
  });
  return [order.map(({ name }) => name), ...rows];
}

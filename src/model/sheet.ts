// Where a document stood in the sheet that it came from. This is its `extra.sheet`, which lets it go back out with the
// columns that it came with, or into the very cells of the user's file.

import type { Json, JsonObject } from './json.ts';

/** What a workbook's cell holds, when that is not text. A date is a number of days, as Excel counts them from 1900. */
export type StoredValue = {
  readonly value: number | boolean;
  /** Its number format, unless that is General. */
  readonly format?: string;
};

/** A row of the sheet that a document came from. */
export type SheetRow = {
  /** Its place under the header, from 0. */
  readonly index: number;
  /** As they were read. The text's cell is blank, since the document has the text. */
  readonly cells: readonly string[];
  /** Excel's number for the row, or the line of a CSV file on which it begins. */
  readonly line?: number;
  /** One for each cell of a workbook's row, if any of them is not text. */
  readonly stored?: readonly (StoredValue | null)[];
};

/** The file that holds a sheet, and how it was read. */
export type SheetFile = {
  readonly name: string;
  /** The sheet's name in a workbook. Absent for CSV. */
  readonly sheet?: string;
  readonly delimiter?: string;
  /** Present when it was guessed or chosen. */
  readonly encoding?: string;
  /** The `line` of the header, if there is one. */
  readonly header?: number;
};

export type SheetOrigin = {
  readonly columns: readonly string[];
  /**
   * What was read from each column: `text`, `id`, `reply`, or the JSON Pointer of a value in the row's record; where a
   * row is an extraction, also `quote`, `value`, `class`, `start` and `end`. Null for a column that is only kept.
   */
  readonly roles: readonly (string | null)[];
  /**
   * One, or one for each item when the record is a list. Where a row is an extraction, this is the document's first,
   * and each extraction has its own as `extra.sheet`.
   */
  readonly rows: readonly SheetRow[];
  /** Absent when the sheet was a part of a reply. */
  readonly file?: SheetFile;
};

/** A document or an extraction. */
interface WithExtra {
  readonly extra?: JsonObject;
}

/** Null for a document that came from no sheet. A saved review may have been edited, so nothing is taken on trust. */
export function sheetOriginOf({ extra }: WithExtra): SheetOrigin | null {
  const { columns, roles, rows, file } = fieldsOf(extra?.sheet);
  if (!Array.isArray(columns) || !Array.isArray(roles) || !Array.isArray(rows) || rows.length === 0)
    return null;
  return {
    columns: columns.map(textOf),
    roles: columns.map((_, column) => stringOr(roles[column]) ?? null),
    rows: rows.map(rowIn),
    file: fileIn(file),
  };
}

/** The row of an extraction that had one to itself. */
export function sheetRowOf({ extra }: WithExtra): SheetRow | undefined {
  return fieldsOf(extra?.sheet).cells === undefined ? undefined : rowIn(extra!.sheet!);
}

/** The file that a document's corrections can be written back into. */
export function sheetFileOf({ extra }: WithExtra): SheetFile | undefined {
  return fileIn(fieldsOf(extra?.sheet).file);
}

/** Whether the sheet held the document's text too, and not only what the model said of it. */
export function holdsText(origin: SheetOrigin | null): origin is SheetOrigin {
  return origin?.roles.includes('text') ?? false;
}

function fileIn(saved: Json | undefined): SheetFile | undefined {
  const { name, sheet, delimiter, encoding, header } = fieldsOf(saved);
  if (typeof name !== 'string') return undefined;
  return {
    name,
    sheet: stringOr(sheet),
    delimiter: stringOr(delimiter),
    encoding: stringOr(encoding),
    header: Number(header) || undefined,
  };
}

function rowIn(saved: Json): SheetRow {
  const { index, cells, line, stored } = fieldsOf(saved);
  return {
    index: Number(index) || 0,
    cells: Array.isArray(cells) ? cells.map(textOf) : [],
    line: Number(line) || undefined,
    stored: Array.isArray(stored) ? stored.map(storedIn) : undefined,
  };
}

function storedIn(saved: Json): StoredValue | null {
  const { value, format } = fieldsOf(saved);
  return typeof value === 'number' || typeof value === 'boolean' ? { value, format: stringOr(format) } : null;
}

function fieldsOf(value: Json | undefined): JsonObject {
  return typeof value === 'object' && value !== null ? (value as JsonObject) : {};
}

function stringOr(value: Json | undefined): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

function textOf(value: Json): string {
  return stringOr(value) ?? JSON.stringify(value);
}

// What is to change in one sheet of the user's file, whatever kind of file that is.

import type { Scalar } from '../../model/json.ts';
import type { SheetFile } from '../../model/sheet.ts';
import type { Losses } from '../writer.ts';

/** Columns are numbered as they were read, from 0. */
export type CellChanges = Map<number, Scalar>;

export interface SheetPatch {
  /** By line. */
  readonly changed: Map<number, CellChanges>;
  /** By line, the changes that empty the row. A file that can lose a row may drop it, unless it `mustStay`. */
  readonly removed: Map<number, { readonly emptied: CellChanges; readonly mustStay: boolean }>;
  readonly inserted: NewRow[];
  /** How many columns it has, once those for new fields are added. */
  width: number;
}

export interface NewRow {
  /** The line of the row that it stands next to, and looks like. */
  readonly beside: number;
  readonly isBefore: boolean;
  readonly cells: CellChanges;
}

export interface OpenSheet {
  /** By line, as the reader gave them. */
  readonly rows: ReadonlyMap<number, readonly string[]>;
  readonly width: number;
  readonly patch: SheetPatch;
}

/** A CSV file or a workbook, opened for patching. Its methods throw `InputError`. */
export interface OpenFile {
  /** The same for each call with that sheet. Undefined when the file has no such sheet. */
  sheet(file: SheetFile): OpenSheet | undefined;
  /** The file with the patches of its sheets applied. */
  patched(losses: Losses): Uint8Array;
}

export function openSheet(rows: ReadonlyMap<number, readonly string[]>, width: number): OpenSheet {
  return { rows, width, patch: { changed: new Map(), removed: new Map(), inserted: [], width } };
}

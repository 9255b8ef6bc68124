import type { AlignOptions } from '../model/options.ts';
import { InputError } from '../text/input-error.ts';
import type { OffsetUnit } from '../text/units.ts';

export const EXPORT_FORMATS = [
  'spanlight',
  'langextract',
  'csv',
  'label-studio',
  'doccano',
  'prodigy',
  'spacy',
  'brat',
  'conll',
  'w3c',
  'html',
  'record',
  'sheet',
  'examples',
  'original',
  'project',
] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportOptions {
  readonly format: ExportFormat;
  /** For the formats that leave the unit open. */
  readonly unit: OffsetUnit;
  /** `sound` keeps what is placed, and beyond doubt or accepted. */
  readonly include: 'all' | 'sound';
  /** For CSV. */
  readonly inclusiveEnds: boolean;
  /** For a sheet: XLSX instead of CSV. */
  readonly workbook?: boolean;
  /** For a sheet: a row for each item of this list, such as `lines` or `orders[].lines`. */
  readonly rows?: string;
  /** For records: a JSON file for each document instead of JSON Lines. For originals: a file for each that came in. */
  readonly filePerDocument?: boolean;
  /** For `original` and `project`: the files that the documents were read from. */
  readonly originals?: readonly OriginalFile[];
  /** What the documents were aligned with. A record that breaks its `schema` is counted. */
  readonly alignOptions?: AlignOptions;
  /** What could not be read whole, in sentences. */
  readonly leftOut?: readonly string[];
}

export interface OriginalFile {
  readonly name: string;
  /** A function is called only if the file is needed. */
  readonly content: string | Uint8Array | (() => Promise<Uint8Array>);
  /** The user chose it as the original, so it is taken for that under any name. */
  readonly isChosen?: boolean;
}

/** The sheet that corrections go into is not at hand, or is another than the one that was reviewed. */
export class MissingOriginal extends InputError {
  readonly file: string;

  constructor(file: string, message: string) {
    super(message);
    this.file = file;
  }
}

export interface ExportCounts {
  written: number;
  /** How many of those written still need review. A format without offsets counts only doubts about values. */
  unreviewed: number;
  /** How many of those are a record's values of which only the place is in doubt. */
  unconfirmed: number;
  /** Those that nobody has added or dismissed. */
  omissions: number;
  /** The records that break the schema, as they are exported. */
  schemaBreaks: number;
  /** The first such break, with its document and its path. */
  firstBreak?: string;
}

/** What an export will hold, told before it is made. */
export interface ExportPreview extends Readonly<ExportCounts> {
  /** The output's beginning. */
  readonly sample: string;
  /** "code points, end exclusive" */
  readonly unit: string;
  /** What is unfinished or wrong in it besides the doubts, in whole sentences. */
  readonly warnings: readonly string[];
  /** Present when the export must wait for the user to give this file. */
  readonly missing?: { readonly file: string; readonly message: string };
  /** What the format cannot hold, with counts, in whole sentences. */
  readonly losses: readonly string[];
}

/** One file to save: a zip when the format has several. */
export interface ExportFile {
  readonly name: string;
  readonly mediaType: string;
  readonly content: string | Uint8Array;
}

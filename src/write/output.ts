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
  /** For records: a JSON file for each document instead of JSON Lines. */
  readonly filePerDocument?: boolean;
}

/** What an export will hold, told before it is made. */
export interface ExportPreview {
  /** The output's beginning. */
  readonly sample: string;
  /** "code points, end exclusive" */
  readonly unit: string;
  readonly written: number;
  /** How many of those written still need review. */
  readonly unreviewed: number;
  /** What the format cannot hold, with counts, in whole sentences. */
  readonly losses: readonly string[];
}

/** One file to save: a zip when the format has several. */
export interface ExportFile {
  readonly name: string;
  readonly mediaType: string;
  readonly content: string | Uint8Array;
}

import { fieldOf, recordTree, type EditedRecord } from '../model/record.ts';
import type { SheetFile } from '../model/sheet.ts';
import type { OffsetUnit } from '../text/units.ts';
import type { ExportFormat, ExportOptions } from './output.ts';

interface FormatInfo {
  readonly label: string;
  readonly description: string;
  /** The units to choose from. Empty when the format's own tool fixes it. */
  readonly units: readonly OffsetUnit[];
  /** That fixed unit. Absent when the format has no offsets. */
  readonly ownUnit?: OffsetUnit;
  /** What follows the base name of the file that the app saves. */
  readonly ending: string;
  readonly mediaType: string;
}

const ZIP = 'application/zip';
const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const JSON_LINES = 'application/jsonl';

export const FORMAT_INFO: Record<ExportFormat, FormatInfo> = {
  spanlight: {
    label: 'Spanlight',
    description: 'JSON Lines with everything in it. Open it here again to go on with the review.',
    units: ['codepoint', 'utf16', 'utf8'],
    ending: '.spanlight.jsonl',
    mediaType: JSON_LINES,
  },
  langextract: {
    label: 'LangExtract',
    description: 'JSON Lines for LangExtract, with its ids, indices and attributes as they came.',
    units: [],
    ownUnit: 'codepoint',
    ending: '.langextract.jsonl',
    mediaType: JSON_LINES,
  },
  csv: {
    label: 'CSV',
    description: 'A row for each extraction, with line and column, for Excel or a data frame.',
    units: ['codepoint', 'utf16', 'utf8', 'edt'],
    ending: '.csv',
    mediaType: 'text/csv',
  },
  'label-studio': {
    label: 'Label Studio',
    description: 'Tasks to import, and the labeling config that matches them.',
    units: [],
    ownUnit: 'codepoint',
    ending: '.label-studio.zip',
    mediaType: ZIP,
  },
  doccano: {
    label: 'doccano',
    description: 'JSON Lines for a sequence labeling project.',
    units: [],
    ownUnit: 'utf16',
    ending: '.doccano.jsonl',
    mediaType: JSON_LINES,
  },
  prodigy: {
    label: 'Prodigy',
    description: 'JSON Lines with spans, and tokens that are split at their edges.',
    units: [],
    ownUnit: 'codepoint',
    ending: '.prodigy.jsonl',
    mediaType: JSON_LINES,
  },
  spacy: {
    label: 'spaCy',
    description: 'Training data: each text with its entities, which may not overlap.',
    units: [],
    ownUnit: 'codepoint',
    ending: '.spacy.json',
    mediaType: 'application/json',
  },
  brat: {
    label: 'brat',
    description: 'A .txt and an .ann file for each document.',
    units: [],
    ownUnit: 'codepoint',
    ending: '.brat.zip',
    mediaType: ZIP,
  },
  conll: {
    label: 'CoNLL',
    description: 'A token and its BIO tag on each line. Spans may not overlap.',
    units: [],
    ending: '.conll',
    mediaType: 'text/plain',
  },
  w3c: {
    label: 'W3C Web Annotation',
    description: 'JSON-LD annotations, each with a position and a quote in its context.',
    units: [],
    ownUnit: 'codepoint',
    ending: '.jsonld',
    mediaType: 'application/ld+json',
  },
  html: {
    label: 'Web page',
    description: 'One read-only page with the report and the highlighted source, to send to a colleague.',
    units: [],
    ownUnit: 'codepoint',
    ending: '.html',
    mediaType: 'text/html',
  },
  record: {
    label: 'Corrected JSON',
    description: 'The model’s record as it came, with your corrections, and null for what you rejected.',
    units: [],
    ending: '.record.jsonl',
    mediaType: JSON_LINES,
  },
  examples: {
    label: 'Examples',
    description: 'Each reviewed text with its corrected record, for a prompt or for training.',
    units: [],
    ending: '.examples.jsonl',
    mediaType: JSON_LINES,
  },
  sheet: {
    label: 'Spreadsheet',
    description: 'A row for each document or item, and a column for each field, with your corrections.',
    units: [],
    ending: '.sheet.csv',
    mediaType: 'text/csv',
  },
  original: {
    label: 'Original file',
    description:
      'Your own sheet, whole, with just the corrected cells changed. Everything else stays as it is.',
    units: [],
    ending: '.corrected.zip',
    mediaType: ZIP,
  },
  project: {
    label: 'Project',
    description: 'One zip with the review, its runs, its schema and its original files. It opens here again.',
    units: [],
    ownUnit: 'codepoint',
    ending: '.spanlight.zip',
    mediaType: ZIP,
  },
};

/** The lists of a record whose items can each be a row of a sheet. */
export function listsOf(record: EditedRecord): string[] {
  const lists = [...recordTree(record).values()].filter(
    ({ type, key }) => type === 'array' && typeof key !== 'number',
  );
  return [...new Set(lists.map(({ path }) => listName(path)))];
}

/** A record that is itself a list goes by `[]`. */
export function listName(path: string): string {
  return fieldOf(path) || '[]';
}

/** Whether it has several files, which the app zips and the command writes into a folder. */
export function isFolderFormat(options: ExportOptions): boolean {
  if (options.format === 'original') return options.filePerDocument === true;
  return options.format !== 'project' && fileTypeOf(options).mediaType === ZIP;
}

/** Whether it is one file of text, which can be copied. */
export function isTextFormat(options: ExportOptions): boolean {
  return ![ZIP, XLSX].includes(fileTypeOf(options).mediaType);
}

/** `orders.xlsx` goes back as `orders.corrected.xlsx`, so that it is never taken for the file that came in. */
export function correctedFile({ name, sheet }: SheetFile): { name: string; mediaType: string } {
  const [, stem, extension = sheet === undefined ? '.csv' : '.xlsx'] = /([^/\\]*?)(\.[a-z]{3,4})?$/i.exec(
    name,
  )!;
  return { name: `${stem}.corrected${extension}`, mediaType: sheet === undefined ? 'text/csv' : XLSX };
}

/** What an export is saved as, which for some formats depends on the options and on the number of documents. */
export function fileTypeOf(
  options: ExportOptions,
  documents?: number,
): Pick<FormatInfo, 'ending' | 'mediaType'> {
  const { format, workbook, filePerDocument } = options;
  if (format === 'sheet' && workbook) return { ending: '.sheet.xlsx', mediaType: XLSX };
  if (format === 'record' && filePerDocument) return { ending: '.record.zip', mediaType: ZIP };
  if (format === 'record' && documents === 1)
    return { ending: '.record.json', mediaType: 'application/json' };
  return FORMAT_INFO[format];
}

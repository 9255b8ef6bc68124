// Reads CSV, pasted cells, Markdown tables and workbooks: finds the rows, and hands them to the dialect that claims them.

import type { Sheet } from './bytes/workbook.ts';
import type { Content, ReadContext } from './content.ts';
import { isCorpus } from './dialects/corpora/table.ts';
import type { SheetDialect } from './dialects/dialect.ts';
import { documentRows } from './dialects/sheets/document-rows.ts';
import { layoutOf } from './dialects/sheets/layout.ts';
import { savedTable } from './dialects/sheets/saved-table.ts';
import { MOSTLY } from './evidence.ts';
import { examples, Findings } from './findings.ts';
import { columnsOf } from './reply/columns.ts';
import { hasKnownHeader, readItems } from './reply/rows.ts';
import type { SheetPlace } from './sheet-place.ts';
import { findDelimiter, parseDelimited, type Row } from './syntax/delimited.ts';
import { parseMarkdownTables } from './syntax/markdown.ts';
import type { Passage } from './syntax/reply.ts';
import { reportUnsaved } from './workbook-source.ts';

/** What none of them claims is a list of quotes or of records, one a row. */
const SHEET_DIALECTS: readonly SheetDialect[] = [savedTable, documentRows];

/** A separator that a single column lacks, so that its commas stay in the quotes. */
const ONE_COLUMN = '\t';
/** How a spreadsheet copies a cell that holds a line end. */
const CELL_OF_LINES = /^"[^"\n]*\n[^"]*"\r?$/m;
const LIST_MARKER = /^ *(?:[-*•]|\d+[.)])[ \t]/m;

/** Null unless the text is a table of documents. Its cells may hold any syntax, so it is tried before all others. */
export async function readDocumentTable(passage: Passage, context: ReadContext): Promise<Content | null> {
  if (/^\s*(?:[[{<|]|```)/.test(passage.text) || isCorpus(passage)) return null;
  const found = findDelimiter(passage.text);
  const isDeclared = isDeclaredTable(passage);
  if (!found || (found.share <= MOSTLY && !isDeclared)) return null;
  const findings = new Findings(context.findings.input);
  const rows = parseDelimited(passage, found.delimiter, findings);
  const layout = layoutOf(rows, context);
  // Lines of prose have commas too.
  if (!layout || (!layout.header && !isDeclared && found.delimiter !== '\t')) return null;
  context.findings.adopt(findings);
  return readRows('CSV', [{ rows, place: placeOf(passage, found.delimiter, context) }], context);
}

/** Null when the text is no table. */
export async function readTable(passage: Passage, context: ReadContext): Promise<Content | null> {
  const markdown = parseMarkdownTables(passage);
  if (markdown) {
    context.findings.noteRemarks(markdown.remarks);
    return readRows(
      'Markdown table',
      markdown.tables.map((rows) => ({ rows })),
      context,
      /\|\s*:?-/.test(passage.text),
    );
  }
  const delimiter = delimiterOf(passage, context);
  if (delimiter === null) return null;
  const rows = parseDelimited(passage, delimiter, context.findings);
  return readRows(
    delimiter === '\t' ? 'Table' : 'CSV',
    [{ rows, place: placeOf(passage, delimiter, context) }],
    context,
  );
}

/** Of a workbook, the sheets that look like documents or extractions, or else the first. */
export function readWorkbook(sheets: readonly Sheet[], context: ReadContext): Promise<Content> {
  const filled = sheets.filter(({ rows }) => rows.some((cells) => cells.some((cell) => cell.trim() !== '')));
  const headed = filled.filter(({ rows }) => hasKnownHeader(rows, context));
  const quoting = filled.filter(({ rows }) => hasQuotes(rows, context));
  const both = headed.filter((sheet) => quoting.includes(sheet));
  const ofDocuments = filled.filter((sheet) => layoutOf(rowsOf(sheet), context));
  const withHeader = ofDocuments.filter((sheet) => layoutOf(rowsOf(sheet), context)!.header);
  const chosen =
    [withHeader, ofDocuments, both, quoting, headed].find((some) => some.length > 0) ?? filled.slice(0, 1);
  if (filled.length > 1) {
    const others = filled.filter((sheet) => !chosen.includes(sheet)).map(({ name }) => name);
    const left = others.length > 0 ? ` Sheets left out: ${examples(others)}.` : '';
    context.findings.note(`Sheets read: ${examples(chosen.map(({ name }) => name))}.${left}`);
  }
  for (const sheet of chosen) reportUnsaved(sheet, context.findings);
  const tables = chosen.map((sheet) => ({
    rows: rowsOf(sheet),
    place: { file: { name: context.findings.input, sheet: sheet.name }, sheet },
  }));
  return readRows('Excel sheet', tables, context);
}

function placeOf({ isFile }: Passage, delimiter: string, { findings }: ReadContext): SheetPlace | undefined {
  const { input: name, encoding } = findings;
  return isFile ? { file: { name, delimiter, ...(encoding && { encoding }) } } : undefined;
}

function rowsOf({ rows, lines }: Sheet): Row[] {
  return rows.map((value, index) => ({ value, line: lines[index] }));
}

export function isDeclaredTable({ language }: Passage): boolean {
  return language === 'csv' || language === 'tsv';
}

async function readRows(
  format: string,
  tables: readonly { readonly rows: readonly Row[]; readonly place?: SheetPlace }[],
  outer: ReadContext,
  hasHeader = false,
): Promise<Content> {
  const contents: Content[] = [];
  for (const { rows, place } of tables) {
    const context = { ...outer, place };
    let content: Content | null = null;
    for (const dialect of SHEET_DIALECTS) content ??= await dialect(rows, context);
    contents.push(content ?? { format, batches: readItems(rows, context, hasHeader) });
  }
  return { format: contents[0]?.format ?? format, batches: contents.flatMap(({ batches }) => batches) };
}

/** Commas also stand in quotes ("Paris, France"), so pasted lines are a table only on good evidence. */
function delimiterOf(passage: Passage, context: ReadContext): string | null {
  const { text } = passage;
  const isDeclared = isDeclaredTable(passage);
  const found = findDelimiter(text);
  if (!found) return isDeclared || CELL_OF_LINES.test(text) ? ONE_COLUMN : null;
  const { delimiter, share, head } = found;
  const isRegular = share > MOSTLY;
  const headerRows = isRegular || isDeclared ? head : head.slice(0, 1);
  if (
    hasKnownHeader(
      headerRows.filter((cells) => cells.length > 1),
      context,
    )
  )
    return delimiter;

  const { lines } = context.reading;
  const isPunctuation = /^[,;]/.test(delimiter);
  const areLinesQuotes =
    lines !== 'split' &&
    delimiter !== '\t' &&
    context.evidence.shareOf(head.map((cells) => cells.join(' '))) > MOSTLY;
  const hasTwoCells = head.some((cells) => cells.filter((cell) => cell.trim() !== '').length > 1);
  const mayBeRows =
    isRegular && (isDeclared || (!context.verbatim && hasTwoCells && !LIST_MARKER.test(text)));
  const areRows = (): boolean => {
    if (isPunctuation && lines) return lines === 'split';
    if (areLinesQuotes) return false;
    if (delimiter === '\t') return true;
    if (isDeclared) return !isPunctuation || areCells(text, delimiter) || !head.some(endsInFigure);
    return (
      share === 1 && head.length > 1 && (isPunctuation ? areCells(text, delimiter) : hasQuotes(head, context))
    );
  };
  const isSplit = mayBeRows && areRows();
  if (mayBeRows && isPunctuation) context.fields.offerLines(delimiter.trim(), isSplit ? 'split' : 'whole');
  return isSplit ? delimiter : isDeclared ? ONE_COLUMN : null;
}

/**
 * Whether commas or semicolons stand as no prose has them: with no space after any, and not just within numbers. The
 * source has no say, or a wrong "April 1, 2022" would be cut down to the part of it that is right.
 */
function areCells(text: string, delimiter: string): boolean {
  const bare = text.replace(/"[^"]*"/g, '""');
  const lines = bare.split('\n').filter((line) => line.trim() !== '');
  const isCut = (line: string) => line.replace(/(?<=\d)[,;](?=\d)/g, '').includes(delimiter.trim());
  return lines.every(isCut) && (/^"" *[,;]|[,;] *""/.test(bare) || !/[,;] /.test(bare));
}

/** Of two cells, the second would become a class, which is never checked. */
function endsInFigure(cells: readonly string[]): boolean {
  return cells.length === 2 && /^\s*\d/.test(cells[1]!) && /\p{L}/u.test(cells[0]!);
}

function hasQuotes(rows: readonly (readonly string[])[], { evidence }: ReadContext): boolean {
  const isWordy = (value: string) => /\p{L}/u.test(value);
  return columnsOf(rows).some((values) => evidence.shareOf(values.filter(isWordy)) >= MOSTLY);
}

import type { Sheet } from './bytes/zip.ts';
import type { Content, ReadContext } from './content.ts';
import { MOSTLY } from './evidence.ts';
import { examples } from './findings.ts';
import { Collector } from './shapes/collector.ts';
import { isKnownHeader, recordsOfTable } from './shapes/rows.ts';
import { columnsOf } from './shapes/tuples.ts';
import type { Passage } from './syntax/reply.ts';
import { findDelimiter, parseDelimited, parseMarkdownTables, type Row } from './syntax/table.ts';
import { readSavedTable } from './tools/saved-table.ts';

/** Null when the text is no table. */
export function readTable(passage: Passage, context: ReadContext): Content | null {
  const markdown = parseMarkdownTables(passage);
  if (markdown) {
    context.findings.noteRemarks(markdown.remarks);
    return readRows('Markdown table', markdown.tables, context, /\|\s*:?-/.test(passage.text));
  }
  const delimiter = delimiterOf(passage, context);
  if (delimiter === null) return null;
  const rows = parseDelimited(passage, delimiter, context.findings);
  return readRows(delimiter === '\t' ? 'Tab-separated table' : 'CSV', [rows], context);
}

/** Of a workbook, the sheets that look like extractions, or else the first. */
export function readWorkbook(sheets: readonly Sheet[], context: ReadContext): Content {
  const filled = sheets.filter(({ rows }) => rows.some((cells) => cells.some((cell) => cell.trim() !== '')));
  const headed = filled.filter(({ rows }) =>
    rows.slice(0, 10).some((cells) => isKnownHeader(cells, context)),
  );
  const quoting = filled.filter(({ rows }) => hasQuotes(rows, context));
  const both = headed.filter((sheet) => quoting.includes(sheet));
  const chosen = [both, quoting, headed].find((some) => some.length > 0) ?? filled.slice(0, 1);
  if (filled.length > 1) {
    const others = filled.filter((sheet) => !chosen.includes(sheet)).map(({ name }) => name);
    const left = others.length > 0 ? ` Sheets left out: ${examples(others)}.` : '';
    context.findings.note(`Sheets read: ${examples(chosen.map(({ name }) => name))}.${left}`);
  }
  const tables = chosen.map(({ rows }) => rows.map((value, index) => ({ value, line: index + 1 })));
  return readRows('Excel sheet', tables, context);
}

function readRows(
  format: string,
  tables: readonly (readonly Row[])[],
  context: ReadContext,
  hasHeader = false,
): Content {
  const saved = tables.length === 1 && readSavedTable(tables[0]!, context);
  if (saved) return { format: 'Spanlight table', batches: saved };
  const collector = new Collector(context);
  for (const table of tables) collector.addItems(recordsOfTable(table, context, hasHeader), undefined, true);
  return { format, batches: collector.batches };
}

/** Commas also stand in quotes ("Paris, France"), so pasted lines are a table only on good evidence. */
function delimiterOf({ text, language }: Passage, context: ReadContext): string | null {
  const found = findDelimiter(text);
  const isDeclared = language === 'csv' || language === 'tsv';
  if (!found) return isDeclared || /^"[^"]*\n[^"]*"\r?$/m.test(text) ? '\t' : null;
  const { delimiter, share, head } = found;
  const hasHeader = head.slice(0, 10).some((cells) => cells.length > 1 && isKnownHeader(cells, context));
  if (hasHeader && (share > MOSTLY || isDeclared || isKnownHeader(head[0]!, context))) return delimiter;
  const areLinesQuotes = context.evidence.shareOf(head.map((cells) => cells.join(' '))) > MOSTLY;
  // One column, whose commas belong to the quotes.
  if (share <= MOSTLY || (areLinesQuotes && delimiter !== '\t')) return isDeclared ? '\t' : null;
  if (isDeclared) return delimiter;
  if (context.verbatim || head.every((cells) => cells.filter((cell) => cell.trim() !== '').length < 2))
    return null;
  if (delimiter === '\t') return /^\s*(?:[-*•]|\d+[.)])\t/.test(text) ? null : delimiter;
  return share === 1 && head.length > 1 && !/^\s*(?:[-*•]|\d+[.)])\s/m.test(text) && hasQuotes(head, context)
    ? delimiter
    : null;
}

function hasQuotes(rows: readonly (readonly string[])[], { evidence }: ReadContext): boolean {
  return columnsOf(rows).some(
    (values) => evidence.shareOf(values.filter((value) => /\p{L}/u.test(value))) >= MOSTLY,
  );
}

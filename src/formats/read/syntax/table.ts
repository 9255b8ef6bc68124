import Papa from 'papaparse';
import { excerpt, type Findings } from '../findings.ts';
import { locatedLines } from './find-data.ts';
import { LINE_END } from './json-lines.ts';
import type { Passage } from './reply.ts';
import type { Located } from './values.ts';

export type Row = Located<readonly string[]>;

const DELIMITERS = ['\t', ',', ';', '|'];
const PROBED_ROWS = 50;
/** Excel's way of naming the separator, on the first line. */
const SEPARATOR_LINE = /^"?sep=(.)"?[^\S\r\n]*(?=[\r\n])/i;
const RULE = /^[\s|]*:?-+:?(?:[\s|]+:?-+:?)*[\s|]*$/;

/** The separator that gives the most rows one width above 1, with the share of rows that have that width. */
export function findDelimiter(text: string): { delimiter: string; share: number; head: string[][] } | null {
  const named = SEPARATOR_LINE.exec(text)?.[1];
  const trials = (named ? [named] : DELIMITERS).map((delimiter) => {
    const { data, errors } = Papa.parse<string[]>(withLineFeeds(text.slice(0, 1_000_000)), {
      delimiter,
      newline: '\n',
      preview: PROBED_ROWS,
      skipEmptyLines: 'greedy',
    });
    const counts = new Map<number, number>();
    for (const { length } of data) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
    const [width = 0, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
    return { delimiter, share: count / (data.length + errors.length || 1), width, head: data };
  });
  const [best] = trials.sort(
    (a, b) =>
      b.share - a.share || Number(b.delimiter === '\t') - Number(a.delimiter === '\t') || b.width - a.width,
  );
  return best && best.share > 0 ? best : null;
}

/** Line ends inside quoted cells stay as they are, so only a file that has no LF at all is changed. */
function withLineFeeds(text: string): string {
  return /^[^\r\n]*\r(?!\n)/.test(text) ? text.replace(/\r\n?/g, '\n') : text;
}

/** A row with a stray quotation mark is read as it stands, and never swallows the rows after it. */
export function parseDelimited(passage: Passage, delimiter: string, findings: Findings): Row[] {
  let text = withLineFeeds(passage.text.replace(SEPARATOR_LINE, ''));
  let line = passage.firstLine;
  const rows: Row[] = [];
  while (text !== '') {
    let consumed = 0;
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      step({ data, errors, meta }, parser) {
        const raw = text.slice(consumed, meta.cursor);
        const firstLine = /^[^\n]*\n?/.exec(raw)![0];
        const taken = errors.length > 0 ? firstLine : raw;
        const cells =
          errors.length > 0 ? splitLoosely(firstLine.trimEnd(), delimiter) : withoutReturn(data, raw);
        if (errors.length > 0)
          findings.note(
            `A quotation mark is out of place in ${excerpt(firstLine)}, on line ${line}. The row was read as it stands.`,
          );
        rows.push({ value: cells, line });
        line += taken.split(LINE_END).length - 1;
        consumed += taken.length;
        if (taken.length < raw.length) parser.abort();
      },
    });
    text = consumed > 0 ? text.slice(consumed) : '';
  }
  return rows;
}

function withoutReturn(cells: string[], raw: string): string[] {
  return /[^"]\r\n$|^\r\n$/.test(raw.slice(-3)) ? cells.with(-1, cells.at(-1)!.replace(/\r$/, '')) : cells;
}

function splitLoosely(line: string, delimiter: string): string[] {
  return line.split(delimiter).map((cell) => /^"([^"]*)"$/.exec(cell)?.[1] ?? cell);
}

/** The tables in a text, each with its header first, and the lines outside them. Null when there is none. */
export function parseMarkdownTables({
  text,
  firstLine,
}: Passage): { tables: Row[][]; remarks: string[] } | null {
  const lines = locatedLines(text, firstLine);
  const isRule = (index: number) => {
    const { value = '' } = lines[index] ?? {};
    return value.includes('|') && value.length < 2000 && RULE.test(value);
  };
  const isFramed = lines.every(({ value }) => /^\s*\|.*\|\s*$/.test(value));
  const tables: Row[][] = [];
  const remarks: string[] = [];
  lines.forEach(({ value, line }, index) => {
    if (isRule(index)) return;
    if (isRule(index + 1) || (isFramed && index === 0)) tables.push([]);
    if (tables.length > 0 && value.includes('|')) tables.at(-1)!.push({ value: markdownCells(value), line });
    else remarks.push(value);
  });
  return tables.length > 0 ? { tables, remarks } : null;
}

function markdownCells(line: string): string[] {
  return line
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/)
    .map((cell) =>
      withoutEmphasis(
        cell
          .trim()
          .replaceAll('\\|', '|')
          .replace(/<br ?\/?>/g, '\n'),
      ),
    );
}

export function withoutEmphasis(text: string): string {
  return /^(\*\*|`|\*)([^*`]+)\1$/.exec(text)?.[2] ?? text;
}

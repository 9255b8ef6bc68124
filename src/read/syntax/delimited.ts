import Papa from 'papaparse';
import { formatCount } from '../../model/wording.ts';
import { countBy } from '../../text/collections.ts';
import { excerpt, type Findings } from '../findings.ts';
import { MAX_COLUMNS } from '../limits.ts';
import { LINE_END } from './json-lines.ts';
import type { Passage } from './reply.ts';
import type { Located } from './values.ts';

export type Row = Located<readonly string[]>;

interface Trial {
  readonly delimiter: string;
  /** The commonest number of cells above 1, and the share of rows that have it. */
  readonly width: number;
  readonly share: number;
  /** The first rows. */
  readonly head: readonly (readonly string[])[];
}

const DELIMITERS = ['\t', ',', ';', '|'];
const PROBED_ROWS = 50;
const PROBED_LENGTH = 200_000;
/** Each costs a scan to the end of the text. After so many, quotation marks are plainly not this table's syntax. */
const MAX_STRAY_QUOTES = 20;
/** Excel's way of naming the separator, on the first line. */
const SEPARATOR_LINE = /^"?sep=(.)"?[^\S\r\n]*(?=[\r\n])/i;

/** The separator that gives the most rows one width. Null when none parts any row. */
export function findDelimiter(whole: string): Trial | null {
  const text = withLineFeeds(whole.slice(0, PROBED_LENGTH));
  const named = SEPARATOR_LINE.exec(text)?.[1];
  const isTab = ({ delimiter }: Trial) => Number(delimiter === '\t');
  const [best] = (named ? [named] : DELIMITERS)
    .map((delimiter) => tryDelimiter(text, withSpace(delimiter, text)))
    .sort((a, b) => b.share - a.share || isTab(b) - isTab(a) || b.width - a.width);
  return best && best.share > 0 ? best : null;
}

function tryDelimiter(text: string, delimiter: string): Trial {
  const settings = { delimiter, newline: '\n', preview: PROBED_ROWS, skipEmptyLines: 'greedy' } as const;
  const { data: head, errors } = Papa.parse<string[]>(text, settings);
  const counts = countBy(head.map(({ length }) => length).filter((length) => length > 1));
  const [width = 0, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return { delimiter, width, share: count / (head.length + errors.length || 1), head };
}

/** In `a, "b, c"` the space belongs to the separator, or the quotation marks would not open the cell. */
function withSpace(delimiter: string, text: string): string {
  const cells = text
    .replace(/"[^"]*"/g, '""')
    .split(delimiter)
    .slice(1);
  const isSpaced = cells.some((cell) => cell.startsWith(' "')) && cells.every((cell) => cell.startsWith(' '));
  return isSpaced ? `${delimiter} ` : delimiter;
}

/** Line ends inside quoted cells stay as they are, so only a file whose rows end in CR is changed. */
function withLineFeeds(text: string): string {
  return /^[^\r\n]*\r(?!\n)/.test(text) ? text.replace(/\r\n?/g, '\n') : text;
}

/** A row with a stray quotation mark is read as it stands, and never swallows the rows after it. */
export function parseDelimited(passage: Passage, delimiter: string, findings: Findings): Row[] {
  let text = withLineFeeds(passage.text.replace(SEPARATOR_LINE, ''));
  let line = passage.firstLine;
  const rows: Row[] = [];
  const take = (cells: readonly string[], raw: string) => {
    if (cells.length <= MAX_COLUMNS) rows.push({ value: cells, line });
    else findings.problem(line, `This row has more than ${formatCount(MAX_COLUMNS)} cells, and was skipped.`);
    line += raw.split(LINE_END).length - 1;
  };
  for (let strays = 0; text !== ''; strays++) {
    text = text.slice(takeSoundRows(text, delimiter, take));
    const loose = strays < MAX_STRAY_QUOTES ? text.match(/^[^\n]+\n?/) : text.match(/[^\n]*\n|[^\n]+/g);
    if (!loose) break;
    findings.note(
      `A quotation mark is out of place on line ${line}, so ${excerpt(loose[0])} was read as it stands.`,
    );
    for (const raw of loose) take(splitLoosely(raw, delimiter), raw);
    text = text.slice(loose.join('').length);
  }
  return rows;
}

/** Hands over the rows before the first with a stray quotation mark, and returns their length. */
function takeSoundRows(
  text: string,
  delimiter: string,
  take: (cells: string[], raw: string) => void,
): number {
  let length = 0;
  // The library would drop a U+FEFF at the start, and its positions would be one out.
  Papa.parse<string[]>(`\ufeff${text}`, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }, parser) {
      if (errors.length > 0) return parser.abort();
      const raw = text.slice(length, meta.cursor);
      const hasReturn = /(?:^|[^"])\r\n$/.test(raw.slice(-3));
      take(hasReturn ? data.with(-1, data.at(-1)!.replace(/\r$/, '')) : data, raw);
      length = meta.cursor;
    },
  });
  return length;
}

function splitLoosely(line: string, delimiter: string): string[] {
  return line
    .replace(/\r?\n$/, '')
    .split(delimiter)
    .map((cell) => /^"([^"]*)"$/.exec(cell)?.[1] ?? cell);
}

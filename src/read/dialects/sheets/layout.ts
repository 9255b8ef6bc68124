import { keyNamed, keysFor, means } from '../../../model/field-names.ts';
import type { ReadContext } from '../../content.ts';
import { Evidence, MOSTLY } from '../../evidence.ts';
import { namedFields } from '../../field-roles.ts';
import { MAX_COMPARED_FIELDS } from '../../limits.ts';
import { distinctNames, MAX_TITLE_ROWS, withoutGuard } from '../../reply/rows.ts';
import type { Row } from '../../syntax/delimited.ts';
import { wholeNumber } from '../../syntax/values.ts';

/** A table that holds its own texts. Columns are known by their `names`. */
export interface Layout {
  readonly titles: readonly Row[];
  readonly header: readonly string[] | undefined;
  readonly headerLine: number | undefined;
  /** One for each column, none blank and no two alike. */
  readonly names: readonly string[];
  /** Without the empty rows. */
  readonly body: readonly Row[];
  readonly text: string;
  /** The column that holds all that the model said of a row's text. */
  readonly reply: string | undefined;
  /** The columns whose cells are JSON. */
  readonly nested: readonly string[];
  /** Present where a row is one extraction. */
  readonly item: ItemColumns | undefined;
}

export type ItemColumns = Readonly<Record<'quote' | 'class' | 'start' | 'end', string | undefined>>;

interface Column {
  readonly name: string;
  /** Its cells in the sampled rows. */
  readonly cells: readonly string[];
  readonly filled: readonly string[];
}

const SAMPLED_ROWS = 200;
/** The mean length of a sentence, and of a passage that is too long to be one of a record's values. */
const SENTENCE_LENGTH = 15;
const PASSAGE_LENGTH = 200;
const MAX_NAME_LENGTH = 60;

const TEXT_NAME =
  /(?:^|\b)(?:text[eo]?|body|contents?|document|doc|source|passage|paragraph|article|abstract|note|report|transcript|narrative|message|email|review|input|context|sentence)$|正文|文本|本文|原文/;
const REPLY_NAME =
  /\b(?:reply|response|completion|output|extractions?|entities|annotations|predictions?|results?|quotes|spans|record|json|llm|gpt)\b/;
const DOCUMENT_NOUN =
  '(?:doc|document|text|note|report|article|record|row|message|email|review|source|file|custom|sample|abstract|passage|sentence)';
const ID_NAME = new RegExp(
  `^(?:${DOCUMENT_NOUN} ?(?:id|no|nr|number)|(?:source )?file(?: ?name| ?path)?|id|uu?id|pmid|row|index|idx|#|unnamed: 0|)$`,
);
const OPENS_AS_DATA =
  /^\s*(?:\[\s*(?:[[{("'\]]|\w+\(|[-\d.]+\s*[,\]]\s*(?:[-\d"']|$))|\{\s*(?:["'}]|\w+\s*:))/;
const WRAPPED_DATA = /^\s*<think|```(?:json|yaml|\s*[[{])/i;
const QUOTE_KEY = /["']?(?:text|quote|extraction_text)["']?\s*[:=]/;

/** Null when the table holds no texts, so that it is a list of quotes or of records for a source elsewhere. */
export function layoutOf(table: readonly Row[], context: ReadContext): Layout | null {
  const { reading, evidence } = context;
  const rows = table.filter(({ value }) => value.some(isFilled));
  const { titles, header, headerLine, body } = splitAtHeader(rows, context);
  const width = body.reduce(
    (widest, { value }) => Math.max(widest, value.findLastIndex(isFilled) + 1),
    header?.length ?? 0,
  );
  const names = distinctNames(Array.from({ length: width }, (_, index) => header?.[index] ?? ''));
  const step = Math.ceil(body.length / SAMPLED_ROWS);
  const sample = body.filter((_, index) => index % step === 0);
  const columns = names.map((name, index): Column => {
    const cells = sample.map(({ value }) => value[index]?.trim() ?? '');
    return { name, cells, filled: cells.filter(isFilled) };
  });
  const chosen = keyNamed(reading.textField, names);
  if (body.length === 0 || (reading.textField !== undefined && chosen === undefined)) return null;

  const text = columns.find(({ name }) => name === chosen) ?? likelyText(columns, context);
  if (!text) return null;
  const isIgnored = ({ name }: Column) => keyNamed(name, reading.ignoreFields ?? []) !== undefined;
  const others = columns.filter(
    (column) =>
      column !== text && !isIgnored(column) && !isIdName(header?.[columns.indexOf(column)] ?? column.name),
  );
  const nested = others.filter((column) => mostly(column, isData));
  const reply = replyAmong(others, nested);
  const item = nested.length > 0 ? undefined : itemColumns(others, text, context);
  const holdsTexts =
    chosen !== undefined ||
    (reply && nested.includes(reply) && isTextName(text.name) && REPLY_NAME.test(wordsOf(reply.name))) ||
    (evidence.isEmpty && !context.verbatim && isQuotedBy(text, others, item));
  if (!holdsTexts) return null;
  return {
    ...{ titles, header, headerLine, names, body, item },
    text: text.name,
    reply: item ? undefined : reply?.name,
    nested: nested.map(({ name }) => name),
  };
}

/** Whether a column of this name tells rows apart, and is nothing that a model could have read in the text. */
export function isIdName(name: string): boolean {
  return ID_NAME.test(wordsOf(name));
}

/** Beside a record's values, `invoice_id` is one of them. Beside a quote or a reply, it names the document. */
export function endsInId(name: string): boolean {
  return wordsOf(name).endsWith(' id');
}

function isFilled(cell: string): boolean {
  return cell.trim() !== '';
}

function isData(cell: string): boolean {
  return OPENS_AS_DATA.test(cell) || WRAPPED_DATA.test(cell);
}

function mostly({ filled }: Column, test: (cell: string) => boolean): boolean {
  return filled.length > 0 && filled.filter(test).length >= filled.length * MOSTLY;
}

function meanLength({ filled }: Column): number {
  return filled.reduce((sum, cell) => sum + cell.length, 0) / (filled.length || 1);
}

/** `reportText` and `REPORT_TEXT` as "report text". */
function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[\s_.*-]+/g, ' ')
    .trim();
}

export function isTextName(name: string): boolean {
  return TEXT_NAME.test(wordsOf(name)) || means('documentText', name);
}

/** The header is the first row that is as wide as the table, unless it reads like the rows below. */
function splitAtHeader(rows: readonly Row[], { reading }: ReadContext) {
  const widthOf = ({ value }: Row) => value.filter(isFilled).length;
  const usualWidth =
    rows
      .slice(0, SAMPLED_ROWS)
      .map(widthOf)
      .sort((a, b) => a - b)
      .at(Math.min(rows.length, SAMPLED_ROWS) >> 1) ?? 0;
  const head = rows.slice(0, MAX_TITLE_ROWS);
  // An index column, as pandas writes one, has no name.
  const isWide = (row: Row) =>
    widthOf(row) + Number(widthOf(row) > 1 && !isFilled(row.value[0]!)) >= Math.max(2, usualWidth);
  const namesText = (row: Row) => widthOf(row) > 1 && row.value.some((cell) => means('documentText', cell));
  const [wide, naming] = [head.findIndex(isWide), head.findIndex(namesText)];
  const named = head.findIndex(({ value }) => keyNamed(reading.textField, value) !== undefined);
  const start =
    named >= 0 ? named : Math.max(0, naming >= 0 && !head.slice(0, naming).some(isBodyRow) ? naming : wide);
  const first = rows[start]?.value ?? [];
  const isSpaced = first.length > 1 && first.slice(1).every((cell) => /^ \S/.test(cell));
  const plain = rows.slice(start).map(({ value, line }) => ({
    value: value.map((cell, index) => withoutGuard(isSpaced && index > 0 ? cell.replace(/^ /, '') : cell)),
    line,
  }));
  const titles = rows.slice(0, start);
  if (!plain[0] || (named < 0 && start !== naming && isBodyRow(plain[0])))
    return { titles, header: undefined, headerLine: undefined, body: plain };
  const header = plain[0].value.slice(0, first.findLastIndex(isFilled) + 1).map((cell) => cell.trim());
  return { titles, header, headerLine: plain[0].line, body: plain.slice(1) };
}

/** Whether one of several cells holds a sentence or data, or quotes another. A name may be a question. */
function isBodyRow({ value }: Row): boolean {
  const cells = value.map((cell) => cell.trim()).filter(isFilled);
  const isSentence = (cell: string) =>
    !/[?？]$/.test(cell) && (cell.length > MAX_NAME_LENGTH || /(?:\s\S+){3}[.!]$|。/.test(cell));
  const isQuoted = (cell: string) =>
    /(?:\s\S+){4}/.test(cell) &&
    cells.slice(0, MAX_COMPARED_FIELDS).some((other) => other !== cell && cell.includes(other));
  return cells.length > 1 && cells.some((cell) => isSentence(cell) || isData(cell) || isQuoted(cell));
}

/** The longest column of prose, of those named like a text if any of them is nearly as long as the longest. */
function likelyText(columns: readonly Column[], { reading }: ReadContext): Column | undefined {
  const isProse = (cell: string) =>
    /\S\s+\S+\s+\S|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Thai}]/u.test(cell) && !isData(cell);
  const isOther = (name: string) =>
    keyNamed(name, [...namedFields(reading), ...(reading.ignoreFields ?? [])]) !== undefined ||
    means('description', name) ||
    (means('sureQuote', name) && !means('documentText', name)) ||
    (REPLY_NAME.test(wordsOf(name)) && !isTextName(name));
  const prose = columns
    .filter((column) => !isOther(column.name) && mostly(column, isProse))
    .sort((a, b) => meanLength(b) - meanLength(a));
  const named = prose.find(({ name }) => isTextName(name));
  const isSure = named && (/text$/i.test(named.name) || meanLength(named) >= meanLength(prose[0]!) * MOSTLY);
  return isSure ? named : prose[0];
}

/** A cell of JSON is the reply when its name or its shape says so, and else one field of the row's record. */
function replyAmong(others: readonly Column[], nested: readonly Column[]): Column | undefined {
  const isNamed = ({ name }: Column) => REPLY_NAME.test(wordsOf(name));
  const rest = others.filter(({ name }) => !means('metadata', name));
  const replies = nested.filter(
    (column) => isNamed(column) || rest.length === 1 || mostly(column, (cell) => WRAPPED_DATA.test(cell)),
  );
  const quoting = nested.filter((column) => mostly(column, (cell) => QUOTE_KEY.test(cell)));
  if (nested.length > 0)
    return replies.length === 1 && quoting.every((column) => column === replies[0]) ? replies[0] : undefined;
  const isList = (cell: string) => /\n|^[-*•] /.test(cell);
  return rest.length === 1 && isNamed(rest[0]!) && rest[0]!.filled.some(isList) ? rest[0] : undefined;
}

/** Undefined when the columns are the fields of a record. Their names and the shape of the table decide that. */
function itemColumns(
  others: readonly Column[],
  text: Column,
  { reading }: ReadContext,
): ItemColumns | undefined {
  if (reading.as === 'record') return undefined;
  const all = others.map(({ name }) => name);
  const free = all.filter((name) => keyNamed(name, namedFields(reading)) === undefined);
  const numbers = free.filter((name) =>
    mostly(others[all.indexOf(name)]!, (cell) => wholeNumber(cell) !== undefined),
  );
  const start = keyNamed(reading.startField, all) ?? keysFor('start', numbers)[0];
  const end = keyNamed(reading.endField, all) ?? keysFor('end', numbers)[0];
  const longest = Math.max(...text.cells.map(({ length }) => length));
  // A start and an end may as well be years.
  const hasOffsets =
    start !== undefined &&
    end !== undefined &&
    mostly(others[all.indexOf(start)]!, (cell) => wholeNumber(cell)! < 2 * longest);
  const label = keyNamed(reading.classField, all) ?? keysFor('class', free)[0];
  const words = free.filter(
    (name) =>
      name !== label &&
      !endsInId(name) &&
      !means('description', name) &&
      !(hasOffsets && [start, end].includes(name)),
  );
  const isForced =
    reading.as === 'quotes' || reading.quoteField !== undefined || reading.classField !== undefined;
  const repeats = new Set(text.filled).size < text.cells.length;
  const hasSureClass = label !== undefined && means('sureClass', label);
  const named = keyNamed(reading.quoteField, all) ?? keysFor('quote', words)[0];
  const quote =
    named ??
    (isForced || (words.length === 1 && (hasOffsets || (hasSureClass && repeats))) ? words[0] : undefined);
  const isMention = quote !== undefined && (means('sureQuote', quote) || means('mention', quote));
  const isAlone = words.every((name) => name === quote || (isMention && means('value', name)));
  const isItem =
    isForced ||
    (quote === undefined
      ? hasOffsets && isAlone
      : hasOffsets ||
        (isMention && (isAlone || hasSureClass || (label !== undefined && repeats))) ||
        (isAlone && label !== undefined && (repeats || hasSureClass || means('value', quote))));
  if (!isItem || (quote === undefined && !hasOffsets)) return undefined;
  return { quote, class: label, start: hasOffsets ? start : undefined, end: hasOffsets ? end : undefined };
}

/**
 * Whether the other columns are about `text`, or it is itself a column of quotes whose source is still to come. Its
 * name and length say so, or else the values that stand in it.
 */
function isQuotedBy(text: Column, others: readonly Column[], item: ItemColumns | undefined): boolean {
  const isDescribing = ({ name }: Column) =>
    (['class', 'start', 'end', 'occurrence', 'description', 'attributes'] as const).some((field) =>
      means(field, name),
    );
  const values = others.filter((column) => !isDescribing(column)).slice(0, MAX_COMPARED_FIELDS);
  if (item && item.quote === undefined) return !means('quote', text.name) || spansDiffer(text, others, item);
  if (values.length === 0) return false;
  const isLabelled = others.some(({ name }) => means('sureClass', name) || means('start', name));
  if (!item && isLabelled && means('sureQuote', text.name) && meanLength(text) < PASSAGE_LENGTH) {
    if (!mostly(text, (cell) => /[.!?。]\s*\S/.test(cell))) return false;
  }
  if (meanLength(text) >= (isTextName(text.name) ? SENTENCE_LENGTH : PASSAGE_LENGTH)) return true;
  const texts = text.cells.map((cell) => Evidence.of(cell));
  return values.some(({ name, cells, filled }) => {
    const hits = cells.filter((cell, row) => cell !== text.cells[row] && texts[row]!.holds(cell)).length;
    return mostly({ name, cells, filled }, isData) || (hits > 0 && hits >= filled.length * MOSTLY);
  });
}

/** Whether the offsets mark less than the whole of each text, as they would not if it were the quote. */
function spansDiffer(text: Column, others: readonly Column[], { start, end }: ItemColumns): boolean {
  const [starts, ends] = [start, end].map((name) => others.find((column) => column.name === name)!.cells);
  return text.cells.every(
    (cell, row) =>
      cell === '' ||
      !ends![row] ||
      (wholeNumber(ends![row])! <= cell.length &&
        wholeNumber(ends![row])! - wholeNumber(starts![row])! < cell.length * 0.8),
  );
}

import { MOSTLY } from '../../evidence.ts';
import { excerpt, type Findings } from '../../findings.ts';
import { LINE_END } from '../../syntax/json-lines.ts';
import type { Passage } from '../../syntax/reply.ts';
import { isOutside, isPositional } from './tags.ts';

export type Row = readonly string[];

export interface Sentence {
  readonly rows: Row[];
  readonly line: number;
  /** From comments such as `# text = …`. The first sentence of a document has `newdoc`, with its id if it has one. */
  readonly about: Map<string, string>;
}

/** What the columns of a CoNLL file hold. No two shared tasks agreed on that, so it is told from the first rows. */
export interface Layout {
  readonly width: number;
  /** The first column counts the words of each sentence. */
  readonly isNumbered: boolean;
  readonly word: number;
  readonly tags: readonly ((row: Row) => string)[];
  readonly hasHeader: boolean;
}

const EXTENSIONS = /^(?:conll\w*|iob2?|bio|bioes|bmes)$/;
const PROBED_LENGTH = 100_000;
const MAX_WIDTH = 40;
/** The share of rows that must fit, so that one bad line does not hide what the file is. */
const NEARLY_ALL = 0.8;
const DOCUMENT_START = /^\s*-DOCSTART-/;
const CONLL_U_WIDTH = 10;
/** CoNLL-U has no column for entities, so they stand among the remarks in its last. */
const ENTITY_REMARK = /(?:^|\|)(?:NER?|name|ent|entity)=(?!\()([^|]+)/i;
/** The third column of CoNLL-2003 holds phrases, which are no entities. */
const PHRASE = /^[BI]-(?:NP|VP|PP|ADVP|ADJP|SBAR|PRT|CONJP|INTJ|LST|UCP|[NVP]C)$/;
const HEADER = /^(?:tokens?|words?|form|text)$/i;

/** Null when the text is not CoNLL. */
export function layoutOf({ text, language = '' }: Passage): Layout | null {
  const lines = text.slice(0, PROBED_LENGTH).split(LINE_END, PROBED_LENGTH / 10);
  if (text.length > PROBED_LENGTH) lines.pop();
  const all = lines
    .filter((line) => line.trim() !== '' && !isComment(line) && !DOCUMENT_START.test(line))
    .map(cellsOf);
  const hasHeader =
    !!all[0]?.some((cell) => HEADER.test(cell)) && !all[0].some((cell) => cell === 'O' || isPositional(cell));
  if (hasHeader) all.shift();
  const width = all.map(({ length }) => length).sort((a, b) => a - b)[all.length >> 1] ?? 0;
  const rows = all.filter(({ length }) => length === width);
  if (width < 2 || width > MAX_WIDTH || rows.length < all.length * NEARLY_ALL) return null;
  const columns = rows[0]!.map((_, index) => rows.map((row) => row[index]!));
  const isNumbered = width > 2 && columns[0]!.every((cell) => /^\d+(?:[-.]\d+)?$/.test(cell));
  const word = isNumbered ? 1 : 0;
  const isDeclared = EXTENSIONS.test(language) || DOCUMENT_START.test(text);
  const isConllU =
    isNumbered &&
    width === CONLL_U_WIDTH &&
    columns[6]!.every((head) => /^(?:\d+|_)$/.test(head)) &&
    columns[3]!.every((tag) => /^[A-Z_]+$/.test(tag));
  const indices = tagColumns(columns, word, isDeclared && !isConllU);
  const tags = indices.map((index) => (row: Row) => row[index]!);
  if (isConllU && !indices.includes(width - 1))
    tags.push((row) => ENTITY_REMARK.exec(row.at(-1)!)?.[1] ?? 'O');
  // A table of quotes may have tags for classes, but it has no rows that are outside.
  const hasOutside = indices.some((index) => columns[index]!.includes('O'));
  const hasInside = indices.some((index) => columns[index]!.some((tag) => /^[IEL][-_]/.test(tag)));
  const isConll = isDeclared || isConllU || hasOutside || (hasInside && width === 2 && !hasHeader);
  return isConll && tags.length > 0 ? { width, isNumbered, word, tags, hasHeader } : null;
}

function tagColumns(columns: readonly Row[], word: number, isDeclared: boolean): number[] {
  const shareOf = (index: number, test: (cell: string) => boolean) =>
    columns[index]!.filter(test).length / columns[index]!.length;
  const after = [...columns.keys()].slice(word + 1);
  const tagged = after.filter(
    (index) => shareOf(index, (tag) => isPositional(tag) || isOutside(tag)) >= NEARLY_ALL,
  );
  const filled = tagged.filter((index) => columns[index]!.some(isPositional));
  const entities = filled.filter(
    (index) =>
      shareOf(index, (tag) => PHRASE.test(tag) || isOutside(tag)) < NEARLY_ALL ||
      !columns[index]!.some((tag) => PHRASE.test(tag)),
  );
  const last = columns.length - 1;
  // Tags without a position, as in `Paris LOC`, look like any table but for their many Os.
  const isMostlyOutside =
    shareOf(last, (tag) => tag === 'O') > MOSTLY &&
    columns[last]!.length > 5 &&
    !columns[word]!.some((cell) => /\s/.test(cell)) &&
    !columns[last]!.every((tag) => /^(?:A|B|AB|O)$/.test(tag));
  if (entities.length > 0)
    return tagged.filter(
      (index) =>
        entities.includes(index) || (!filled.includes(index) && columns[index]!.every((tag) => tag === 'O')),
    );
  if (!filled.includes(last) && (isDeclared || isMostlyOutside)) return [last];
  return filled;
}

/** The token `#` has a tag after it, and a comment has other words. */
function isComment(line: string): boolean {
  if (!/^#(?:\s|$|begin|end)/.test(line)) return false;
  const last = cellsOf(line).at(-1)!;
  return /^# [\w. ]+ = /.test(line) || !(line[1] === '\t' || last === 'O' || isPositional(last));
}

function cellsOf(line: string): Row {
  const trimmed = line.replace(/^[ \t]+/, '').trimEnd();
  return trimmed.includes('\t')
    ? trimmed.split(/\t+/, MAX_WIDTH + 1).map((cell) => cell.trim())
    : trimmed.split(/ +/, MAX_WIDTH + 1);
}

/** A line that does not fit the layout is reported and skipped. */
export function* sentencesOf(
  { text, firstLine }: Passage,
  { width, hasHeader }: Layout,
  findings: Findings,
): Iterable<Sentence> {
  let sentence: Sentence | undefined;
  let about = new Map<string, string>();
  let isAtHeader = hasHeader;
  for (const [index, line] of text.split(LINE_END).entries()) {
    const isRow = line.trim() !== '' && !isComment(line) && !DOCUMENT_START.test(line);
    if (!isRow) {
      if (sentence) yield sentence;
      sentence = undefined;
      const [, name, value = ''] = /^#\s*(newdoc|text)(?: id)?\s*(?:=(.*))?$/.exec(line) ?? [];
      if (name || DOCUMENT_START.test(line)) about.set(name ?? 'newdoc', value.trim());
    } else if (isAtHeader) isAtHeader = false;
    else {
      const row = fitted(cellsOf(line), width);
      if (!row)
        findings.problem(firstLine + index, `${excerpt(line)} was skipped: it is not a token with its tags.`);
      else if (sentence) sentence.rows.push(row);
      else [sentence, about] = [{ rows: [row], line: firstLine + index, about }, new Map()];
    }
  }
  if (sentence) yield sentence;
}

/** A token may hold a space, or be one. */
function fitted(cells: Row, width: number): Row | undefined {
  if (cells.length === width) return cells;
  const last = cells.at(-1)!;
  if (cells.length < width - 1 || cells.length > MAX_WIDTH || !(last === 'O' || isPositional(last)))
    return undefined;
  return [cells.slice(0, 1 - width).join(' '), ...cells.slice(1 - width)];
}

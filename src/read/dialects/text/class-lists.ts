import { isListName, means } from '../../../model/field-names.ts';
import { MOSTLY } from '../../evidence.ts';
import { readReply } from '../../reply/read-reply.ts';
import { findData, locatedLines } from '../../syntax/find-data.ts';
import { LINE_END } from '../../syntax/json-lines.ts';
import { isList } from '../../syntax/values.ts';
import type { TextDialect } from '../dialect.ts';

const CLASS = String.raw`^[ \t]*(?:(?:[-*•#]+|\d+[.)]) +)?\**(\p{L}[\p{L}\p{N}_/&-]{0,30}(?: [\p{L}\p{N}_/&-]{1,30}){0,2})\**[:：]\**`;
const BEFORE_LIST = new RegExp(String.raw`${CLASS}\s*(?=\[\s*["'“{\]])`, 'gmu');
const BEFORE_WORDS = new RegExp(String.raw`${CLASS} *(\S.*)?$`, 'u');
/** A comma between digits is a part of the number. */
const COMMA = /(?<!\d),|,(?!\d)|[，、]/;
const SEMICOLON = /[;；]/;

/** `TOWN: ["Selby", "Goole"]`, a list for each class. */
export const classesWithJson: TextDialect = ({ text, firstLine }, context) => {
  const heads = [...text.matchAll(BEFORE_LIST)];
  const names = heads.map(([, name]) => name!);
  // One name alone is more often "Output" or "JSON" than a class.
  const isClass = (name: string) => !isListName(name) && (names.length > 1 || means('usualClass', name));
  if (heads.length === 0 || !names.every(isClass) || /[[{]/.test(text.slice(0, heads[0]!.index))) return null;
  let line = firstLine + text.slice(0, heads[0]!.index).split(LINE_END).length - 1;
  const lists = heads.map(({ 0: head, index }, position) => {
    const whole = text.slice(index, heads[position + 1]?.index);
    const start = line + head.split(LINE_END).length - 1;
    line += whole.split(LINE_END).length - 1;
    return findData({ text: whole.slice(head.length), firstLine: start }, context.evidence);
  });
  if (!lists.every((data) => data?.values.length === 1 && isList(data.values[0]!.value))) return null;
  context.findings.noteRemarks([
    ...locatedLines(text.slice(0, heads[0]!.index), firstLine).map(({ value }) => value),
    ...lists.flatMap((data) => data!.remarks.map(({ value }) => value)),
  ]);
  const batches = lists.flatMap((data, index) => {
    context.findings.adopt(data!.findings);
    return readReply(data!.values[0]!, context).map((batch) => ({
      ...batch,
      entries: batch.entries.map((entry) => ({
        ...entry,
        extractionClass: entry.extractionClass ?? names[index]!,
      })),
    }));
  });
  return { format: 'Lists by class', batches };
};

/** `TOWN: Selby, Goole`, where the source has the names and not the list. A line that it has whole stays whole. */
export const classesWithCommas: TextDialect = ({ text, firstLine }, { evidence, findings, verbatim }) => {
  if (verbatim) return null;
  const lines = withListsJoined(locatedLines(text, firstLine).map(({ value }) => value.trimEnd()));
  const fields = lines.map((line) => BEFORE_WORDS.exec(line));
  const [first, last] = [fields.findIndex(Boolean), fields.findLastIndex(Boolean)];
  const remarks = lines.filter((_, index) => index < first || index > last);
  if (
    first < 0 ||
    !fields.slice(first, last + 1).every(Boolean) ||
    remarks.some((line) => evidence.holds(line))
  )
    return null;
  const lists = fields.slice(first, last + 1).map((field) => {
    const [, name = '', written = ''] = field!;
    const words = written.replace(/^\[([^[\]]*)\]$/, '$1');
    const quotes = words
      .split(SEMICOLON.test(words) ? SEMICOLON : COMMA)
      .map(withoutJoiner)
      .filter(Boolean);
    return { name, quotes: quotes.length > 1 && evidence.likeness(words) === 1 ? [words] : quotes };
  });
  const split = lists.flatMap(({ quotes }) => (quotes.length > 1 ? quotes : []));
  if (evidence.shareOf(split) <= MOSTLY || evidence.shareOf(lines) > MOSTLY) return null;
  findings.noteRemarks(remarks);
  findings.note('Each line was read as a class and a list of its quotes.');
  const entries = lists.flatMap(({ name, quotes }) =>
    quotes.map((extractionText) => ({ extractionText, extractionClass: name, attributes: {} })),
  );
  return { format: 'Lists by class', batches: [{ entries }] };
};

/** A class may have a line of its own, above the one line of its list. */
function withListsJoined(lines: readonly string[]): string[] {
  const isBare = (index: number) => /^[^,]{1,100}[:：]\**$/.test(lines[index] ?? '');
  const isList = (index: number) => isBare(index - 1) && !/[:：]|^\s*[-*•] /.test(lines[index] ?? ':');
  return lines.flatMap((line, index) =>
    isList(index) ? [] : isList(index + 1) ? `${line} ${lines[index + 1]}` : line,
  );
}

function withoutJoiner(item: string, index: number): string {
  const words = index > 0 ? item.trim().replace(/^and /, '') : item.trim();
  return words.replace(/^["“]([^"“”]*)["”]\.?$/, '$1');
}

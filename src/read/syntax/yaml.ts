import {
  Composer,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  type CST,
  type Document,
} from 'yaml';
import type { Json } from '../../model/json.ts';
import { InputError } from '../../text/input-error.ts';
import { excerpt, Findings } from '../findings.ts';
import { checkDepth } from '../limits.ts';
import type { Data } from './find-data.ts';
import { LINE_END } from './json-lines.ts';
import type { Passage } from './reply.ts';
import { checkNesting, put, rememberLines, rememberOrder, rememberSpelling } from './values.ts';

/** Each bad line costs one more parse of the whole. */
const MAX_BAD_LINES = 20;
/** One bad line may confuse many after it. With more than these, the text is not YAML at all. */
const MAX_FAULTY_LINES = 1000;
const TAB_WIDTHS = [2, 4, 8];
const STRUCTURE = /^(?:-(?:\s|$)|---|[#\s[{]|[^:]{1,40}:(?:\s|$))/;
const INTRODUCTION = /^\w+,?(?: \S+){3,}:\s*$/;
/** `text: Note: this`, which YAML forbids and models write. */
const VALUE_WITH_COLON = /^( *(?:- +)?[\w-]+: +)([^\s"'[{|>&].*:(?: .*)?)$/;

type LineAt = (offset: number) => number;

/** Parses YAML, without the talk before and after it and without its bad lines. Throws `InputError`. */
export function parseYaml({ text, firstLine }: Passage): Data {
  const findings = new Findings('');
  const lines = withPlainSpaces(text, findings).split(LINE_END);
  const remarks = takeRemarks(lines, firstLine);
  for (let attempt = 0; attempt <= MAX_BAD_LINES; attempt++) {
    const { parts, indexAt } = compose(lines.join('\n'));
    const faults = parts.flatMap((part) => part.errors).map((error) => indexAt(error.pos[0]));
    if (faults.length === 0) {
      const lineAt = (offset: number) => firstLine + indexAt(offset);
      const values = parts.map((part) => ({ value: valueOf(part, lineAt), line: lineAt(part.range[0]) }));
      return { syntax: 'YAML', values: values.filter(({ value }) => value !== null), remarks, findings };
    }
    if (quoteValues(lines, faults)) continue;
    const bad = lines.findLastIndex((line, index) => index <= faults[0]! && /[^\s-]/.test(line));
    if (bad < 0 || new Set(faults).size > MAX_FAULTY_LINES) break;
    findings.problem(
      firstLine + bad,
      `This line is not valid YAML, and was skipped: ${excerpt(lines[bad]!)}.`,
    );
    // The dash stays before further keys, or the rest of this item would join the one before.
    const dash = /^ *- /.exec(lines[bad]!)?.[0];
    lines[bad] = dash && lines[bad + 1]?.startsWith(' '.repeat(dash.length)) ? dash : '';
  }
  throw new InputError(`This is not valid YAML, from line ${findings.problems[0]?.line ?? firstLine} on.`);
}

/** Web pages and editors indent with no-break spaces and tabs, which YAML forbids. */
function withPlainSpaces(text: string, findings: Findings): string {
  const spaced = text.replace(/^[ \t\u00a0-]*(?:[\w-]{1,40}:\u00a0)?/gm, (start) =>
    start.replaceAll('\u00a0', ' '),
  );
  if (!/^\t/m.test(spaced)) return spaced;
  for (const width of TAB_WIDTHS) {
    const expanded = spaced.replace(/^\t+/gm, (tabs) => ' '.repeat(width * tabs.length));
    if (compose(expanded).parts.some(({ errors }) => errors.length > 0)) continue;
    findings.note(`Each tab that indents a line was read as ${width} spaces.`);
    return expanded;
  }
  return spaced;
}

/** The library's own steps, taken apart to stop deep nesting before its recursion can crash the process. */
function compose(text: string) {
  const counter = new LineCounter();
  const parser = new Parser(counter.addNewLine);
  const tokens: CST.Token[] = [];
  counter.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    // The stack also holds the document and the scalar being read.
    checkDepth(parser.stack.length - 2);
  }
  const composer = new Composer({ uniqueKeys: false, logLevel: 'silent' });
  const parts = [...composer.compose([...tokens, ...parser.end()], true, text.length)];
  return { parts, indexAt: (offset: number) => counter.linePos(offset).line - 1 };
}

/** Blanks the lines of talk at either end, and returns them. */
function takeRemarks(lines: string[], firstLine: number): Data['remarks'] {
  const isData = (line: string) => line.trim() !== '' && STRUCTURE.test(line) && !INTRODUCTION.test(line);
  const [first, last] = [lines.findIndex(isData), lines.findLastIndex(isData)];
  const remarks = lines
    .map((value, index) => ({ value, line: firstLine + index }))
    .filter(({ value }, index) => /[^\s\]}]/.test(value) && (index < first || index > last));
  for (const { line } of remarks) lines[line - firstLine] = '';
  return remarks;
}

function quoteValues(lines: string[], faults: readonly number[]): boolean {
  const mendable = [...new Set(faults)].filter((index) => VALUE_WITH_COLON.test(lines[index] ?? ''));
  for (const index of mendable) {
    const [, key, value] = VALUE_WITH_COLON.exec(lines[index]!)!;
    lines[index] = key + JSON.stringify(value!.trimEnd());
  }
  return mendable.length > 0;
}

function valueOf(part: Document.Parsed, lineAt: LineAt): Json {
  const convert = (node: unknown): Json => {
    if (isSeq(node)) {
      // In a list of quotes, "true" is a word.
      const list = node.items.map((item) =>
        isScalar(item) && typeof item.value === 'boolean' ? item.source! : convert(item),
      );
      node.items.forEach((item, index) => keepSpelling(list, index, item));
      rememberLines(
        list,
        node.items.map((item) => lineAt((isNode(item) && item.range?.[0]) || 0)),
      );
      return list;
    }
    if (!isMap(node)) return plainValue(node, part);
    const object: Record<string, Json> = {};
    const keys: string[] = [];
    for (const pair of node.items) {
      const key = isScalar(pair.key) ? (pair.key.source ?? '') : JSON.stringify(convert(pair.key));
      const isRepeated = Object.hasOwn(object, key);
      put(object, key, isRepeated ? [object[key]!, convert(pair.value)].flat() : convert(pair.value));
      if (!isRepeated) keepSpelling(object, key, pair.value);
      keys.push(key);
    }
    rememberOrder(object, keys);
    return object;
  };
  const value = convert(part.contents);
  checkNesting(value);
  return value;
}

function plainValue(node: unknown, part: Document.Parsed): Json {
  // "ward #3" has no comment in it.
  if (isScalar(node) && node.type === 'PLAIN' && node.source && /^\S/.test(node.comment ?? '')) {
    return `${node.source} #${node.comment}`;
  }
  try {
    return isNode(node) ? (JSON.parse(JSON.stringify(node.toJS(part)) ?? 'null') as Json) : null;
  } catch {
    throw new InputError('The YAML has an alias (*name) that is undefined, circular or used too often.');
  }
}

function keepSpelling(container: object, key: string | number, node: unknown): void {
  if (!isScalar(node) || typeof node.value !== 'number' || !node.source || /^\S/.test(node.comment ?? ''))
    return;
  if (node.source !== String(node.value)) rememberSpelling(container, key, node.source);
}

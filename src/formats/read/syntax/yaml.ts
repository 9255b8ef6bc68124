import { isMap, isNode, isScalar, isSeq, LineCounter, parseAllDocuments, type Document } from 'yaml';
import type { Json } from '../../../review/model.ts';
import { InputError } from '../../../text/input-error.ts';
import { excerpt, Findings } from '../findings.ts';
import { checkDepth } from '../limits.ts';
import type { Data } from './find-data.ts';
import { LINE_END } from './json-lines.ts';
import type { Passage } from './reply.ts';
import { checkNesting, isList, isObject, put, rememberLines, rememberSpelling } from './values.ts';

/** Each bad line costs one more parse of the whole. */
const MAX_BAD_LINES = 20;
const STRUCTURE = /^\s*(?:-(?:\s|$)|---|#)|^[\w"' -]{1,40}:(?:\s|$)|^\s/;

/** Parses YAML, without the talk before and after it and without its bad lines. Throws `InputError`. */
export function parseYaml({ text, firstLine }: Passage): Data {
  const lines = text.split(LINE_END);
  for (const line of lines) checkDepth(/^[\s-]*/.exec(line)![0].split('-').length - 1);
  const findings = new Findings('');
  const remarks = takeRemarks(lines).map(({ value, index }) => ({ value, line: firstLine + index }));
  for (let attempt = 0; attempt <= MAX_BAD_LINES; attempt++) {
    const counter = new LineCounter();
    const parts = parseAllDocuments(lines.join('\n'), {
      lineCounter: counter,
      uniqueKeys: false,
      logLevel: 'silent',
    });
    const lineAt = (offset: number) => firstLine + counter.linePos(offset).line - 1;
    const [error] = parts.flatMap((part) => part.errors);
    if (!error) {
      const values = parts.map((part) => ({
        value: valueOf(part, lineAt, findings),
        line: lineAt(part.range[0]),
      }));
      return { syntax: 'YAML', values: values.filter(({ value }) => value !== null), remarks, findings };
    }
    if (error.code === 'RESOURCE_EXHAUSTION') checkDepth(Infinity);
    const at = lineAt(error.pos[0]) - firstLine;
    const bad = lines.findLastIndex((line, index) => index <= at && /[^\s-]/.test(line));
    if (bad < 0) break;
    findings.problem(
      firstLine + bad,
      `This line is not valid YAML, and was skipped: ${excerpt(lines[bad]!)}.`,
    );
    // The dash stays, or the rest of this item would join the one before.
    lines[bad] = /^\s*- /.exec(lines[bad]!)?.[0] ?? '';
  }
  throw new InputError(`This is not valid YAML, from line ${findings.problems[0]?.line ?? firstLine} on.`);
}

/** Blanks the lines of talk at either end, and returns them. */
function takeRemarks(lines: string[]): { value: string; index: number }[] {
  const isData = (line: string) =>
    line.trim() !== '' && STRUCTURE.test(line) && !/^\w+(?: \S+){3,}:\s*$/.test(line);
  const [first, last] = [lines.findIndex(isData), lines.findLastIndex(isData)];
  const remarks = lines
    .map((value, index) => ({ value, index }))
    .filter(({ value, index }) => value.trim() !== '' && (index < first || index > last));
  for (const { index } of remarks) lines[index] = '';
  return remarks;
}

function valueOf(part: Document.Parsed, lineAt: (offset: number) => number, findings: Findings): Json {
  const plain = (node: unknown): Json => {
    try {
      const value: unknown = isNode(node) ? node.toJS(part) : null;
      return JSON.parse(JSON.stringify(value) ?? 'null') as Json;
    } catch {
      throw new InputError('The YAML has an alias (*name) that is undefined, circular or used too often.');
    }
  };
  const convert = (node: unknown, depth: number): Json => {
    checkDepth(depth);
    if (isSeq(node)) {
      const list = node.items.map((item) => convert(item, depth + 1));
      node.items.forEach((item, index) => keepSpelling(list, index, item));
      rememberLines(
        list,
        node.items.map((item) => lineAt((isNode(item) && item.range?.[0]) || 0)),
      );
      return list;
    }
    if (isScalar(node) && node.type === 'PLAIN' && node.comment !== undefined && node.source) {
      findings.note(`In YAML “#” begins a comment, so the text after ${excerpt(node.source)} was left out.`);
    }
    if (!isMap(node)) return plain(node);
    const object: Record<string, Json> = {};
    for (const pair of node.items) {
      const key = isScalar(pair.key) ? (pair.key.source ?? '') : JSON.stringify(plain(pair.key));
      const value = convert(pair.value, depth + 1);
      if (Object.hasOwn(object, key)) put(object, key, [object[key]!, value].flat());
      else put(object, key, value);
      if (!isList(object[key]) && !isObject(object[key])) keepSpelling(object, key, pair.value);
    }
    return object;
  };
  const value = convert(part.contents, 0);
  checkNesting(value);
  return value;
}

function keepSpelling(container: object, key: string | number, node: unknown): void {
  if (isScalar(node) && typeof node.value === 'number' && node.source && node.source !== String(node.value)) {
    rememberSpelling(container, key, node.source);
  }
}

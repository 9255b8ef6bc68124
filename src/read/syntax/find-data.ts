import { MOSTLY, type Evidence } from '../evidence.ts';
import { Findings } from '../findings.ts';
import { areJsonLines, DATA_OPENING, LINE_END, parseLine, parseStrictly } from './json-lines.ts';
import { LiteralParser } from './literal-parser.ts';
import type { Passage } from './reply.ts';
import type { Located } from './values.ts';

/** The JSON or Python values in a text. */
export interface Data {
  readonly syntax: 'JSON' | 'JSON Lines' | 'Python' | 'YAML';
  readonly values: readonly Located[];
  /** The lines around them. */
  readonly remarks: readonly Located<string>[];
  readonly findings: Findings;
}

/** Data that has no string to know it by, and counts only when it is all there is. */
const PLAIN_DATA =
  /^(?:\[ *[\r\n][^]*|\{\s*\}?|\[\s*\]?|\[\s*(?:-?\d|null\b|true\b|false\b)[^\],]*,[^]*\]|\(\s*["'][^,]*,[^]*\))$/;
/** Talk ends as sentences do. The lines of a list of quotes mostly do not. */
const TALK = /[.:!?=>。：！]\W*$/;

/** Null when the text holds no data, or is a list of quotes of which some look like data. */
export function findData(passage: Passage, evidence: Evidence): Data | null {
  const data = findObjectLine(passage) ?? findLines(passage) ?? findValues(passage);
  if (data.values.length === 0 && data.findings.problems.length === 0) return null;
  const remarks = data.remarks.map(({ value }) => value);
  if (remarks.length < data.values.length || remarks.length === 0) return data;
  const isOneLiner = passage.text.trim().split(LINE_END).length <= remarks.length + data.values.length;
  const isList = isOneLiner && remarks.length > 1 && !remarks.some((remark) => TALK.test(remark.slice(-9)));
  return isList || (isOneLiner && evidence.shareOf(remarks) > MOSTLY) ? null : data;
}

/** A document on one line, which may be a book. Over several lines, only our own parser knows each item's line. */
function findObjectLine({ text, firstLine }: Passage): Data | null {
  const isOneLine = text.startsWith('{"') && !/[\r\n]/.test(text.trimEnd());
  const value = isOneLine ? parseStrictly(text) : undefined;
  if (value === undefined) return null;
  return { syntax: 'JSON', values: [{ value, line: firstLine }], remarks: [], findings: new Findings('') };
}

function findLines({ text, firstLine }: Passage): Data | null {
  const lines = locatedLines(text, firstLine);
  if (!areJsonLines(lines.map(({ value }) => value))) return null;
  const looksLikeData = ({ value }: Located<string>) => /^\s*[[{"]|"\s*:|^[A-Z]\w*\(\w+=/.test(value);
  const [first, last] = [lines.findIndex(looksLikeData), lines.findLastIndex(looksLikeData)];
  const findings = new Findings('');
  const values = lines
    .slice(first, last + 1)
    .flatMap(({ value, line }) => parseLine(value, line, findings).map((value) => ({ value, line })));
  // A value that is written over several lines spoils each of them, and is no line of JSON Lines.
  if (findings.problems.length > values.length) {
    const whole = findValues({ text, firstLine });
    if (whole.findings.problems.length === 0 && whole.remarks.length < findings.problems.length) return whole;
  }
  return {
    syntax: 'JSON Lines',
    values,
    remarks: [...lines.slice(0, first), ...lines.slice(last + 1)],
    findings,
  };
}

function findValues({ text, firstLine }: Passage): Data {
  const findings = new Findings('');
  const parser = new LiteralParser(text, firstLine, findings);
  const opening = PLAIN_DATA.test(text.trim()) ? /\S/g : new RegExp(DATA_OPENING, 'gu');
  const values: Located[] = [];
  const remarks: Located<string>[] = [];
  let syntax: Data['syntax'] = 'JSON';
  const keepRemarks = (end: number) => {
    const lines = locatedLines(text.slice(parser.position, end), parser.lineAt(parser.position));
    for (const remark of lines) if (/[\p{L}\p{N}]/u.test(remark.value)) remarks.push(remark);
  };
  for (let match = opening.exec(text); match && !parser.isCut; match = opening.exec(text)) {
    keepRemarks(match.index);
    if (/^[^"]*'|^\w/.test(text.slice(match.index, match.index + 40))) syntax = 'Python';
    const line = parser.lineAt(match.index);
    values.push({ value: parser.parseAt(match.index) ?? null, line });
    opening.lastIndex = parser.position;
  }
  keepRemarks(text.length);
  return { syntax, values, remarks, findings };
}

/** The lines that are not blank. */
export function locatedLines(text: string, firstLine: number): { value: string; line: number }[] {
  return text
    .split(LINE_END)
    .map((value, index) => ({ value, line: firstLine + index }))
    .filter(({ value }) => value.trim() !== '');
}

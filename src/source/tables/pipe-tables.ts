import type { Span } from '../../model/placement.ts';
import type { Table } from '../../model/source.ts';
import { linesOf, type Line } from '../lines.ts';
import { layOutRows, trimmedSpan } from './cells.ts';

const RULE_SIGN = /-:?[ \t]?\||\|[ \t]*:?-/;
/** The line under the header, such as `|---|--:|`. */
const RULE = /^(?=[^-]*-)[-|:> \t]+$/;
const QUOTE_MARKS = /^[> \t]*/;

/** Markdown's tables: a header, a rule, and the lines with a pipe that follow directly. */
export function pipeTables(text: string): Table[] {
  if (!text.includes('|') || !RULE_SIGN.test(text)) return [];
  const lines = linesOf(text);
  const continues = (line: Line | undefined) => line?.opensBlock === false && line.text.includes('|');
  const tables: Table[] = [];
  for (let first = 0; first < lines.length - 1; first++) {
    const [header, rule] = [lines[first]!, lines[first + 1]!];
    if (!header.text.includes('|') || !continues(rule) || !RULE.test(rule.text)) continue;
    let last = first + 1;
    while (continues(lines[last + 1])) last++;
    // Converters write a second rule above a total.
    const body = lines
      .slice(first + 2, last + 1)
      .filter((line) => !RULE.test(line.text) || !/---/.test(line.text));
    const rows = layOutRows([
      cellsOf(text, header).map((cell) => ({ ...cell, header: true })),
      ...body.map((line) => cellsOf(text, line)),
    ]);
    tables.push({ start: header.start, end: lines[last]!.end, rows });
    first = last;
  }
  return tables;
}

/** The pipes at a line's ends are optional, and one after a backslash is content. */
function cellsOf(text: string, line: Line): Span[] {
  const first = line.start + QUOTE_MARKS.exec(line.text)![0].length;
  const cells: Span[] = [];
  let start = text[first] === '|' ? first + 1 : line.start;
  for (let at = start; at < line.end; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '|') {
      cells.push(trimmedSpan(text, start, at));
      start = at + 1;
    }
  }
  if (start < line.end) cells.push(trimmedSpan(text, start, line.end));
  return cells;
}

import type { Row } from './delimited.ts';
import { locatedLines } from './find-data.ts';
import type { Passage } from './reply.ts';

/** The line under a table's header. */
const RULE = /^[\s|]*:?-+:?(?:[\s|]+:?-+:?)*[\s|]*$/;
const MAX_RULE_LENGTH = 2000;

/** The tables in a text, each with its header first, and the lines outside them. Null when there is none. */
export function parseMarkdownTables({
  text,
  firstLine,
}: Passage): { tables: Row[][]; remarks: string[] } | null {
  const lines = locatedLines(text, firstLine);
  const isRule = (index: number) => {
    const { value = '' } = lines[index] ?? {};
    return value.includes('|') && value.length < MAX_RULE_LENGTH && RULE.test(value);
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

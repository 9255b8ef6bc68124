import type { Json } from '../../model/json.ts';
import { excerpt, Findings } from '../findings.ts';
import { holdsWholeItems, LiteralParser } from './literal-parser.ts';
import { Malformed } from './scanner.ts';
import { checkNesting } from './values.ts';

export const LINE_END = /\r\n?|\n/;

/** How many of a file's first lines may be bad before it is no longer taken for JSON Lines. */
export const PROBED_LINES = 50;

/** How data opens, and `[citation needed]`, `[12]` and `{name}` do not. */
export const DATA_OPENING =
  /\{\s*(?:u?["'“‘]|[\p{L}_][\p{L}\p{N}_]*\s*:|\/[/*])|\[\s*(?:u?["'“‘]|[{[]|\(\s*["'\d]|\/[/*]|#\s|\w+\(\s*\w+=|(?:np|numpy)\.\w+\(|-?\d[\d.]*\s*,\s*(?:-?[\d.]+\s*,\s*)?["'])|(?<![^\r\n])[A-Z]\w{1,60}\(\s*[a-z_]+=(?:["'[{<]|None|[A-Z]\w*\()/u;
const OPENS_AS_DATA = new RegExp(`^(?:${DATA_OPENING.source})`, 'u');

/** What `JSON.parse` would respell: 1.50, 1e3, -0, and numbers of many digits. */
const RESPELLED = /(?:\d(?:\.\d*0|[eE][+-]?\d+|[\d.]{15}|\.0{6}\d+)|-0)\s*[,\]}]/;
/** The end of a key, and the whole of one that `JSON.parse` would move to the front. */
const KEY_END = /[^\\]"\s*:/g;
const NUMBERED_KEY = /"\d+"\s*:/;

/** `JSON.parse` would take a gigabyte for some millions of these. */
const TOO_DEEP = '['.repeat(1000);

/** Whether these lines, none blank, hold a value each rather than one value between them. */
export function areJsonLines(lines: readonly string[]): boolean {
  if (lines.length < 2 || /^\s*(?:[[{]|\w+\()\s*$/.test(lines[0]!)) return false;
  return lines.slice(0, PROBED_LINES).some((line, index) => {
    const next = lines[index + 1];
    const isInside = next === undefined ? /[\]}],\s*$/.test(lines[index - 1]!) : /^\s*[\]},]/.test(next);
    return !isInside && (index === 0 || /^\S/.test(line)) && isWholeValue(line.trim());
  });
}

function isWholeValue(line: string): boolean {
  if (!OPENS_AS_DATA.test(line) || !/[\]})]$/.test(line)) return false;
  const findings = new Findings('');
  return parseLine(line, 1, findings).length > 0 && findings.problems.length === 0;
}

/** The values on one line: as a rule one, and none when the line is bad, which is then reported. */
export function parseLine(text: string, line: number, findings: Findings): Json[] {
  try {
    const value = parseStrictly(text);
    return value === undefined ? parseLoosely(text, line, findings) : [value];
  } catch (error) {
    findings.refuse(line, error);
    return [];
  }
}

/** The value, where the far quicker `JSON.parse` gives just what our own parser would. Throws `InputError` past a limit. */
export function parseStrictly(text: string): Json | undefined {
  if (!/[[{"]/.test(text.trimStart()[0] ?? '') || text.includes(TOO_DEEP)) return undefined;
  if (RESPELLED.test(text) || NUMBERED_KEY.test(text)) return undefined;
  let value: Json;
  try {
    value = JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
  // With fewer members than keys, `JSON.parse` has dropped the earlier values of a repeated key.
  return checkNesting(value) >= (text.match(KEY_END)?.length ?? 0) ? value : undefined;
}

function parseLoosely(text: string, line: number, findings: Findings): Json[] {
  const found = new Findings(findings.input);
  const parser = new LiteralParser(text, line, found);
  const values = valuesOf(parser);
  if (values.length > 0 && (found.problems.length === 0 || values.every(holdsWholeItems))) {
    findings.adopt(found, line);
    return values;
  }
  const cause = parser.isCut && found.problems.length === 1 ? 'is cut off' : 'is not valid JSON';
  findings.problem(line, `This line ${cause}, and was skipped: ${excerpt(text)}.`);
  return [];
}

/** None unless the line holds nothing else. */
function valuesOf(parser: LiteralParser): Json[] {
  const values: Json[] = [];
  try {
    while (/[[{(A-Z]/.test(parser.peek())) {
      values.push(parser.parseAt(parser.position, true) ?? null);
      if (parser.peek() === ',') parser.position++;
    }
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    return [];
  }
  return parser.peek() === '' ? values : [];
}

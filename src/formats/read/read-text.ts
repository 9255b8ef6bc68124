import { InputError } from '../../text/input-error.ts';
import type { Content, ReadContext } from './content.ts';
import { readList } from './read-list.ts';
import { readTable } from './read-tables.ts';
import { readValues } from './read-values.ts';
import { findData, locatedLines, type Data } from './syntax/find-data.ts';
import { passagesOf, type Passage } from './syntax/reply.ts';
import { isBrat, readBrat } from './tools/brat.ts';

/** Signs of more structure than a bulleted list has: a key under a key, an item with two keys, a list or block as a value. */
const YAML_SIGNS = [
  /^ *(?:- +)?[\w"'][\w"' -]{0,40}: *\r?\n +[\w"']{1,40}:(?:\s|$)/m,
  /^( *)- +[\w"'][\w"' -]{0,40}:.*\r?\n\1 {2,}[\w"']{1,40}:(?:\s|$)/m,
  /^[a-z_]+: *(?:\[[^"{].*\]|[|>][-+]?) *$|^extractions:\s*- /m,
];
const MARKUP = /^\s*<(?:!doctype|html|\?xml)\b/i;

/** Reads text that holds extractions, in whatever syntax it is. Throws `InputError` when none of it can be read. */
export async function readText(whole: Passage, context: ReadContext): Promise<Content> {
  if (isBrat(whole)) return readBrat(whole, context);
  if (!context.verbatim && MARKUP.test(whole.text)) {
    throw new InputError('This is HTML or XML, which can be a source, but not a list of extractions.');
  }
  const isChunkList = context.verbatim && !/^\s*(?:```|<think)/.test(whole.text);
  const passages = isChunkList ? [whole] : passagesOf(whole, context.findings);
  const contents: Content[] = [];
  for (const passage of passages) contents.push(await readPassage(passage, context));
  if (contents.length > 1)
    context.findings.note(`All ${contents.length} code blocks were read, one after another.`);
  return { format: contents[0]!.format, batches: contents.flatMap(({ batches }) => batches) };
}

async function readPassage(passage: Passage, context: ReadContext): Promise<Content> {
  const opensAsData = /^\s*[[{]/.test(passage.text);
  const data = !opensAsData && isYaml(passage, context) ? await yamlData(passage) : null;
  const table = data || opensAsData ? null : readTable(passage, context);
  if (table) return table;
  const found = data ?? (context.verbatim && !opensAsData ? null : findData(passage, context.evidence));
  if (found) return readValues(found, context, (text, inner) => readText({ text, firstLine: 1 }, inner));
  if (/^(?:json|jsonl|ndjson)$/.test(passage.language ?? '')) return readBareJson(passage, context);
  return (opensAsData && readTable(passage, context)) || readList(passage, context);
}

function isYaml({ text, language }: Passage, { verbatim }: ReadContext): boolean {
  if (language === 'yaml' || language === 'yml') return true;
  return (
    !verbatim &&
    !/^(?:csv|tsv|json.*)$/.test(language ?? '') &&
    YAML_SIGNS.some((sign) => sign.test(text)) &&
    !/^\s*[[{]\s*$|^\s*\{"/m.test(text)
  );
}

async function yamlData(passage: Passage): Promise<Data> {
  return (await import('./syntax/yaml.ts')).parseYaml(passage);
}

/** Text that is said to be JSON, and has no list or object: a string a line, or else a mistake. */
async function readBareJson(passage: Passage, context: ReadContext): Promise<Content> {
  const lines = locatedLines(passage.text, passage.firstLine);
  const wrapped = /^\s*\[/.test(passage.text) ? passage.text : `[${passage.text}\n]`;
  const data = findData({ ...passage, text: wrapped }, context.evidence);
  if (!data || lines.length === 0)
    throw new InputError(
      `This is not valid JSON: line ${lines[0]?.line ?? 1} begins no list or object of quotes.`,
    );
  return readValues(data, context, (text, inner) => readText({ text, firstLine: 1 }, inner));
}

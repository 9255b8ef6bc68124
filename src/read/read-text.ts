import { InputError } from '../text/input-error.ts';
import type { Content, ReadContext } from './content.ts';
import { excerpt } from './findings.ts';
import { readList } from './read-list.ts';
import { readTable } from './read-tables.ts';
import { readValues } from './read-values.ts';
import { Collector } from './shapes/collector.ts';
import { parseFieldLines } from './syntax/field-lines.ts';
import { findData } from './syntax/find-data.ts';
import { passagesOf, type Passage } from './syntax/reply.ts';
import { isBrat, readBrat } from './dialects/brat.ts';

/** Signs of more structure than a bulleted list has: a key under a key, an item with two keys, a list or block as a value. */
const YAML_SIGNS = [
  /^ *(?:- +)?[\w"'][\w"' -]{0,40}: *\r?\n +[\w"']{1,40}:(?:\s|$)/m,
  /^( *)- +[\w"'][\w"' -]{0,40}:.*\r?\n\1 {2,}[\w"']{1,40}:(?:\s|$)/m,
  /^[a-z_]+: *(?:\[[^"{].*\]|[|>][-+]?) *$|^extractions:\s*- /m,
];
/** One line of strings without the brackets around them. */
const STRINGS = /^\s*"[^"\n]*"(?:, "[^"\n]*")+,?\s*$/;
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
  // A table's cells may hold JSON, and JSON has commas, so how the text opens decides which is tried first.
  if (/^\s*[[{]/.test(passage.text)) {
    return (await readJson(passage, context)) ?? readTable(passage, context) ?? readList(passage, context);
  }
  if (isYaml(passage, context)) {
    const { parseYaml } = await import('./syntax/yaml.ts');
    return readValues(parseYaml(passage), context, readReply);
  }
  if (context.verbatim && !isSaidToBeJson(passage))
    return readTable(passage, context) ?? readList(passage, context);
  const encoded = encodedReply(passage.text);
  if (encoded !== null) return readReply(encoded, context);
  const table = STRINGS.test(passage.text) || isSaidToBeJson(passage) ? null : readTable(passage, context);
  return (
    table ??
    (await readJson(passage, context)) ??
    readFieldLines(passage, context) ??
    readList(passage, context)
  );
}

export function readReply(text: string, context: ReadContext): Promise<Content> {
  return readText({ text, firstLine: 1 }, context);
}

function isYaml({ text, language }: Passage, { verbatim }: ReadContext): boolean {
  if (language === 'yaml' || language === 'yml') return true;
  if (verbatim || /^(?:csv|tsv|json.*)$/.test(language ?? '') || /^ *(?:[[{]\r?$|\{")/m.test(text))
    return false;
  return YAML_SIGNS.some((sign) => sign.test(text));
}

function isSaidToBeJson({ language = '' }: Passage): boolean {
  return /^(?:json|jsonl|ndjson)$/.test(language);
}

/** JSON that was turned into a JSON string once more. */
function encodedReply(text: string): string | null {
  try {
    return /^\s*"(?:[[{]|```)/.test(text) && text.includes('\\"') ? String(JSON.parse(text)) : null;
  } catch {
    return null;
  }
}

async function readJson(passage: Passage, context: ReadContext): Promise<Content | null> {
  const lacksBrackets = STRINGS.test(passage.text) || (isSaidToBeJson(passage) && /^\s*"/.test(passage.text));
  const data =
    findData(passage, context.evidence) ??
    (lacksBrackets ? findData({ ...passage, text: `[${passage.text}\n]` }, context.evidence) : null);
  if (data) return readValues(data, context, readReply);
  if (!isSaidToBeJson(passage)) return null;
  throw new InputError(`This is not JSON: ${excerpt(passage.text)} is no list or object of quotes.`);
}

function readFieldLines(passage: Passage, context: ReadContext): Content | null {
  const parsed = parseFieldLines(passage);
  if (!parsed) return null;
  context.findings.noteRemarks(parsed.remarks);
  const collector = new Collector(context);
  collector.addItems(parsed.records, undefined, true);
  return { format: 'List of fields', batches: collector.batches };
}

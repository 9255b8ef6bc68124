import { InputError } from '../text/input-error.ts';
import type { Content, ReadContext } from './content.ts';
import { isCorpus } from './dialects/corpora/table.ts';
import { checkLines } from './limits.ts';
import { excerpt } from './findings.ts';
import { readList } from './dialects/text/list.ts';
import { FILE_DIALECTS, MARKED_DIALECTS, PROSE_DIALECTS } from './dialects/text/table.ts';
import type { TextDialect } from './dialects/dialect.ts';
import { readData } from './read-data.ts';
import { isDeclaredTable, readTable } from './read-tables.ts';
import { findData } from './syntax/find-data.ts';
import { passagesOf, type Passage } from './syntax/reply.ts';

/** Signs of more structure than a bulleted list has: a key under a key, an item with two keys, a list or block as a value. */
const YAML_SIGNS = [
  /^ *(?:- +)?[\w"'][\w"' -]{0,40}: *\r?\n +[\w"']{1,40}:(?:\s|$)/m,
  /^( *)- +[\w"'][\w"' -]{0,40}:.*\r?\n\1 {2,}[\w"']{1,40}:(?:\s|$)/m,
  /^[a-z_]+: *(?:\[[^"{].*\]|[|>][-+]?) *$|^extractions:\s*- /m,
];
/** One line of strings without the brackets around them. */
const STRINGS = /^\s*"[^"\n]*"(?:, "[^"\n]*")+,?\s*$/;
/** A web page, or an XML file that is no list of extractions. */
const MARKUP =
  /^\s*<(?:!doctype|html|\?xml(?![^>]*>\s*<(?:extractions|entities|quotes|results|records?)\b))\b/i;
const OPENS_AS_JSON = /^\s*(?:\{|\[\s*[{"']|\[\s*\[\s*["'\d])/;

/** Reads text that holds extractions, in whatever syntax it is. Throws `InputError` when none of it can be read. */
export async function readText(whole: Passage, context: ReadContext): Promise<Content> {
  if (!isDeclared(whole) && !/^\s*[[{]/.test(whole.text))
    checkLines(whole.text, whole.firstLine, () => isCorpus(whole));
  const claimed = await firstOf(FILE_DIALECTS, whole, context);
  if (claimed) return claimed;
  if (!context.verbatim && MARKUP.test(whole.text)) {
    throw new InputError('This is HTML or XML, which can be a source, but not a list of extractions.');
  }
  const isChunkList = context.verbatim && !/^\s*(?:```|<think)/.test(whole.text);
  const passages = isChunkList ? [whole] : passagesOf(whole, context.findings);
  const contents: Content[] = [];
  for (const passage of passages)
    contents.push((await readPassage(passage, context)) ?? readList(passage, context));
  if (contents.length > 1)
    context.findings.note(`All ${contents.length} code blocks were read, one after another.`);
  return { format: contents[0]!.format, batches: contents.flatMap(({ batches }) => batches) };
}

async function firstOf(readers: readonly TextDialect[], passage: Passage, context: ReadContext) {
  let content: Content | null = null;
  for (const read of readers) content ??= await read(passage, context);
  return content;
}

async function readPassage(passage: Passage, context: ReadContext): Promise<Content | null> {
  const printed = printedObjects(passage.text, context);
  if (printed !== null) return firstOf([readJson, ...PROSE_DIALECTS], { ...passage, text: printed }, context);
  const isPlain = !context.verbatim && !OPENS_AS_JSON.test(passage.text) && !isDeclared(passage);
  const marked =
    isPlain && !isYaml(passage, context) ? await firstOf(MARKED_DIALECTS, passage, context) : null;
  if (marked) return marked;
  // A table's cells may hold JSON, and JSON has commas, so how the text opens decides which is tried first.
  if (/^\s*[[{]/.test(passage.text))
    return firstOf([readJson, readTable, ...PROSE_DIALECTS], passage, context);
  if (isYaml(passage, context))
    return readData((await import('./syntax/yaml.ts')).parseYaml(passage), context);
  if (context.verbatim && !isSaidToBeJson(passage)) return readTable(passage, context);
  const encoded = encodedReply(passage.text);
  if (encoded !== null) return context.readText(encoded, context);
  const mayBeTable = !STRINGS.test(passage.text) && !isSaidToBeJson(passage);
  return firstOf([...(mayBeTable ? [readTable] : []), readJson, ...PROSE_DIALECTS], passage, context);
}

function isYaml(passage: Passage, { verbatim }: ReadContext): boolean {
  const { text, language } = passage;
  if (language === 'yaml' || language === 'yml') return true;
  if (verbatim || isDeclared(passage) || /^ *(?:[[{]\r?$|\{")/m.test(text)) return false;
  return YAML_SIGNS.some((sign) => sign.test(text));
}

/** The text as printed objects, if it is such. `print` leaves the name and the brackets off a Pydantic model. */
function printedObjects(text: string, { evidence, verbatim }: ReadContext): string | null {
  const head = /^\s*(?:[A-Z]\w+\(\s*)?[a-z_]+=(?:["'[{<]|None|[A-Z]\w*\().{0,80}/.exec(text)?.[0].trim();
  if (head === undefined || verbatim || evidence.contains(head)) return null;
  return /^[A-Z]/.test(head) ? text.trimStart() : text.replace(/^[a-z_]+=.*/gm, 'Model($&)');
}

function isDeclared(passage: Passage): boolean {
  return isDeclaredTable(passage) || isSaidToBeJson(passage);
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
  if (data) return readData(data, context);
  if (!isSaidToBeJson(passage)) return null;
  throw new InputError(`This is not JSON: ${excerpt(passage.text)} is no list or object of quotes.`);
}

/**
 * The JSON of a document parser as a source. Its text is the document's, so that no value is found in a coordinate
 * or a confidence. A format is a file beside this one, and a line in the list here and in `PARSER_SIGN`.
 */
import { counted } from '../../model/wording.ts';
import { InputError } from '../../text/input-error.ts';
import type { ExtractedText } from '../../model/source.ts';
import { azure } from './azure.ts';
import { docling } from './docling.ts';
import { llamaParse, mistral } from './markdown.ts';
import { sourceOfParsed, type ParserFormat } from './parsed-document.ts';
import { textract } from './textract.ts';
import { unstructured } from './unstructured.ts';

const FORMATS: readonly ParserFormat[] = [docling, textract, azure, unstructured, mistral, llamaParse];
/** The text, its tree and the checked copy of that are held at once. */
const MAX_MB = 150;
/** Keys that nothing else begins with, by which a file that is no longer JSON is still known. */
const SURE_SIGN =
  /"(?:DoclingDocument|DocumentMetadata|BlockType|analyzeResult)"|"element_id":\s*"\w+",\s*"(?:text|metadata)"|"pages":\s*\[\s*\{\s*"(?:index|page)":\s*\d+,\s*"(?:markdown|md|text)"/;
const JSON_LINES = /^\s*\{.*\}\s*\n\s*\{/;
const SIGN_REACH = 1000;

/** Null for other JSON. Throws `InputError`. */
export function parsedText(name: string, json: string): ExtractedText | null {
  // A large batch of documents or replies is not parsed for nothing.
  if (JSON_LINES.test(json) && !isParserLine(json.trimStart().split('\n', 1)[0]!)) return null;
  const isSure = SURE_SIGN.test(json.slice(0, SIGN_REACH).replaceAll("'", '"'));
  if (json.length > MAX_MB * 1_000_000) {
    if (!isSure) return null;
    throw new InputError(
      `${name} is larger than ${MAX_MB} MB, the limit for a parser’s output. Save it without pictures, or split it.`,
    );
  }
  try {
    return sourceIn(name, normalized(parse(withoutNaN(json))));
  } catch (cause) {
    if (!(cause instanceof SyntaxError || cause instanceof RangeError)) throw cause;
    if (!isSure) return null;
    throw new InputError(
      `${name} looks like a document parser’s output, but is cut off or is not JSON (${cause.message}). Save it again.`,
    );
  }
}

function sourceIn(name: string, json: unknown): ExtractedText | null {
  for (const format of FORMATS) {
    const documents = format.find(json);
    if (documents.length === 0) continue;
    if (documents.length > 1)
      throw new InputError(
        `${name} holds ${format.name}’s output for ${counted(documents.length, 'document')}. Save each as a file of its own.`,
      );
    const checked = format.shape.safeParse(documents[0]);
    if (!checked.success) {
      const path = checked.error.issues[0]!.path.join('/');
      throw new InputError(
        `${name} is ${format.name}’s output, but its “${path}” is missing or of the wrong type.`,
      );
    }
    const parsed = format.read(checked.data);
    const source = sourceOfParsed(name, parsed);
    if (source.text.trim() === '')
      throw new InputError(`${name} is ${format.name}’s output, and has no text.`);
    return { ...source, kind: `${format.name} output`, notes: [...(parsed.notes ?? [])] };
  }
  return null;
}

function isParserLine(line: string): boolean {
  try {
    const list = [normalized(JSON.parse(line))];
    return FORMATS.some((format) => format.find(list).length > 0);
  } catch {
    return false;
  }
}

/** Python writes these for a number that is missing. A string is matched too, so that nothing within one changes. */
function withoutNaN(json: string): string {
  if (!/[:,[]\s*(?:NaN|-?Infinity)\s*[,\]}]/.test(json)) return json;
  return json.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|NaN|-?Infinity/g, (_, string?: string) => string ?? 'null');
}

/** JSON, or JSON Lines as a list. */
function parse(json: string): unknown {
  try {
    return JSON.parse(json.trim());
  } catch (error) {
    if (!JSON_LINES.test(json)) throw error;
    return json.split('\n').flatMap((line): unknown => (line.trim() === '' ? [] : [JSON.parse(line)]));
  }
}

/** The SDKs of one service write `BlockType`, `block_type` or `blockType`, and null or nothing. */
function normalized(json: unknown, names = new Map<string, string>()): unknown {
  if (Array.isArray(json)) return json.map((item) => normalized(item, names));
  if (typeof json !== 'object' || json === null) return json;
  const entries = Object.entries(json).filter(([, value]) => value !== null);
  return Object.fromEntries(
    entries.map(([key, value]) => {
      if (!names.has(key))
        names.set(
          key,
          key.replace(
            /^[A-Z]|_(.)/g,
            (first, letter?: string) => letter?.toUpperCase() ?? first.toLowerCase(),
          ),
        );
      return [names.get(key), normalized(value, names)];
    }),
  );
}

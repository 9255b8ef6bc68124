import type { Citation } from '../../../model/citation.ts';
import { isAligned } from '../../../model/extraction.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import { OffsetConverter } from '../../../text/units.ts';
import { namingsOf } from '../../answers/source-names.ts';
import type { Batch, Entry } from '../../content.ts';
import { extraOf, isList, isObject, listOr, objectOr, omit, textAt } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { idOf, replyKeyOf, replyTo } from './plain-document.ts';

const PASSAGE_KEYS = ['passages', 'contexts', 'ctxs'];
/** Beside a source of its own, a reply may as well have its quotes under these. */
const LESS_SURE_KEYS = [
  'sources',
  'documents',
  'docs',
  'context',
  'retrieved_contexts',
  'retrieved',
  'source_documents',
  'search_results',
];
const QUOTE_KEYS = ['citations', 'evidence', 'references', 'supporting_quotes'];
const ANSWER_KEYS = ['answer', 'response', 'reply', 'output', 'summary'];
const TITLE_KEYS = ['id', 'title', 'name', 'source', 'url', 'doc_id', 'document_id'];
const SEPARATOR = '\n\n';

/** A question, the passages that were retrieved for it, and the answers that should stand in them. */
export const passages: DocumentDialect = {
  name: 'Passages with answers',
  recognises(value, { evidence }) {
    const keys = isObject(value) && !('text' in value) ? keysOf(value) : undefined;
    return !!keys && (PASSAGE_KEYS.includes(keys.passages) || evidence.isEmpty);
  },
  async read({ value, line }, context) {
    const document = objectOr(value);
    const keys = keysOf(document)!;
    const list = listOr(document[keys.passages]);
    if (list.length > 1) context.findings.note('The passages of each question were joined into one text.');
    const text = list.map(textOf).join(SEPARATOR);
    const others = omit(document, [keys.passages, keys.reply, 'id', 'document_id']);
    for (const key in others) context.fields.add(key, 'set aside', others[key]);
    const read = await replyTo(text, { value: document[keys.reply]!, line }, context);
    const answer =
      read.answer ?? ANSWER_KEYS.map((key) => others[key]).find((one) => typeof one === 'string');
    const batch = { ...read, ...(answer && { answer }) };
    return {
      ...batch,
      entries: inPassages(batch, list, text),
      id: idOf(document),
      text,
      line,
      ...extraOf('json', others),
    };
  },
};

function keysOf(document: JsonObject): { passages: string; reply: string } | undefined {
  const key = [...PASSAGE_KEYS, ...LESS_SURE_KEYS].find((name) => {
    const list = document[name];
    const isPassage = (item: Json) =>
      typeof textOf(item) === 'string' &&
      (PASSAGE_KEYS.includes(name) || (!replyKeyOf(objectOr(item)) && /[\s。]/.test(textOf(item) as string)));
    return isList(list) && list.length > 0 && list.every(isPassage);
  });
  if (key === undefined) return undefined;
  const rest = omit(document, [key]);
  const listsQuotes = (name: string) =>
    /\n[\s*-]*(?:\[\d+\]|\d+\. *["“]|["“])/.test(textAt(rest, name) ?? '');
  const reply =
    replyKeyOf(rest) ??
    QUOTE_KEYS.find((name) => isList(rest[name])) ??
    ANSWER_KEYS.find((name) => isObject(rest[name]) || listsQuotes(name));
  return reply === undefined ? undefined : { passages: key, reply };
}

function textOf(passage: Json): Json | undefined {
  return isObject(passage) ? (passage.text ?? passage.content ?? passage.page_content) : passage;
}

function titlesOf(passage: Json): string[] {
  const own = objectOr(passage);
  return [own, objectOr(own.metadata)].flatMap((fields) =>
    TITLE_KEYS.flatMap((key) => textAt(fields, key) || []),
  );
}

/** Each quote that names a passage learns where that is, and is led there if it stands there once. */
function inPassages({ entries, answer }: Batch, list: readonly Json[], text: string): readonly Entry[] {
  if (list.length < 2) return entries;
  const namings = namingsOf(
    entries.map((entry) => ({ entry })),
    list.map(titlesOf),
    answer !== undefined,
  );
  const texts = list.map(textOf) as string[];
  let next = 0;
  const starts = texts.map(({ length }) => (next += length + SEPARATOR.length) - length - SEPARATOR.length);
  const converter = new OffsetConverter(text);
  return entries.map((entry, index): Entry => {
    const naming = namings[index];
    if (!naming || (entry.extractionText !== null && isAligned(entry))) return entry;
    const citing = (citation: Citation) => ({ ...entry, extra: { ...entry.extra, citation } });
    if (naming.source === undefined) return citing({ named: naming.name });
    const [start, passage] = [starts[naming.source]!, texts[naming.source]!];
    const named = textAt(objectOr(list[naming.source]), 'title') ?? `passage ${naming.source + 1}`;
    const cited = citing({ named, within: [start, start + passage.length] });
    const quote = entry.extractionText;
    const at = quote ? passage.indexOf(quote) : -1;
    const isLedThere =
      quote &&
      at >= 0 &&
      passage.lastIndexOf(quote) === at &&
      (entry.supplied || text.indexOf(quote) !== text.lastIndexOf(quote));
    if (isLedThere)
      return { ...cited, supplied: converter.toUnit([start + at, start + at + quote.length], 'codepoint') };
    if (!entry.supplied) return cited;
    // Offsets count from the start of the passage that is named.
    const [shift] = converter.toUnit([start, start], 'codepoint');
    return { ...cited, supplied: [entry.supplied[0] + shift, entry.supplied[1] + shift] };
  });
}

import { isListName, keyFor, means } from '../../../model/field-names.ts';
import type { Json } from '../../../model/json.ts';
import type { Batch, Content, ReadContext } from '../../content.ts';
import { excerpt } from '../../findings.ts';
import { readReply } from '../../reply/read-reply.ts';
import { isList, isObject, textAt, type Located } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { bioc } from './bioc.ts';
import { chat } from './chat.ts';
import { isChosen, type DataSetDialect, type ValueReader } from './common.ts';
import { areLabelledQuotes, doccano } from './doccano.ts';
import { keyedReplies } from './keyed-reply.ts';
import { labelStudio, labelStudioMin } from './label-studio.ts';
import { langextract } from './langextract.ts';
import { passages } from './passages.ts';
import { idOf, likelyTextField, plainDocument } from './plain-document.ts';
import { prodigy } from './prodigy.ts';
import { spacy } from './spacy.ts';
import { spanlight } from './spanlight.ts';
import { squad } from './squad.ts';
import { tokenSpans } from './token-spans.ts';
import { tokenTags } from './token-tags.ts';
import { w3c } from './w3c.ts';

type Row = DocumentDialect | DataSetDialect;

const DOCUMENT_DIALECTS: readonly Row[] = [
  spanlight,
  langextract,
  labelStudio,
  labelStudioMin,
  w3c,
  bioc,
  squad,
  tokenSpans,
  tokenTags,
  prodigy,
  doccano,
  spacy,
  passages,
  plainDocument,
  chat,
];

const WHEN_CHOSEN = [spanlight, plainDocument, ...DOCUMENT_DIALECTS.filter((row) => !isDataSet(row))];

export function isDataSet(row: Row): row is DataSetDialect {
  return 'forFile' in row;
}

function rowsFor(context: ReadContext): readonly Row[] {
  return isChosen(context) ? WHEN_CHOSEN : DOCUMENT_DIALECTS;
}

/** The dialect of the first value that is a document. */
export function dialectOf(values: readonly Json[], context: ReadContext): Row | undefined {
  const rows = rowsFor(context);
  for (const value of values) {
    const dialect = rows.find((candidate) => candidate.recognises(value, context));
    if (dialect) return dialect === doccano && areLabelledQuotes(values) ? undefined : dialect;
  }
  return undefined;
}

/**
 * The context in which `values` are documents, or null when they are not. Without sources a text may be under any
 * name, and the first document settles that name for the whole file.
 */
export function documentContext(values: readonly Json[], context: ReadContext): ReadContext | null {
  if (dialectOf(values, context)) return context;
  if (!context.evidence.isEmpty || context.reading.textField !== undefined) return null;
  const textField = values.reduce<string | undefined>(
    (found, value) => found ?? likelyTextField(value),
    undefined,
  );
  if (textField === undefined) return null;
  context.findings.note(`The text was taken from the field ${excerpt(textField)}.`);
  return { ...context, reading: { ...context.reading, textField } };
}

/** Reads a file of documents one value at a time. `values` are all of the file's, or the first of a stream's. */
export class DocumentReader implements ValueReader {
  /** The dialect of the first document that was read. */
  format: string | undefined;
  readonly #dialects: readonly DocumentDialect[];

  constructor(
    values: readonly Located[],
    readonly context: ReadContext,
  ) {
    this.#dialects = rowsFor(context).map((row) =>
      isDataSet(row) ? { name: row.name, ...row.forFile(values) } : row,
    );
  }

  /** A bad value is reported, and gives nothing. */
  async read(document: Located): Promise<Batch[]> {
    const { context } = this;
    try {
      const dialect = this.#dialects.find((one) => one.recognises(document.value, context));
      this.format ??= dialect?.name;
      return dialect ? [await dialect.read(document, context)].flat() : readOther(document, context);
    } catch (error) {
      context.findings.refuse(document.line, error);
      return [];
    }
  }
}

export async function readDocuments(values: readonly Located[], context: ReadContext): Promise<Content> {
  const reader = new DocumentReader(values, context);
  const batches: Batch[][] = [];
  for (const document of values) batches.push(await reader.read(document));
  return { format: reader.format ?? plainDocument.name, batches: batches.flat() };
}

/** Among documents: extractions that name their source, a text that has none, or a mistake. */
function readOther({ value, line }: Located, context: ReadContext): Batch[] {
  const skip = (cause: string) => {
    context.findings.problem(line, `${excerpt(JSON.stringify(value))} was skipped: ${cause}.`);
    return [];
  };
  if (!isObject(value)) return skip('it is not a document');
  const keys = Object.keys(value);
  if (typeof value.text === 'string') {
    const isMisnamed = keys.some((key) => isList(value[key]) || (isListName(key) && value[key] !== null));
    if (isMisnamed) return skip('it has no list of extractions');
    context.findings.note('Some documents have no list of extractions.');
    for (const key of keys)
      if (key !== 'text' && key !== 'id' && !means('documentId', key))
        context.fields.add(key, 'set aside', value[key]);
    return [{ id: idOf(value), text: textAt(value, 'text'), entries: [], line }];
  }
  const keyed = keyedReplies([{ value, line }], context);
  if (keyed) return keyed;
  const hasList = keyFor('list', value, (key) => isList(value[key]));
  return 'text' in value || idOf(value) === undefined || !hasList
    ? skip('it has no text')
    : readReply({ value, line }, context);
}

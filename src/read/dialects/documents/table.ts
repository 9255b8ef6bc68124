import { isListName, keyFor, means } from '../../../model/field-names.ts';
import type { Json } from '../../../model/json.ts';
import type { Batch, ReadContext } from '../../content.ts';
import { namedFields } from '../../field-roles.ts';
import { excerpt } from '../../findings.ts';
import { readReply } from '../../reply/read-reply.ts';
import { isList, isObject, textAt, type Located } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { areLabelledQuotes, doccano } from './doccano.ts';
import { labelStudio, labelStudioMin } from './label-studio.ts';
import { langextract } from './langextract.ts';
import { passages } from './passages.ts';
import { idOf, likelyTextField, plainDocument } from './plain-document.ts';
import { prodigy } from './prodigy.ts';
import { spacy } from './spacy.ts';
import { spanlight } from './spanlight.ts';

const DOCUMENT_DIALECTS: readonly DocumentDialect[] = [
  spanlight,
  langextract,
  labelStudio,
  labelStudioMin,
  prodigy,
  doccano,
  spacy,
  passages,
  plainDocument,
];

/** A reading that the user chose overrules what other tools mean by their fields. */
const WHEN_CHOSEN = [spanlight, plainDocument, ...DOCUMENT_DIALECTS];

/** The dialect of the first value that is a document. */
export function dialectOf(values: readonly Json[], context: ReadContext): DocumentDialect | undefined {
  const { reading } = context;
  const dialects =
    reading.as === 'record' || namedFields(reading).length > 0 ? WHEN_CHOSEN : DOCUMENT_DIALECTS;
  for (const value of values) {
    const dialect = dialects.find((candidate) => candidate.recognises(value, context));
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

/** Reads values of a file of documents. A bad one is reported, and gives nothing. */
export async function readDocuments(values: readonly Located[], context: ReadContext): Promise<Batch[]> {
  const batches: (Batch | Batch[])[] = [];
  for (const document of values) {
    try {
      batches.push(
        (await dialectOf([document.value], context)?.read(document, context)) ?? readOther(document, context),
      );
    } catch (error) {
      context.findings.refuse(document.line, error);
    }
  }
  return batches.flat();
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
  const hasList = keyFor('list', value, (key) => isList(value[key]));
  return 'text' in value || idOf(value) === undefined || !hasList
    ? skip('it has no text')
    : readReply({ value, line }, context);
}

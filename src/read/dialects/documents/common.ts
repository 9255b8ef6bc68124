// The dialects that most streams are in: our own, LangExtract's, and a text with its extractions or its record. The
// command starts with just these, and loads the others when it meets a value that one of them might claim.

import type { Json } from '../../../model/json.ts';
import type { Batch, ReadContext } from '../../content.ts';
import { namedFields } from '../../field-roles.ts';
import { isObject, type Located } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { langextract } from './langextract.ts';
import { plainDocument } from './plain-document.ts';
import { spanlight } from './spanlight.ts';

const PLAIN_KEYS = ['text', 'id', 'document_id', 'extractions', 'record'];

/** A reading that the user chose overrules what other tools mean by their fields. */
export function isChosen({ reading }: ReadContext): boolean {
  return reading.as === 'record' || namedFields(reading).length > 0;
}

/** The dialect that the whole table would choose, where that is sure to be a common one. */
export function commonDialectOf(value: Json, context: ReadContext): DocumentDialect | undefined {
  if (spanlight.recognises(value, context)) return spanlight;
  if (!isChosen(context) && langextract.recognises(value, context)) return langextract;
  const isPlain = isObject(value) && Object.keys(value).every((key) => PLAIN_KEYS.includes(key));
  return isPlain && plainDocument.recognises(value, context) ? plainDocument : undefined;
}

export interface ValueReader {
  readonly context: ReadContext;
  /** A bad value is reported, and gives nothing. */
  read(document: Located): Promise<Batch[]>;
}

/** For a stream whose first value is in a common dialect. `others` gives the reader that knows them all. */
export function commonReader(context: ReadContext, others: () => Promise<ValueReader>): ValueReader {
  let all: Promise<ValueReader> | undefined;
  return {
    context,
    async read(document) {
      const dialect = commonDialectOf(document.value, context);
      if (!dialect) return (await (all ??= others())).read(document);
      try {
        return [await dialect.read(document, context)].flat();
      } catch (error) {
        context.findings.refuse(document.line, error);
        return [];
      }
    },
  };
}

/** So many values at the start of a file show its conventions. A stream waits for them. */
export const SAMPLE_SIZE = 1000;

/** A format in which one value is understood only beside the others of its file. */
export interface DataSetDialect extends Omit<DocumentDialect, 'read'> {
  /** The dialect of one file, which may take more of its values than `recognises` does, or fewer. */
  forFile(values: readonly Located[]): Omit<DocumentDialect, 'name'>;
}

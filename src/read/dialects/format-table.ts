import type { Json } from '../../model/json.ts';
import type { Batch, ReadContext } from '../content.ts';
import { Evidence } from '../evidence.ts';
import { excerpt, Findings } from '../findings.ts';
import { Collector } from '../shapes/collector.ts';
import { isListName } from '../../model/field-names.ts';
import { isList, isObject, textAt, type Located } from '../syntax/values.ts';
import { areLabelledQuotes, doccano } from './doccano.ts';
import type { DocumentFormat } from './document-format.ts';
import { labelStudio, labelStudioMin } from './label-studio.ts';
import { langextract } from './langextract.ts';
import { idOf, plainDocument, replyIn } from './plain-document.ts';
import { prodigy } from './prodigy.ts';
import { spacy } from './spacy.ts';
import { spanlight } from './spanlight.ts';
import { textWithRecord } from './text-with-record.ts';

/** The first that recognises a value reads it. brat, which is not JSON, stands apart in brat.ts. */
const DOCUMENT_FORMATS: readonly DocumentFormat[] = [
  spanlight,
  textWithRecord,
  langextract,
  labelStudio,
  labelStudioMin,
  prodigy,
  doccano,
  spacy,
  plainDocument,
];

/** The format of the first value that is a document. */
export function formatOf(values: readonly Json[]): DocumentFormat | undefined {
  for (const value of values) {
    const format = DOCUMENT_FORMATS.find((candidate) => candidate.recognises(value));

    if (format) return format === doccano && areLabelledQuotes(values) ? undefined : format;
  }
  return undefined;
}

/** Reads one record of a file of documents. A bad one is reported, and gives nothing. */
export async function readDocument(
  record: Located,
  context: ReadContext,
  readReply: (text: string, context: ReadContext) => Promise<{ batches: readonly Batch[] }>,
): Promise<Batch[]> {
  try {
    const batch = formatOf([record.value])?.read(record, context);
    if (!batch) return readOther(record, context);
    const reply = replyIn(record.value);
    if (reply === undefined) return [batch];
    const findings = new Findings(context.findings.input);
    const { batches } = await readReply(reply, {
      ...context,
      findings,
      evidence: Evidence.of(batch.text ?? ''),
    });
    context.findings.adopt(findings, record.line);
    return [{ ...batch, entries: batches.flatMap(({ entries }) => entries) }];
  } catch (error) {
    context.findings.refuse(record.line, error);
    return [];
  }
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
    return [{ id: idOf(value), text: textAt(value, 'text'), entries: [], line }];
  }
  if ('text' in value || idOf(value) === undefined) return skip('it has no text');
  const collector = new Collector(context);
  if (!keys.some((key) => isListName(key) && isList(value[key]))) return skip('it has no text');
  collector.add({ value, line });
  return collector.batches;
}

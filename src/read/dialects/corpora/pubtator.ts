import { groupBy } from '../../../text/collections.ts';
import type { Batch } from '../../content.ts';
import { excerpt, type Findings } from '../../findings.ts';
import { locatedLines } from '../../syntax/find-data.ts';
import type { Located } from '../../syntax/values.ts';
import { labelOf, SpanList } from '../documents/spans.ts';
import { Concepts } from './concepts.ts';
import type { CorpusDialect } from '../dialect.ts';

/** The title, the abstract, or a further section of a full text. */
const PASSAGE = /^([^\s|]+)\|(?:[a-z]|[a-z_\d]{2,20}(?=\|[^\t]*$))\|/;
const DOCUMENT_ID = /^[^\s|]+(?=[|\t])/;

/** `ID|t|title`, `ID|a|abstract`, and then a line for each mention and each relation, with tabs between its fields. */
export const pubtator: CorpusDialect = {
  name: 'PubTator',
  recognises: ({ text }) =>
    /^\s*([^\s|]+)\|t\|[^\r\n]*(?:\s*$|[\r\n]\s*(?:\1(?:\|a\||\t)|[^\s|]+\|t\|))/.test(text.slice(0, 20_000)),
  read({ text, firstLine }, { findings }) {
    // An id may come again, as in files that were joined, so each title begins a document.
    const latest = new Map<string, object>();
    const ownerOf = ({ value }: Located<string>) => {
      const id = DOCUMENT_ID.exec(value)?.[0] ?? '';
      if (value.startsWith(`${id}|t|`)) latest.set(id, {});
      return latest.get(id);
    };
    const lines = locatedLines(text, firstLine).map(({ value, line }) => ({
      value: value.trimStart(),
      line,
    }));
    const documents = groupBy(lines, ownerOf);
    for (const { value, line } of documents.get(undefined) ?? [])
      findings.problem(line, `${excerpt(value)} was skipped: no title with its id stands before it.`);
    documents.delete(undefined);
    return Array.from(documents.values(), (own) => batchOf(own, findings));
  },
};

/** Offsets count one character between the title and the abstract. */
function batchOf(lines: readonly Located<string>[], findings: Findings): Batch {
  const passages: string[] = [];
  const spans = new SpanList(findings);
  const concepts = new Concepts();
  const relations: Located<string>[] = [];
  for (const [id, written] of lines.entries()) {
    const prefix = PASSAGE.exec(written.value)?.[0];
    const [, start = '', end = '', quote, label, identifier = '', mentions] = written.value
      .trimEnd()
      .split('\t');
    if (prefix) passages.push(written.value.slice(prefix.length));
    else if (/^\d+$/.test(start)) {
      const attributes = { ...(identifier && { identifier }), ...(mentions && { mentions }) };
      spans.add({ id, start, end, quote, extractionClass: labelOf(label), attributes }, written);
      concepts.add(identifier, { id, start: Number(start) });
    } else if (quote) relations.push(written);
    else spans.skip(written, 'it is neither a mention nor a relation');
  }
  for (const written of relations) {
    const [, type, ...ends] = written.value.split('\t', 4);
    concepts.relate(type, ends, written, spans, findings);
  }
  const [{ value, line }] = lines as [Located<string>];
  const text = passages.filter((passage, index) => passage !== '' || index < passages.length - 1).join(' ');
  return { id: DOCUMENT_ID.exec(value)![0], text, ...spans.batch, line };
}

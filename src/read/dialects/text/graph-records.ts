import type { JsonObject } from '../../../model/json.ts';
import { excerpt } from '../../findings.ts';
import { readReply } from '../../reply/read-reply.ts';
import { locatedLines } from '../../syntax/find-data.ts';
import type { TextDialect } from '../dialect.ts';

const DELIMITER = /<\|#?\|?>|\{tuple_delimiter\}/;
const BARRED = /^\s*\("\w+" ?\|/;
const BETWEEN_RECORDS = /##|\{record_delimiter\}|\{completion_delimiter\}/;
export const GRAPH_RECORD = new RegExp(
  String.raw`^[ \t]*\(?"?(?:entity|relation(?:ship)?)"? ?(?:${DELIMITER.source}|(?<=\("\w+" ?)\|)`,
  'im',
);

/** GraphRAG's and LightRAG's records: `("entity"<|>ADA<|>PERSON<|>…)##`, and the relationships between them. */
export const graphRecords: TextDialect = ({ text, firstLine }, context) => {
  if (!GRAPH_RECORD.test(text)) return null;
  const entities: JsonObject[] = [];
  const relationships: JsonObject[] = [];
  const remarks: string[] = [];
  for (const { value, line } of locatedLines(text, firstLine)) {
    for (const record of value.split(BETWEEN_RECORDS).filter((part) => part.trim() !== '')) {
      const [, first, second, ...rest] = cellsOf(record);
      const description = rest.join('; ');
      if (!GRAPH_RECORD.test(record)) remarks.push(record);
      else if (!first || !second)
        context.findings.problem(line, `This record is cut off: ${excerpt(record)}.`);
      else if (/^\W*entity/i.test(record)) entities.push({ text: first, type: second, description });
      else relationships.push({ source: first, target: second, description });
    }
  }
  context.findings.noteRemarks(remarks);
  const value = relationships.length > 0 ? { entities, relationships } : entities;
  return { format: 'Graph records', batches: readReply({ value, line: firstLine }, context) };
};

function cellsOf(record: string): string[] {
  const inner = record.trim().replace(/^\(([^]*?)\)?$/, '$1');
  return inner
    .split(BARRED.test(record) ? '|' : DELIMITER)
    .map((cell) => cell.trim().replace(/^"([^]*)"$/, '$1'));
}

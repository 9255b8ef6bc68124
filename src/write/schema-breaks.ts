// Holds a record, as it is exported, to its schema. It stands apart so that the validator loads only with a schema.

import type { ReviewDocument } from '../model/document.ts';
import type { JsonObject } from '../model/json.ts';
import { schemaBreaks } from '../model/record-schema.ts';
import { correctedRecord, recordValues } from './record.ts';
import { Losses } from './writer.ts';

/** The place and cause of the first break, to follow the document's id. `included` is what the export keeps of `whole`. */
export function firstBreak(
  schema: JsonObject,
  included: ReviewDocument,
  whole: ReviewDocument,
): string | undefined {
  const [first] = schemaBreaks(schema, correctedRecord(recordValues(included, new Losses(), whole), whole)!);
  return first && `${first.path && `, at ${first.path}`}: ${first.message}`;
}

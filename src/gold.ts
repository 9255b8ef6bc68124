// Reads what a run is scored against. An item such as {"name": "Tea", "price": 4.5} passes for a quote with
// attributes, and so has no record. Its values must be scored all the same, so such a reply is read a second time.

import { DocumentPairer } from './compare/runs.ts';
import type { DraftDocument } from './model/document.ts';
import { means } from './model/field-names.ts';
import { recordNodes } from './model/record.ts';
import type { Input, ReadResult } from './read/input.ts';
import { readAgainst } from './read/read-against.ts';

/** Reads gold, or a baseline, for `documents`. */
export async function readScored(
  inputs: readonly Input[],
  documents: readonly DraftDocument[],
): Promise<ReadResult> {
  const result = await readAgainst(inputs, documents);
  const asRecords = async () =>
    (
      await readAgainst(
        inputs.map((input) => ({ ...input, as: 'record' })),
        documents,
      )
    ).documents;
  return { ...result, documents: await withItemRecords(result.documents, asRecords) };
}

/** Gives a record to each document whose quotes are really items. Its extractions stay as they are. */
export async function withItemRecords<T extends DraftDocument>(
  documents: readonly T[],
  readAsRecords: () => Promise<readonly DraftDocument[]>,
): Promise<readonly T[]> {
  const mayHoldItems = ({ record, extractions }: T) =>
    record === undefined &&
    extractions.some(({ attributes, supplied }) => !supplied && Object.keys(attributes).length > 0);
  if (!documents.some(mayHoldItems)) return documents;
  const pairer = new DocumentPairer(await readAsRecords());
  return documents.map((document) => {
    const record = pairer.take(document)?.record;
    return record !== undefined && mayHoldItems(document) && !namesQuotes(record)
      ? { ...document, record }
      : document;
  });
}

function namesQuotes(record: string): boolean {
  return [...recordNodes(record).values()].some(
    ({ key }) => typeof key === 'string' && means('sureQuote', key),
  );
}

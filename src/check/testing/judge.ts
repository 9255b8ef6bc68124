// For tests of one record against one text.

import type { ReviewDocument } from '../../model/document.ts';
import { hasValueDoubt } from '../../model/finding.ts';
import { DEFAULT_OPTIONS, type AlignOptions } from '../../model/options.ts';
import { placeDocuments } from '../../pipeline.ts';
import { recordExtractions } from '../../read/reply/record.ts';

export function judge(text: string, value: object, options: Partial<AlignOptions> = {}): ReviewDocument {
  const record = JSON.stringify(value);
  const draft = { id: '', text, record, extractions: recordExtractions(record) };
  return placeDocuments([draft], { ...DEFAULT_OPTIONS, ...options }).documents[0]!;
}

/** The paths of the values that are in doubt, and not only their places. */
export function doubted({ extractions }: ReviewDocument): (string | undefined)[] {
  return extractions.filter(hasValueDoubt).map(({ path }) => path);
}

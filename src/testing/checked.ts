// For tests that follow records from their input to their findings.

import type { ReviewDocument } from '../model/document.ts';
import { DEFAULT_OPTIONS, type AlignOptions } from '../model/options.ts';
import { placeDocuments } from '../pipeline.ts';
import { readInputs } from '../read/read-inputs.ts';

export const linesOf = (documents: readonly object[]): string =>
  documents.map((one, index) => `${JSON.stringify({ document_id: `d${index}`, ...one })}\n`).join('');

/** Reads, places and judges documents as one batch. */
export async function checked(
  documents: readonly object[],
  options: Partial<AlignOptions> = {},
): Promise<ReviewDocument[]> {
  const read = await readInputs([{ name: 'batch.jsonl', content: linesOf(documents) }]);
  return placeDocuments(read.documents, { ...DEFAULT_OPTIONS, ...options }).documents;
}

/** The values with a finding of this reason, by path, each with the value that is suggested or else null. */
export function flagged({ extractions }: ReviewDocument, reason: string): Record<string, unknown> {
  const found = extractions.filter(({ findings }) => findings?.some((one) => one.reason === reason));
  return Object.fromEntries(found.map((one) => [one.path ?? one.extractionText, one.suggestedValue ?? null]));
}

export function pathsWith({ extractions }: ReviewDocument, mark: 'computed' | 'judgement') {
  return extractions.filter((one) => one[mark] && one.reasons.length === 0).map(({ path }) => path);
}

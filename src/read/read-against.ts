import type { DraftDocument } from '../model/document.ts';
import { holdsText, sheetOriginOf } from '../model/sheet.ts';
import type { Input, ReadResult } from './input.ts';
import { readInputs } from './read-inputs.ts';

/** Reads a set to compare `documents` with: whole documents, or bare extractions that quote their sources. */
export async function readAgainst(
  inputs: readonly Input[],
  documents: readonly DraftDocument[],
): Promise<ReadResult> {
  const options = { chunks: documents[0]?.chunks };
  const alone = await readInputs(inputs, options);
  // In a table, a column with the sentence around each quote passes for documents.
  const texts = new Set(documents.map(({ text }) => text));
  if (alone.documents.some((one) => !holdsText(sheetOriginOf(one)) || texts.has(one.text))) return alone;
  const sources = documents.map(({ id, text }): Input => ({ name: id, content: text, role: 'source' }));
  const quotes = inputs.map((input): Input => ({ ...input, role: 'extractions' }));
  const paired = await readInputs([...quotes, ...sources], options);
  if (paired.documents.length === 0 && alone.documents.length > 0) return alone;
  // The comparison itself tells which of our documents are left without a partner.
  const names = new Set(inputs.map(({ name }) => name));
  return {
    documents: paired.documents,
    reports: paired.reports.slice(0, inputs.length),
    unpaired: paired.unpaired.filter(({ input }) => names.has(input)),
  };
}

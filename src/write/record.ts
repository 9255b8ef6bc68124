import type { ReviewDocument } from '../model/document.ts';
import type { Extraction } from '../model/extraction.ts';
import type { Scalar } from '../model/json.ts';
import { recordText, recordTree } from '../model/record.ts';
import { counted } from '../model/wording.ts';
import { FileNames } from './file-names.ts';
import { countUnmarked } from './fitting.ts';
import type { CreateWriter, Loss, Losses } from './writer.ts';

const NULLED: Loss = (count) => `Left empty as rejected: ${counted(count, 'value')}.`;
const NO_LINE: Loss = (count) =>
  `Written as null for having no record: ${counted(count, 'document')}. Read a reply as a record to get it back corrected.`;
const NO_FILE: Loss = (count) =>
  `No file is written for ${counted(count, 'document')} without a record. Read a reply as a record to get it back corrected.`;
const OUTSIDE: Loss = (count) =>
  `Your changes to ${counted(count, 'extraction')} are left out, as only the values of a record can be written back.`;

/** The model's reply as it came, but for the values that the review changed. */
export const createWriter: CreateWriter = ({ filePerDocument }) => {
  const names = new FileNames();
  return {
    holds: ['corrected values'],
    valuesOnly: true,
    fit(document, losses, whole) {
      if (document.record === undefined) losses.add(filePerDocument ? NO_FILE : NO_LINE);
      return countUnmarked(recordValues(document, losses, whole), losses);
    },
    *write(fitted, whole) {
      const record = correctedRecord(fitted, whole);
      if (filePerDocument && record === undefined) return;
      if (filePerDocument) yield { file: `${names.next(fitted.id)}.json` };
      yield `${record ?? null}\n`;
    },
  };
};

/** Keeps the extractions that stand for a value of the record, and are not rejected. */
export function recordValues(
  document: ReviewDocument,
  losses: Losses,
  whole: ReviewDocument,
): ReviewDocument {
  const isChanged = ({ decision, added, correctedValue }: Extraction) =>
    added ? decision !== 'rejected' : decision === 'rejected' || correctedValue !== undefined;
  losses.count(OUTSIDE, whole, (one) => one.path === undefined && isChanged(one));
  const tree = whole.removals && recordTree(whole);
  const extractions = document.extractions.filter(
    ({ path }) => path !== undefined && !tree?.get(path)?.removed,
  );
  return withoutRejectedValues({ ...document, extractions }, losses);
}

export function withoutRejectedValues(document: ReviewDocument, losses: Losses): ReviewDocument {
  return losses.drop(NULLED, document, ({ decision }) => decision === 'rejected');
}

/**
 * The new value at each path that has one: a correction, or null where the extraction is not among those `fitted`.
 * Without an added extraction, which is a person's edit, the model's value stands; an inserted value has none.
 */
export function changedValues(fitted: ReviewDocument, whole: ReviewDocument): Map<string, Scalar> {
  const kept = new Set(fitted.extractions.map(({ path }) => path));
  const changes = new Map<string, Scalar>();
  const tree = whole.insertions && recordTree(whole);
  for (const { path, added, judgement } of whole.extractions)
    if (path !== undefined && !kept.has(path) && (!added || judgement || tree?.get(path)?.inserted))
      changes.set(path, null);
  for (const { path, correctedValue } of fitted.extractions)
    if (path !== undefined && correctedValue !== undefined) changes.set(path, correctedValue);
  return changes;
}

/** What the review has not touched keeps its order and its spelling. */
export function correctedRecord(fitted: ReviewDocument, whole: ReviewDocument): string | undefined {
  return recordText(whole, changedValues(fitted, whole));
}

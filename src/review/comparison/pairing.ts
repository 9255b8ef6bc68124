// Gives each document the spans that another set has for it.

import { matchEqual } from './matching.ts';
import type { ReviewDocument } from '../../model/document.ts';

/** A document that is in none of the figures. */
export interface Uncompared {
  readonly id: string;
  /** Its index on our side. Null when only the other set has it. */
  readonly document: number | null;
  readonly cause: 'text-differs' | 'only-ours' | 'only-theirs';
}

interface Entry {
  readonly index: number;
  readonly document: ReviewDocument;
}

/** `documents` with `others` as their other set, in place of any earlier one. */
export function withOtherSet(
  documents: readonly ReviewDocument[],
  others: readonly ReviewDocument[],
  name: string,
): { documents: ReviewDocument[]; uncompared: Uncompared[] } {
  const { pairs, uncompared } = pairDocuments(documents, others);
  const result = documents.map(withoutOtherSet);
  for (const [{ index }, { document }] of pairs) {
    const spans = document.extractions
      .filter(({ decision }) => decision !== 'rejected')
      .map(({ start, end, extractionClass, extractionText }) => ({
        start,
        end,
        extractionClass,
        extractionText,
      }));
    result[index] = { ...result[index]!, otherSet: { name, spans } };
  }
  return { documents: result, uncompared };
}

export function withoutOtherSet(document: ReviewDocument): ReviewDocument {
  const { otherSet, ...rest } = document;
  return otherSet ? rest : document;
}

/** Offsets mean the same only in equal texts, so only those pair. Ids choose among several equal ones. */
function pairDocuments(
  documents: readonly ReviewDocument[],
  others: readonly ReviewDocument[],
): { pairs: (readonly [ours: Entry, theirs: Entry])[]; uncompared: Uncompared[] } {
  const entriesOf = (list: readonly ReviewDocument[]) => list.map((document, index) => ({ index, document }));
  const byBoth = matchEqual(entriesOf(documents), entriesOf(others), ({ document }) =>
    JSON.stringify(document.id).concat(document.text),
  );
  const byText = matchEqual(byBoth.ours, byBoth.theirs, ({ document }) => document.text);
  const byId = matchEqual(byText.ours, byText.theirs, ({ document }) => document.id);
  const left = (cause: Uncompared['cause'], { document, index }: Entry): Uncompared => ({
    id: document.id,
    document: cause === 'only-theirs' ? null : index,
    cause,
  });
  return {
    pairs: [...byBoth.pairs, ...byText.pairs].sort(([a], [b]) => a.index - b.index),
    uncompared: [
      ...byId.pairs.map(([ours]) => left('text-differs', ours)),
      ...byId.ours.map((entry) => left('only-ours', entry)),
      ...byId.theirs.map((entry) => left('only-theirs', entry)),
    ],
  };
}

const CAUSES: Record<Uncompared['cause'], string> = {
  'text-differs': 'its text differs between the two sets',
  'only-ours': 'the other set has no document with its text',
  'only-theirs': 'only the other set has it',
};

export function describeUncompared({ id, cause }: Uncompared): string {
  return `${id} was not compared: ${CAUSES[cause]}.`;
}

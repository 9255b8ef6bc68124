// Gives documents their gold, and reports on them against it. The command, the library and the app all come through here.

import { DocumentPairer, runOf, withRun } from '../../compare/runs.ts';
import type { DraftDocument, ReviewDocument } from '../../model/document.ts';
import { describeUncompared, withOtherSet, type Uncompared } from '../comparison/pairing.ts';
import { buildReport, type Report } from '../report/report.ts';
import { isRecord } from '../report/verdict.ts';
import { freeName } from './run-edits.ts';
import { replyOf } from './scores.ts';

export interface NamedDocuments<T extends DraftDocument = DraftDocument> {
  readonly name: string;
  readonly documents: readonly T[];
}

interface Compared {
  readonly documents: ReviewDocument[];
  /** Those whose spans could not be compared. */
  readonly uncompared: Uncompared[];
  /** A sentence for each document that could not be paired. */
  readonly notes: string[];
}

/** Each document with the gold's spans, and with its corrected record. No decision is carried over. */
export function withGold(
  documents: readonly ReviewDocument[],
  gold: NamedDocuments<ReviewDocument>,
): Compared {
  const spans = withOtherSet(documents, gold.documents, gold.name);
  const values = withRecords(spans.documents, gold, true);
  const isScored = values.documents.some((document, at) => document !== spans.documents[at]);
  const notes = [...spans.uncompared.map(describeUncompared), ...(isScored ? values.recordless : [])];
  return { documents: values.documents, uncompared: spans.uncompared, notes };
}

/** Each document with the record that the others have for it, as a run. */
export function withRecords(
  ours: readonly ReviewDocument[],
  { name, documents }: NamedDocuments,
  isGold: boolean,
) {
  const pairer = new DocumentPairer(documents);
  const [lacking, recordless]: [string[], string[]] = [[], []];
  const paired = ours.map((document) => {
    const other = pairer.take(document);
    if (!other) lacking.push(`${document.id} is not in ${name}.`);
    const record = other && replyOf(other);
    // An empty reply is scored beside a record, and says nothing beside quotes.
    const hasValues = replyOf(document) !== undefined && (document.record ?? other?.record) !== undefined;
    if (record !== undefined && hasValues)
      return withRun(document, runOf({ ...other!, record }, name, isGold)!);
    if (other && (isRecord(document) || other.record !== undefined))
      recordless.push(
        `The values of ${document.id} were not compared with ${name}: only one side has a record.`,
      );
    return document;
  });
  const unpaired = [...lacking, ...pairer.left.map(({ id }) => `${id} is only in ${name}.`)];
  return { documents: paired, unpaired, recordless };
}

interface Against {
  readonly gold: NamedDocuments<ReviewDocument>;
  readonly baseline?: NamedDocuments | undefined;
  readonly leftOut?: readonly string[];
}

export function reportAgainst(
  ours: readonly ReviewDocument[],
  { gold, baseline, leftOut = [] }: Against,
): Omit<Compared, 'documents'> & { report: Report } {
  // A review that was reused gives way, or it would stand in wherever the gold lacks a document.
  const bare = ours.map((one) =>
    one.runs ? { ...one, runs: one.runs.filter(({ confirmed }) => !confirmed) } : one,
  );
  let { documents, uncompared, notes } = withGold(bare, { ...gold, name: freeName(bare, gold.name) });
  const name = baseline && freeName(documents, baseline.name);
  if (baseline) {
    const earlier = withRecords(documents, { ...baseline, name: name! }, false);
    documents = earlier.documents;
    notes = [...notes, ...earlier.unpaired, ...earlier.recordless];
  }
  return {
    report: buildReport(documents, { leftOut: [...leftOut, ...notes], baseline: name }),
    uncompared,
    notes,
  };
}

// Adds the documents of some files to a project: as other runs, as a review to reuse, or as gold.

import { isReviewed } from '../../compare/runs.ts';
import type { DraftDocument, ReviewDocument } from '../../model/document.ts';
import { groupBy } from '../../text/collections.ts';
import { RunAttacher, type OtherRun } from '../other-runs.ts';
import { withRecords, type NamedDocuments } from './against.ts';
import { freeName } from './run-edits.ts';

interface Added {
  /** They are yet to be checked again. One that was not paired is the same object as before. */
  readonly documents: ReviewDocument[];
  readonly kind: 'run' | 'review' | 'gold';
  /** What could not be paired. */
  readonly notes: string[];
}

/** Unless they are gold, documents that a person has worked on are a review, whose decisions carry over. */
export function addRun(ours: readonly ReviewDocument[], added: NamedDocuments, asGold: boolean): Added {
  if (asGold) {
    const { documents, unpaired, recordless } = withRecords(ours, added, true);
    return { documents, kind: 'gold', notes: [...unpaired, ...recordless] };
  }
  const isReview = added.documents.some(isReviewed);
  const further = isReview
    ? []
    : furtherRuns(added.documents).map((run) => ({ ...run, name: freeName(ours, run.name) }));
  const attacher = new RunAttacher([{ ...added, isReview }, ...further]);
  const documents = ours.map((document) => attacher.attach(document));
  return { documents, kind: isReview ? 'review' : 'run', notes: attacher.notes() };
}

/** Files such as doc-1.gpt.json and doc-1.claude.json are read as one document with a run. */
function furtherRuns(documents: readonly DraftDocument[]): OtherRun[] {
  const replies = documents.flatMap(({ id, text, runs = [] }) =>
    runs.flatMap(({ name, record, confirmed }) =>
      confirmed ? [] : { name, id, text, record, extractions: [] },
    ),
  );
  return [...groupBy(replies, ({ name }) => name)].map(([name, documents]) => ({ name, documents }));
}

// From documents as read to documents that can be reviewed. The library, the command and the app all come through here,
// so they give the same results.

import type { Batch } from './check/batch-profile.ts';
import type { DraftDocument, ReviewDocument } from './model/document.ts';
import type { AlignOptions } from './model/options.ts';
import { describeAudit } from './review/place-extractions.ts';
import { alignerFor, PLACER, placerWith } from './review/placing.ts';
import { OpenedSource } from './source/source.ts';
import {
  BatchAligner,
  DocumentStream,
  Sample,
  type BatchSettings,
  type Listener,
  type OnProgress,
} from './stream.ts';

export type { OnProgress };

export interface PlacedDocuments {
  readonly documents: ReviewDocument[];
  /** What became of the offsets that came with the extractions. Null when none had to change. */
  readonly audit: string | null;
}

export function placeDocuments(
  drafts: readonly DraftDocument[],
  options: AlignOptions,
  onProgress?: OnProgress,
  /** For a caller that keeps a source's aligner, with its indexes, for later. */
  settings: { readonly alignerFor?: typeof alignerFor } = {},
): PlacedDocuments {
  return placeEach(
    drafts,
    new BatchAligner(placerWith(settings.alignerFor ?? alignerFor), options),
    onProgress,
  );
}

/** Places again everything that no person has touched. */
export function realignDocuments(
  documents: readonly ReviewDocument[],
  options: AlignOptions,
  onProgress?: OnProgress,
): PlacedDocuments {
  return placeEach(documents, new BatchAligner(PLACER, options, { again: true }), onProgress);
}

/** Reports progress over all the documents in whole percents. */
function placeEach(
  drafts: readonly DraftDocument[],
  aligner: BatchAligner,
  onProgress?: OnProgress,
): PlacedDocuments {
  const total = drafts.reduce((sum, { text }) => sum + text.length + 1, 0);
  let done = 0;
  let reported = 0;
  const documents = drafts.flatMap((draft) => {
    const report = (share: number) => {
      const percent = Math.floor((100 * (done + share * (draft.text.length + 1))) / total);
      if (percent > reported) onProgress?.((reported = percent) / 100);
    };
    const ready = aligner.add(draft, report);
    report(1);
    done += draft.text.length + 1;
    return ready;
  });
  return { documents: [...documents, ...aligner.flush()], audit: describeAudit(aligner.audit) };
}

/** The profile of a batch that is under review, with the corrections made so far. */
export function batchOf(documents: readonly ReviewDocument[]): Batch | undefined {
  const sample = new Sample();
  const records: ReviewDocument[] = [];
  for (const document of documents) {
    if (sample.isFull) break;
    sample.add(document);
    if (document.record !== undefined) records.push(document);
  }
  return PLACER.learn(records.map((document) => ({ document, source: () => new OpenedSource(document) })));
}

/** Aligns documents of any kind as they are read. */
export class StreamAligner extends DocumentStream {
  constructor(options: AlignOptions, listener: Listener, settings?: BatchSettings) {
    super(PLACER, options, listener, settings);
  }
}

import { Aligner } from './align/aligner.ts';
import { describeAudit, sumAudits } from './align/offset-audit.ts';
import type { DraftDocument, ReviewDocument } from './model/document.ts';
import type { AlignOptions } from './model/options.ts';
import type { Source } from './model/source.ts';
import { placeDraft, realign, type Placed } from './review/placing.ts';
import { readingOf } from './source/reading.ts';

/** Is told how far the work has come, from 0 to 1. */
export type OnProgress = (share: number) => void;

export interface PlacedDocuments {
  readonly documents: ReviewDocument[];
  /** What became of the offsets that came with the extractions. Null when none had to change. */
  readonly audit: string | null;
}

/** An aligner over a source and what a reader sees of it, made when it is first asked for. */
export function alignerFor(source: Source | string): () => Aligner {
  const { text } = typeof source === 'string' ? { text: source } : source;
  let aligner: Aligner | undefined;
  return () => (aligner ??= new Aligner(text, readingOf(text)?.views));
}

/** From a document as read to one that can be reviewed. The library, the command and the app all come through here. */
export function alignDraft(draft: DraftDocument, options: AlignOptions, onProgress?: OnProgress): Placed {
  return placeDraft(draft, { aligner: alignerFor(draft), options, onProgress });
}

export function placeDocuments(
  drafts: readonly DraftDocument[],
  options: AlignOptions,
  onProgress?: OnProgress,
): PlacedDocuments {
  return placeEach(drafts, (draft, progress) => alignDraft(draft, options, progress), onProgress);
}

/** Places again everything that no person has touched. */
export function realignDocuments(
  documents: readonly ReviewDocument[],
  options: AlignOptions,
  onProgress?: OnProgress,
): PlacedDocuments {
  return placeEach(
    documents,
    (document, progress) =>
      realign(document, { aligner: alignerFor(document), options, onProgress: progress }),
    onProgress,
  );
}

/** Runs `place` on one document after another, reporting progress over all of them in whole percents. */
function placeEach<T extends DraftDocument>(
  documents: readonly T[],
  place: (document: T, onProgress: OnProgress) => Placed,
  onProgress?: OnProgress,
): PlacedDocuments {
  const total = documents.reduce((sum, { text }) => sum + text.length + 1, 0);
  let done = 0;
  let reported = 0;
  const results = documents.map((document) => {
    const report = (share: number) => {
      const percent = Math.floor((100 * (done + share * (document.text.length + 1))) / total);
      if (percent > reported) onProgress?.((reported = percent) / 100);
    };
    const placed = place(document, report);
    report(1);
    done += document.text.length + 1;
    return placed;
  });
  return {
    documents: results.map(({ document }) => document),
    audit: describeAudit(sumAudits(results.map(({ audit }) => audit))),
  };
}

export async function placeDocument(...args: Parameters<typeof alignDraft>): Promise<Placed> {
  return alignDraft(...args);
}

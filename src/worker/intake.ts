import { describeAudit, sumAudits } from '../align/offset-audit.ts';
import type { AlignOptions } from '../model/options.ts';
import type { ReadResult } from '../read/input.ts';
import { placeDocument } from '../pipeline.ts';
import { readInputs } from '../read/read-inputs.ts';
import type { ChunkSettings, DraftDocument } from '../model/document.ts';
import type { Placed } from '../review/placing.ts';
import { loadAttachments, type Attachment } from './attachments.ts';

export interface Request {
  readonly attachments: readonly Attachment[];
  readonly chunks?: ChunkSettings;
}

/** What was understood, without the documents themselves, which stay in the worker. */
export interface Understanding extends Omit<ReadResult, 'documents'> {
  readonly documents: number;
  readonly extractions: number;
}

export type OnProgress = (share: number) => void;

let latest: { key: string; result: ReadResult } | undefined;

/** Aligning mostly follows a look at the same inputs, so the latest result is kept. */
export async function read({ attachments, chunks }: Request): Promise<ReadResult> {
  const key = JSON.stringify([attachments.map((attachment) => ({ ...attachment, content: null })), chunks]);
  if (latest?.key !== key) {
    latest = { key, result: await readInputs(await loadAttachments(attachments), { chunks }) };
  }
  return latest.result;
}

export async function understand(request: Request): Promise<Understanding> {
  const { documents, ...rest } = await read(request);
  const extractions = documents.reduce((sum, document) => sum + document.extractions.length, 0);
  return { ...rest, documents: documents.length, extractions };
}

export function placeAll(drafts: readonly DraftDocument[], options: AlignOptions, onProgress?: OnProgress) {
  return placeEach(drafts, (draft, progress) => placeDocument(draft, options, progress), onProgress);
}

/** Runs `place` on one document after another, reporting progress over all of them in whole percents. */
export async function placeEach<T extends DraftDocument>(
  documents: readonly T[],
  place: (document: T, onProgress: OnProgress) => Promise<Placed>,
  onProgress?: OnProgress,
) {
  const total = documents.reduce((sum, { text }) => sum + text.length + 1, 0);
  const results: Placed[] = [];
  let done = 0;
  let reported = 0;
  for (const document of documents) {
    const report = (share: number) => {
      const percent = Math.floor((100 * (done + share * (document.text.length + 1))) / total);
      if (percent > reported) onProgress?.((reported = percent) / 100);
    };
    results.push(await place(document, report));
    report(1);
    done += document.text.length + 1;
  }
  return {
    documents: results.map((result) => result.document),
    audit: describeAudit(sumAudits(results.map((result) => result.audit))),
  };
}

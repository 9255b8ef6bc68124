import type { ChunkSettings } from '../../model/document.ts';
import type { AlignOptions } from '../../model/options.ts';
import { toParcels } from '../../model/parcels.ts';
import { placeDocuments, type OnProgress } from '../../pipeline.ts';
import type { ReadResult } from '../../read/input.ts';
import { readInputs } from '../../read/read-inputs.ts';
import { filesOf, type Attachment } from '../attachments.ts';
import type { Workspace } from '../workspace.ts';

export interface Request {
  readonly attachments: readonly Attachment[];
  readonly chunks?: ChunkSettings;
}

/** What was read, without the documents themselves, which stay in the worker. */
export interface InputPreview extends Omit<ReadResult, 'documents'> {
  readonly documents: number;
  readonly extractions: number;
}

export function inputCalls(workspace: Workspace) {
  let latest: { key: string; result: ReadResult } | undefined;

  /** Aligning mostly follows a preview of the same inputs, so the latest result is kept. */
  async function read({ attachments, ...settings }: Request): Promise<ReadResult> {
    const key = JSON.stringify([
      attachments.map((attachment) => ({ ...attachment, content: null })),
      settings,
    ]);
    if (latest?.key !== key) {
      latest = {
        key,
        result: await readInputs(await workspace.loadAttachments(attachments), {
          ...settings,
          preferRecords: true,
        }),
      };
    }
    return latest.result;
  }

  return {
    async previewInputs(request: Request): Promise<InputPreview> {
      const { documents, ...rest } = await read(request);
      const extractions = documents.reduce((sum, document) => sum + document.extractions.length, 0);
      return { ...rest, documents: documents.length, extractions };
    },

    /** Makes the inputs the project. Its documents then wait to be fetched with `takeParcel`. */
    async align(request: Request, options: AlignOptions, onProgress: OnProgress) {
      const { documents, audit } = placeDocuments((await read(request)).documents, options, onProgress);
      workspace.project = { documents, options };
      workspace.inTransit = toParcels(documents).reverse();
      return { audit, files: await filesOf(documents, await workspace.loadAttachments(request.attachments)) };
    },
  };
}

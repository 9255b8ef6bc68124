import { changeBetween } from '../../model/change.ts';
import type { AlignOptions } from '../../model/options.ts';
import { toParcels } from '../../model/parcels.ts';
import { placeDocuments, type OnProgress } from '../../pipeline.ts';
import type { ReadResult } from '../../read/input.ts';
import { describeMerge, mergeReviews } from '../../review/merge/merge.ts';
import { carryWork } from '../../review/carry-work.ts';
import { filesOf } from '../attachments.ts';
import { RequestReader, type OnScan, type Request } from '../request-reader.ts';
import type { Workspace } from '../workspace.ts';

/** What was read, without the documents themselves, which stay in the worker. */
export interface InputPreview extends Omit<ReadResult, 'documents'> {
  readonly documents: number;
  readonly extractions: number;
}

export function inputCalls(workspace: Workspace) {
  const reader = new RequestReader(workspace.loadAttachments);

  return {
    async previewInputs(request: Request, onScan?: OnScan): Promise<InputPreview> {
      const { documents, reports, unpaired } = await reader.read(request, onScan);
      const extractions = documents.reduce((sum, document) => sum + document.extractions.length, 0);
      return { reports, unpaired, documents: documents.length, extractions };
    },

    /**
     * Makes the inputs the project, and merges saved reviews among them. Its documents then wait to be fetched with
     * `takeParcel`.
     */
    async align(request: Request, options: AlignOptions, onProgress: OnProgress) {
      const read = await reader.read(request);
      const shares = await reader.reviewsIn(read, request.chunks);
      const merge =
        shares &&
        mergeReviews(
          shares.reviews.map(({ name, documents }) => ({ name, ...placeDocuments(documents, options) })),
        );
      const placed = placeDocuments(shares?.others ?? read.documents, options, onProgress);
      const documents = [...(merge?.documents ?? []), ...placed.documents];
      workspace.project = { documents, options };
      workspace.inTransit = toParcels(documents).reverse();
      return {
        audit: placed.audit,
        files: await filesOf(documents, read.inputs),
        merged: merge && { reviews: shares.reviews.length, sentences: describeMerge(merge) },
      };
    },

    /**
     * The open project, which was read from `before`, as `after` reads it. That is a change where the documents stay
     * the same ones, and else the documents of a new project.
     */
    async readAgain(before: Request, after: Request, onProgress: OnProgress) {
      const { project } = workspace;
      const { documents: drafts } = await reader.read(after);
      const carried = carryWork(project.documents, (await reader.read(before)).documents, drafts);
      const { documents, audit } = placeDocuments(carried.documents, project.options, onProgress);
      const outcome = carried.areSameDocuments
        ? { change: changeBetween(project, { ...project, documents }) }
        : { documents };
      return { ...outcome, audit, leftOver: carried.leftOver };
    },
  };
}

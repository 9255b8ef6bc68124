// What the page asks of the worker about inputs: to preview them, align them, or read them another way.

import { changeBetween } from '../../model/change.ts';
import { MAX_LEFT_OUT } from '../../model/document.ts';
import type { AlignOptions } from '../../model/options.ts';
import { toParcels } from '../../model/parcels.ts';
import { formatCount } from '../../model/wording.ts';
import { placeDocuments, type OnProgress } from '../../pipeline.ts';
import { describeProblem, withSettings, type ReadResult } from '../../read/input.ts';
import { describeMerge, mergeReviews } from '../../review/merge/merge.ts';
import { carryWork } from '../../review/carry-work.ts';
import { ignoreField } from '../../review/value-edits.ts';
import { filesOf, originalsOf } from '../attachments.ts';
import { RequestReader, type OnScan, type Request } from '../request-reader.ts';
import type { Workspace } from '../workspace.ts';

/** What was read, without the documents themselves, which stay in the worker. */
export interface InputPreview extends Omit<ReadResult, 'documents' | 'settings'> {
  readonly documents: number;
  readonly extractions: number;
  /** The most replies that one document has. */
  readonly runs: number;
}

/** A sentence for each part of the inputs that is not in the documents. */
function leftOutOf({ reports, unpaired, settings }: ReadResult): string[] {
  const problems = [...reports.flatMap((report) => report.problems), ...unpaired].map(describeProblem);
  const all = [...(settings?.leftOut ?? []), ...problems];
  const more = all.length - MAX_LEFT_OUT;
  return more > 0 ? [...all.slice(0, MAX_LEFT_OUT), `And ${formatCount(more)} more.`] : all;
}

/** Each report costs the page a frame, for which a small machine takes time from the work itself. */
const REPORT_GAP_MS = 100;

function throttled(onProgress: OnProgress): OnProgress {
  let due = 0;
  return (share) => {
    if (performance.now() < due) return;
    due = performance.now() + REPORT_GAP_MS;
    onProgress(share);
  };
}

export function inputCalls(workspace: Workspace) {
  const reader = new RequestReader(workspace.loadAttachments);

  return {
    async previewInputs(request: Request, onScan?: OnScan): Promise<InputPreview> {
      const { documents, reports, unpaired } = await reader.read(request, onScan);
      const extractions = documents.reduce((sum, document) => sum + document.extractions.length, 0);
      const runs = documents.reduce((most, { runs: others = [] }) => Math.max(most, others.length + 1), 0);
      return { reports, unpaired, documents: documents.length, extractions, runs };
    },

    /**
     * Makes the inputs the project, and merges saved reviews among them. Its documents then wait to be fetched with
     * `takeParcel`.
     */
    async align(request: Request, given: AlignOptions, onProgress: OnProgress) {
      const read = await reader.read(request);
      const options = withSettings(given, read.settings);
      const leftOut = leftOutOf(read);
      const shares = await reader.reviewsIn(read, request.chunks);
      const merge =
        shares &&
        mergeReviews(
          shares.reviews.map(({ name, documents }) => ({ name, ...placeDocuments(documents, options) })),
        );
      const placed = placeDocuments(shares?.others ?? read.documents, options, throttled(onProgress), {
        alignerFor: workspace.alignerFor,
      });
      const documents = [...(merge?.documents ?? []), ...placed.documents];
      const fields = { options, ...(leftOut.length > 0 && { leftOut }) };
      workspace.project = { documents, ...fields };
      workspace.inTransit = toParcels(documents).reverse();
      return {
        parcels: workspace.inTransit.length,
        fields,
        audit: placed.audit,
        originals: await originalsOf(read, documents),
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
      const { audit, ...placed } = placeDocuments(carried.documents, project.options, onProgress);
      const read = { ...project, documents: placed.documents };
      const { documents } = (project.ignoredFields ?? []).reduce(ignoreField, read);
      const outcome = carried.areSameDocuments
        ? { change: changeBetween(project, { ...project, documents }) }
        : { documents };
      return { ...outcome, audit, leftOver: carried.leftOver };
    },
  };
}

// What the page asks of the worker about the project under review.

import { sameMistake } from '../../check/batch-corrections.ts';
import { passagesFor } from '../../check/judgement-review.ts';
import { applyChange, type Change } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { fromParcels, type Parcel } from '../../model/parcels.ts';
import { additionAt } from '../../review/addition.ts';
import { summaryOf } from '../../review/summary.ts';
import { triage } from '../../review/triage.ts';
import type { Bounds } from '../../text/bounds.ts';
import type { Workspace } from '../workspace.ts';

/** How the page fetches a project, and keeps the worker's copy of it current. */
export function projectCalls(workspace: Workspace) {
  return {
    takeParcel: () => workspace.inTransit.pop()!,

    /** The other way round: the page sends a project that this worker has not seen. */
    giveParcel(parcel: Parcel, index: number) {
      workspace.inTransit.length = index;
      workspace.inTransit.push(parcel);
    },

    adoptParcels(fields: Omit<Project, 'documents'>) {
      workspace.project = { documents: fromParcels(workspace.inTransit.splice(0)), ...fields };
    },

    apply(change: Change) {
      workspace.project = applyChange(workspace.project, change);
    },
  };
}

/** What the inspector offers to do. */
export function reviewCalls(workspace: Workspace) {
  return {
    triage: () => triage(workspace.project.documents),

    additionAt: (index: number, bounds: Bounds, here?: string) =>
      additionAt(workspace.documentAt(index), bounds, here, workspace.project),

    passagesFor: (index: number, path: string) =>
      passagesFor(workspace.documentAt(index), path, workspace.project.options),

    sameMistake: (index: number, path: string) => sameMistake(workspace.project, index, path),

    reviewSummary: () => summaryOf(workspace.project),
  };
}

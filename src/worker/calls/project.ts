import { applyChange, type Change } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { fromParcels, type Parcel } from '../../model/parcels.ts';
import type { Workspace } from '../workspace.ts';

/** How the page fetches a project, and keeps the worker's copy of it current. */
export function projectCalls(workspace: Workspace) {
  return {
    takeParcel: () => workspace.inTransit.pop(),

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

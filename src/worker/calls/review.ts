import { triage } from '../../review/triage.ts';
import { valueInSource } from '../../review/value-in-source.ts';
import type { Bounds } from '../../text/bounds.ts';
import type { Workspace } from '../workspace.ts';

/** What the inspector offers to do. */
export function reviewCalls(workspace: Workspace) {
  return {
    triage: () => triage(workspace.project.documents),

    valueInSource: (index: number, path: string, bounds?: Bounds) =>
      valueInSource(workspace.documentAt(index), path, bounds, workspace.project.documents),
  };
}

import { sameMistake } from '../../check/batch-corrections.ts';
import { passagesFor } from '../../check/judgement-review.ts';
import { additionAt } from '../../review/addition.ts';
import { summaryOf } from '../../review/summary.ts';
import { triage } from '../../review/triage.ts';
import type { Bounds } from '../../text/bounds.ts';
import type { Workspace } from '../workspace.ts';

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

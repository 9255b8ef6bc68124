import { alignmentCalls } from './calls/alignment.ts';
import { exportCalls } from './calls/exports.ts';
import { inputCalls } from './calls/inputs.ts';
import { projectCalls, reviewCalls } from './calls/review.ts';
import { reportCalls } from './calls/reports.ts';
import { sourceCalls } from './calls/source.ts';
import { Workspace } from './workspace.ts';

/** Everything that the page can ask of one worker. */
export function createApi() {
  const workspace = new Workspace();
  return {
    ...projectCalls(workspace),
    ...inputCalls(workspace),
    ...alignmentCalls(workspace),
    ...sourceCalls(workspace),
    ...reviewCalls(workspace),
    ...reportCalls(workspace),
    ...exportCalls(workspace),
  };
}

export type Api = ReturnType<typeof createApi>;

// Adding, renaming and removing runs. The worker works each out, and it is one undo step.

import { proxy } from 'comlink';
import type { Change } from '../../model/change.ts';
import { counted } from '../../model/wording.ts';
import type { OnProgress } from '../../pipeline.ts';
import { runsIn, type RunEntry } from '../../review/runs/run-edits.ts';
import { InputError } from '../../text/input-error.ts';
import type { Attachment } from '../../worker/attachments.ts';
import type { ProjectTask } from '../../worker/client.ts';
import { Cancelled } from '../../worker/connection.ts';
import { announce, notify } from '../messages.ts';
import { ask, session } from '../project/session.ts';
import { endWalk } from '../review/comparison.ts';
import { commitIfAgreed } from '../review/history.ts';
import type { Store } from '../store.ts';

/** Commits what `task` works out. If the project changes meanwhile, it is worked out again. */
export async function commitFromWorker<T extends { change: Change }>(
  store: Store,
  task: ProjectTask<T>,
  labelOf: (result: T) => string,
  { signal, isChecked = true }: { signal?: AbortSignal; isChecked?: boolean } = {},
): Promise<T> {
  for (;;) {
    const { result, basis } = await ask(
      store,
      async (api, project) => ({ result: await task(api, project), basis: project }),
      signal,
    );
    if (signal?.aborted) throw new Cancelled();
    if (session(store).project !== basis) continue;
    if (!(await commitIfAgreed(store, labelOf(result), result.change, { isChecked }))) throw new Cancelled();
    announce(store, labelOf(result));
    return result;
  }
}

/** What the files have in common: "claude" for doc-1.claude.json and doc-2.claude.json. */
export function nameOfFiles(files: readonly Attachment[], otherwise: string): string {
  const stems = files.map(({ name }) => name.replace(/^.*\//, '').replace(/(?:\.spanlight)?\.\w+$/, ''));
  const endings = new Set(stems.map((stem) => /\.([a-z][^]*)$/i.exec(stem)?.[1]));
  return (endings.size === 1 && [...endings][0]) || (stems.length === 1 && stems[0]) || otherwise;
}

interface NewRun {
  readonly files: readonly Attachment[];
  readonly folder?: string | undefined;
  readonly asGold: boolean;
}

export async function addRun(
  store: Store,
  { files, folder, asGold }: NewRun,
  onProgress: OnProgress,
  signal: AbortSignal,
) {
  endWalk(store);
  const number = runsIn(session(store).project.documents).length + 1;
  const wanted = folder ?? nameOfFiles(files, asGold ? 'gold' : `Run ${number}`);
  const { name, leftOut } = await commitFromWorker(
    store,
    (api) => api.addRun(files, wanted, asGold, proxy(onProgress)),
    ({ name, kind, paired }) =>
      `${kind === 'review' ? 'Reused' : 'Added'} the ${kind} “${name}” in ${counted(paired, 'document')}.`,
    { signal },
  );
  if (leftOut.length > 0)
    notify(store, { tone: 'warning', text: `Not all of “${name}” could be used.`, details: leftOut });
}

export async function renameRun(store: Store, run: RunEntry, typed: string): Promise<void> {
  const name = typed.trim();
  if (name === '' || name === run.name) return;
  if (runsIn(session(store).project.documents).some((other) => other.name === name))
    throw new InputError(`Another run is called “${name}” already.`);
  endWalk(store);
  await commitFromWorker(
    store,
    (api) => api.renameRun(run, name),
    () => `Renamed “${run.name}” to “${name}”.`,
  );
}

export async function removeRun(store: Store, name: string): Promise<void> {
  endWalk(store);
  await commitFromWorker(
    store,
    (api) => api.removeRun(name),
    () => `Removed “${name}”.`,
  );
}

export async function compareWith(
  store: Store,
  files: readonly Attachment[],
  name: string,
  signal: AbortSignal,
) {
  await commitFromWorker(
    store,
    (api) => api.compare(files, name),
    () => `Compared with ${name}.`,
    { signal },
  );
}

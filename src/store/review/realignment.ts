// Edits that the worker computes: aligning again, and replacing a source. They fail if the project changes meanwhile.

import { proxy } from 'comlink';
import type { Change } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import type { AlignOptions } from '../../model/options.ts';
import { counted, formatCount } from '../../model/wording.ts';
import type { OnProgress } from '../../pipeline.ts';
import { progressOf } from '../../review/tally.ts';
import type { Attachment } from '../../worker/attachments.ts';
import { Cancelled } from '../../worker/connection.ts';
import { announce, notify } from '../messages.ts';
import { keepFiles } from '../project/source-files.ts';
import { ask, openSession } from '../project/session.ts';
import type { Store } from '../store.ts';
import { currentAddress } from '../view/current.ts';
import { goTo, goToDocument, goToOpen } from '../view/navigation.ts';
import { commitIfAgreed } from './history.ts';

function commitIfCurrent(
  store: Store,
  label: string,
  change: Change,
  basis: Project,
  signal: AbortSignal,
): Promise<boolean> {
  if (signal.aborted) throw new Cancelled();
  if (openSession(store)?.project !== basis) throw new Error('the project changed meanwhile. Try again.');
  return commitIfAgreed(store, label, change, { isChecked: true });
}

export async function realign(
  store: Store,
  options: AlignOptions,
  onProgress: OnProgress,
  signal: AbortSignal,
) {
  const { change, audit, basis } = await ask(
    store,
    async (api, project) => ({ ...(await api.realign(options, proxy(onProgress))), basis: project }),
    signal,
  );
  const wasFinished = progressOf(basis.documents).open === 0;
  await commitIfCurrent(store, 'Aligned again with other settings.', change, basis, signal);
  const moved = change.documents
    .flatMap(({ patches }) => patches)
    .filter(({ after }) => 'start' in after || 'end' in after).length;
  if (audit) notify(store, { tone: 'info', text: audit });
  announce(
    store,
    `Aligned again: ${counted(moved, 'span')} changed. What you decided or placed stayed as it was.`,
  );
  if (wasFinished) goToOpen(store);
  else goTo(store, currentAddress(store));
}

export async function replaceSource(store: Store, attachment: Attachment, signal: AbortSignal) {
  const { document } = currentAddress(store);
  const { change, basis, files, moved, requeued, notes } = await ask(
    store,
    async (api, project) => ({ ...(await api.replaceSource(document, attachment)), basis: project }),
    signal,
  );
  keepFiles(store, files);
  if (!(await commitIfCurrent(store, 'Replaced the source.', change, basis, signal))) throw new Cancelled();
  const text = `Replaced the source: ${counted(moved, 'span')} moved with the text, and ${formatCount(requeued)} returned to the queue.`;
  notify(store, { tone: 'info', text, details: notes });
  goToDocument(store, document);
}

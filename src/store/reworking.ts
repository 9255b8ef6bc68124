import { proxy } from 'comlink';
import type { AlignOptions } from '../model/options.ts';
import type { Change } from '../model/change.ts';
import type { Project } from '../model/document.ts';
import { counted, formatCount } from '../model/wording.ts';
import type { Attachment } from '../worker/attachments.ts';
import { Cancelled } from '../worker/connection.ts';
import type { OnProgress } from '../worker/intake.ts';
import { currentAddress } from './current.ts';
import { ask } from './engine.ts';
import { commit } from './history.ts';
import { announce, notify } from './messages.ts';
import { goTo, goToDocument } from './navigation.ts';
import { openSession } from './session.ts';

// Edits that the worker computes. A modal dialog keeps the user from editing meanwhile.

function commitIfCurrent(label: string, change: Change, basis: Project, signal: AbortSignal): void {
  if (signal.aborted) throw new Cancelled();
  if (openSession()?.project !== basis) throw new Error('the project changed meanwhile. Try again.');
  commit(label, change);
}

export async function realign(options: AlignOptions, onProgress: OnProgress, signal: AbortSignal) {
  const { change, audit, basis } = await ask(
    async (api, project) => ({ ...(await api.realign(options, proxy(onProgress))), basis: project }),
    signal,
  );
  commitIfCurrent('Aligned again with other settings.', change, basis, signal);
  const moved = change.documents
    .flatMap(({ patches }) => patches)
    .filter(({ after }) => after && ('start' in after || 'end' in after)).length;
  if (audit) notify({ tone: 'info', text: audit });
  announce(`Aligned again: ${counted(moved, 'span')} changed. What you decided or placed stayed as it was.`);
  goTo(currentAddress());
}

export async function replaceSource(attachment: Attachment, signal: AbortSignal) {
  const { document } = currentAddress();
  const { change, basis, moved, requeued, notes } = await ask(
    async (api, project) => ({ ...(await api.replaceSource(document, attachment)), basis: project }),
    signal,
  );
  commitIfCurrent('Replaced the source.', change, basis, signal);
  const text = `Replaced the source: ${counted(moved, 'span')} moved with the text, and ${formatCount(requeued)} returned to the queue.`;
  notify({ tone: 'info', text, details: notes });
  goToDocument(document);
}

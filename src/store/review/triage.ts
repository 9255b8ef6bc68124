// The groups of doubts that are on offer, and settling one with a single decision.

import { changeBetween } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import { counted } from '../../model/wording.ts';
import type { Address } from '../../review/edits.ts';
import { queueOf } from '../../review/queue.ts';
import { settleGroup, type TriageGroup } from '../../review/triage.ts';
import { announce, notifyFailure } from '../messages.ts';
import { ask, openSession, session } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import { goToOpen, showRows } from '../view/navigation.ts';
import { commit } from './history.ts';

/** A group with the extractions that it was formed of. One that has been edited since is another object, and drops out. */
interface OfferedGroup extends TriageGroup {
  readonly members: ReadonlySet<Extraction>;
}

interface TriageState {
  readonly groups: readonly OfferedGroup[];
  /** The keys of those that the user would rather go through one by one. */
  readonly declined: readonly string[];
}

export const triageState = defineState<TriageState>('project', { groups: [], declined: [] });

const DONE = { accept: 'Accepted', reject: 'Rejected' } as const;

export function openGroups({ groups, declined }: TriageState): OfferedGroup[] {
  return groups.filter(({ key }) => !declined.includes(key));
}

/** Has the worker group the queue as it is now. An answer that an edit has overtaken is dropped. */
export async function refreshTriage(store: Store): Promise<void> {
  try {
    const [found, basis] = await ask(store, async (api, project) => [await api.triage(), project] as const);
    if (openSession(store)?.project !== basis) return;
    const groups = found.map((group) => ({
      ...group,
      members: new Set(
        group.addresses.map(({ document, index }) => basis.documents[document]!.extractions[index]!),
      ),
    }));
    store.set(triageState, { groups });
  } catch (error) {
    notifyFailure(store, error);
  }
}

function addressesNow({ documents }: Project, { members }: OfferedGroup): Address[] {
  return documents.flatMap((held, document) =>
    queueOf(held, 'all').flatMap((index) =>
      members.has(held.extractions[index]!) ? { document, index } : [],
    ),
  );
}

/** Makes the decision of the group on offer. The next is on offer at once. */
export function settleTriage(store: Store): void {
  const [group] = openGroups(store.get(triageState));
  if (!group) return announce(store, 'No group of doubts has one cause.');
  const { project } = session(store);
  const addresses = addressesNow(project, group);
  const label =
    group.decision === 'ignore'
      ? `Marked ${counted(addresses.length, 'value')} as judgements.`
      : `${DONE[group.decision]} ${counted(addresses.length, 'extraction')}: ${group.title}.`;
  store.set(triageState, ({ groups }) => ({ groups: groups.filter((other) => other !== group) }));
  if (!commit(store, label, changeBetween(project, settleGroup(project, { ...group, addresses })))) return;
  announce(store, label);
  goToOpen(store);
}

export function declineTriage(store: Store): void {
  const [group] = openGroups(store.get(triageState));
  if (group) store.set(triageState, ({ declined }) => ({ declined: [...declined, group.key] }));
}

/** Lists the rows of the group on offer. */
export function listTriage(store: Store): void {
  const [group] = openGroups(store.get(triageState));
  if (!group) return;
  const indices: Record<number, number[]> = {};
  for (const { document, index } of addressesNow(session(store).project, group))
    (indices[document] ??= []).push(index);
  showRows(store, { rows: { label: group.title, indices } });
}

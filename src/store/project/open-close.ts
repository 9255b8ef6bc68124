// Opening a project or a save, with any edits that a closed tab left behind, and closing it.

import { applyChange, isEmpty } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { InputError } from '../../text/input-error.ts';
import { messagesState, notify, notifyFailure, type Notice } from '../messages.ts';
import { settled, settleUnopened } from '../review/neighbours.ts';
import { newEntry, newId, type Action, type Header } from '../saves/records.ts';
import { recoveredId, Saver, type SaveCursor, type SaveState, type SaverEvents } from '../saves/saver.ts';
import type { FoundStash } from '../saves/stash.ts';
import type { Store } from '../store.ts';
import { goToStart } from '../view/navigation.ts';
import { indexText } from '../view/shown-text.ts';
import { editOf, historyOf, openSession, sessionState, updateSession } from './session.ts';
import { keepFiles } from './source-files.ts';

interface ProjectToOpen {
  readonly sessionId: string;
  readonly name: string;
  readonly project: Project;
  readonly notices?: readonly Notice[];
  /** Files to keep with it, by hash. */
  readonly files?: ReadonlyMap<string, Blob>;
  readonly cursor?: SaveCursor;
}

/**
 * Saves first and shows the project after, so that from the first key there is a save to add to. Gives false when
 * another project is open by then: keys meant for that one must not land here.
 */
export async function openProject(
  store: Store,
  { sessionId, name, project, notices = [], files, cursor }: ProjectToOpen,
) {
  let fields = { name, saveId: cursor?.id ?? null, saveState: 'saving' as SaveState };
  const update = (changed: Partial<typeof fields>) => {
    fields = { ...fields, ...changed };
    updateSession(store, sessionId, changed);
  };
  const initialNotices = [...notices];
  const events: SaverEvents = {
    onState: (saveState) => update({ saveState }),
    onCreated(saveId, savedName, isCopy) {
      update({ saveId, name: savedName });
      if (!isCopy) return void navigator.storage?.persist?.().catch(() => {});
      if (cursor?.isDamaged && saveId === recoveredId(cursor.id)) return;
      const text = `This project was changed or deleted in another tab. So that neither overwrites the other, the work in this tab is now saved as “${savedName}”.`;
      if (openSession(store)?.id === sessionId) notify(store, { tone: 'warning', text });
      else initialNotices.push({ tone: 'warning', text });
    },
  };
  const saver = new Saver(store, name, project, events, cursor);
  await saver.flush();
  await indexText(store, project.documents[0]!.text);
  if (openSession(store)) {
    notify(store, {
      tone: 'info',
      text: `“${fields.name}” was not opened, as this project was open by then.`,
    });
    return false;
  }
  store.resetProjectState();
  store.set(messagesState, { notices: initialNotices });
  const history = historyOf(cursor?.log ?? []);
  store.set(sessionState, { session: { id: sessionId, saver, project, ...history, ...fields } });
  if (files) keepFiles(store, files);
  goToStart(store);
  return true;
}

/** Gives false, and stays open, when edits could not be saved and the user has not agreed to lose them. */
export async function closeProject(store: Store, agreesToLose: () => boolean): Promise<boolean> {
  const saver = openSession(store)?.saver;
  if (!saver) return true;
  await settled(store);
  await saver.flush();
  if (openSession(store)?.saver !== saver) return openSession(store) === null;
  if (!saver.stash() && !agreesToLose()) return false;
  store.set(sessionState, { session: null });
  return true;
}

/**
 * Gives whether it was opened. A save with damaged edits opens as a copy. Throws `UnusableSave` for one that is newer,
 * or whose documents are damaged. Either is left untouched.
 */
export async function openSave(store: Store, id: string, notices: readonly Notice[] = []): Promise<boolean> {
  const [furthest, ...others] = store.stashes.find(id);
  const { name, cursor, project: restored, stashNotice } = await load(store, id, furthest);
  if (stashNotice) notices = [...notices, stashNotice];
  if (cursor.isDamaged) {
    const text = `The save of “${name}” is damaged. This is a copy, up to its last good change. The save itself has been left as it is.`;
    notices = [...notices, { tone: 'warning', text }];
    if (isPresent((await store.database.readSave(recoveredId(id))).header))
      return openSave(store, recoveredId(id), notices);
  }
  const sessionId = newId();
  const { project, log } = await settleLeftovers(store, sessionId, restored, cursor);
  const isOpened = await openProject(store, {
    sessionId,
    name,
    project,
    notices,
    cursor: { ...cursor, log },
  });
  store.stashes.noteUnsettled(id, []);
  if (!cursor.isDamaged)
    void saveOthers(store, id, others).catch((error: unknown) => notifyFailure(store, error));
  return isOpened;
}

function isPresent(header: unknown): boolean {
  return header !== undefined && (header as Partial<Header> | null)?.deleted !== true;
}

const STASH_FAULTS = {
  damaged: 'The last edits before a tab closed could not all be read. Everything before them is here.',
  newer: 'A newer Spanlight closed before it had saved its last edits. Update Spanlight to get them.',
};

async function load(store: Store, id: string, stash: FoundStash | undefined) {
  const [{ restore }, save] = await Promise.all([import('../saves/restore.ts'), store.database.readSave(id)]);
  if (save.header === undefined ? save.parcels.length === 0 : !isPresent(save.header) && !stash) {
    throw new InputError('That project is not saved in this browser. It may have been deleted.');
  }
  const { header, project, stashFault, ...position } = await restore(save, stash?.content);
  // A stash that could not be used stays while it may be of use to a later release, or to mend its save.
  const keepsStash = stashFault === 'newer' || (stashFault && position.isDamaged);
  const cursor: SaveCursor = { id, ...position, stashKey: keepsStash ? undefined : stash?.key };
  const stashNotice: Notice | undefined = stashFault && { tone: 'warning', text: STASH_FAULTS[stashFault] };
  return { name: header.name, project, cursor, stashNotice };
}

/** Places the neighbours of edits whose page closed before the engine had answered. */
async function settleLeftovers(store: Store, sessionId: string, project: Project, cursor: SaveCursor) {
  const { restoreUnsettled } = await import('../saves/restore.ts');
  const log = [...cursor.log];
  for (const unsettled of restoreUnsettled(store.stashes.findUnsettled(cursor.id))) {
    // The review itself must open, also when the engine cannot run.
    const change = await settleUnopened(store, sessionId, project, unsettled).catch(() => null);
    if (!change || isEmpty(change)) continue;
    project = applyChange(project, change);
    const { past, future } = historyOf(log);
    const joinsLast = past.length > 0 && future.length === 0;
    const action: Action = joinsLast ? { kind: 'amend', position: past.length - 1 } : editOf(change);
    // Two tabs that open together get the same answer, and must not take it for two different edits.
    log.push(newEntry(change, action, `${log.at(-1)?.id ?? cursor.id}-settled`));
  }
  return { project, log };
}

/** Several tabs may each have left a stash. One that holds edits of its own becomes a copy of the project. */
async function saveOthers(store: Store, id: string, stashes: readonly FoundStash[]): Promise<void> {
  const onCreated = (_: string, name: string) =>
    notify(store, {
      tone: 'warning',
      text: `Another tab closed with other edits. They are saved as “${name}”.`,
    });
  for (const stash of stashes) {
    const { name, project, cursor, stashNotice } = await load(store, id, stash);
    if (stashNotice) notify(store, stashNotice);
    await new Saver(store, name, project, { onState() {}, onCreated }, cursor).flush();
  }
}

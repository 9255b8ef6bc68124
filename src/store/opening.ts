import type { Project } from '../review/model.ts';
import { needsReview } from '../review/standing.ts';
import { InputError } from '../text/input-error.ts';
import { forgetComparison } from './comparing.ts';
import { announce, notify, useMessages, type Notice } from './messages.ts';
import { findNext, goTo, goToDocument } from './navigation.ts';
import { readSave } from './saves/database.ts';
import { Saver, type Footing, type SaverEvents, type SaveState } from './saves/saver.ts';
import { findStashes } from './saves/stash.ts';
import { openSession, updateSession, useSessionStore } from './session.ts';
import { INITIAL_VIEW, useView } from './view.ts';

export interface Opening {
  readonly opening: object;
  readonly name: string;
  readonly project: Project;
  readonly notices?: readonly Notice[];
  readonly footing?: Footing;
}

/** Saves first and shows the project after, so that from the first key there is a save to add to. */
export async function openProject({ opening, name, project, notices = [], footing }: Opening): Promise<void> {
  let fields = { name, saveId: footing?.id ?? null, saveState: 'saving' as SaveState };
  const update = (changed: Partial<typeof fields>) => {
    fields = { ...fields, ...changed };
    updateSession(opening, changed);
  };
  useMessages.setState({ notices });
  announce('');
  const events: SaverEvents = {
    onState: (saveState) => update({ saveState }),
    onCreated(saveId, savedName, isCopy) {
      update({ saveId, name: savedName });
      if (!isCopy) return void navigator.storage?.persist?.().catch(() => {});
      const text = `This project was changed or deleted in another tab. So that neither overwrites the other, the work in this tab is now saved as “${savedName}”.`;
      notify({ tone: 'warning', text });
    },
  };
  const saver = new Saver(name, project, events, footing);
  await saver.flush();
  useView.setState(INITIAL_VIEW);
  forgetComparison();
  useSessionStore.setState({ session: { opening, saver, project, past: [], future: [], ...fields } });
  const first = findNext({}, needsReview);
  if (first) goTo(first);
  else goToDocument(0);
}

/** Throws `UnusableSave` for a save that is damaged or newer, and leaves it untouched. */
export async function openSave(id: string): Promise<void> {
  const [{ restore }, save] = await Promise.all([import('./saves/gate.ts'), readSave(id)]);
  if (save.header === undefined && save.parcels.length === 0) {
    throw new InputError('That project is not saved in this browser. It may have been deleted.');
  }
  const [stash] = findStashes(id);
  const { header, project, revision, unsaved } = await restore(save, stash?.content);
  const footing = { id, revision, unsaved, stashKey: stash?.key };
  await openProject({ opening: {}, name: header.name, project, footing });
}

/** Gives false, and stays open, when edits could not be saved and the user has not agreed to lose them. */
export async function closeProject(agreesToLose: () => boolean): Promise<boolean> {
  const saver = openSession()?.saver;
  await saver?.flush();
  if (saver && !saver.stash() && !agreesToLose()) return false;
  useSessionStore.setState({ session: null });
  return true;
}

import type { Project } from '../model/document.ts';
import { needsReview } from '../model/extraction.ts';
import { forgetComparison } from './comparing.ts';
import { announce, notify, useMessages, type Notice } from './messages.ts';
import { findNext, goTo, goToDocument } from './navigation.ts';
import { Saver, type Footing, type SaverEvents, type SaveState } from './saves/saver.ts';
import { openSession, updateSession, useSessionStore } from './session.ts';
import { settled } from './settling.ts';
import { indexText } from './shown-text.ts';
import { INITIAL_VIEW, useView } from './view.ts';

interface Opening {
  readonly opening: object;
  readonly name: string;
  readonly project: Project;
  readonly notices?: readonly Notice[];
  readonly footing?: Footing;
}

/**
 * Saves first and shows the project after, so that from the first key there is a save to add to. Gives false when
 * another project is open by then: keys meant for that one must not land here.
 */
export async function openProject({ opening, name, project, notices = [], footing }: Opening) {
  let fields = { name, saveId: footing?.id ?? null, saveState: 'saving' as SaveState };
  const update = (changed: Partial<typeof fields>) => {
    fields = { ...fields, ...changed };
    updateSession(opening, changed);
  };
  const initialNotices = [...notices];
  const events: SaverEvents = {
    onState: (saveState) => update({ saveState }),
    onCreated(saveId, savedName, isCopy) {
      update({ saveId, name: savedName });
      if (!isCopy) return void navigator.storage?.persist?.().catch(() => {});
      const text = `This project was changed or deleted in another tab. So that neither overwrites the other, the work in this tab is now saved as “${savedName}”.`;
      if (openSession()?.opening === opening) notify({ tone: 'warning', text });
      else initialNotices.push({ tone: 'warning', text });
    },
  };
  const saver = new Saver(name, project, events, footing);
  await saver.flush();
  await indexText(project.documents[0]!.text);
  if (openSession()) {
    notify({ tone: 'info', text: `“${fields.name}” was not opened, as this project was open by then.` });
    return false;
  }
  useMessages.setState({ notices: initialNotices });
  announce('');
  useView.setState(INITIAL_VIEW);
  forgetComparison();
  useSessionStore.setState({ session: { opening, saver, project, past: [], future: [], ...fields } });
  const first = findNext({}, needsReview);
  if (first) goTo(first);
  else goToDocument(0);
  return true;
}

/** Gives false, and stays open, when edits could not be saved and the user has not agreed to lose them. */
export async function closeProject(agreesToLose: () => boolean): Promise<boolean> {
  const saver = openSession()?.saver;
  if (!saver) return true;
  await settled();
  await saver.flush();
  if (openSession()?.saver !== saver) return openSession() === null;
  if (!saver.stash() && !agreesToLose()) return false;
  useSessionStore.setState({ session: null });
  return true;
}

import { applyChange, isEmpty } from '../model/change.ts';
import { InputError } from '../text/input-error.ts';
import { notify, notifyFailure } from './messages.ts';
import { openProject } from './opening.ts';
import { readSave } from './saves/database.ts';
import { newId } from './saves/records.ts';
import { Saver } from './saves/saver.ts';
import { findStashes, type FoundStash } from './saves/stash.ts';
import { findUnsettled, noteUnsettled } from './saves/unsettled.ts';
import { settleUnopened } from './settling.ts';

/** Gives whether it was opened. Throws `UnusableSave` for a save that is damaged or newer, and leaves it untouched. */
export async function openSave(id: string): Promise<boolean> {
  const [furthest, ...others] = findStashes(id);
  const { name, footing, project: restored } = await load(id, furthest);
  const opening = {};
  const unsaved = [...footing.unsaved];
  let project = restored;
  const { restoreUnsettled } = await import('./saves/gate.ts');
  for (const evidence of restoreUnsettled(findUnsettled(id))) {
    // The review itself must open, also when the engine cannot run.
    const change = await settleUnopened(opening, project, evidence).catch(() => null);
    if (!change || isEmpty(change)) continue;
    project = applyChange(project, change);
    unsaved.push({ id: newId(), change });
  }
  const isOpened = await openProject({ opening, name, project, footing: { ...footing, unsaved } });
  noteUnsettled(id, []);
  void saveOthers(id, others).catch(notifyFailure);
  return isOpened;
}

async function load(id: string, stash: FoundStash | undefined) {
  const [{ restore }, save] = await Promise.all([import('./saves/gate.ts'), readSave(id)]);
  if (save.header === undefined && save.parcels.length === 0) {
    throw new InputError('That project is not saved in this browser. It may have been deleted.');
  }
  const { header, project, revision, unsaved } = await restore(save, stash?.content);
  return { name: header.name, project, footing: { id, revision, unsaved, stashKey: stash?.key } };
}

/** Several tabs may each have left a stash. One that holds edits of its own becomes a copy of the project. */
async function saveOthers(id: string, stashes: readonly FoundStash[]): Promise<void> {
  const onCreated = (_: string, name: string) =>
    notify({ tone: 'warning', text: `Another tab closed with other edits. They are saved as “${name}”.` });
  for (const stash of stashes) {
    const { name, project, footing } = await load(id, stash);
    await new Saver(name, project, { onState() {}, onCreated }, footing).flush();
  }
}

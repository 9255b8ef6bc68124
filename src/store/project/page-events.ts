// Ties the project to the page's address and life: Back, Forward, reloading and closing.

import { TOKEN_PREFIX } from '../../handover.ts';
import { currentDraft, draftState, type Draft } from '../review/draft.ts';
import { unsettledEdits } from '../review/neighbours.ts';
import { setNote } from '../review/values.ts';
import { holdSave } from '../saves/deletion.ts';
import { openHandover } from '../start/files.ts';
import { openRecent } from '../start/recent.ts';
import type { Store } from '../store.ts';
import { currentAddress } from '../view/current.ts';
import { displayState, type Display } from '../view/display.ts';
import { goTo } from '../view/navigation.ts';
import { markCurrentSeen, viewState, type View } from '../view/view.ts';
import { closeProject } from './open-close.ts';
import { openSession, sessionState } from './session.ts';

const VIEW_KEY = 'spanlight:view';

/** What a tab keeps across a reload, beside its save. */
interface Remembered {
  readonly id: string | null;
  /** A value that is half typed is no decision, so it only returns to its box. */
  readonly draft?: Draft | null;
  readonly view: Pick<
    View,
    'document' | 'current' | 'path' | 'omission' | 'filter' | 'order' | 'scope' | 'colourBy'
  >;
  readonly display?: Pick<Display, 'pages' | 'reading' | 'zoom'>;
}

/** Makes a reload return to the same review, with every edit in it. */
export function followPageEvents(store: Store, page: Window): void {
  // The first screen does without the engine, which loads at the first sign of a user.
  for (const type of ['pointermove', 'keydown', 'dragenter'])
    page.addEventListener(type, () => store.engine.connect(), { once: true });
  if (page.location.hash.length > 1) void openAddress(store, page);

  let release: (() => void) | undefined;
  store.cell(sessionState).subscribe(({ session }, previous) => {
    if (session?.saveId === previous.session?.saveId) return;
    showInAddress(page, session?.saveId);
    release?.();
    release = session?.saveId ? holdSave(session.saveId) : undefined;
  });
  page.addEventListener('popstate', () => void followAddress(store, page));
  page.addEventListener('beforeunload', (event) => {
    if (!leave(store, page)) event.preventDefault();
  });
  page.addEventListener('pagehide', () => leave(store, page));
  page.document.addEventListener('visibilitychange', () => page.document.hidden && leave(store, page));
  // The user may have been away to make room.
  page.addEventListener('focus', () => void openSession(store)?.saver.flush());
  for (const type of ['keydown', 'pointerdown'])
    page.addEventListener(type, () => markCurrentSeen(store), { capture: true });
}

/** A project gets an entry in the browser's history, so that Back leads to the start screen. */
function showInAddress(page: Window, id: string | null | undefined): void {
  const address = id ? `#${id}` : page.location.pathname + page.location.search;
  if (id && !page.location.hash) page.history.pushState(null, '', address);
  else page.history.replaceState(null, '', address);
}

/** After Back, Forward or a pasted address. A review that could not be saved stays open. */
async function followAddress(store: Store, page: Window): Promise<void> {
  const id = page.location.hash.slice(1);
  if (id === openSession(store)?.saveId) return;
  if (!(await closeProject(store, () => false))) showInAddress(page, openSession(store)?.saveId);
  else if (id) {
    page.history.replaceState(null, '', `#${id}`);
    await openAddress(store, page);
  }
}

/** The address names a save, or the files that `spanlight open` serves. */
function openAddress(store: Store, page: Window): Promise<void> {
  const { hash, href } = page.location;
  return hash.startsWith(TOKEN_PREFIX) ? openHandover(store, href) : reopen(store, page, hash.slice(1));
}

/** Gives false when leaving would lose something. */
function leave(store: Store, page: Window): boolean {
  const session = openSession(store);
  if (!session) return true;
  const note = currentDraft(store, 'note');
  if (note !== undefined) setNote(store, note);
  const { document, current, path, omission, filter, order, scope, colourBy } = store.get(viewState);
  const view = { document, current, path, omission, filter, order, scope, colourBy };
  const { pages, reading, zoom } = store.get(displayState);
  const kept: Remembered = {
    id: session.saveId,
    view,
    display: { pages, reading, zoom },
    draft: note === undefined ? store.get(draftState).draft : null,
  };
  const stashed = session.saver.stash();
  if (session.saveId) store.stashes.noteUnsettled(session.saveId, unsettledEdits(store));
  try {
    page.sessionStorage.setItem(VIEW_KEY, JSON.stringify(kept));
  } catch {
    // The review then reopens at the head of its queue.
  }
  return stashed;
}

async function reopen(store: Store, page: Window, id: string): Promise<void> {
  const { view, display = {}, draft = null } = remembered(page, id) ?? {};
  if (!(await openRecent(store, id))) return showInAddress(page, openSession(store)?.saveId);
  if (!view || !openSession(store)?.project.documents[view.document]) return;
  store.set(viewState, view);
  store.set(displayState, display);
  store.set(draftState, { draft });
  goTo(store, currentAddress(store));
}

function remembered(page: Window, id: string): Remembered | null {
  try {
    const kept = JSON.parse(page.sessionStorage.getItem(VIEW_KEY) ?? '{}') as Remembered;
    return kept.id === id ? kept : null;
  } catch {
    return null;
  }
}

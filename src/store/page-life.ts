import { engine } from './engine.ts';
import { goTo } from './navigation.ts';
import { closeProject } from './opening.ts';
import { openRecent } from './recent.ts';
import { noteUnsettled } from './saves/unsettled.ts';
import { openSession, useSessionStore } from './session.ts';
import { unsettledEvidence } from './settling.ts';
import { markCurrentSeen, useView, type View } from './view.ts';

const VIEW_KEY = 'spanlight:view';

/** What a tab keeps across a reload, beside its save. */
interface Remembered {
  readonly id: string | null;
  readonly view: Pick<View, 'document' | 'current' | 'filter' | 'order' | 'colourBy' | 'reading'>;
}

/** Makes a reload return to the same review, with every edit in it. */
export function followPageLife(): void {
  // The first screen does without the engine, which loads at the first sign of a user.
  for (const type of ['pointermove', 'keydown', 'dragenter'])
    addEventListener(type, () => engine.connect(), { once: true });
  const id = location.hash.slice(1);
  if (id) void reopen(id);

  useSessionStore.subscribe(({ session }, previous) => {
    if (session?.saveId !== previous.session?.saveId) showInAddress(session?.saveId);
  });
  addEventListener('popstate', () => void followAddress());
  addEventListener('beforeunload', (event) => {
    if (!leave()) event.preventDefault();
  });
  addEventListener('pagehide', leave);
  document.addEventListener('visibilitychange', () => document.hidden && leave());
  // The user may have been away to make room.
  addEventListener('focus', () => void openSession()?.saver.flush());
  for (const type of ['keydown', 'pointerdown']) addEventListener(type, markCurrentSeen, { capture: true });
}

/** A project gets an entry in the browser's history, so that Back leads to the start screen. */
function showInAddress(id: string | null | undefined): void {
  const address = id ? `#${id}` : location.pathname + location.search;
  if (id && !location.hash) history.pushState(null, '', address);
  else history.replaceState(null, '', address);
}

/** After Back, Forward or a pasted address. A review that could not be saved stays open. */
async function followAddress(): Promise<void> {
  const id = location.hash.slice(1);
  if (id === openSession()?.saveId) return;
  if (!(await closeProject(() => false))) showInAddress(openSession()?.saveId);
  else if (id) {
    history.replaceState(null, '', `#${id}`);
    await reopen(id);
  }
}

/** Gives false when leaving would lose something. */
function leave(): boolean {
  const session = openSession();
  if (!session) return true;
  const { document, current, filter, order, colourBy, reading } = useView.getState();
  const view = { document, current, filter, order, colourBy, reading };
  const kept: Remembered = { id: session.saveId, view };
  const stashed = session.saver.stash();
  if (session.saveId) noteUnsettled(session.saveId, unsettledEvidence());
  try {
    sessionStorage.setItem(VIEW_KEY, JSON.stringify(kept));
  } catch {
    // The review then reopens at the head of its queue.
  }
  return stashed;
}

async function reopen(id: string): Promise<void> {
  const view = rememberedView(id);
  if (!(await openRecent(id))) return showInAddress(openSession()?.saveId);
  if (!view || !openSession()?.project.documents[view.document]) return;
  useView.setState(view);
  goTo({ document: view.document, index: view.current });
}

function rememberedView(id: string): Remembered['view'] | null {
  try {
    const kept = JSON.parse(sessionStorage.getItem(VIEW_KEY) ?? '{}') as Remembered;
    return kept.id === id ? kept.view : null;
  } catch {
    return null;
  }
}

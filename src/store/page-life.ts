import { engine } from './engine.ts';
import { goTo } from './navigation.ts';
import { openRecent } from './recent.ts';
import { openSession, useSessionStore } from './session.ts';
import { useView, type View } from './view.ts';

const VIEW_KEY = 'spanlight:view';

type RememberedView = Pick<View, 'document' | 'current' | 'filter' | 'order' | 'colourBy' | 'reading'>;

/** Makes a reload return to the same review, with every edit in it. */
export function followPageLife(): void {
  engine.connect();
  const id = location.hash.slice(1);
  if (id) void reopen(id);

  useSessionStore.subscribe(({ session }, previous) => {
    if (session?.saveId !== previous.session?.saveId) showInAddress(session?.saveId);
  });
  addEventListener('beforeunload', (event) => {
    if (!leave()) event.preventDefault();
  });
  addEventListener('pagehide', leave);
  document.addEventListener('visibilitychange', () => document.hidden && leave());
}

function showInAddress(id: string | null | undefined): void {
  history.replaceState(null, '', id ? `#${id}` : location.pathname + location.search);
}

/** Gives false when leaving would lose something. */
function leave(): boolean {
  const session = openSession();
  if (!session) return true;
  const { document, current, filter, order, colourBy, reading } = useView.getState();
  const view: RememberedView = { document, current, filter, order, colourBy, reading };
  const stashed = session.saver.stash();
  try {
    sessionStorage.setItem(VIEW_KEY, JSON.stringify({ id: session.saveId, view }));
  } catch {
    // The review then reopens at the head of its queue.
  }
  return stashed;
}

async function reopen(id: string): Promise<void> {
  await openRecent(id);
  const session = openSession();
  if (!session) return showInAddress(null);
  const view = rememberedView(id);
  if (!view || !session.project.documents[view.document]) return;
  useView.setState(view);
  goTo({ document: view.document, index: view.current });
}

function rememberedView(id: string): RememberedView | null {
  try {
    const kept = JSON.parse(sessionStorage.getItem(VIEW_KEY) ?? '{}') as {
      id?: string;
      view: RememberedView;
    };
    return kept.id === id ? kept.view : null;
  } catch {
    return null;
  }
}

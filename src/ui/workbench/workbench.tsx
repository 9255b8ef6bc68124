// The frame of a review: the bars, the screen between them, and whatever dialog is open.

import { useEffect, type MouseEvent, type ReactNode } from 'react';
import { messagesState } from '../../store/messages.ts';
import { openDialog, type DialogName, type Screen } from '../../store/view/view.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { onDemand, Staged } from '../common/deferred.tsx';
import { focusList } from '../common/focus.ts';
import { Hints, MODIFIER } from '../common/hints.tsx';
import { ExportDialog } from '../dialogs/export-dialog.tsx';
import { KeysDialog } from '../dialogs/keys-dialog.tsx';
import { ReplaceDialog } from '../dialogs/replace-dialog.tsx';
import { SettingsDialog } from '../dialogs/settings-dialog.tsx';
import { Inspector } from '../inspector/inspector.tsx';
import { ExtractionList } from '../list/extraction-list.tsx';
import { FilterBar, ListFooter } from '../list/filter-bar.tsx';
import { TriageCard } from '../list/triage-card.tsx';
import { AuditBar } from '../report/audit-bar.tsx';
import { DisagreementBar } from '../report/disagreement-bar.tsx';
import { SourcePane } from '../source/source-pane.tsx';
import { store, useSession, useStore, useView } from '../store.ts';
import { Banners } from './banners.tsx';
import { onKeyDown, onKeyUp } from './keyboard.ts';
import { openPalette, paletteState } from './keys.ts';
import './side.css';
import { TopBar } from './top-bar.tsx';

const ReportScreen = onDemand(async () => (await import('../report/report-screen.tsx')).ReportScreen);
const RunsScreen = onDemand(async () => (await import('../runs/runs-screen.tsx')).RunsScreen);
const TableScreen = onDemand(async () => (await import('../table/table-screen.tsx')).TableScreen);
const Palette = onDemand(async () => (await import('./palette.tsx')).Palette);

const SCREENS: Record<Screen, ReactNode> = {
  review: <Panes />,
  table: <TableScreen />,
  queue: <TableScreen />,
  report: <ReportScreen />,
  runs: <RunsScreen />,
};

const DIALOGS: Record<DialogName, ReactNode> = {
  export: <ExportDialog />,
  settings: <SettingsDialog />,
  replace: <ReplaceDialog />,
  keys: <KeysDialog />,
};

/**
 * A clicked button would take the focus, and the next Enter would press it again instead of accepting. It would
 * also clear the selection that it is meant to use.
 */
function keepFocusOnList(event: MouseEvent): void {
  const target = event.target as Element;
  if (!event.currentTarget.contains(target) || !target.closest('button, [role=option]')) return;
  event.preventDefault();
  focusList();
}

export function Workbench() {
  const dialog = useView((view) => view.dialog);
  const hasPalette = useStore(paletteState, ({ isOpen }) => isOpen);
  const screen = useView((view) => view.screen);
  const name = useSession((session) => session.name);
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', onKeyDown, { signal: listening.signal });
    addEventListener('keyup', onKeyUp, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    <div className="flex h-dvh min-h-[24rem] flex-col" onMouseDown={keepFocusOnList}>
      <title>{`${name} · Spanlight`}</title>
      <TopBar />
      <main className="flex min-h-0 flex-1 flex-col">
        <Banners />
        {SCREENS[screen]}
      </main>
      <StatusBar />
      <Hints />
      {dialog && DIALOGS[dialog]}
      {hasPalette && <Palette />}
    </div>
  );
}

/** Three columns in a wide window, two in a narrower one, and one on a phone. */
function Panes() {
  return (
    <>
      <AuditBar />
      <DisagreementBar />
      <div className="grid min-h-0 flex-1 grid-cols-1 grid-rows-[minmax(9rem,2fr)_minmax(0,5fr)] sm:grid-cols-[minmax(0,1fr)_auto] sm:grid-rows-1">
        <SourcePane />
        <div className="side">
          <div className="side-triage">
            <Staged rank={3}>
              <TriageCard />
            </Staged>
          </div>
          <div className="side-list">
            <FilterBar />
            <Staged rank={2}>
              <ExtractionList />
            </Staged>
            <ListFooter />
          </div>
          <div className="side-inspector">
            <Staged rank={1}>
              <Inspector />
            </Staged>
          </div>
        </div>
      </div>
    </>
  );
}

const SAVE_LABELS = {
  saving: 'Saving…',
  saved: 'Saved in this browser',
  'without-files': 'Review saved, but not its files',
  full: 'Not saved',
  unavailable: 'Not saved',
};

function StatusBar() {
  const { text, serial } = useStore(messagesState, (messages) => messages.announcement);
  const saveState = useSession((session) => session.saveState);
  return (
    <footer className="flex h-8 shrink-0 items-center gap-3 border-t bg-panel pr-1.5 pl-4 text-xs select-none short:h-7">
      <p role="status" aria-label="Latest action" className="min-w-0 flex-1 truncate">
        <span key={serial}>{text}</span>
      </p>
      <span className="text-soft">{SAVE_LABELS[saveState]}</span>
      <KeyedButton keys={`${MODIFIER} K`} className="button-quiet h-6 max-sm:hidden" onClick={openPalette}>
        Commands
      </KeyedButton>
      <KeyedButton keys="?" className="button-quiet h-6" onClick={() => openDialog(store, 'keys')}>
        Keys
      </KeyedButton>
    </footer>
  );
}

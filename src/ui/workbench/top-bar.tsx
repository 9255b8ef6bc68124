import { formatCount } from '../../model/wording.ts';
import { progressOf } from '../../review/tally.ts';
import { showReading } from '../../store/project/read-again.ts';
import { redo, undo } from '../../store/review/history.ts';
import { goToNextOpen, setScope } from '../../store/view/navigation.ts';
import { openDialog, showScreen, toggleScreen } from '../../store/view/view.ts';
import { IconButton, KeyedButton } from '../common/buttons.tsx';
import { Icon, Logo } from '../common/icon.tsx';
import { ProgressBar } from '../common/feedback.tsx';
import { store, useSession, useView } from '../store.ts';
import { DocumentSwitcher } from './document-switcher.tsx';
import { leaveReview } from './leave-review.ts';

/** One row, or on a phone two: where you are and where you can go, then how far the review is. */
export function TopBar() {
  const name = useSession((session) => session.name);
  const hasSeveral = useSession(({ project }) => project.documents.length > 1);
  const screen = useView((view) => view.screen);
  const isReviewing = screen === 'review';
  const isTable = screen === 'table' || screen === 'queue';
  return (
    <header className="flex shrink-0 flex-wrap items-center gap-1 border-b bg-panel px-2 select-none max-sm:gap-x-0 max-sm:py-1.5 max-sm:[&_.button-quiet]:px-1.5 sm:h-11 sm:flex-nowrap sm:short:h-9">
      <div className="flex min-w-0 flex-1 items-center gap-1 max-sm:basis-full">
        <button
          className="button-quiet max-wide:px-1"
          title="Back to the start screen"
          onClick={() => void leaveReview()}
        >
          <Logo /> <span className="max-wide:sr-only">Projects</span>
        </button>
        <span aria-hidden className="text-edge max-wide:hidden">
          /
        </span>
        <h1 title={name} className="truncate px-1.5 font-semibold">
          {name}
        </h1>
        {hasSeveral && isReviewing && <DocumentSwitcher />}
        <span className="flex-1" />
        <History />
        <button className="button-quiet" title="How the reply is read" onClick={() => showReading(store)}>
          Fields
        </button>
        <button className="button-quiet" title="Settings" onClick={() => openDialog(store, 'settings')}>
          <span className="lg:hidden">
            <Icon name="more" />
          </span>
          <span className="max-lg:sr-only">Settings</span>
        </button>
      </div>
      <Progress />
      <button
        className="button-quiet"
        title="All documents in one table (Shift T)"
        aria-pressed={isTable}
        onClick={() => showScreen(store, isTable ? 'review' : 'table')}
      >
        Table
      </button>
      <button
        className="button-quiet"
        title="Which prompt or model is better (Shift R)"
        aria-pressed={screen === 'runs'}
        onClick={() => toggleScreen(store, 'runs')}
      >
        Runs
      </button>
      <button
        className="button-quiet"
        title="How far the model can be trusted (R)"
        aria-pressed={screen === 'report'}
        onClick={() => toggleScreen(store, 'report')}
      >
        Report
      </button>
      <button className="button ml-1" title="Save the result (E)" onClick={() => openDialog(store, 'export')}>
        Export
      </button>
    </header>
  );
}

function Progress() {
  const scope = useView((view) => view.scope);
  const { open, decided, added, places } = progressOf(
    useSession(({ project }) => project.documents),
    scope,
  );
  const answered = decided - added;
  return (
    <div className="flex items-center max-sm:flex-1 sm:mx-1 sm:border-x sm:px-1 lg:pl-3">
      <div className="mr-1 flex w-[8vw] max-lg:hidden">
        <ProgressBar label="Review progress" share={open === 0 ? 1 : answered / (answered + open)} />
      </div>
      <button
        className="button-quiet text-ink tabular-nums"
        title="List them, across all documents (Q)"
        onClick={() => toggleScreen(store, 'queue')}
      >
        {formatCount(open)} to review
      </button>
      <KeyedButton
        keys="N"
        className="button-quiet max-md:[&_kbd]:hidden"
        disabled={open === 0}
        onClick={() => {
          showScreen(store, 'review');
          goToNextOpen(store);
        }}
      >
        Next
      </KeyedButton>
      {(places > 0 || scope === 'all') && (
        <button
          role="switch"
          aria-checked={scope === 'all'}
          title="Also review which occurrence a value stands on, where only that is in doubt (Shift+P)"
          className="group button-quiet max-lg:px-1"
          onClick={() => setScope(store, scope === 'all' ? 'values' : 'all')}
        >
          <span
            aria-hidden
            className="flex h-3 w-5 rounded-full bg-edge p-0.5 group-aria-checked:justify-end group-aria-checked:bg-ink"
          >
            <span className="size-2 rounded-full bg-paper" />
          </span>
          <span className="max-lg:sr-only">
            Places <span className="font-normal tabular-nums">{formatCount(places)}</span>
          </span>
        </button>
      )}
    </div>
  );
}

function History() {
  const undone = useSession(({ past }) => past.at(-1)?.label);
  const redone = useSession(({ future }) => future.at(-1)?.label);
  return (
    <div className="flex">
      <IconButton
        icon="undo"
        label="Undo"
        title={`Undo: ${undone ?? 'nothing'}`}
        disabled={!undone}
        onClick={() => undo(store)}
      />
      <IconButton
        icon="redo"
        label="Redo"
        title={`Redo: ${redone ?? 'nothing'}`}
        disabled={!redone}
        onClick={() => redo(store)}
      />
    </div>
  );
}

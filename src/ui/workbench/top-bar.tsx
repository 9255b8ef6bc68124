import { formatCount } from '../../model/wording.ts';
import { progressOf } from '../../review/tally.ts';
import { redo, undo } from '../../store/review/history.ts';
import { goToNextOpen } from '../../store/view/navigation.ts';
import { openDialog } from '../../store/view/view.ts';
import { IconButton, KeyedButton } from '../common/buttons.tsx';
import { Logo } from '../common/icon.tsx';
import { ProgressBar } from '../common/progress.tsx';
import { store, useSession } from '../store.ts';
import { DocumentSwitcher } from './document-switcher.tsx';
import { leaveReview } from './leave-review.ts';

export function TopBar() {
  const name = useSession((session) => session.name);
  const hasSeveral = useSession(({ project }) => project.documents.length > 1);
  return (
    <header className="flex h-11 shrink-0 items-center gap-1 border-b bg-panel px-2 select-none short:h-9">
      <button className="button-quiet" title="Back to the start screen" onClick={() => void leaveReview()}>
        <Logo /> <span className="max-lg:sr-only">Projects</span>
      </button>
      <span aria-hidden className="text-edge">
        /
      </span>
      <div className="flex min-w-0 flex-1 items-center gap-1">
        <h1 className="truncate px-1.5 font-semibold">{name}</h1>
        {hasSeveral && <DocumentSwitcher />}
      </div>
      <Queue />
      <History />
      <button className="button-quiet" onClick={() => openDialog(store, 'settings')}>
        Settings
      </button>
      <button className="button-quiet" onClick={() => openDialog(store, 'report')}>
        Report
      </button>
      <button className="button ml-1" onClick={() => openDialog(store, 'export')}>
        Export
      </button>
    </header>
  );
}

function Queue() {
  const { open, decided } = progressOf(useSession(({ project }) => project.documents));
  return (
    <div className="flex items-center gap-2 px-2">
      <div className="flex w-[8vw] max-md:hidden">
        <ProgressBar label="Review progress" share={open === 0 ? 1 : decided / (decided + open)} />
      </div>
      <span className="font-medium whitespace-nowrap tabular-nums">{formatCount(open)} to review</span>
      <KeyedButton
        keys="N"
        className="button-quiet"
        disabled={open === 0}
        onClick={() => goToNextOpen(store)}
      >
        Next
      </KeyedButton>
    </div>
  );
}

function History() {
  const undone = useSession(({ past }) => past.at(-1)?.label);
  const redone = useSession(({ future }) => future.at(-1)?.label);
  return (
    <div className="flex border-x px-1">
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

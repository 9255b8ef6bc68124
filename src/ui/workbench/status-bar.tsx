import { messagesState } from '../../store/messages.ts';
import { openDialog } from '../../store/view/view.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { MODIFIER } from '../common/platform.ts';
import { store, useSession, useStore } from '../store.ts';
import { openPalette } from './keys.ts';

const SAVE_LABELS = {
  saving: 'Saving…',
  saved: 'Saved in this browser',
  'without-files': 'Review saved, but not its files',
  full: 'Not saved',
  unavailable: 'Not saved',
};

export function StatusBar() {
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

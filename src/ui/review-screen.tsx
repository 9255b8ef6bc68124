import { readingDialogState } from '../store/project/read-again.ts';
import { ClearDialog } from './dialogs/clear-dialog.tsx';
import { ReadingDialog } from './dialogs/reading-dialog.tsx';
import { useStore } from './store.ts';
import { Workbench } from './workbench/workbench.tsx';

export { WarmUp } from './start/warm-up.tsx';

export function ReviewScreen() {
  const isReading = useStore(readingDialogState, ({ isOpen }) => isOpen);
  return (
    <>
      <Workbench />
      {isReading && <ReadingDialog />}
      <ClearDialog />
    </>
  );
}

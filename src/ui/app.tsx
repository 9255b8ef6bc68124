import { sessionState } from '../store/project/session.ts';
import { ErrorBoundary } from './common/error-boundary.tsx';
import { ClearDialog } from './dialogs/clear-dialog.tsx';
import { FileDrop } from './start/file-drop.tsx';
import { StartScreen } from './start/start-screen.tsx';
import { WarmUp } from './start/warm-up.tsx';
import { useStore } from './store.ts';
import { Workbench } from './workbench/workbench.tsx';

export function App() {
  const isReviewing = useStore(sessionState, ({ session }) => session !== null);
  return (
    <ErrorBoundary>
      {isReviewing ? <Workbench /> : <StartScreen />}
      {!isReviewing && <WarmUp />}
      {isReviewing && <ClearDialog />}
      <FileDrop />
    </ErrorBoundary>
  );
}

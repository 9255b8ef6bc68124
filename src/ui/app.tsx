import { useEffect, useState } from 'react';
import { sessionState } from '../store/project/session.ts';
import { inputsState, NO_INPUTS } from '../store/start/inputs.ts';
import { recentState } from '../store/start/recent.ts';
import { ErrorBoundary } from './common/feedback.tsx';
import { FileDrop } from './start/file-drop.tsx';
import { StartScreen } from './start/start-screen.tsx';
import { useStore } from './store.ts';

type ReviewModule = typeof import('./review-screen.tsx');

export function App() {
  return (
    <ErrorBoundary>
      <Screen />
      <FileDrop />
    </ErrorBoundary>
  );
}

function Screen() {
  const isReviewing = useStore(sessionState, ({ session }) => session !== null);
  const isOpening = useStore(recentState, ({ openingId }) => openingId !== null);
  const isReopening = useStore(recentState, ({ openingId }) => location.hash === `#${openingId}`);
  const hasInputs = useStore(inputsState, ({ inputs }) => inputs !== NO_INPUTS);
  const review = useReviewModule(isReviewing || isOpening || hasInputs);
  if (isReviewing && review instanceof Error) throw review;
  const loaded = review instanceof Error ? null : review;
  if (isReviewing && loaded) return <loaded.ReviewScreen />;
  return (
    <>
      {isReviewing || isReopening ? (
        <main className="grid h-dvh place-items-center">
          <h1 className="text-soft">Opening your review…</h1>
        </main>
      ) : (
        <StartScreen />
      )}
      {loaded && <loaded.WarmUp />}
    </>
  );
}

/** The first screen does without the review's code, which loads while the inputs are read. */
function useReviewModule(isWanted: boolean): ReviewModule | Error | null {
  const [module, setModule] = useState<ReviewModule | Error | null>(null);
  useEffect(() => {
    if (isWanted) import('./review-screen.tsx').then(setModule, setModule);
  }, [isWanted]);
  return module;
}

// What stands above every screen: a failure to save, notices, and the end of the review.

import type { ReactNode } from 'react';
import { formatCount } from '../../model/wording.ts';
import { dismiss, messagesState, type Notice } from '../../store/messages.ts';
import { checkEveryValue, showReading } from '../../store/project/read-again.ts';
import { session } from '../../store/project/session.ts';
import { restoreInputs } from '../../store/start/alignment.ts';
import { openDialog } from '../../store/view/view.ts';
import { Alert } from '../common/feedback.tsx';
import { IconButton } from '../common/buttons.tsx';
import { coloured, GREY, statusColour, type Colour } from '../common/colours.ts';
import { useTask } from '../common/use-worker.ts';
import { Finish } from '../inspector/finish.tsx';
import { store, useSession, useStore } from '../store.ts';
import { leaveReview } from './leave-review.ts';

const MAX_DETAILS = 500;

const TONES: Record<Notice['tone'], Colour> = {
  info: { hue: 'var(--ink)', glow: GREY.glow },
  warning: statusColour('fuzzy'),
  error: statusColour('none'),
};

export function Banners() {
  const notices = useStore(messagesState, (messages) => messages.notices);
  return (
    <>
      <StorageWarning />
      {notices.map((notice) => (
        <NoticeBanner key={notice.text} notice={notice} />
      ))}
      <Finish />
    </>
  );
}

function Banner({ colour, children }: { colour: Colour; children: ReactNode }) {
  return (
    <div
      className="tinted flex min-h-9 shrink-0 items-center gap-2 border-b py-1 pr-2 pl-4 short:min-h-0 short:py-0 short:[&_button]:h-6 [&_.button]:text-ink"
      style={coloured(colour)}
    >
      {children}
    </div>
  );
}

function StorageWarning() {
  const state = useSession(({ saveState }) => saveState);
  if (state !== 'full' && state !== 'unavailable') return null;
  return (
    <Banner colour={TONES.error}>
      <p role="alert" className="flex-1">
        <strong>Your work is not being saved:</strong> this browser’s storage is {state}. Export it before you
        close the tab.
      </p>
      <button className="button" onClick={() => void session(store).saver.flush()}>
        Try again
      </button>
      <button className="button-primary" onClick={() => openDialog(store, 'export')}>
        Export now
      </button>
    </Banner>
  );
}

function NoticeBanner({ notice }: { notice: Notice }) {
  const { tone, text, details = [], offers = [] } = notice;
  return (
    <Banner colour={TONES[tone]}>
      <div role={tone === 'info' ? 'note' : 'alert'} className="min-w-0 flex-1 wrap-anywhere">
        {details.length === 0 ? (
          text
        ) : (
          <details open={tone !== 'info' && details.length <= 3}>
            <summary>{text}</summary>
            <ul tabIndex={0} className="max-h-40 overflow-y-auto py-1 pl-4">
              {details.slice(0, MAX_DETAILS).map((detail, index) => (
                <li key={index}>{detail}</li>
              ))}
              {details.length > MAX_DETAILS && (
                <li>
                  And {formatCount(details.length - MAX_DETAILS)} more. The command “spanlight align” lists
                  them all.
                </li>
              )}
            </ul>
          </details>
        )}
      </div>
      {offers.includes('reading') && (
        <button className="button" onClick={() => showReading(store)}>
          Change
        </button>
      )}
      {offers.includes('record') && <CheckEveryValue />}
      {offers.includes('input') && (
        <button
          className="button"
          onClick={() => void leaveReview().then((left) => left && restoreInputs(store))}
        >
          Back to the input
        </button>
      )}
      <IconButton icon="close" label="Dismiss" onClick={() => dismiss(store, notice)} />
    </Banner>
  );
}

function CheckEveryValue() {
  const { isRunning, error, run } = useTask();
  return (
    <>
      <Alert>{error}</Alert>
      <button
        className="button"
        disabled={isRunning}
        onClick={() => void run((signal) => checkEveryValue(store, signal))}
      >
        {isRunning ? 'Checking…' : 'Check them too'}
      </button>
    </>
  );
}

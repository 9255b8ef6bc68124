import { useCallback, useState } from 'react';
import { counted } from '../../model/wording.ts';
import { describeProblem } from '../../read/input.ts';
import {
  checkAgain,
  currentRequest,
  previewRequest,
  readAgain,
  readingDialogState,
  requestWith,
} from '../../store/project/read-again.ts';
import { repliesAmong, type Readings } from '../../store/start/reading.ts';
import type { Request } from '../../worker/request-reader.ts';
import { Alert, ProgressBar } from '../common/feedback.tsx';
import { Modal, ModalFooter } from '../common/overlays.tsx';
import { useAnswer, useTask } from '../common/use-worker.ts';
import { ReadingEditor } from '../start/reading-editor.tsx';
import { store, useSession } from '../store.ts';

const close = () => store.set(readingDialogState, { isOpen: false });
const askRequest = () => currentRequest(store);

export function ReadingDialog() {
  const { value: request, error } = useAnswer(askRequest);
  return (
    <Modal title="How the reply is read" width={request === null ? 'w-[30rem]' : 'w-[66rem]'} onClose={close}>
      {request ? (
        <ReadingForm request={request} />
      ) : (
        <div className="min-h-24 p-5 text-soft">
          <Alert>{error}</Alert>
          {request === null &&
            'There is nothing to choose here. This project came from a saved review or from a list without fields, or its input was not kept in this browser.'}
        </div>
      )}
    </Modal>
  );
}

function ReadingForm({ request }: { request: Request }) {
  const [readings, setReadings] = useState<Readings>({});
  const [share, setShare] = useState<number | null>(null);
  const task = useTask();
  const { value: preview, error } = useAnswer(
    useCallback(() => previewRequest(store, requestWith(request, readings)), [request, readings]),
  );
  const { reports = [], unpaired = [] } = preview ?? {};
  const { attachments } = requestWith(request, readings);
  const [problem, ...more] = [...reports.flatMap(({ problems }) => problems), ...unpaired];
  const { ignoredFields = [], options } = useSession(({ project }) => project);
  const unchecked = [
    ...ignoredFields.map((field) => [field, 'ignored'] as const),
    ...(options.judgementFields ?? []).map((field) => [field, 'counted as a judgement'] as const),
  ];
  const apply = () =>
    void task
      .run((signal) => readAgain(store, request, readings, setShare, signal))
      .then((isDone) => isDone && close());
  return (
    <>
      <div className="grid min-h-64 grid-cols-1 content-start gap-4 overflow-y-auto p-5">
        {preview ? (
          <ReadingEditor
            replies={repliesAmong(attachments.map((attachment, at) => ({ attachment, report: reports[at] })))}
            hasSources={reports.some(({ role }) => role === 'source')}
            onChange={(changed) => setReadings({ ...readings, ...changed })}
          />
        ) : (
          !error && <ProgressBar label="Progress" share={null} />
        )}
        {unchecked.map(([field, how]) => (
          <p key={`${field} ${how}`} className="flex flex-wrap items-center gap-2 wrap-anywhere">
            You chose to have “{field}” {how}.
            <button
              className="button"
              aria-label={`Check ${field} again`}
              disabled={task.isRunning}
              onClick={() => void task.run((signal) => checkAgain(store, request, field, signal))}
            >
              Check it again
            </button>
          </p>
        ))}
        {problem && (
          <p className="text-danger wrap-anywhere">
            {describeProblem(problem)} {more.length > 0 && `And ${counted(more.length, 'more problem')}.`}
          </p>
        )}
        <Alert>{task.error ?? error}</Alert>
      </div>
      <ModalFooter>
        {task.isRunning ? (
          <ProgressBar label="Progress" share={share} />
        ) : (
          <p aria-live="polite" className="flex-1 text-soft">
            {preview &&
              `${counted(preview.extractions, 'extraction')} in ${counted(preview.documents, 'document')}. Your corrections are kept.`}
          </p>
        )}
        <button className="button" onClick={close}>
          Cancel
        </button>
        <button className="button-primary" disabled={Object.keys(readings).length === 0} onClick={apply}>
          Read again
        </button>
      </ModalFooter>
    </>
  );
}

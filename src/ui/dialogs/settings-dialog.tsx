import { useState, type FormEvent } from 'react';
import { session } from '../../store/project/session.ts';
import { realign } from '../../store/review/realignment.ts';
import { LONGEST_NAME, reviewerName, setReviewerName } from '../../store/review/reviewer.ts';
import { openDialog } from '../../store/view/view.ts';
import { Alert, ProgressBar } from '../common/feedback.tsx';
import { OptionFields } from '../common/option-fields.tsx';
import { Modal, ModalFooter } from '../common/overlays.tsx';
import { useTask } from '../common/use-worker.ts';
import { store } from '../store.ts';

const close = () => openDialog(store, null);

export function SettingsDialog() {
  const [options, setOptions] = useState(session(store).project.options);
  const [share, setShare] = useState<number | null>(null);
  const { isRunning, error, run } = useTask();

  function submit(event: FormEvent): void {
    event.preventDefault();
    void run((signal) => realign(store, options, setShare, signal)).then((isDone) => isDone && close());
  }

  return (
    <Modal title="Settings" width="w-[32rem]" onClose={close}>
      <form onSubmit={submit} className="overflow-y-auto">
        <div className="grid gap-4 p-5">
          <label className="grid gap-1 border-b pb-4">
            <span className="flex items-center justify-between gap-3">
              <span className="font-medium">Your name</span>
              <input
                className="field w-56"
                autoComplete="name"
                placeholder="Optional"
                maxLength={LONGEST_NAME}
                defaultValue={reviewerName(store)}
                onChange={({ target }) => setReviewerName(store, target.value)}
                onKeyDown={(event) => {
                  if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
                  event.preventDefault();
                  close();
                }}
              />
            </span>
            <span className="text-xs text-soft">
              Your decisions and notes carry it from now on. This browser remembers it.
            </span>
          </label>
          <OptionFields options={options} onChange={setOptions} />
          <p className="text-soft">
            What you have decided on or placed stays as it is. One undo takes the rest back.
          </p>
          <Alert>{error}</Alert>
        </div>
        <ModalFooter>
          {isRunning && <ProgressBar label="Progress" share={share} />}
          <button type="button" className="button" onClick={close}>
            Cancel
          </button>
          <button className="button-primary">Align again</button>
        </ModalFooter>
      </form>
    </Modal>
  );
}

import { useState } from 'react';
import { replaceSource } from '../../store/review/realignment.ts';
import { attach, typed } from '../../store/start/inputs.ts';
import { openDialog } from '../../store/view/view.ts';
import type { Attachment } from '../../worker/attachments.ts';
import { Alert, ProgressBar } from '../common/feedback.tsx';
import { FileButton } from '../common/file-button.tsx';
import { Modal, ModalFooter } from '../common/overlays.tsx';
import { RawTextArea } from '../common/raw-text-area.tsx';
import { useTask } from '../common/use-worker.ts';
import { store } from '../store.ts';

const close = () => openDialog(store, null);

export function ReplaceDialog() {
  const [text, setText] = useState('');
  const { isRunning, error, run } = useTask();
  const replace = (attachment: () => Attachment) =>
    void run(async (signal) => replaceSource(store, attachment(), signal)).then(
      (isDone) => isDone && close(),
    );
  return (
    <Modal title="Replace the source" width="w-[42rem]" onClose={close}>
      <div className="grid grid-cols-1 gap-3 overflow-y-auto p-5">
        <p className="text-soft">
          Every span moves with its text, and your decisions are kept. Spans whose text changed or vanished
          return to the queue. One undo takes it all back.
        </p>
        <RawTextArea
          aria-label="New version"
          placeholder="Paste the newer version of this document."
          data-first-focus
          className="h-56 font-reading text-[0.9375rem]/6"
          text={text}
          onText={setText}
        />
        <Alert>{error}</Alert>
      </div>
      <ModalFooter>
        <FileButton label="Use a file" onFiles={([file]) => replace(() => attach(file!))} />
        {isRunning ? <ProgressBar label="Progress" share={null} /> : <span className="flex-1" />}
        <button className="button" onClick={close}>
          Cancel
        </button>
        <button
          className="button-primary"
          disabled={!text.trim()}
          onClick={() => replace(() => typed('source', text))}
        >
          Replace
        </button>
      </ModalFooter>
    </Modal>
  );
}

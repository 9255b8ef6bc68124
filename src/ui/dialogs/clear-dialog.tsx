import { counted } from '../../model/wording.ts';
import { questionState } from '../../store/review/history.ts';
import { Modal, ModalFooter } from '../common/overlays.tsx';
import { useStore } from '../store.ts';

/** Asks before a step clears many decisions. */
export function ClearDialog() {
  const question = useStore(questionState, (state) => state.question);
  if (!question) return null;
  const { cleared, answer } = question;
  return (
    <Modal title={`Clear ${counted(cleared, 'decision')}?`} width="w-[28rem]" onClose={() => answer(false)}>
      <p className="p-5 text-soft">
        With this step, {counted(cleared, 'extraction')} that you have accepted, corrected or rejected would
        no longer be decided. You can undo it, also after a reload.
      </p>
      <ModalFooter>
        <button className="button text-danger" onClick={() => answer(true)}>
          Clear them
        </button>
        <button className="button-primary" data-first-focus onClick={() => answer(false)}>
          Keep my decisions
        </button>
      </ModalFooter>
    </Modal>
  );
}

import type { Extraction } from '../../model/extraction.ts';
import { decide } from '../../store/review/edits.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { placeOnSelection } from '../source/span-actions.ts';
import { useNewSelection } from '../source/use-new-selection.ts';
import { store } from '../store.ts';
import { LikeThis, SameString } from './bulk-offers.tsx';
import { BUTTONS, FOOTER } from './layout.ts';
import type { Answer } from './likely-answer.ts';
import { takeValueFromSource } from './selection-actions.ts';

/**
 * The buttons keep their place from one row to the next, so that the pointer can rest on them. The dark one is the
 * likely answer. Without `extraction`, the row is a value that is not checked.
 */
export function Actions({ extraction, likely }: { extraction?: Extraction; likely: Answer | null }) {
  const isSelecting = useNewSelection();
  const dark = isSelecting ? 'selection' : likely;
  const look = (answer: Answer) => (answer === dark ? 'button-primary' : 'button');
  return (
    <div className={FOOTER}>
      {extraction && <LikeThis own={extraction} />}
      {extraction && <SameString />}
      <div className={BUTTONS}>
        <KeyedButton
          keys="↵"
          className={look('accept')}
          disabled={!extraction}
          onClick={() => decide(store, 'accepted')}
        >
          Accept
        </KeyedButton>
        <KeyedButton
          keys="X"
          className={look('reject')}
          disabled={!extraction}
          onClick={() => decide(store, 'rejected')}
        >
          Reject
        </KeyedButton>
        <KeyedButton keys="Y" className={look('source-value')} onClick={takeValueFromSource}>
          Use source value
        </KeyedButton>
        <KeyedButton keys="M" className={look('selection')} onClick={placeOnSelection}>
          Use selection
        </KeyedButton>
      </div>
    </div>
  );
}

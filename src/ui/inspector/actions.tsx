import type { Extraction } from '../../model/extraction.ts';
import { formatCount } from '../../model/wording.ts';
import { decide, unplace } from '../../store/review/edits.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { placeOnSelection } from '../source/span-actions.ts';
import { useNewSelection } from '../source/use-new-selection.ts';
import { store } from '../store.ts';
import { LikeThis, SameString } from './bulk-offers.tsx';

/**
 * The main buttons keep their place from one extraction to the next, so that the pointer can rest on them. The dark
 * one is the likely next step: Accept would ignore a selection, and on its own gives an unplaced extraction no place.
 */
export function Actions({ extractions }: { extractions: readonly Extraction[] }) {
  const isOne = extractions.length === 1;
  const many = isOne ? '' : ` ${formatCount(extractions.length)}`;
  const isPlaced = extractions.some(({ start }) => start !== null);
  const isSelecting = useNewSelection() && isOne;
  const look = (isLikely: boolean) => (isLikely ? 'button-primary' : 'button');
  return (
    <div className="@container shrink-0 border-t">
      {isOne && <LikeThis own={extractions[0]!} />}
      {isOne && <SameString />}
      <div className="flex gap-1.5 p-2 *:grow *:px-1 short:py-1 wide:@max-[27rem]:grid wide:@max-[27rem]:grid-cols-2 max-wide:@max-[24.5rem]:[&_kbd]:hidden">
        <KeyedButton
          keys="↵"
          className={look(isPlaced && !isSelecting)}
          onClick={() => decide(store, 'accepted')}
        >
          Accept{many}
        </KeyedButton>
        <KeyedButton keys="X" onClick={() => decide(store, 'rejected')}>
          Reject{many}
        </KeyedButton>
        {isOne && (
          <KeyedButton keys="M" className={look(isSelecting)} onClick={placeOnSelection}>
            Use selection
          </KeyedButton>
        )}
        <KeyedButton keys="U" disabled={!isPlaced} onClick={() => unplace(store)}>
          Unplace{many}
        </KeyedButton>
      </div>
    </div>
  );
}

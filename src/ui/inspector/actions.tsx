// The inspector's buttons. The lower ones keep their place from one row to the next, so that the pointer can rest on
// them, and an answer that only this question has stands above them. The dark one is the likely answer.

import type { ReactNode } from 'react';
import type { Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import { itemPathOf } from '../../model/record.ts';
import { formatCount } from '../../model/wording.ts';
import { otherRunsFix, suggestedFix, type Fix } from '../../review/question.ts';
import type { Parsed } from '../../review/value-types.ts';
import { decide } from '../../store/review/edits.ts';
import { removeNode, takeFix, takeOtherRun } from '../../store/review/record.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { placeOnSelection } from '../source/span-actions.ts';
import { store } from '../store.ts';
import { accept, reject, takeSuggestion, takeValueFromSource } from './answers.ts';
import { LikeThis, SameString } from './bulk-offers.tsx';
import { BUTTONS, FOOTER } from './frame.tsx';
import type { Answer } from './likely-answer.ts';

const WIDE = 'col-span-2 max-wide:basis-full';
/** For a button whose key does something else on this row. */
const WITHOUT_KEY = '[&_kbd]:hidden';

const look = (isDark: boolean) => (isDark ? 'button-primary' : 'button');

export function Footer({ children }: { children: ReactNode }) {
  return (
    <div className={FOOTER}>
      <div className={BUTTONS}>{children}</div>
    </div>
  );
}

interface Props {
  /** Without it, the row is a value that is not checked. */
  extraction?: Extraction;
  likely?: Answer | null;
  /** What the source has at its span. */
  offer?: Parsed;
  /** The path of its item or field, if that should probably go. */
  removable?: string;
  /** How many values its question is about. */
  members?: number;
  isSelecting: boolean;
  /** A value without an extraction can be decided on while its field is being reviewed. */
  isDecidable?: boolean;
}

function labelOf(fix: Fix): string {
  if (fix.kind === 'swap') return 'Swap them';
  if (fix.kind === 'reading') return 'Use the other reading';
  return fix.kind === 'value' ? 'Use suggested value' : 'Make the suggested change';
}

export function Actions({
  extraction,
  likely,
  offer,
  removable,
  members = 1,
  isSelecting,
  isDecidable = false,
}: Props) {
  const fix = extraction && suggestedFix(extraction);
  const isInSource =
    fix?.kind === 'value' &&
    (fix.span !== undefined || (offer && 'value' in offer && offer.value === fix.value));
  const isOwnButton = fix !== undefined && !isInSource;
  const dark = isSelecting ? 'selection' : likely;
  const isDisabled = !extraction && !isDecidable;
  return (
    <div className={FOOTER}>
      {extraction && <LikeThis own={extraction} />}
      {extraction && <SameString />}
      <div className={BUTTONS}>
        {removable !== undefined && (
          <KeyedButton
            keys="X"
            className={`${look(dark === 'fix' && fix?.kind === 'remove')} ${WIDE}`}
            onClick={() => removeNode(store, removable, { movesOn: true })}
          >
            {itemPathOf(removable) === removable ? 'Remove item' : 'Remove field'}
          </KeyedButton>
        )}
        {isOwnButton && fix.kind !== 'remove' && (
          <KeyedButton
            keys="Y"
            className={`${look(dark === 'fix')} ${WIDE}`}
            onClick={() => takeFix(store, fix)}
          >
            {labelOf(fix)}
          </KeyedButton>
        )}
        {extraction?.decision === null && otherRunsFix(extraction) && (
          <KeyedButton keys="T" className={`button ${WIDE}`} onClick={() => takeOtherRun(store)}>
            Take the other run’s value
          </KeyedButton>
        )}
        <KeyedButton
          keys="↵"
          className={look(dark === 'accept')}
          disabled={isDisabled}
          onClick={() => accept()}
        >
          Accept{members > 1 && <span aria-hidden>{members === 2 ? 'both' : `all ${members}`}</span>}
        </KeyedButton>
        <KeyedButton
          keys="X"
          className={`${look(dark === 'reject')} ${removable === undefined ? '' : WITHOUT_KEY}`}
          disabled={isDisabled}
          onClick={() => decide(store, 'rejected')}
        >
          Reject
        </KeyedButton>
        <KeyedButton
          keys="Y"
          className={`${look(dark === 'source-value' || (dark === 'fix' && !isOwnButton))} ${isOwnButton && !isSelecting ? WITHOUT_KEY : ''}`}
          onClick={isOwnButton ? takeValueFromSource : takeSuggestion}
        >
          Use source value
        </KeyedButton>
        <KeyedButton keys="M" className={look(dark === 'selection')} onClick={placeOnSelection}>
          Use selection
        </KeyedButton>
      </div>
    </div>
  );
}

export function OmissionActions(props: {
  omissions: readonly Omission[];
  own: Omission;
  isLikely: boolean;
  isSelecting: boolean;
}) {
  const { omissions, own, isLikely } = props;
  const isField = !own.path.endsWith('/-');
  const isSelecting = isField && props.isSelecting;
  const count = omissions.length > 1 && (
    <span aria-hidden className="font-normal tabular-nums">
      {formatCount(omissions.length)}
    </span>
  );
  return (
    <Footer>
      {isField && (
        <KeyedButton keys="M" className={`${look(isSelecting)} ${WIDE}`} onClick={placeOnSelection}>
          Use selection
        </KeyedButton>
      )}
      <KeyedButton
        keys="↵"
        className={look(isLikely && !isSelecting)}
        disabled={omissions.every(({ value }) => value === null)}
        onClick={() => accept()}
      >
        Add to record{count}
      </KeyedButton>
      <KeyedButton
        keys="X"

        disabled={own.decision !== null}
        onClick={() => reject()}
      >
        Not needed
      </KeyedButton>
    </Footer>
  );
}

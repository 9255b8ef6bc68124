import type { Extraction } from '../../model/extraction.ts';
import { STATUSES } from '../../model/placement.ts';
import { counted, formatCount } from '../../model/wording.ts';
import { tallyAmong } from '../../review/tally.ts';
import { clearDecision, decide, isSparedBy, unplace } from '../../store/review/edits.ts';
import { clearPicked } from '../../store/view/navigation.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { StatusTag } from '../common/status-mark.tsx';
import { store } from '../store.ts';
import { ClassField } from './class-field.tsx';
import { BODY, BUTTONS, FOOTER, HEADER } from './frame.tsx';

/** Says what an action on the selected rows would reach, as most of them are out of sight. */
export function Several({ extractions }: { extractions: readonly Extraction[] }) {
  const classes = new Set(extractions.map(({ extractionClass }) => extractionClass));
  const { total, open, decided, byStatus } = tallyAmong(extractions, 'all');
  const sure = total - decided - open;
  const reach = (decision: 'accepted' | 'rejected') =>
    total - extractions.filter((row) => isSparedBy(decision, row)).length || total;
  const isSparing = reach('accepted') < total || reach('rejected') < total;
  return (
    <>
      <div className={HEADER}>
        <h2 className="font-medium whitespace-nowrap">{counted(total, 'extraction')}</h2>
        {classes.size === 1 ? (
          <ClassField value={[...classes][0] ?? ''} />
        ) : (
          <ClassField value="" placeholder={counted(classes.size, 'class', 'classes')} />
        )}
      </div>
      <div className={BODY}>
        <p className="text-soft">A decision or a class applies to all of them, and one undo takes it back.</p>
        <ul className="flex flex-wrap gap-x-4 gap-y-1.5 tabular-nums">
          {STATUSES.filter((status) => byStatus[status] > 0).map((status) => (
            <li key={status} className="flex items-center gap-1.5">
              <StatusTag status={status} /> {formatCount(byStatus[status])}
            </li>
          ))}
        </ul>
        <div className="font-medium text-doubt empty:hidden">
          {decided > 0 && (
            <p>
              {counted(decided, 'has', 'have')} a decision already
              {isSparing ? '. Rejections and corrections stay as they are.' : ', which a new one replaces.'}
            </p>
          )}
          {sure > 0 && <p>{counted(sure, 'is', 'are')} not in doubt.</p>}
        </div>
        <KeyedButton keys="Esc" onClick={() => clearPicked(store)}>
          Deselect
        </KeyedButton>
      </div>
      <div className={FOOTER}>
        <div className={BUTTONS}>
          <KeyedButton keys="↵" onClick={() => decide(store, 'accepted')}>
            Accept {formatCount(reach('accepted'))}
          </KeyedButton>
          <KeyedButton keys="X" onClick={() => decide(store, 'rejected')}>
            Reject {formatCount(reach('rejected'))}
          </KeyedButton>
          <KeyedButton keys="⌫" disabled={decided === 0} onClick={() => clearDecision(store)}>
            Clear decisions
          </KeyedButton>
          <KeyedButton keys="U" disabled={byStatus.none === total} onClick={() => unplace(store)}>
            Remove spans
          </KeyedButton>
        </div>
      </div>
    </>
  );
}

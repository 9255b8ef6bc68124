// Offers to decide on, or to list, the doubts that are like the current one.

import { needsReview, type Extraction } from '../../model/extraction.ts';
import { counted, formatCount } from '../../model/wording.ts';
import { queueOf, withSameString } from '../../review/queue.ts';
import { holdsValue } from '../../review/value-in-source.ts';
import { decideSameString } from '../../store/review/edits.ts';
import { chiefReasonOf, showQueueOfClass, showQueueOfReason } from '../../store/view/navigation.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { store, useDocument, useSession, useView } from '../store.ts';

const ROW = 'flex items-center pt-1 pr-2 pl-3 text-xs short:hidden';
const SMALL = 'button-quiet button-small';
/** Fewer are as quickly decided one by one. */
const WORTH_LISTING = 10;

export function SameString() {
  const project = useSession((session) => session.project);
  const document = useView((view) => view.document);
  const index = useView((view) => view.current);
  const scope = useView((view) => view.scope);
  const [, ...others] = withSameString(project, { document, index }, scope);
  if (others.length === 0) return null;
  const documents = new Set([document, ...others.map((address) => address.document)]).size;
  return (
    <div className={ROW}>
      <span className="flex-1 text-soft">
        Same string ×{formatCount(others.length + 1)}{' '}
        {documents > 1 && <span className="whitespace-nowrap">in {counted(documents, 'document')}</span>}
      </span>
      <KeyedButton keys="⇧↵" className={SMALL} onClick={() => decideSameString(store, 'accepted')}>
        Accept all
      </KeyedButton>
      <KeyedButton keys="⇧X" className={SMALL} onClick={() => decideSameString(store, 'rejected')}>
        Reject all
      </KeyedButton>
    </div>
  );
}

/** Often one class or one reason holds most of the queue. */
export function LikeThis({ own }: { own: Extraction }) {
  const document = useDocument();
  const filter = useView((view) => view.filter);
  const scope = useView((view) => view.scope);
  const reason = chiefReasonOf(own);
  if (!needsReview(own) || !reason) return null;
  const queue = queueOf(document, scope).map((index) => document.extractions[index]!);
  const ofClass = queue.filter((other) => other.extractionClass === own.extractionClass);
  const isClassListed = filter.extractionClass !== undefined;
  const ofReason = (isClassListed ? ofClass : queue).filter((other) => other.reasons.includes(reason));
  const offersClass = !isClassListed && own.extractionClass !== null && ofClass.length >= WORTH_LISTING;
  const offersReason = !filter.reason && ofReason.length >= WORTH_LISTING;
  if (!offersClass && !offersReason) return null;
  return (
    <div className={`${ROW} max-wide:hidden`}>
      <span className="flex-1 truncate text-soft">Show similar</span>
      {offersClass && (
        <KeyedButton keys="S" className={SMALL} onClick={() => showQueueOfClass(store)}>
          by {holdsValue(own) ? 'field' : 'class'}{' '}
          <span className="font-normal">{formatCount(ofClass.length)}</span>
        </KeyedButton>
      )}
      {offersReason && (
        <KeyedButton keys="W" className={SMALL} onClick={() => showQueueOfReason(store)}>
          by reason <span className="font-normal">{formatCount(ofReason.length)}</span>
        </KeyedButton>
      )}
    </div>
  );
}

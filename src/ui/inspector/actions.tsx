import { useMemo } from 'react';
import { withSameString } from '../../review/edits.ts';
import { counted, formatCount } from '../../review/wording.ts';
import { needsReview } from '../../review/standing.ts';
import { useDocument } from '../../store/current.ts';
import { showQueueOfClass } from '../../store/navigation.ts';
import { decide, decideSameString, unplace } from '../../store/editing.ts';
import { useSession } from '../../store/session.ts';
import { useView } from '../../store/view.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { placeOnSelection } from '../source/span-actions.ts';

const HINT = 'flex flex-wrap items-center pt-1 pr-2 pl-3 text-xs short:hidden';
const SMALL = 'button-quiet h-6 px-1.5 text-xs';
/** Fewer are as quickly decided one by one. */
const WORTH_LISTING = 20;

/** The main buttons keep their place from one extraction to the next, so that the pointer can rest on them. */
export function Actions({ count }: { count: number }) {
  const many = count > 1 ? ` ${formatCount(count)}` : '';
  return (
    <div className="@container shrink-0 border-t">
      {count === 1 && <SameClass />}
      {count === 1 && <SameString />}
      <div className="grid grid-cols-2 gap-1.5 p-2 @[27rem]:flex @[27rem]:*:grow @[27rem]:*:px-1.5">
        <KeyedButton keys="↵" className="button-primary" onClick={() => decide('accepted')}>
          Accept{many}
        </KeyedButton>
        <KeyedButton keys="X" onClick={() => decide('rejected')}>
          Reject{many}
        </KeyedButton>
        {count === 1 && (
          <KeyedButton keys="M" onClick={placeOnSelection}>
            Use selection
          </KeyedButton>
        )}
        <KeyedButton keys="U" onClick={unplace}>
          Unplace{many}
        </KeyedButton>
      </div>
    </div>
  );
}

function SameString() {
  const project = useSession((session) => session.project);
  const document = useView((view) => view.document);
  const index = useView((view) => view.current);
  const same = useMemo(() => withSameString(project, { document, index }), [project, document, index]);
  if (same.length < 2) return null;
  const documents = new Set(same.map((address) => address.document)).size;
  return (
    <div className={HINT}>
      <span className="flex-1 whitespace-nowrap text-soft">
        Same string ×{formatCount(same.length)}
        {documents > 1 && ` in ${counted(documents, 'document')}`}
      </span>
      <KeyedButton keys="⇧↵" className={SMALL} onClick={() => decideSameString('accepted')}>
        Accept all
      </KeyedButton>
      <KeyedButton keys="⇧X" className={SMALL} onClick={() => decideSameString('rejected')}>
        Reject all
      </KeyedButton>
    </div>
  );
}

/** Often one class holds nearly all of the queue, because the model wrote labels there instead of quotes. */
function SameClass() {
  const { extractions } = useDocument();
  const own = extractions[useView((view) => view.current)]!;
  const isListed = useView(({ filter }) => filter.extractionClass !== undefined);
  const { extractionClass } = own;
  const count = useMemo(
    () =>
      extractions.filter((other) => needsReview(other) && other.extractionClass === extractionClass).length,
    [extractions, extractionClass],
  );
  if (isListed || extractionClass === null || count < WORTH_LISTING || !needsReview(own)) return null;
  return (
    <div className={HINT}>
      <span className="flex-1 text-soft">{formatCount(count)} to review in this class</span>
      <KeyedButton keys="S" className={SMALL} onClick={showQueueOfClass}>
        List them
      </KeyedButton>
    </div>
  );
}

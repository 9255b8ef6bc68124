import { useMemo } from 'react';
import { withSameString } from '../../review/edits.ts';
import { counted, formatCount } from '../../review/wording.ts';
import { decide, decideSameString, unplace } from '../../store/editing.ts';
import { useSession } from '../../store/session.ts';
import { useView } from '../../store/view.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { placeOnSelection } from '../source/span-actions.ts';

/** The main buttons keep their place from one extraction to the next, so that the pointer can rest on them. */
export function Actions({ count }: { count: number }) {
  const many = count > 1 ? ` ${formatCount(count)}` : '';
  return (
    <div className="@container shrink-0 border-t">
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
  const small = 'button-quiet h-6 px-1.5 text-xs';
  return (
    <div className="flex flex-wrap items-center pt-1.5 pr-2 pl-3 text-xs">
      <span className="flex-1 whitespace-nowrap text-soft">
        Same string ×{formatCount(same.length)}
        {documents > 1 && ` in ${counted(documents, 'document')}`}
      </span>
      <KeyedButton keys="⇧↵" className={small} onClick={() => decideSameString('accepted')}>
        Accept all
      </KeyedButton>
      <KeyedButton keys="⇧X" className={small} onClick={() => decideSameString('rejected')}>
        Reject all
      </KeyedButton>
    </div>
  );
}

import { useState } from 'react';
import { auditOf, describeAuditFigures } from '../../review/audit.ts';
import { outOf } from '../../review/report/wording.ts';
import { AUDIT_LABEL, auditState, reviewAudit } from '../../store/review/audit.ts';
import { IconButton } from '../common/buttons.tsx';
import { store, useSession, useStore, useView } from '../store.ts';

/** Stands above the review while a sample is being checked, and then gives the result. */
export function AuditBar() {
  const isHidden = useStore(auditState, (audit) => audit.isHidden);
  const isListed = useView(({ filter }) => filter.rows?.label === AUDIT_LABEL);
  const audit = auditOf(useSession(({ project }) => project.documents));
  const { open, checked } = audit;
  const [wasUnderWay, setWasUnderWay] = useState(false);
  if (open > 0 && !wasUnderWay) setWasUnderWay(true);
  if (isHidden || !wasUnderWay || open + checked === 0) return null;
  return (
    <section
      aria-label="Audit"
      className="flex min-h-9 shrink-0 items-center gap-2 border-b bg-focus/8 py-1 pr-2 pl-4"
    >
      <p aria-live="polite" className="min-w-0 flex-1 tabular-nums">
        <strong className="font-semibold">
          {open > 0 ? `Audit: ${outOf(checked, open + checked)} checked.` : 'Audit complete.'}
        </strong>{' '}
        {open > 0 ? (
          <span className="max-sm:hidden">Accept what is right. Reject, move or correct what is not.</span>
        ) : (
          `${describeAuditFigures(audit)}.`
        )}
      </p>
      {open > 0 && !isListed && (
        <button className="button button-small" onClick={() => reviewAudit(store)}>
          Continue the audit
        </button>
      )}
      <IconButton
        icon="close"
        label="Hide the audit"
        onClick={() => store.set(auditState, { isHidden: true })}
      />
    </section>
  );
}

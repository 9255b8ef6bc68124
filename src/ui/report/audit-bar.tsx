import { auditOf, describeAuditFigures } from '../../review/audit.ts';
import { outOf } from '../../review/report/wording.ts';
import { auditState } from '../../store/review/audit.ts';
import { IconButton } from '../common/buttons.tsx';
import { store, useSession, useStore } from '../store.ts';

export function AuditBar() {
  return useStore(auditState, ({ isShown }) => isShown) && <Progress />;
}

function Progress() {
  const audit = auditOf(useSession(({ project }) => project.documents));
  const { open, checked } = audit;
  if (open + checked === 0) return null;
  return (
    <section
      aria-label="Audit"
      className="flex min-h-9 shrink-0 items-center gap-2 border-b bg-focus/8 py-1 pr-2 pl-4"
    >
      <p aria-live="polite" className="min-w-0 flex-1 tabular-nums">
        <strong>{open > 0 ? `Audit: ${outOf(checked, open + checked)} checked.` : 'Audit complete.'}</strong>{' '}
        {open > 0
          ? 'Accept what is right. Reject, move or correct what is not.'
          : `${describeAuditFigures(audit)}.`}
      </p>
      <IconButton
        icon="close"
        label="Hide the audit"
        onClick={() => store.set(auditState, { isShown: false })}
      />
    </section>
  );
}

import { useMemo, useState } from 'react';
import { formatCount } from '../../model/wording.ts';
import {
  auditVerdict,
  DEFAULT_AUDIT_SIZE,
  describeAuditFigures,
  unflaggedIn,
  type AuditFigures,
} from '../../review/audit.ts';
import { reviewAudit, startAudit } from '../../store/review/audit.ts';
import type { Scope } from '../../worker/workspace.ts';
import { store, useSession } from '../store.ts';
import { showRowsOf, Titled } from './parts.tsx';

export function Audit({ audit, scope }: { audit: AuditFigures; scope: Scope }) {
  const finding = describeAuditFigures(audit);
  // A sample is drawn from all documents.
  if (scope !== null && !finding) return null;
  return (
    <Titled title="Audit: can I trust what was not flagged?">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2 rounded-lg border px-3.5 py-2.5">
        <p className={`min-w-56 flex-1 ${finding ? 'text-sm font-medium' : 'text-soft'}`}>
          {finding ??
            `Check a sample. If none of ${DEFAULT_AUDIT_SIZE} is wrong, at most 5% are, with 95% confidence.`}
        </p>
        {audit.wrong > 0 && (
          <button
            className="button"
            onClick={() =>
              showRowsOf(scope, {
                label: 'Wrong in the audit',
                test: (one) => one.audited === true && auditVerdict(one) === 'wrong',
              })
            }
          >
            Show the errors
          </button>
        )}
        {audit.open > 0 ? (
          <button className="button-primary" onClick={() => reviewAudit(store)}>
            Continue the audit
          </button>
        ) : (
          scope === null && <Draw isFirst={!finding} />
        )}
      </div>
    </Titled>
  );
}

function Draw({ isFirst }: { isFirst: boolean }) {
  const documents = useSession(({ project }) => project.documents);
  const pool = useMemo(() => unflaggedIn(documents).length, [documents]);
  const [size, setSize] = useState(String(Math.min(DEFAULT_AUDIT_SIZE, pool)));
  if (pool === 0) return <p className="text-soft">Nothing unflagged is left to draw.</p>;
  return (
    <form
      className="flex flex-wrap items-center gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        startAudit(store, Number(size));
      }}
    >
      <input
        type="number"
        aria-label="Sample size"
        required
        min={1}
        max={pool}
        className="field w-18"
        value={size}
        onChange={(event) => setSize(event.target.value)}
      />
      <span className="text-soft">of {formatCount(pool)} unflagged</span>
      <button className="button">{isFirst ? 'Draw a sample' : 'Draw more'}</button>
    </form>
  );
}

import { STATUSES } from '../../model/placement.ts';
import type { Extraction } from '../../model/extraction.ts';
import { tallyAmong } from '../../review/tally.ts';
import { counted, formatCount } from '../../model/wording.ts';
import { StatusTag } from '../common/status-tag.tsx';

/** What an action on many rows would reach, as most of them are out of sight. */
export function SelectionSummary({ extractions }: { extractions: readonly Extraction[] }) {
  const { total, open, decided, byStatus } = tallyAmong(extractions);
  const sure = total - decided - open;
  return (
    <>
      <ul className="flex flex-wrap gap-x-4 gap-y-1.5 tabular-nums">
        {STATUSES.filter((status) => byStatus[status] > 0).map((status) => (
          <li key={status} className="flex items-center gap-1.5">
            <StatusTag status={status} /> {formatCount(byStatus[status])}
          </li>
        ))}
      </ul>
      <div className="font-medium text-fuzzy empty:hidden">
        {decided > 0 && (
          <p>{counted(decided, 'has', 'have')} a decision already, which a new one replaces.</p>
        )}
        {sure > 0 && <p>{counted(sure, 'is', 'are')} not in doubt.</p>}
      </div>
    </>
  );
}

import { STATUSES } from '../../align/types.ts';
import type { Extraction } from '../../review/model.ts';
import { needsReview } from '../../review/standing.ts';
import { counted, formatCount } from '../../review/wording.ts';
import { StatusTag } from '../common/status-tag.tsx';

/** What an action on many rows would reach, as most of them are out of sight. */
export function SelectionSummary({ extractions }: { extractions: readonly Extraction[] }) {
  const count = (test: (extraction: Extraction) => boolean) => extractions.filter(test).length;
  const decided = count(({ decision }) => decision !== null);
  const sure = extractions.length - decided - count(needsReview);
  return (
    <>
      <ul className="flex flex-wrap gap-x-4 gap-y-1.5 tabular-nums">
        {STATUSES.map((status) => {
          const some = count((extraction) => extraction.status === status);
          return (
            some > 0 && (
              <li key={status} className="flex items-center gap-1.5">
                <StatusTag status={status} /> {formatCount(some)}
              </li>
            )
          );
        })}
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

import { isNarrowing, type Filter } from '../../review/filter.ts';
import { formatCount, NO_CLASS, REASON_LABELS } from '../../review/wording.ts';
import { useListing } from '../../store/current.ts';
import { announce } from '../../store/messages.ts';
import { findElsewhere, goTo, pickAllShown, setFilter } from '../../store/navigation.ts';
import { useSession } from '../../store/session.ts';
import { STAGE_LABELS } from './filter-fields.tsx';

function describe({ rows, stage, status, extractionClass, reason, query }: Filter): string {
  const className = extractionClass === null ? NO_CLASS : extractionClass;
  return [
    rows?.label,
    stage && STAGE_LABELS[stage],
    status,
    className,
    reason && REASON_LABELS[reason],
    query && `“${query}”`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function goElsewhere(filter: Filter): void {
  const next = findElsewhere(filter, () => true);
  if (next) goTo(next);
  else announce('No other document has anything that passes the filter.');
}

/** Says what the filter shows, and offers to act on all of it. */
export function ListFooter() {
  const { rows, stray, filter } = useListing();
  const hasOthers = useSession(({ project }) => project.documents.length > 1);
  const count = rows.length - (stray < 0 ? 0 : 1);
  const isFiltered = isNarrowing(filter);
  const small = 'button-quiet h-6 px-1.5 text-xs';
  return (
    <div className="flex h-8 shrink-0 items-center border-t pr-1.5 pl-3 text-xs text-soft">
      <p aria-live="polite" className="min-w-0 flex-1 truncate">
        {formatCount(count)} shown{isFiltered && `: ${describe(filter)}`}
      </p>
      {isFiltered && hasOthers && (
        <button
          className={small}
          title="The next document with such rows"
          onClick={() => goElsewhere(filter)}
        >
          Elsewhere
        </button>
      )}
      {isFiltered && (
        <button className={small} onClick={() => setFilter({})}>
          Clear filter
        </button>
      )}
      <button className={small} disabled={count === 0} onClick={pickAllShown}>
        Select all
      </button>
    </div>
  );
}

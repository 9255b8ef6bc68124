import { counted, formatCount, NO_CLASS, REASON_LABELS } from '../../model/wording.ts';
import { isNarrowing, type Filter } from '../../review/filter.ts';
import { tallyOf } from '../../review/tally.ts';
import { announce } from '../../store/messages.ts';
import { NO_ROW } from '../../store/view/listing.ts';
import { findElsewhere, goTo, pickAllShown, setFilter } from '../../store/view/navigation.ts';
import { IconButton, KeyedButton } from '../common/buttons.tsx';
import { MODIFIER } from '../common/hints.tsx';
import { store, useListing, useSession } from '../store.ts';
import { STAGE_LABELS } from './filter-fields.tsx';

function describe({
  rows,
  stage,
  status,
  extractionClass,
  field,
  reason,
  query,
  isJudgement,
}: Filter): string {
  const className = extractionClass === null ? NO_CLASS : extractionClass;
  return [
    rows?.label,
    status,
    isJudgement && 'judgements',
    className,
    field,
    reason && REASON_LABELS[reason],
    query && `“${query}”`,
    stage && STAGE_LABELS[stage],
  ]
    .filter(Boolean)
    .join(' · ');
}

function goElsewhere(filter: Filter): void {
  const next = findElsewhere(store, filter, () => true);
  if (next) goTo(store, next);
  else announce(store, 'No other document has anything that passes the filter.');
}

/** Says what the filter shows, and offers to act on all of it. */
export function ListFooter() {
  const { document, outline, rows, stray, filter } = useListing();
  const hasOthers = useSession(({ project }) => project.documents.length > 1);
  const count = rows.length - (stray === NO_ROW ? 0 : 1);
  const { judgements } = tallyOf(document);
  const isFiltered = isNarrowing(filter);
  const small = 'button-quiet button-small';
  return (
    <div
      className={`flex h-7 shrink-0 items-center border-t pr-1.5 pl-3 text-xs text-soft wide:h-8 ${isFiltered ? '' : 'max-wide:short:hidden'}`}
    >
      <p aria-live="polite" title={describe(filter)} className="truncate">
        {outline && !isFiltered
          ? `${counted(document.extractions.length - judgements, 'value')} checked${judgements > 0 ? `, ${counted(judgements, 'judgement')} not` : ''}`
          : `${formatCount(count)} shown`}
        {isFiltered && `: ${describe(filter)}`}
      </p>
      {isFiltered && (
        <IconButton
          icon="close"
          label="Clear filter"
          className="button-quiet size-6 px-0"
          onClick={() => setFilter(store, {})}
        />
      )}
      <span className="flex-1" />
      {isFiltered && hasOthers && (
        <button
          className={small}
          title="The next document with such rows"
          onClick={() => goElsewhere(filter)}
        >
          Elsewhere
        </button>
      )}
      <KeyedButton
        keys={`${MODIFIER} A`}
        className={small}
        disabled={count === 0}
        onClick={() => pickAllShown(store)}
      >
        Select all
      </KeyedButton>
    </div>
  );
}

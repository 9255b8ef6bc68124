// The filter of the list: its search and chips above, its flyout, and the footer that says what it shows.

import type { ReactNode } from 'react';
import { REASONS, STATUSES, type Status } from '../../model/placement.ts';
import { counted, formatCount, NO_CLASS, REASON_LABELS, STATUS_GLYPHS } from '../../model/wording.ts';
import { isNarrowing, STAGES, type Filter, type Stage } from '../../review/filter.ts';
import { classesOf, tallyOf } from '../../review/tally.ts';
import { announce } from '../../store/messages.ts';
import { NO_ROW } from '../../store/view/listing.ts';
import { findElsewhere, goTo, pickAllShown, setFilter, setOrder } from '../../store/view/navigation.ts';
import { viewState, type View } from '../../store/view/view.ts';
import { IconButton, KeyedButton } from '../common/buttons.tsx';
import { Choice, SearchField } from '../common/fields.tsx';
import { LIST_SEARCH_ID } from '../common/focus.ts';
import { MODIFIER } from '../common/hints.tsx';
import { Icon } from '../common/icon.tsx';
import { Flyout } from '../common/overlays.tsx';
import { store, useDocument, useListing, useSession, useView } from '../store.ts';

export function FilterBar() {
  const scope = useView((view) => view.scope);
  const { total, open, byStatus, judgements } = tallyOf(useDocument(), scope);
  const filter = useView((view) => view.filter);
  const toggle = <Key extends keyof Filter>(key: Key, value: Filter[Key]) => ({
    isOn: filter[key] === value,
    onClick: () => setFilter(store, { ...filter, [key]: filter[key] === value ? undefined : value }),
  });
  const trigger = (
    <button className="button-quiet">
      <Icon name="filter" /> Filter and sort
    </button>
  );
  return (
    <div className="@container shrink-0 border-b">
      <div className="flex h-10 items-center gap-1 border-b px-2 short:h-8">
        <SearchField
          id={LIST_SEARCH_ID}
          aria-label="Search the list"
          placeholder="Search the list"
          className="field flex-1 border-transparent bg-transparent"
          value={filter.query ?? ''}
          onQuery={(query) => setFilter(store, { ...filter, query })}
        />
        <Flyout label="Filter and sort" align="end" trigger={trigger}>
          <FilterFields />
        </Flyout>
      </div>
      <div role="group" aria-label="Show" className="flex flex-wrap p-1 short:py-0.5 wide:gap-0.5 wide:p-1.5">
        <Chip count={total} isOn={!isNarrowing(filter)} onClick={() => setFilter(store, {})}>
          All
        </Chip>
        <Chip count={open} {...toggle('stage', 'open')}>
          To review
        </Chip>
        {STATUSES.map((status) => (
          <Chip key={status} status={status} count={byStatus[status]} {...toggle('status', status)}>
            <span aria-hidden className="font-glyph">
              {STATUS_GLYPHS[status]}
            </span>
            <span className="max-wide:sr-only">{status}</span>
          </Chip>
        ))}
        {(judgements > 0 || filter.isJudgement) && (
          <Chip count={judgements} {...toggle('isJudgement', true)}>
            Judgements
          </Chip>
        )}
      </div>
    </div>
  );
}

/** A status has a chip only if some extraction has it, and in a narrow window shows only its glyph. */
function Chip(props: {
  count: number;
  status?: Status;
  isOn: boolean;
  onClick: () => void;
  children: ReactNode;
}) {
  if (props.status && props.count === 0 && !props.isOn) return null;
  return (
    <button
      className="button-quiet button-small"
      title={props.status}
      aria-pressed={props.isOn}
      onClick={props.onClick}
    >
      {props.children} <span className="font-normal tabular-nums">{formatCount(props.count)}</span>
    </button>
  );
}

const STAGE_LABELS: Record<Stage, string> = {
  open: 'To review',
  undecided: 'Undecided',
  accepted: 'Accepted',
  rejected: 'Rejected',
  moved: 'Moved by hand',
  added: 'Added by hand',
};

const ANY = [undefined, 'Any'] as const;

function FilterFields() {
  const { filter, order, colourBy } = useView();
  const classes = classesOf(useSession(({ project }) => project.documents));
  return (
    <div className="grid w-72 grid-cols-[auto_minmax(0,1fr)] gap-2 p-3">
      <Choice<Filter['extractionClass']>
        label="Class"
        value={filter.extractionClass}
        options={[
          ANY,
          ...Array.from(
            classes,
            ([name, count]) => [name, `${name ?? NO_CLASS} (${formatCount(count)})`] as const,
          ),
        ]}
        onChange={(extractionClass) => setFilter(store, { ...filter, extractionClass })}
      />
      <Choice<Filter['reason']>
        label="Reason"
        value={filter.reason}
        options={[ANY, ...REASONS.map((reason) => [reason, REASON_LABELS[reason]] as const)]}
        onChange={(reason) => setFilter(store, { ...filter, reason })}
      />
      <Choice<Filter['stage']>
        label="Decision"
        value={filter.stage}
        options={[ANY, ...STAGES.map((stage) => [stage, STAGE_LABELS[stage]] as const)]}
        onChange={(stage) => setFilter(store, { ...filter, stage })}
      />
      <hr className="col-span-2 my-1" />
      <Choice<View['order']>
        label="Sort by"
        value={order}
        options={[
          ['input', 'Input order'],
          ['position', 'Position in the source'],
          ['risk', 'Risk, highest first'],
          ['confidence', 'Confidence, lowest first'],
        ]}
        onChange={(chosen) => setOrder(store, chosen)}
      />
      <Choice<View['colourBy']>
        label="Colour by"
        value={colourBy}
        options={[
          ['status', 'Status'],
          ['class', 'Class'],
        ]}
        onChange={(chosen) => store.set(viewState, { colourBy: chosen })}
      />
    </div>
  );
}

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

import type { ReactNode } from 'react';
import { STATUSES, type Status } from '../../model/placement.ts';
import { formatCount, STATUS_GLYPHS } from '../../model/wording.ts';
import { isNarrowing, type Filter } from '../../review/filter.ts';
import { tallyOf } from '../../review/tally.ts';
import { setFilter } from '../../store/view/navigation.ts';
import { focusList, LIST_SEARCH_ID } from '../common/focus.ts';
import { Icon } from '../common/icon.tsx';
import { Flyout } from '../common/overlays.tsx';
import { store, useDocument, useView } from '../store.ts';
import { FilterFields } from './filter-fields.tsx';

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
        <input
          id={LIST_SEARCH_ID}
          type="search"
          aria-label="Search the list"
          placeholder="Search the list"
          autoComplete="off"
          className="field flex-1 border-transparent bg-transparent"
          value={filter.query ?? ''}
          onChange={(event) => setFilter(store, { ...filter, query: event.target.value })}
          onKeyDown={({ key, nativeEvent }) =>
            !nativeEvent.isComposing && ['Enter', 'Escape', 'ArrowDown'].includes(key) && focusList()
          }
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

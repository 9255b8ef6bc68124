import type { ReactNode } from 'react';
import { showScreen, type Screen } from '../../store/view/view.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { SearchField } from '../common/fields.tsx';
import { focusById } from '../common/focus.ts';
import { store, useView } from '../store.ts';

const SEARCH_ID = 'table-search';

const TABS: readonly (readonly [Screen, string])[] = [
  ['table', 'Documents'],
  ['queue', 'Queue'],
];

/** The keys of the toolbar's controls, which work from the grid. */
export const TOOLBAR_KEYS = {
  f: () => focusById(SEARCH_ID),
  '/': () => focusById(SEARCH_ID),
  Escape: () => showScreen(store, 'review'),
};

interface Props {
  query: string;
  onQuery: (query: string) => void;
  /** How many rows are shown. */
  count: string;
  children?: ReactNode;
}

export function Toolbar({ query, onQuery, count, children }: Props) {
  const shown = useView((view) => view.screen);
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-x-2 gap-y-1.5 border-b px-2 py-1.5">
      <div role="group" aria-label="Rows" className="flex gap-0.5 max-sm:flex-1">
        {TABS.map(([screen, label]) => (
          <button
            key={screen}
            className="button-quiet"
            aria-pressed={screen === shown}
            onClick={() => showScreen(store, screen)}
          >
            {label}
          </button>
        ))}
      </div>
      <div className="flex min-w-0 items-center gap-2 max-sm:order-last max-sm:w-full sm:flex-1">
        <SearchField
          id={SEARCH_ID}
          aria-label="Search the table"
          placeholder="Search (F)"
          className="field max-w-60 flex-1"
          value={query}
          onQuery={onQuery}
        />
        {children}
        <p aria-live="polite" className="truncate text-xs text-soft tabular-nums">
          {count}
        </p>
      </div>
      <p className="flex items-center gap-1 text-xs text-soft max-wide:hidden">
        <kbd>S</kbd> sort
        {shown === 'table' && (
          <>
            <kbd className="ml-2">N</kbd> next doubt
          </>
        )}
      </p>
      <KeyedButton keys="Esc" className="button-quiet" onClick={TOOLBAR_KEYS.Escape}>
        Back to the review
      </KeyedButton>
    </div>
  );
}

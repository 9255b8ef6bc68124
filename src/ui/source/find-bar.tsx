import { useEffect, type KeyboardEvent } from 'react';
import { formatCount } from '../../model/wording.ts';
import { closeSearch, currentHit, search, searchState, stepHit } from '../../store/view/search.ts';
import { currentShownText } from '../../store/view/shown-text.ts';
import { IconButton, KeyedButton } from '../common/buttons.tsx';
import { FIND_FIELD_ID, focusList } from '../common/focus.ts';
import { MODIFIER } from '../common/hints.tsx';
import { store, useShownText, useStore } from '../store.ts';
import { select } from './dom-offsets.ts';
import { placeOnSelection } from './span-actions.ts';

/** The hit stays behind as the selection, ready for the keys that use one. */
function leave(): void {
  const hit = currentHit(store);
  closeSearch(store);
  focusList();
  if (hit) select(currentShownText(store).toShown(hit));
}

function placeOnHit(): void {
  getSelection()?.removeAllRanges();
  placeOnSelection();
}

async function onKeyDown(event: KeyboardEvent): Promise<void> {
  const { key, shiftKey, ctrlKey, metaKey, nativeEvent } = event;
  if (nativeEvent.isComposing || (key !== 'Enter' && key !== 'Escape')) return;
  event.preventDefault();
  const { found, query } = store.get(searchState);
  const wasCurrent = found?.query === query;
  // A quick typist is ahead of the search, and must not get a hit of the earlier query.
  if (!wasCurrent) await search(store);
  if (key === 'Escape') leave();
  else if (ctrlKey || metaKey) {
    if (currentHit(store)) placeOnHit();
  } else if (wasCurrent) stepHit(store, shiftKey ? -1 : 1);
}

export function FindBar() {
  const { query, found, hit } = useStore(searchState);
  const shown = useShownText();
  useEffect(() => void search(store), [query, shown]);
  const count = (found?.edges.length ?? 0) / 2;
  return (
    <div role="search" className="flex min-w-0 flex-1 items-center gap-1">
      <input
        id={FIND_FIELD_ID}
        aria-label="Find in the source"
        placeholder="Find in the source"
        dir="auto"
        autoFocus
        autoComplete="off"
        spellCheck={false}
        className="field w-16 flex-1"
        value={query}
        onFocus={(event) => event.target.select()}
        onChange={(event) => store.set(searchState, { query: event.target.value })}
        onKeyDown={(event) => void onKeyDown(event)}
      />
      <span aria-live="polite" className="px-1.5 whitespace-nowrap text-soft tabular-nums">
        {count > 0 ? `${formatCount(hit + 1)} of ${formatCount(count)}` : found?.query.trim() && 'No hits'}
      </span>
      <IconButton icon="up" label="Previous hit" disabled={count === 0} onClick={() => stepHit(store, -1)} />
      <IconButton icon="down" label="Next hit" disabled={count === 0} onClick={() => stepHit(store, 1)} />
      <KeyedButton keys={`${MODIFIER} ↵`} disabled={count === 0} onClick={placeOnHit}>
        Use hit
      </KeyedButton>
      <IconButton icon="close" label="Close find" onClick={leave} />
    </div>
  );
}

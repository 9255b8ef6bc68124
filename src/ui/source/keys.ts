import { currentDocument } from '../../store/view/current.ts';
import { displayState, showAs, showsPages } from '../../store/view/display.ts';
import { openSearch } from '../../store/view/search.ts';
import { currentReading, currentShownText } from '../../store/view/shown-text.ts';
import { FIND_FIELD_ID, focusById } from '../common/focus.ts';
import { store } from '../store.ts';
import type { KeyTable } from '../workbench/key-table.ts';
import { addFromSelection, nudgeEdge, placeOnSelection } from './span-actions.ts';

function nudges(modifiers: string, edge: 'start' | 'end', by: 'word' | 'grapheme') {
  const title = (way: string) => `Move the ${edge}${way} by a ${by === 'word' ? by : 'character'}`;
  const actions = {
    [`${modifiers}ArrowLeft`]: () => nudgeEdge(edge, -1, by),
    [`${modifiers}ArrowRight`]: () => nudgeEdge(edge, 1, by),
  };
  return [[title(''), title(' back'), title(' forward')], actions] as const;
}

function find(): void {
  if (!focusById(FIND_FIELD_ID)) openSearch(store);
}

/** From the pages, it leads to the reading text. */
function toggleReading(): void {
  if (!currentReading(store)) return;
  const leavesPages = showsPages(currentDocument(store), store.get(displayState));
  showAs(store, { reading: !currentShownText(store).isReading, ...(leavesPages && { pages: false }) });
}

export const KEYS: KeyTable = {
  Correct: [
    ['Use the selected text', { m: placeOnSelection }],
    ['Add the selected text', { a: addFromSelection }],
    ['Find in the source', { '/': find }],
    nudges('', 'end', 'word'),
    nudges('Shift+', 'start', 'word'),
    nudges('Alt+', 'end', 'grapheme'),
    nudges('Alt+Shift+', 'start', 'grapheme'),
  ],
  'Select and show': [['Raw or reading text', { v: toggleReading }]],
};

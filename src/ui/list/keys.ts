import {
  clearPicked,
  goToNextOpen,
  pickAllShown,
  setOrder,
  setScope,
  showQueueOfClass,
  showQueueOfReason,
  startRound,
  step,
} from '../../store/view/navigation.ts';
import { cancelRecordEdit } from '../../store/review/record.ts';
import { cancelRelation } from '../../store/review/relations.ts';
import { declineTriage, settleTriage } from '../../store/review/triage.ts';
import { foldAll, foldCurrent } from '../../store/view/folding.ts';
import { endRound } from '../../store/review/round.ts';
import { closeSearch } from '../../store/view/search.ts';
import { viewState } from '../../store/view/view.ts';
import { focusById, LIST_SEARCH_ID } from '../common/focus.ts';
import { selectedBounds } from '../source/dom-offsets.ts';
import { store } from '../store.ts';
import type { KeyTable } from '../workbench/key-table.ts';

const PAGE_ROWS = 10;

function dropSelections(): void {
  if (!selectedBounds()) endRound(store);
  getSelection()?.removeAllRanges();
  closeSearch(store);
  clearPicked(store);
  cancelRelation(store);
  cancelRecordEdit(store);
}

const togglePlaces = () => setScope(store, store.get(viewState).scope === 'all' ? 'values' : 'all');
const toggleRisk = () => setOrder(store, store.get(viewState).order === 'risk' ? 'input' : 'risk');

export const KEYS: KeyTable = {
  Decide: [
    [
      ['Decide the group on offer, or skip it', 'Decide the group on offer', 'Skip the group on offer'],
      { g: () => settleTriage(store), 'Shift+g': () => declineTriage(store) },
      'once',
    ],
  ],
  Move: [
    ['Next that needs review', { n: () => goToNextOpen(store) }],
    ['Go through the riskiest of the rest', { 'Shift+n': () => startRound(store, { kind: 'risk' }) }],
    ['Next row', { j: () => step(store, 1), ArrowDown: () => step(store, 1) }],
    ['Previous row', { k: () => step(store, -1), ArrowUp: () => step(store, -1) }],
    [
      ['Ten rows up or down', 'Ten rows up', 'Ten rows down'],
      { PageUp: () => step(store, -PAGE_ROWS), PageDown: () => step(store, PAGE_ROWS) },
    ],
    [
      ['First or last row', 'First row', 'Last row'],
      { Home: () => step(store, -Infinity), End: () => step(store, Infinity) },
    ],
  ],
  'Select and show': [
    [
      'Select the next row too',
      { 'Shift+j': () => step(store, 1, true), 'Shift+ArrowDown': () => step(store, 1, true) },
    ],
    [
      'Select the previous row too',
      { 'Shift+k': () => step(store, -1, true), 'Shift+ArrowUp': () => step(store, -1, true) },
    ],
    ['Select all that the filter shows', { 'Mod+a': () => pickAllShown(store) }],
    ['Deselect', { Escape: dropSelections }],
    ['List what is to review in this class', { s: () => showQueueOfClass(store) }],
    ['List what is to review for this reason', { w: () => showQueueOfReason(store) }],
    [
      ['Fold or unfold this branch, or all', 'Fold or unfold this branch', 'Fold or unfold all'],
      { z: () => foldCurrent(store), 'Shift+z': () => foldAll(store) },
    ],
    ['Review doubts about places too, or not', { 'Shift+p': togglePlaces }, 'once'],
    ['Order the list by risk, or as it came', { 'Shift+o': toggleRisk }, 'once'],
    ['Search the list', { f: () => focusById(LIST_SEARCH_ID) }],
  ],
};

import { clearDecision, decide, decideSameString, takeCandidate, unplace } from '../../store/review/edits.ts';
import { CLASS_FIELD_ID, focusById, START_FIELD_ID } from '../common/focus.ts';
import { store } from '../store.ts';
import type { KeyTable } from '../workbench/key-table.ts';

export const KEYS: KeyTable = {
  Decide: [
    ['Accept, and move on', { Enter: () => decide(store, 'accepted') }, 'once'],
    ['Reject, and move on', { x: () => decide(store, 'rejected') }, 'once'],
    [
      'Take that candidate',
      Object.fromEntries([0, 1, 2, 3, 4].map((rank) => [rank + 1, () => takeCandidate(store, rank)])),
      'once',
    ],
    ['Accept all with the same string', { 'Shift+Enter': () => decideSameString(store, 'accepted') }, 'once'],
    ['Reject all with the same string', { 'Shift+x': () => decideSameString(store, 'rejected') }, 'once'],
    ['Clear the decision', { Backspace: () => clearDecision(store) }],
  ],
  Correct: [
    ['Type the offsets', { o: () => focusById(START_FIELD_ID) }],
    ['Change the class', { c: () => focusById(CLASS_FIELD_ID) }],
    ['Unplace', { u: () => unplace(store) }],
  ],
};

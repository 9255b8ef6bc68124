import {
  clearDecision,
  decide,
  decideSameString,
  takeCandidate,
  takeVersion,
  unplace,
} from '../../store/review/edits.ts';
import { followNextRelation, startRelation } from '../../store/review/relations.ts';
import { ignoreCurrentField } from '../../store/review/values.ts';
import { currentExtraction } from '../../store/view/current.ts';
import { CLASS_FIELD_ID, focusById, START_FIELD_ID } from '../common/focus.ts';
import { store } from '../store.ts';
import type { KeyTable } from '../workbench/key-table.ts';
import { NOTE_FIELD_ID, RELATION_FIELD_ID, summonField, VALUE_FIELD_ID } from './fields.ts';
import { addSelectionAsPart, takeValueFromSource } from './selection-actions.ts';

const take = (rank: number) => () =>
  (currentExtraction(store)?.versions ? takeVersion : takeCandidate)(store, rank);

export const KEYS: KeyTable = {
  Decide: [
    ['Accept, and move on', { Enter: () => decide(store, 'accepted') }, 'once'],
    ['Reject, and move on', { x: () => decide(store, 'rejected') }, 'once'],
    ['Use the source’s value, and move on', { y: takeValueFromSource }, 'once'],
    [
      'Take that candidate or version',
      Object.fromEntries([0, 1, 2, 3, 4].map((rank) => [rank + 1, take(rank)])),
      'once',
    ],
    [
      'Accept all doubts with the same string',
      { 'Shift+Enter': () => decideSameString(store, 'accepted') },
      'once',
    ],
    [
      'Reject all doubts with the same string',
      { 'Shift+x': () => decideSameString(store, 'rejected') },
      'once',
    ],
    ['Ignore this field in all documents', { 'Shift+i': () => ignoreCurrentField(store) }, 'once'],
    ['Clear the decision', { Backspace: () => clearDecision(store) }],
  ],
  Correct: [
    ['Type the value', { i: () => summonField(VALUE_FIELD_ID) }],
    ['Write a note', { h: () => summonField(NOTE_FIELD_ID) }],
    ['Type the offsets', { o: () => summonField(START_FIELD_ID) }],
    ['Change the class', { c: () => focusById(CLASS_FIELD_ID) }],
    ['Remove the span', { u: () => unplace(store) }],
    ['Add the selected text as a part', { b: addSelectionAsPart }],
    [
      'Start a relation, then name it',
      { 'Shift+l': () => focusById(RELATION_FIELD_ID) || startRelation(store) },
    ],
  ],
  Move: [['Follow a relation', { l: () => followNextRelation(store) }]],
};

import { decideSameString, takeVersion, unplace } from '../../store/review/edits.ts';
import { addEmptyItem, startField, swapValues, toggleRemoved } from '../../store/review/record.ts';
import { followNextRelation, startRelation } from '../../store/review/relations.ts';
import { takeSameCorrection } from '../../store/review/same-mistake.ts';
import { ignoreCurrentField, takeCandidate } from '../../store/review/values.ts';
import { currentExtraction } from '../../store/view/current.ts';
import { CLASS_FIELD_ID, focusById, START_FIELD_ID } from '../common/focus.ts';
import { store } from '../store.ts';
import type { KeyTable } from '../workbench/key-table.ts';
import {
  accept,
  acceptOrUseSelection,
  addSelectionAsPart,
  reject,
  reviewCurrentField,
  takeBack,
  takeSuggestion,
} from './answers.ts';
import { NOTE_FIELD_ID, RELATION_FIELD_ID, summonField, TYPE_FIELD_ID, VALUE_FIELD_ID } from './fields.ts';

const removeItem = () => toggleRemoved(store, 'item');
const removeField = () => toggleRemoved(store, 'field');

const take = (rank: number) => () =>
  (currentExtraction(store)?.versions ? takeVersion : takeCandidate)(store, rank);

export const KEYS: KeyTable = {
  Decide: [
    ['Accept, or add what was left out', { Enter: acceptOrUseSelection }, 'once'],
    ['Reject, or dismiss what was left out', { x: () => reject() }, 'once'],
    ['Use the suggestion, or the source’s value', { y: takeSuggestion }, 'once'],
    [
      'Make the same correction in the other documents',
      { 'Shift+y': () => takeSameCorrection(store) },
      'once',
    ],
    ['Accept or add only this one of a group', { 'Mod+Enter': () => accept({ isAlone: true }) }, 'once'],
    [
      'Reject or dismiss only this one of a group',
      { 'Mod+Backspace': () => reject({ isAlone: true }) },
      'once',
    ],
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
    ['Clear the decision, or restore what was removed', { Backspace: takeBack }],
  ],
  Correct: [
    ['Type the value', { i: () => summonField(VALUE_FIELD_ID) }],
    ['Write a note', { h: () => summonField(NOTE_FIELD_ID) }],
    ['Type the offsets', { o: () => summonField(START_FIELD_ID) }],
    [
      'Change the class, or the value’s type',
      { c: () => focusById(CLASS_FIELD_ID) || focusById(TYPE_FIELD_ID) },
    ],
    ['Add an empty item to the record', { 'Shift+a': () => addEmptyItem(store) }, 'once'],
    ['Add a field to the record', { 'Shift+f': () => startField(store) }, 'once'],
    ['Remove or restore this item', { Delete: removeItem, 'Shift+Backspace': removeItem }, 'once'],
    ['Remove or restore this field', { 'Shift+Delete': removeField, 'Alt+Backspace': removeField }, 'once'],
    ['Swap this value with another', { 'Shift+s': () => swapValues(store) }, 'once'],
    ['Remove the span', { u: () => unplace(store) }],
    ['Add the selected text as a part', { b: addSelectionAsPart }],
    [
      'Start a relation, then name it',
      { 'Shift+l': () => focusById(RELATION_FIELD_ID) || startRelation(store) },
    ],
  ],
  Move: [
    ['Follow a relation', { l: () => followNextRelation(store) }],
    ['Review this field in all documents', { 'Shift+v': reviewCurrentField }],
  ],
};

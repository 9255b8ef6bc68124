import { session } from '../../store/project/session.ts';
import { redo, undo } from '../../store/review/history.ts';
import { goToDocument } from '../../store/view/navigation.ts';
import { openDialog, toggleScreen, viewState } from '../../store/view/view.ts';
import { store } from '../store.ts';
import type { KeyTable } from './key-table.ts';

const stepDocument = (by: number) => () => goToDocument(store, store.get(viewState).document + by);

function switchDocument(): void {
  store.set(viewState, { isSwitching: session(store).project.documents.length > 1 });
}

export const KEYS: KeyTable = {
  Decide: [
    ['Undo', { 'Mod+z': () => undo(store) }],
    ['Redo', { 'Mod+Shift+z': () => redo(store), 'Mod+y': () => redo(store) }],
  ],
  Move: [
    ['Previous or next document', { '[': stepDocument(-1), ']': stepDocument(1) }],
    ['Choose a document', { d: switchDocument }],
  ],
  'Select and show': [
    ['The table of all documents', { 'Shift+t': () => toggleScreen(store, 'table') }, 'once'],
    ['All that is to review, in every document', { q: () => toggleScreen(store, 'queue') }, 'once'],
    ['Export', { e: () => openDialog(store, 'export') }],
    ['These keys', { '?': () => openDialog(store, 'keys') }],
  ],
};

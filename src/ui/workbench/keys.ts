import { session } from '../../store/project/session.ts';
import { redo, undo } from '../../store/review/history.ts';
import { defineState } from '../../store/store.ts';
import { goToDocument } from '../../store/view/navigation.ts';
import { openDialog, toggleScreen, viewState } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { selectedBounds } from '../source/dom-offsets.ts';
import { store } from '../store.ts';
import type { KeyTable } from './key-table.ts';

interface Palette {
  readonly isOpen: boolean;
  readonly query: string;
  /** What was selected in the source when it opened, in the shown text. */
  readonly selection: Bounds | null;
}

export const paletteState = defineState<Palette>('project', { isOpen: false, query: '', selection: null });

export function openPalette(): void {
  store.set(paletteState, { isOpen: true, query: '', selection: selectedBounds() });
}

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
    [
      ['Previous or next document', 'Previous document', 'Next document'],
      { '[': stepDocument(-1), ']': stepDocument(1) },
    ],
    ['Choose a document', { d: switchDocument }],
  ],
  'Select and show': [
    ['The table of all documents', { 'Shift+t': () => toggleScreen(store, 'table') }, 'once'],
    ['All that is to review, in every document', { q: () => toggleScreen(store, 'queue') }, 'once'],
    ['Export', { e: () => openDialog(store, 'export') }],
    ['Find a command', { 'Mod+k': openPalette }, 'once'],
    ['List the keys', { '?': () => openDialog(store, 'keys') }],
  ],
};

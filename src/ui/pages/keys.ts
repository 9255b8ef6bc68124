import { announce } from '../../store/messages.ts';
import { currentDocument } from '../../store/view/current.ts';
import {
  displayState,
  fitToWidth,
  hasPages,
  showAs,
  showsPages,
  stepZoom,
} from '../../store/view/display.ts';
import { store } from '../store.ts';
import type { KeyTable } from '../workbench/key-table.ts';

function togglePages(): void {
  const display = store.get(displayState);
  if (hasPages(currentDocument(store), display)) showAs(store, { pages: !display.pages });
  else announce(store, 'This source has no pages to draw.');
}

const onPages = (act: () => void) => () => {
  if (showsPages(currentDocument(store), store.get(displayState))) act();
};

export const KEYS: KeyTable = {
  'Select and show': [
    ['Pages or text', { p: togglePages }],
    [
      ['Zoom in, out', 'Zoom in', 'Zoom out'],
      { '+': onPages(() => stepZoom(store, 1)), '-': onPages(() => stepZoom(store, -1)) },
    ],
    ['Fit pages to the width', { 0: onPages(() => fitToWidth(store)) }],
  ],
};

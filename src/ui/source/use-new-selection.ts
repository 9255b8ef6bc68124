import { useEffect, useState } from 'react';
import { viewState, type View } from '../../store/view/view.ts';
import { store, useView } from '../store.ts';
import { followSelection, selectedBounds } from './dom-offsets.ts';

const rowOf = ({ document, current, path, omission }: View) => `${document} ${current} ${omission} ${path}`;

/** Whether text of the source is selected, counting only a selection made for the current row. */
export function useNewSelection(): boolean {
  const [selectedFor, setSelectedFor] = useState<string | null>(null);
  useEffect(() => followSelection(() => setSelectedFor(selectedBounds() && rowOf(store.get(viewState)))), []);
  return useView((view) => rowOf(view) === selectedFor);
}

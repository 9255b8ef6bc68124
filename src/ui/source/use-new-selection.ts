import { useEffect, useState } from 'react';
import { currentAddress } from '../../store/view/current.ts';
import { store, useView } from '../store.ts';
import { followSelection, selectedBounds } from './dom-offsets.ts';

/** Whether text of the source is selected, counting only a selection made for the current extraction. */
export function useNewSelection(): boolean {
  const current = useView((view) => view.current);
  const [selectedFor, setSelectedFor] = useState<number | null>(null);
  useEffect(() => followSelection(() => setSelectedFor(selectedBounds() && currentAddress(store).index)), []);
  return selectedFor === current;
}

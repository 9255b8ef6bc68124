import { useEffect, useState } from 'react';
import { selectedBounds } from './dom-offsets.ts';

/** Whether text of the source is selected, counting only a selection made since the component appeared. */
export function useNewSelection(): boolean {
  const [isSelected, setSelected] = useState(false);
  useEffect(() => {
    const follow = () => setSelected(selectedBounds() !== null);
    document.addEventListener('selectionchange', follow);
    return () => document.removeEventListener('selectionchange', follow);
  }, []);
  return isSelected;
}

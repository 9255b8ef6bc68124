import { useEffect, useState } from 'react';
import { currentShownText } from '../../store/view/shown-text.ts';
import { store } from '../store.ts';
import { followSelection, selectedBounds } from './dom-offsets.ts';

/**
 * The blocks that hold the ends of the selection, which must stay drawn while it scrolls. Since the blocks between
 * them need not be, copying takes the text from the model.
 */
export function useSelectionEnds(): number[] {
  const [ends, setEnds] = useState('');
  useEffect(() => {
    const blockOf = (node: Node | null | undefined) =>
      (node instanceof Element ? node : node?.parentElement)?.closest<HTMLElement>('[data-block]')?.dataset
        .block;
    const follow = () => {
      const selection = getSelection();
      setEnds([blockOf(selection?.anchorNode), blockOf(selection?.focusNode)].filter(Boolean).join());
    };
    const copy = (event: ClipboardEvent) => {
      const bounds = selectedBounds();
      if (!bounds) return;
      event.clipboardData?.setData('text/plain', currentShownText(store).text.slice(...bounds));
      event.preventDefault();
    };
    const stopFollowing = followSelection(follow);
    document.addEventListener('copy', copy);
    return () => {
      stopFollowing();
      document.removeEventListener('copy', copy);
    };
  }, []);
  return ends ? ends.split(',').map(Number) : [];
}

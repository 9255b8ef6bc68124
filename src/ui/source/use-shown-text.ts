import { displayState } from '../../store/view/display.ts';
import { currentShownText, readingState, type ShownText } from '../../store/view/shown-text.ts';
import { store, useDocument, useStore } from '../store.ts';

export function useShownText(): ShownText {
  useDocument();
  useStore(readingState);
  useStore(displayState);
  return currentShownText(store);
}

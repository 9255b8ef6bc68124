import { addPart } from '../../store/review/edits.ts';
import { takeSourceValue } from '../../store/review/source-value.ts';
import { currentHit } from '../../store/view/search.ts';
import { viewState } from '../../store/view/view.ts';
import { announce } from '../../store/messages.ts';
import { selectedBounds } from '../source/dom-offsets.ts';
import { withChosenText } from '../source/span-actions.ts';
import { store } from '../store.ts';

/** Reads the value from the selected text, or else from the span. */
export function takeValueFromSource(): void {
  if (store.get(viewState).picked.size > 1) announce(store, 'A value is corrected one row at a time.');
  else if (selectedBounds() ?? currentHit(store))
    withChosenText((bounds) => void takeSourceValue(store, bounds));
  else void takeSourceValue(store);
}

export function addSelectionAsPart(): void {
  withChosenText((bounds) => addPart(store, bounds));
}

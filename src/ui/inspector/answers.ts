// What the deciding keys and buttons do, given the current row and what is selected in the source. An answer applies
// only to what the user saw and meant, so the guards against a stray second click or Enter are here too.

import { useEffect, useState, type MouseEvent } from 'react';
import { boundsOf, currentValue } from '../../model/extraction.ts';
import { fieldOf } from '../../model/record.ts';
import { suggestedFix, unfoundedItem, withOpenFixes } from '../../review/question.ts';
import { announce } from '../../store/messages.ts';
import { rowKey } from '../../store/review/draft.ts';
import { addPart, clearDecision, decide } from '../../store/review/edits.ts';
import {
  addOmissions,
  dismissOmissions,
  isOnDisputedBoolean,
  removeNode,
  restoreCurrent,
  takeFix,
  takeOtherRun,
} from '../../store/review/record.ts';
import { sourceValue, takeSourceValue } from '../../store/review/values.ts';
import {
  currentDocument,
  currentExtraction,
  currentOmission,
  currentValuePath,
} from '../../store/view/current.ts';
import { isCurrentQueued, moveOn, startRound } from '../../store/view/navigation.ts';
import { currentHit } from '../../store/view/search.ts';
import { currentShownText } from '../../store/view/shown-text.ts';
import { viewState } from '../../store/view/view.ts';
import { followSelection, selectedBounds } from '../source/dom-offsets.ts';
import { placeOnSelection, withChosenText } from '../source/span-actions.ts';
import { store } from '../store.ts';

// The selection

/** The selection as it was last reported, and the row that was current then. */
let noted: { readonly bounds: string; readonly row: string } | null = null;

/** Whether text is selected for the current row. What was selected for an earlier one does not count. */
function hasOwnSelection(): boolean {
  const selected = selectedBounds();
  return selected !== null && (noted?.bounds !== String(selected) || noted.row === rowKey(store));
}

/** The key of the row for which the source's text is selected, if any is. */
export function useSelectingRow(): string | null {
  const [row, setRow] = useState<string | null>(null);
  useEffect(
    () =>
      followSelection(() => {
        const selected = selectedBounds();
        if (noted?.bounds !== String(selected))
          noted = selected && { bounds: String(selected), row: rowKey(store) };
        setRow(noted?.row ?? null);
      }),
    [],
  );
  return row;
}

// Answers

const isSeveral = () => store.get(viewState).picked.size > 1;

/** With `isAlone`, only for the current row of a question that has several. */
export function accept({ isAlone = false } = {}): void {
  const omission = currentOmission(store);
  if (omission && !isOnDisputedBoolean(store)) addOmissions(store, isAlone ? omission.id : undefined);
  else decide(store, 'accepted', { isAlone });
}

/** Whoever has selected text for this row does not mean to take the row as it is. */
export function acceptOrUseSelection(): void {
  const extraction = currentExtraction(store);
  const omission = currentOmission(store);
  const isPlaceable = extraction !== undefined || currentValuePath(store) !== undefined;
  if (isSeveral() || !isPlaceable || !hasOwnSelection()) return accept();
  const own = extraction ?? omission;
  const span = own && boundsOf(own);
  if (span && String(currentShownText(store).toShown(span)) === String(selectedBounds())) return accept();
  if (span)
    return announce(
      store,
      'Text is selected. Press M to use it, or Esc and then Enter to accept this as it is.',
    );
  store.batch(() => {
    placeOnSelection();
    if (currentExtraction(store)?.start != null && !isCurrentQueued(store)) moveOn(store);
  });
}

/** For an item that nothing bears out, it removes the item, since rejecting its values would leave one of nulls. */
export function reject({ isAlone = false } = {}): void {
  const extraction = currentExtraction(store);
  const omission = currentOmission(store);
  const item =
    extraction && !isAlone && !isSeveral() ? unfoundedItem(currentDocument(store), extraction) : undefined;
  if (omission && !isOnDisputedBoolean(store)) dismissOmissions(store, isAlone ? omission.id : undefined);
  else if (item !== undefined) removeNode(store, item, { movesOn: true });
  else decide(store, 'rejected');
}

export function takeBack(): void {
  if (currentOmission(store)) dismissOmissions(store, undefined, null);
  else if (isSeveral() || !restoreCurrent(store)) clearDecision(store);
}

/** Reads the value from the selected text, or else from the span. */
export function takeValueFromSource(): void {
  if (isSeveral()) return announce(store, 'A value is corrected one row at a time.');
  if (selectedBounds() ?? currentHit(store))
    return withChosenText((bounds) => takeSourceValue(store, bounds));
  if (currentOmission(store)) return void (takeOtherRun(store) || accept());
  const extraction = currentExtraction(store);
  const own = extraction?.findings && sourceValue(store);
  if (own && 'value' in own && own.value === currentValue(extraction) && extraction.decision === null)
    announce(
      store,
      'The mark is on the model’s own value. Select the right one and press M, or press Enter to keep it.',
    );
  else takeSourceValue(store);
}

/** Takes what the checks suggest. Selected text comes first, and without either it reads the span. */
export function takeSuggestion(): void {
  const extraction = currentExtraction(store);
  const fix = extraction && suggestedFix(withOpenFixes(currentDocument(store), extraction));
  if (fix && !isSeveral() && !hasOwnSelection() && !currentHit(store)) takeFix(store, fix);
  else takeValueFromSource();
}

export function addSelectionAsPart(): void {
  withChosenText((bounds) => addPart(store, bounds));
}

export function reviewCurrentField(): void {
  const path = currentValuePath(store);
  if (path === undefined) announce(store, 'Pick a value of a record first.');
  else startRound(store, { kind: 'field', field: fieldOf(path) });
}

// Guards

/** The longest that systems allow between the clicks of a double click, by default. */
const DOUBLE_CLICK_MS = 500;
/** For so long after a dialog has closed, one more Enter was still meant for it. */
const STRAY_ENTER_MS = 1000;

let lastAnswerAt = -Infinity;
let dialogClosedAt = -Infinity;

/** For `onClickCapture`. By the second click of a double click, another question stands under the pointer. */
export function ignoreSecondClick(event: MouseEvent): void {
  if (!(event.target as Element).closest('button')) return;
  const now = performance.now();
  if (event.detail > 1 && now - Math.max(lastAnswerAt, dialogClosedAt) < DOUBLE_CLICK_MS)
    event.stopPropagation();
  else lastAnswerAt = now;
}

/** Drops an Enter that follows straight on one that closed a dialog. Any other key shows that the user has moved on. */
export function useStrayEnterGuard(): void {
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    let wasEnterInDialog = false;
    const onKey = (event: KeyboardEvent) => {
      const isInDialog = store.get(viewState).dialog !== null;
      const isStray =
        event.key === 'Enter' &&
        wasEnterInDialog &&
        !isInDialog &&
        performance.now() - dialogClosedAt < STRAY_ENTER_MS;
      const isTyping = event.target instanceof Element && event.target.matches('input, textarea, select');
      if (isStray && !isTyping) event.preventDefault();
      else wasEnterInDialog = event.key === 'Enter' && isInDialog;
    };
    addEventListener('keydown', onKey, options);
    addEventListener('pointerdown', () => (wasEnterInDialog = false), options);
    const unsubscribe = store.cell(viewState).subscribe(({ dialog }, previous) => {
      if (previous.dialog && !dialog) dialogClosedAt = performance.now();
    });
    return () => {
      listening.abort();
      unsubscribe();
    };
  }, []);
}

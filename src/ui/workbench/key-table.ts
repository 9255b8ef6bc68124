import * as editing from '../../store/editing.ts';
import { closeFinding, openFinding } from '../../store/finding.ts';
import { redo, undo } from '../../store/history.ts';
import { clearPicked, goToDocument, goToNextOpen, pickAllShown, step } from '../../store/navigation.ts';
import { session } from '../../store/session.ts';
import { showReading } from '../../store/shown-text.ts';
import { openDialog, useView } from '../../store/view.ts';
import { CLASS_FIELD_ID, FIND_FIELD_ID, focusById, LIST_SEARCH_ID, START_FIELD_ID } from '../common/focus.ts';
import { stepDisagreement } from '../../store/comparing.ts';
import { showQueueOfClass, showQueueOfReason } from '../../store/queues.ts';
import { adoptTheirs } from '../../store/adoption.ts';
import { addFromSelection, nudgeEdge, placeOnSelection } from '../source/span-actions.ts';

/** What it does, and for each of its keys, the action. */
type Binding = readonly [description: string, actions: Readonly<Record<string, () => void>>];

const PAGE_ROWS = 10;

const stepDocument = (by: number) => () => goToDocument(useView.getState().document + by);

const nudges = (modifiers: string, edge: 'start' | 'end', by: 'word' | 'grapheme') => ({
  [`${modifiers}ArrowLeft`]: () => nudgeEdge(edge, -1, by),
  [`${modifiers}ArrowRight`]: () => nudgeEdge(edge, 1, by),
});

function find(): void {
  if (!focusById(FIND_FIELD_ID)) openFinding();
}

function dropSelections(): void {
  getSelection()?.removeAllRanges();
  closeFinding();
  clearPicked();
}

function switchDocument(): void {
  useView.setState({ isSwitching: session().project.documents.length > 1 });
}

/** Both the handler and the list that `?` shows read this table. */
export const KEYS: Readonly<Record<string, readonly Binding[]>> = {
  Decide: [
    ['Accept, and move on', { Enter: () => editing.decide('accepted') }],
    ['Reject, and move on', { x: () => editing.decide('rejected') }],
    [
      'Take that candidate',
      Object.fromEntries([0, 1, 2, 3, 4].map((rank) => [rank + 1, () => editing.takeCandidate(rank)])),
    ],
    ['Accept all with the same string', { 'Shift+Enter': () => editing.decideSameString('accepted') }],
    ['Reject all with the same string', { 'Shift+x': () => editing.decideSameString('rejected') }],
    ['Clear the decision', { Backspace: editing.clearDecision }],
    ['Undo', { 'Mod+z': undo }],
    ['Redo', { 'Mod+Shift+z': redo, 'Mod+y': redo }],
  ],
  Correct: [
    ['Use the selected text', { m: placeOnSelection }],
    ['Add the selected text', { a: addFromSelection }],
    ['Find in the source', { '/': find }],
    ['Move the end by a word', nudges('', 'end', 'word')],
    ['Move the start by a word', nudges('Shift+', 'start', 'word')],
    ['Move the end by a character', nudges('Alt+', 'end', 'grapheme')],
    ['Move the start by a character', nudges('Alt+Shift+', 'start', 'grapheme')],
    ['Type the offsets', { o: () => focusById(START_FIELD_ID) }],
    ['Change the class', { c: () => focusById(CLASS_FIELD_ID) }],
    ['Unplace', { u: editing.unplace }],
    ['Take the other set’s version', { t: adoptTheirs }],
  ],
  Move: [
    ['Next that needs review', { n: goToNextOpen }],
    ['Next row', { j: () => step(1), ArrowDown: () => step(1) }],
    ['Previous row', { k: () => step(-1), ArrowUp: () => step(-1) }],
    ['Ten rows up or down', { PageUp: () => step(-PAGE_ROWS), PageDown: () => step(PAGE_ROWS) }],
    ['First or last row', { Home: () => step(-Infinity), End: () => step(Infinity) }],
    ['Previous or next document', { '[': stepDocument(-1), ']': stepDocument(1) }],
    ['Choose a document', { d: switchDocument }],
    ['Previous or next disagreement', { ',': () => stepDisagreement(-1), '.': () => stepDisagreement(1) }],
  ],
  'Select and show': [
    ['Select the next row too', { 'Shift+j': () => step(1, true), 'Shift+ArrowDown': () => step(1, true) }],
    [
      'Select the previous row too',
      { 'Shift+k': () => step(-1, true), 'Shift+ArrowUp': () => step(-1, true) },
    ],
    ['Select all that the filter shows', { 'Mod+a': pickAllShown }],
    ['Deselect', { Escape: dropSelections }],
    ['List what is to review in this class', { s: showQueueOfClass }],
    ['List what is to review for this reason', { w: showQueueOfReason }],
    ['Search the list', { f: () => focusById(LIST_SEARCH_ID) }],
    ['Raw or reading text', { v: () => showReading(!useView.getState().reading) }],
    ['Report', { r: () => openDialog('report') }],
    ['Export', { e: () => openDialog('export') }],
    ['These keys', { '?': () => openDialog('keys') }],
  ],
};

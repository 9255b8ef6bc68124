import { changeBetween } from '../../model/change.ts';
import type { ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import type { Scalar } from '../../model/json.ts';
import { fieldOf } from '../../model/record.ts';
import { counted } from '../../model/wording.ts';
import * as edits from '../../review/edits.ts';
import * as values from '../../review/value-edits.ts';
import type { Bounds } from '../../text/bounds.ts';
import { announce } from '../messages.ts';
import { session } from '../project/session.ts';
import type { Store } from '../store.ts';
import {
  currentAddress,
  currentDocument,
  currentExtraction,
  currentPath,
  type Cursor,
} from '../view/current.ts';
import { goTo, moveOn } from '../view/navigation.ts';
import { commitDocument, editExtractions, quotedValue } from './edits.ts';
import { commit } from './history.ts';

/** Sets the value of a row, which need not have an extraction, and places it on `bounds` if they are given. */
export function correctValue(
  store: Store,
  { document, index, path }: Cursor,
  value: Scalar,
  bounds?: Bounds,
): void {
  const held = session(store).project.documents[document]!;
  const extraction = held.extractions[index];
  const shown = quotedValue(value);
  if (path !== undefined && (!extraction || extraction.added)) {
    const label = `Set ${fieldOf(path)} to ${shown}.`;
    return commitInPlace(store, label, document, values.setValue(held, path, value, bounds));
  }
  const edit = (row: Extraction) => values.correctValue(value)(bounds ? edits.placeAt(bounds)(row) : row);
  const isModels = edit(extraction!).correctedValue === undefined;
  editExtractions(store, [{ document, index }], edit, (subject) =>
    isModels ? `Accepted ${subject}.` : `Changed ${subject} to ${shown}.`,
  );
}

/** The current row stays so, although it may gain or lose its extraction. */
function commitInPlace(store: Store, label: string, document: number, next: ReviewDocument): void {
  const path = currentPath(store);
  if (commitDocument(store, label, document, next))
    goTo(store, { ...currentAddress(store), path }, { scroll: false });
}

/** Sets the current value to what a person typed. Gives the reason when that does not fit the field. */
export function typeValue(store: Store, typed: string): string | null {
  const path = currentPath(store);
  const type = values.fieldTypeAt(currentDocument(store), path, session(store).project.documents);
  const parsed = values.parseValue(typed, type);
  if ('refusal' in parsed) {
    announce(store, `The value was not changed. ${parsed.refusal}`);
    return parsed.refusal;
  }
  correctValue(store, { ...currentAddress(store), path }, parsed.value);
  return null;
}

export function restoreValue(store: Store): void {
  const { path, value, extractionText } = currentExtraction(store)!;
  correctValue(store, { ...currentAddress(store), path }, value === undefined ? extractionText : value);
}

/** Also for a value that has no extraction to carry it. */
export function setNote(store: Store, note: string): void {
  const extraction = currentExtraction(store);
  const { document, index } = currentAddress(store);
  const path = currentPath(store);
  const verb = note.trim() ? 'Wrote a note on' : 'Removed the note on';
  if (path !== undefined && (!extraction || extraction.added))
    commitInPlace(
      store,
      `${verb} ${fieldOf(path)}.`,
      document,
      values.setNoteAt(currentDocument(store), path, note),
    );
  else if (extraction)
    editExtractions(store, [{ document, index }], edits.setNote(note), (subject) => `${verb} ${subject}.`);
}

/** Stops checking the current row's field, in all documents. */
export function ignoreCurrentField(store: Store): void {
  const path = currentPath(store);
  if (!path) return;
  const { project } = session(store);
  const { document } = currentAddress(store);
  const field = fieldOf(path);
  const change = changeBetween(project, values.ignoreField(project, field));
  const count = change.documents.reduce((sum, { removed = [] }) => sum + removed.length, 0);
  const label = `Stopped checking ${field}: ${counted(count, 'value')} in ${counted(change.documents.length, 'document')}.`;
  if (!commit(store, label, change)) return announce(store, `Nothing is left to ignore in ${field}.`);
  announce(store, label);
  goTo(store, { document, index: -1, path }, { scroll: false });
  moveOn(store);
}

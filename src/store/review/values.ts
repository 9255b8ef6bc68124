// Changing the current value: by typing it, by taking it from the source, or by giving it another type or place.

import { changeBetween } from '../../model/change.ts';
import type { Project, ReviewDocument } from '../../model/document.ts';
import { boundsOf, currentValue, partsOf, type Extraction } from '../../model/extraction.ts';
import { doubtOf, isCheckReason, openOmissions } from '../../model/finding.ts';
import type { Scalar } from '../../model/json.ts';
import type { Span } from '../../model/placement.ts';
import { fieldOf, recordTree } from '../../model/record.ts';
import { counted, quoted, quotedValue } from '../../model/wording.ts';
import * as edits from '../../review/edits.ts';
import { applyEdits, decideOmissions } from '../../review/record-edits.ts';
import * as values from '../../review/value-edits.ts';
import * as source from '../../review/value-in-source.ts';
import * as types from '../../review/value-types.ts';
import type { Bounds } from '../../text/bounds.ts';
import { announce } from '../messages.ts';
import { session } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import {
  currentAddress,
  currentDocument,
  currentExtraction,
  currentOmission,
  currentPath,
  currentUnchecked,
  currentValuePath,
} from '../view/current.ts';
import { goTo, moveOn } from '../view/navigation.ts';
import { readable } from '../view/readable.ts';
import { currentReading } from '../view/shown-text.ts';
import { rowKey } from './draft.ts';
import { commitDocument, editCurrent, isCurrentRemoved, placeCurrent } from './edits.ts';
import { commit } from './history.ts';

const spanOf = ([start, end]: Bounds): Span => ({ start, end });

// Its type

/** The type that the user has picked for a row, which holds until a value of that type is entered. */
export const pickedTypeState = defineState<{ row: string | null; type: types.ValueType }>('project', {
  row: null,
  type: 'text',
});

/** Looking through a batch for examples takes a moment, and the inspector asks at each letter that is typed. */
const latestField = (): { project?: Project; row?: string; field?: types.Field } => ({});

export function currentField(store: Store): types.Field {
  const { project } = session(store);
  const row = rowKey(store);
  const latest = store.instance(latestField);
  if (latest.project !== project || latest.row !== row) {
    const field = types.fieldAt(currentDocument(store), currentValuePath(store), project);
    const offered = offeredValue(store);
    const isShown = field.type === undefined && offered !== null;
    Object.assign(latest, {
      project,
      row,
      field: isShown ? { ...field, type: types.typeOfValue(offered), example: offered } : field,
    });
  }
  const picked = store.get(pickedTypeState);
  return picked.row === row ? types.withType(latest.field!, picked.type) : latest.field!;
}

/** What the current omission offers, if that is one value. */
function offeredValue(store: Store): Scalar {
  const value = currentOmission(store)?.value ?? null;
  return typeof value === 'object' ? null : value;
}

/** The current value, after any correction. Undefined for a quote, and for an omission. */
export function valueNow(store: Store): Scalar | undefined {
  const extraction = currentExtraction(store);
  return extraction ? currentValue(extraction) : currentUnchecked(store)?.value;
}

/** Converts the value if it can. A number becomes the text that it stands on, so 4101 on "04101" regains its zero. */
export function changeType(store: Store, type: types.ValueType): void {
  store.set(pickedTypeState, { row: rowKey(store), type });
  const value = valueNow(store) ?? offeredValue(store);
  if (value === null || types.isUnfilled(value))
    return announce(store, 'The next value here gets that type.');
  const omission = currentOmission(store);
  const parts = partsOf(omission ?? currentExtraction(store) ?? { start: null, end: null });
  const passage = parts.length > 0 ? passageOf(store, parts) : undefined;
  const isStated = passage && typeof value !== 'boolean' && source.agreementWith(passage, value) === 'same';
  const isQuoted = !omission && parts.length > 0 && isOnItsQuote(currentExtraction(store)!);
  const parsed =
    isStated && !isQuoted
      ? source.readValue(currentDocument(store), passage, currentField(store))
      : types.parseValue(String(value), currentField(store));
  if ('refusal' in parsed) announce(store, `The value was not changed. ${parsed.refusal}`);
  else correctValue(store, parsed.value, (omission && boundsOf(omission)) ?? undefined);
}

// Typing it

/** Sets the current value, which need not have an extraction or even a key yet, and places it on `bounds` if given. */
export function correctValue(store: Store, value: Scalar, bounds?: Bounds): void {
  const extraction = currentExtraction(store);
  const path = currentValuePath(store);
  const shown = quotedValue(value);
  if (path !== undefined && (!extraction || extraction.added))
    return commitAt(
      store,
      `Set ${fieldOf(path)} to ${shown}.`,
      path,
      filled(currentDocument(store), path, value, bounds),
    );
  if (!extraction) return;
  const edit: edits.Edit = (row) => values.correctValue(value)(bounds ? edits.placeAt(bounds)(row) : row);
  const isModels = edit(extraction).correctedValue === undefined;
  editCurrent(store, edit, (subject) =>
    isModels ? `Accepted ${subject}.` : `Changed ${subject} to ${shown}.`,
  );
}

/** With `value` at `path`, whether or not the record has that key. */
export function filled(
  document: ReviewDocument,
  path: string,
  value: Scalar,
  bounds?: Bounds,
): ReviewDocument {
  if (recordTree(document).has(path)) return values.setValue(document, path, value, bounds);
  const edited = applyEdits(document, [
    { op: 'insert', path, value, ...(bounds && { spans: { '': spanOf(bounds) } }) },
  ]);
  const answered = openOmissions(document).filter((omission) => omission.path === path);
  return edited === document
    ? document
    : decideOmissions(edited, new Set(answered.map(({ id }) => id)), 'accepted');
}

/** The value at `path` stays current, although it may gain or lose its extraction. */
function commitAt(store: Store, label: string, path: string, next: ReviewDocument): void {
  if (isCurrentRemoved(store)) return;
  store.batch(() => {
    if (commitDocument(store, label, currentAddress(store).document, next))
      goTo(store, { document: currentAddress(store).document, index: -1, path }, { scroll: false });
  });
}

/** Sets the current value to what a person typed. Gives the reason when that does not fit the field. */
export function typeValue(store: Store, typed: string): string | null {
  const field = currentField(store);
  const words = { text: typed.trim(), span: { start: 0, end: typed.trim().length } };
  const isDate = field.type === undefined && /\p{L}/u.test(typed);
  const read = isDate ? source.readValue(currentDocument(store), words, field) : undefined;
  const isRead = read && 'value' in read && read.value !== null && types.typeOfValue(read.value) === 'date';
  const parsed = isRead ? read : types.parseValue(typed, field);
  if ('refusal' in parsed) {
    announce(store, `The value was not changed. ${parsed.refusal}`);
    return parsed.refusal;
  }
  correctValue(store, parsed.value);
  return null;
}

export function restoreValue(store: Store): void {
  const { value, extractionText } = currentExtraction(store)!;
  store.set(pickedTypeState, { row: null });
  correctValue(store, value === undefined ? extractionText : value);
}

export const NO_NOTE_ON_OMISSION = 'Answer this first. A note belongs to a value of the record.';

/** Also for a value that has no extraction to carry it. */
export function setNote(store: Store, note: string): void {
  if (currentOmission(store)) return announce(store, NO_NOTE_ON_OMISSION);
  const extraction = currentExtraction(store);
  const path = currentPath(store);
  const verb = note.trim() ? 'Wrote a note on' : 'Removed the note on';
  if (path !== undefined && (!extraction || extraction.added))
    commitAt(store, `${verb} ${fieldOf(path)}.`, path, values.setNoteAt(currentDocument(store), path, note));
  else editCurrent(store, edits.setNote(note), (subject) => `${verb} ${subject}.`, { evenIfRemoved: true });
}

// Taking it from the source

function passageOf(store: Store, parts: readonly Span[]): source.Passage {
  const shown = { text: currentDocument(store).text, reading: currentReading(store)?.shown };
  return source.passageAt(shown.text, parts, ({ start, end }) => readable(shown, [start, end]));
}

/** What the source has for the current value at `selection`, or else at its own span. */
export function sourceValue(store: Store, selection?: Bounds): types.Parsed {
  const extraction = currentExtraction(store);
  const parts = selection ? [spanOf(selection)] : extraction ? partsOf(extraction) : [];
  if (parts.length === 0) return { refusal: 'Select the value in the source first.' };
  // The engine may have read the model's own value in a way that only its siblings settle.
  if (!selection && isFoundAsItIs(extraction!)) return { value: extraction!.value! };
  const passage = passageOf(store, parts);
  const field = currentField(store);
  // Words that were only on offer for an empty field say nothing about the type of what is selected instead.
  const isGuessed = field.type === 'text' && !field.isDeclared && field.example === offeredValue(store);
  const known = isGuessed
    ? types.fieldAt(currentDocument(store), currentValuePath(store), session(store).project)
    : field;
  const parsed = source.readValue(currentDocument(store), passage, known);
  const isWholeQuote =
    !selection && isOnItsQuote(extraction!) && 'value' in parsed && parsed.value === source.wordsOf(passage);
  return isWholeQuote && extraction!.status !== 'manual'
    ? { refusal: 'Select the value within its quote first.' }
    : parsed;
}

function isFoundAsItIs(extraction: Extraction): boolean {
  const { status, reasons, added } = extraction;
  return status === 'exact' && !added && source.holdsValue(extraction) && !reasons.includes('value-differs');
}

/** Its span is a quote that supports the value, and stays so when the value is picked from it. */
function isOnItsQuote(extraction: Extraction): boolean {
  return extraction.path !== undefined && extraction.start !== null && !source.holdsValue(extraction);
}

/**
 * Takes what the source has at the current span as the value, and moves on. With `selection`, it takes that instead,
 * places the value there, and stays.
 */
export function takeSourceValue(store: Store, selection?: Bounds): void {
  const extraction = currentExtraction(store);
  if (!extraction && currentValuePath(store) === undefined)
    return announce(store, 'Pick the value to correct first.');
  const parsed = sourceValue(store, selection);
  if ('refusal' in parsed) return announce(store, parsed.refusal);
  store.batch(() => {
    correctValue(store, parsed.value, extraction && isOnItsQuote(extraction) ? undefined : selection);
    if (!selection) moveOn(store);
  });
}

// Its place

/**
 * Makes `selection` the current span. If it states another value, that corrects the value. A quote, a boolean and a
 * judgement only get it as their place.
 */
export function applySelection(store: Store, selection: Bounds): void {
  const extraction = currentExtraction(store);
  const value = valueNow(store);
  if (extraction && !source.holdsValue(extraction)) return placeUnlessContradicted(store, selection);
  if (currentOmission(store) ?? types.isUnfilled(value)) return takeSourceValue(store, selection);
  if (value === undefined || value === null) return;
  const field = currentField(store);
  if (typeof value === 'boolean' || extraction?.judgement) return correctValue(store, value, selection);

  const passage = passageOf(store, [spanOf(selection)]);
  const parsed = source.readValue(currentDocument(store), passage, field);
  const isRetyped = 'value' in parsed && typeof parsed.value !== typeof value;
  const agreement = isRetyped ? 'other' : source.agreementWith(passage, value);
  const isAllowed = 'value' in parsed && (!field.choices || field.choices.includes(parsed.value));
  // Words that were hard to read must not overwrite a value that may be right.
  const isLegible = !extraction || !source.isHardToRead(currentDocument(store), spanOf(selection));
  if (agreement === 'other' && isAllowed && isLegible) correctValue(store, parsed.value, selection);
  else if (agreement === 'same' || !extraction) correctValue(store, value, selection);
  else placeUnlessContradicted(store, selection);
}

function placeUnlessContradicted(store: Store, bounds: Bounds): void {
  const reasons = source.contradictionsAt(passageOf(store, [spanOf(bounds)]), currentExtraction(store)!);
  if (reasons.length === 0) return placeCurrent(store, bounds);
  if (source.isHardToRead(currentDocument(store), spanOf(bounds))) reasons.unshift('unsure-scan');
  const span = quoted(currentDocument(store).text.slice(...bounds));
  editCurrent(
    store,
    edits.placeInDoubt(bounds, reasons),
    (subject) => `Placed ${subject} on ${span}, which differs from it.`,
  );
}

/**
 * Moves the current span's edges. That says where it stands, and nothing of its value: a rejection stays, and so does a
 * doubt of the checks, or a contradiction. Edges that end where they began are no edit.
 */
export function moveEdges(store: Store, bounds: Bounds): void {
  const extraction = currentExtraction(store);
  if (!extraction || String(boundsOf(extraction)) === String(bounds)) return;
  const { decision, reasons } = extraction;
  const standing =
    decision === null
      ? reasons.filter((reason) => isCheckReason(reason) && doubtOf([reason]) === 'value')
      : [];
  const doubts = [...standing, ...source.contradictionsAt(passageOf(store, [spanOf(bounds)]), extraction)];
  const edit: edits.Edit = (row) =>
    decision === 'rejected'
      ? { ...edits.placeInDoubt(bounds, doubts)(row), decision }
      : edits.placeInDoubt(bounds, doubts)(row);
  const span = quoted(currentDocument(store).text.slice(...bounds));
  editCurrent(store, edit, (subject) => `Placed ${subject} on ${span}.`);
}

/** Takes a place that the engine offers, and moves on. A value stays in the queue if that place has another. */
export function takeCandidate(store: Store, rank: number): void {
  const extraction = currentExtraction(store);
  const candidate = extraction?.candidates[rank];
  if (!candidate) return announce(store, `There is no candidate ${rank + 1}.`);
  const bounds: Bounds = [candidate.start, candidate.end];
  const isOwn = String(boundsOf(extraction)) === String(bounds);
  const isStated = !source.holdsValue(extraction) || (isOwn && isFoundAsItIs(extraction));
  const reasons = isStated ? [] : source.contradictionsAt(passageOf(store, [candidate]), extraction);
  if (isOwn && reasons.length > 0)
    return announce(
      store,
      'It stands there already, on another value. Y takes that value, and Enter keeps the model’s.',
    );
  const edit = reasons.length > 0 ? edits.placeInDoubt(bounds, reasons) : edits.takeCandidate(bounds);
  store.batch(() => {
    editCurrent(store, edit, (subject) => `Took candidate ${rank + 1} for ${subject}.`);
    if (reasons.length === 0) moveOn(store);
  });
}

// Its field

/** Stops checking the current row's field, in all documents, also when they are read again. */
export function ignoreCurrentField(store: Store): void {
  const path = currentPath(store)?.replace(/\/-$/, '');
  if (!path) return announce(store, 'Only a field of a record can be ignored.');
  const { project } = session(store);
  const { document } = currentAddress(store);
  const field = fieldOf(path);
  const change = changeBetween(project, values.ignoreField(project, field));
  const count = change.documents.reduce((sum, { removed = [] }) => sum + removed.length, 0);
  const label = `Stopped checking ${field}: ${counted(count, 'value')} in ${counted(change.documents.length, 'document')}.`;
  store.batch(() => {
    if (!commit(store, label, change)) return announce(store, `Nothing is left to ignore in ${field}.`);
    announce(store, label);
    goTo(store, { document, index: -1, path }, { scroll: false });
    moveOn(store);
  });
}

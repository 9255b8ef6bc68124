// The inspector's fields that a key opens.

import { flushSync } from 'react-dom';
import { announce } from '../../store/messages.ts';
import { NO_NOTE_ON_OMISSION } from '../../store/review/values.ts';
import { defineState } from '../../store/store.ts';
import { currentExtraction, currentOmission, currentValuePath } from '../../store/view/current.ts';
import { focusById, START_FIELD_ID } from '../common/focus.ts';
import { store } from '../store.ts';

export const VALUE_FIELD_ID = 'value-field';
export const NOTE_FIELD_ID = 'note-field';
export const TYPE_FIELD_ID = 'type-field';
export const RELATION_FIELD_ID = 'relation-field';

interface FieldsState {
  /** The id of a field that is shown only while it is being typed in. */
  readonly summoned: string | null;
  readonly showsOffsets: boolean;
}

export const fieldsState = defineState<FieldsState>('tab', { summoned: null, showsOffsets: false });

/** Draws the field at once, so that the very next key lands in it. */
export function summonField(id: string): void {
  if (!currentExtraction(store) && currentValuePath(store) === undefined)
    return announce(store, 'Pick a row in the list first.');
  if (id === NOTE_FIELD_ID && currentOmission(store)) return announce(store, NO_NOTE_ON_OMISSION);
  flushSync(() => store.set(fieldsState, id === START_FIELD_ID ? { showsOffsets: true } : { summoned: id }));
  if (!focusById(id)) dismissField();
}

export function dismissField(): void {
  store.set(fieldsState, { summoned: null });
}

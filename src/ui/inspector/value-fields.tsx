// The inspector's fields for a value, its type and a note.

import { useEffect, useId, useState } from 'react';
import type { Scalar } from '../../model/json.ts';
import { VALUE_TYPES, type ValueType } from '../../review/value-types.ts';
import { currentDraft, draftState, setDraft, type Draft } from '../../store/review/draft.ts';
import {
  changeType,
  correctValue,
  currentField,
  pickedTypeState,
  restoreValue,
  setNote,
  typeValue,
  valueNow,
} from '../../store/review/values.ts';
import { currentValuePath } from '../../store/view/current.ts';
import { IconButton } from '../common/buttons.tsx';
import { focusList } from '../common/focus.ts';
import { store, useStore } from '../store.ts';
import { dismissField, fieldsState, NOTE_FIELD_ID, TYPE_FIELD_ID, VALUE_FIELD_ID } from './fields.ts';

const BOX_IDS = { value: VALUE_FIELD_ID, note: NOTE_FIELD_ID };
const TYPE_LABELS: Record<ValueType, string> = {
  text: 'Text',
  number: 'Number',
  date: 'Date',
  boolean: 'True or false',
};

export function useDraft(box: Draft['box']): string | undefined {
  return useStore(draftState, () => currentDraft(store, box));
}

interface TextBoxProps {
  box: Draft['box'];
  value: string;
  /** Gives the reason when it refuses the text. */
  onCommit: (text: string) => string | null | void;
}

/** A box that grows with its text, which counts on Enter or on leaving it. Refused text stays, until Escape. */
function TextBox({ box, value, onCommit }: TextBoxProps) {
  const draft = useDraft(box);
  const [refusal, setRefusal] = useState<string | null>(null);
  const refusalId = useId();
  const isUnfinished = draft !== undefined && draft !== value;

  function finish(commits: boolean): boolean {
    // Enter and Escape lead to a blur before the next render, so the draft is read afresh.
    const text = currentDraft(store, box);
    const reason = (commits && text !== undefined && text !== value && onCommit(text)) || null;
    setRefusal(reason);
    if (!reason && text !== undefined) setDraft(store, box, null);
    return !reason;
  }

  return (
    <div className="grid min-w-0 flex-1 gap-1">
      <textarea
        id={BOX_IDS[box]}
        rows={1}
        dir="auto"
        spellCheck={false}
        aria-invalid={refusal !== null}
        aria-describedby={refusal ? refusalId : undefined}
        className="peer field field-sizing-content h-auto min-h-7 w-full resize-none py-[0.1875rem] wrap-anywhere aria-invalid:border-danger aria-invalid:outline-danger"
        value={draft ?? value}
        onChange={({ target }) => {
          setDraft(store, box, target.value);
          setRefusal(null);
        }}
        // Going to another window leaves the focus here, and the typing unfinished.
        onBlur={({ target }) => target !== document.activeElement && finish(true) && dismissField()}
        onKeyDown={(event) => {
          const isEnter = event.key === 'Enter' && !event.shiftKey;
          if (event.nativeEvent.isComposing || !(isEnter || event.key === 'Escape')) return;
          event.preventDefault();
          if (finish(isEnter)) focusList();
        }}
      />
      {refusal ? (
        <p id={refusalId} role="alert" className="text-xs text-danger">
          {refusal}
        </p>
      ) : (
        isUnfinished && (
          <p className="text-xs text-doubt peer-focus:hidden">This was typed, and not yet entered.</p>
        )
      )}
    </div>
  );
}

/** After a reload, the typing goes on where it stopped, so that Enter enters it and does not accept the old value. */
export function useResumedTyping(): void {
  useEffect(() => {
    if (currentDraft(store, 'value') === undefined) return;
    const box = document.getElementById(VALUE_FIELD_ID) as HTMLTextAreaElement | null;
    box?.focus();
    box?.setSelectionRange?.(box.value.length, box.value.length);
  }, []);
}

export function Note({ note = '' }: { note?: string }) {
  const isSummoned = useStore(fieldsState, ({ summoned }) => summoned === NOTE_FIELD_ID);
  const draft = useDraft('note');
  if (!note && !isSummoned && draft === undefined) return null;
  return (
    <div>
      <label htmlFor={NOTE_FIELD_ID} className="caption mb-1 block">
        Note
      </label>
      <TextBox box="note" value={note} onCommit={(text) => setNote(store, text)} />
    </div>
  );
}

const leaveOnEnter = (event: React.KeyboardEvent) => {
  if (event.key !== 'Enter' && event.key !== 'Escape') return;
  event.preventDefault();
  focusList();
};

/** The lines of a `Card` for the current value and its type. Where a schema lists the values, they are picked. */
export function ValueLines({
  address,
  value,
  isCorrected,
}: {
  address: string;
  value: string;
  isCorrected?: boolean;
}) {
  useStore(pickedTypeState);
  const { type, choices } = currentField(store);
  return (
    <>
      <dt className="caption min-w-11">
        <label htmlFor={VALUE_FIELD_ID}>Value</label>
      </dt>
      <dd className="flex items-baseline gap-1.5">
        {choices ? (
          <Picker choices={choices} />
        ) : (
          <TextBox key={address} box="value" value={value} onCommit={(typed) => typeValue(store, typed)} />
        )}
        {isCorrected ? (
          <IconButton
            icon="undo"
            label="Back to what the model gave"
            className="button-quiet -mr-1.5 w-6 self-start px-0"
            onClick={() => restoreValue(store)}
          />
        ) : (
          <kbd aria-hidden className="text-soft">
            I
          </kbd>
        )}
      </dd>
      {!choices && currentValuePath(store) !== undefined && (
        <>
          <dt className="caption">
            <label htmlFor={TYPE_FIELD_ID}>Type</label>
          </dt>
          <dd>
            <select
              id={TYPE_FIELD_ID}
              className="field-sizing-content -ml-1 h-6 rounded-md bg-paper px-1 text-xs text-soft hover:bg-hover hover:text-ink"
              value={type ?? ''}
              onChange={({ target }) => changeType(store, target.value as ValueType)}
              onKeyDown={leaveOnEnter}
            >
              {type === undefined && <option value="">As its text shows</option>}
              {VALUE_TYPES.map((one) => (
                <option key={one} value={one}>
                  {TYPE_LABELS[one]}
                </option>
              ))}
            </select>
          </dd>
        </>
      )}
    </>
  );
}

function Picker({ choices }: { choices: readonly Scalar[] }) {
  const value = valueNow(store) ?? null;
  const at = choices.indexOf(value);
  return (
    <select
      id={VALUE_FIELD_ID}
      className="field flex-1"
      value={at}
      onChange={({ target }) => correctValue(store, choices[Number(target.value)]!)}
      onKeyDown={leaveOnEnter}
    >
      {at < 0 && (
        <option value={at} disabled>
          {value === null ? 'Pick one' : `${value} (not allowed)`}
        </option>
      )}
      {choices.map((choice, index) => (
        <option key={index} value={index}>
          {String(choice)}
        </option>
      ))}
    </select>
  );
}

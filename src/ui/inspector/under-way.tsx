// Bars at the top of the inspector, for what takes more than one step: a round, a swap, and a field that is being named.

import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { quoted } from '../../model/wording.ts';
import {
  addField,
  cancelRecordEdit,
  newFieldState,
  swapState,
  swapValues,
  type NewField,
} from '../../store/review/record.ts';
import { currentDocument } from '../../store/view/current.ts';
import { endRound, roundState } from '../../store/review/round.ts';
import { IconButton, KeyedButton } from '../common/buttons.tsx';
import { focusById, focusList } from '../common/focus.ts';
import { pathText } from '../common/value-text.ts';
import { store, useStore, useView } from '../store.ts';
import { VALUE_FIELD_ID } from './fields.ts';

const BAR = 'shrink-0 border-b bg-focus/8 py-1.5 pr-2 pl-3';

function Bar({ label, onStop, children }: { label: string; onStop: () => void; children: ReactNode }) {
  return (
    <div className="flex items-center gap-2">
      {children}
      <IconButton icon="close" label={label} onClick={onStop} />
    </div>
  );
}

export function UnderWay() {
  const document = useView((view) => view.document);
  const round = useStore(roundState, (state) => state.round);
  const first = useStore(swapState, (state) => state.first);
  const field = useStore(newFieldState, (state) => state.field);
  return (
    <>
      {round && (
        <div className={BAR}>
          <Bar label="Stop" onStop={() => endRound(store)}>
            <p className="min-w-0 flex-1 wrap-anywhere">
              <strong className="font-semibold">
                {round.kind === 'risk' ? 'The riskiest of the rest' : `${round.field}, in every document`}.
              </strong>{' '}
              <span className="text-soft">N skips one, and Esc stops.</span>
            </p>
          </Bar>
        </div>
      )}
      {first?.document === document && (
        <div className={BAR}>
          <Bar label="Cancel the swap" onStop={() => cancelRecordEdit(store)}>
            <p className="min-w-0 flex-1 wrap-anywhere">
              Go to the value to swap with {pathText(first.path, currentDocument(store))}.
            </p>
            <KeyedButton keys="⇧S" onClick={() => swapValues(store)}>
              Swap
            </KeyedButton>
          </Bar>
        </div>
      )}
      {field?.document === document && <NewFieldForm key={`${field.objects} ${field.bounds}`} {...field} />}
    </>
  );
}

function NewFieldForm({ objects, name, bounds }: NewField) {
  const [refusal, setRefusal] = useState<string | null>(null);
  const input = useRef<HTMLInputElement>(null);
  const held = currentDocument(store);
  useLayoutEffect(() => {
    input.current!.focus();
    input.current!.select();
  }, []);

  function submit(form: HTMLFormElement): void {
    const object = new FormData(form).get('object') as string | null;
    const reason = flushSync(() => addField(store, object ?? objects[0]!, input.current!.value));
    if (reason) setRefusal(reason);
    else if (bounds || !focusById(VALUE_FIELD_ID)) focusList();
  }

  const cancel = () => {
    cancelRecordEdit(store);
    focusList();
  };
  return (
    <form
      aria-label="New field"
      className={`${BAR} grid gap-1`}
      onKeyDown={({ key }) => key === 'Escape' && cancel()}
      onSubmit={(event) => {
        event.preventDefault();
        submit(event.currentTarget);
      }}
    >
      <Bar label="Cancel the new field" onStop={cancel}>
        <p className="min-w-0 flex-1 wrap-anywhere">
          {bounds ? `A new field for ${quoted(held.text.slice(...bounds))}` : 'A new field'}
        </p>
      </Bar>
      <div className="flex flex-wrap gap-1.5">
        <input
          ref={input}
          autoComplete="off"
          spellCheck={false}
          aria-label="Field name"
          placeholder="Its key"
          defaultValue={name}
          className="field flex-1 basis-24"
        />
        {objects.length > 1 && (
          <select name="object" aria-label="Add it to" className="field max-w-40">
            {objects.map((path) => (
              <option key={path} value={path}>
                in {pathText(path, held) || 'the record'}
              </option>
            ))}
          </select>
        )}
        <button className="button">Add field</button>
      </div>
      {refusal && (
        <p role="alert" className="text-xs text-danger">
          {refusal}
        </p>
      )}
    </form>
  );
}

import { useState } from 'react';
import { moveEdges } from '../../store/review/values.ts';
import { unitsOf } from '../../store/view/shown-text.ts';
import { reveal } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { focusList, START_FIELD_ID } from '../common/focus.ts';
import { store } from '../store.ts';

export function TypedOffsets({ text, bounds }: { text: string; bounds: Bounds | null }) {
  const [error, setError] = useState('');
  const units = unitsOf(store, text);
  const shown = bounds && units.toUnit(bounds, 'codepoint');

  function submit(form: HTMLFormElement): void {
    const [start, end] = new FormData(form).getAll('offset').map(Number) as [number, number];
    const typed = start < end ? units.fromUnit([start, end], 'codepoint') : null;
    if (!typed) {
      const [, last] = units.toUnit([0, text.length], 'codepoint');
      return setError(`The start must be less than the end, and the end at most ${last}.`);
    }
    moveEdges(store, typed);
    reveal(store, typed);
    focusList();
  }

  const field = {
    type: 'number',
    name: 'offset',
    min: 0,
    required: true,
    className: 'field w-22 text-xs tabular-nums [appearance:textfield]',
  };
  return (
    <form
      className="flex flex-wrap items-center gap-1.5 text-xs text-soft"
      onSubmit={(event) => {
        event.preventDefault();
        submit(event.currentTarget);
      }}
      onKeyDown={({ key }) => key === 'Escape' && focusList()}
    >
      <input
        {...field}
        id={START_FIELD_ID}
        aria-label="Start offset"
        placeholder="start"
        defaultValue={shown?.[0]}
      />
      –
      <input {...field} aria-label="End offset" placeholder="end" defaultValue={shown?.[1]} />
      <button className="button-quiet">Set code points</button>
      {error && (
        <p role="alert" className="basis-full text-danger">
          {error}
        </p>
      )}
    </form>
  );
}

import { useState, type ComponentProps, type ReactNode } from 'react';
import { focusList } from './focus.ts';

interface ChoiceProps<T> {
  label: string;
  value: T;
  options: readonly (readonly [value: T, label: string])[];
  onChange: (value: T) => void;
}

/** A labelled `select` over values of any type, as a row of a two-column grid. */
export function Choice<T>({ label, value, options, onChange }: ChoiceProps<T>) {
  return (
    <label className="col-span-2 grid grid-cols-subgrid items-center gap-x-2">
      <span className="text-soft">{label}</span>
      <select
        className="field"
        value={options.findIndex(([option]) => option === value)}
        onChange={(event) => onChange(options[Number(event.target.value)]![0])}
      >
        {options.map(([, text], index) => (
          <option key={index} value={index}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Tick(props: { checked: boolean; onChange: (checked: boolean) => void; children: ReactNode }) {
  return (
    <label className="col-span-full flex min-h-6 items-center gap-2">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.target.checked)}
      />
      {props.children}
    </label>
  );
}

type CommittingProps = { value: string; onCommit: (value: string) => void } & ComponentProps<'input'>;

/** A field whose text counts on Enter or on leaving it, and is dropped on Escape. */
export function CommittingField({ value, onCommit, ...rest }: CommittingProps) {
  const [draft, setDraft] = useState<string | null>(null);
  return (
    <input
      autoComplete="off"
      spellCheck={false}
      {...rest}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={(event) => {
        setDraft(null);
        if (event.target.value !== value) onCommit(event.target.value);
        rest.onBlur?.(event);
      }}
      onKeyDown={(event) => {
        if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
        if (event.key === 'Escape') event.currentTarget.value = value;
        event.preventDefault();
        if (!focusList()) event.currentTarget.blur();
      }}
    />
  );
}

/** Narrows a list or a table as one types. Enter, Escape and the down arrow lead back to its rows. */
export function SearchField({
  onQuery,
  ...rest
}: { onQuery: (query: string) => void } & ComponentProps<'input'>) {
  return (
    <input
      type="search"
      autoComplete="off"
      onChange={(event) => onQuery(event.target.value)}
      onKeyDown={({ key, nativeEvent }) =>
        !nativeEvent.isComposing && ['Enter', 'Escape', 'ArrowDown'].includes(key) && focusList()
      }
      {...rest}
    />
  );
}

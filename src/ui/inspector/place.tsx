// The current span's offsets: shown in every unit to copy, and typed in.

import { useCallback, useState } from 'react';
import { announce, notifyFailure } from '../../store/messages.ts';
import { ask } from '../../store/project/session.ts';
import { moveEdges } from '../../store/review/values.ts';
import { linesOf, unitsOf } from '../../store/view/shown-text.ts';
import { reveal } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { OFFSET_UNITS } from '../../text/units.ts';
import { focusList, START_FIELD_ID } from '../common/focus.ts';
import { copy } from '../common/hand-over.ts';
import { Icon } from '../common/icon.tsx';
import { useAnswer } from '../common/use-worker.ts';
import { UNIT_LABELS } from '../common/value-text.ts';
import { store, useStore, useView } from '../store.ts';
import { fieldsState } from './fields.ts';

export function Place({ address, text, bounds }: { address: string; text: string; bounds: Bounds | null }) {
  const isOpen = useStore(fieldsState, ({ showsOffsets }) => showsOffsets);
  return (
    <div>
      <button
        aria-expanded={isOpen}
        className="button-quiet button-small -ml-1.5 pl-1"
        onClick={() => store.set(fieldsState, { showsOffsets: !isOpen })}
      >
        <Icon name={isOpen ? 'down' : 'right'} /> Offsets
        {bounds && (
          <span className="font-normal">· line {linesOf(store, text).positionOf(bounds[0]).line}</span>
        )}
      </button>
      {isOpen && bounds && <Offsets text={text} start={bounds[0]} end={bounds[1]} />}
      {isOpen && <TypedOffsets key={`${address} ${bounds}`} text={text} bounds={bounds} />}
    </div>
  );
}

function Offsets({ text, start, end }: { text: string; start: number; end: number }) {
  const document = useView((view) => view.document);
  const question = useCallback(
    () =>
      ask(store, async (api, project) =>
        project.documents[document]!.text === text ? api.locate(document, [start, end]) : undefined,
      ),
    [document, text, start, end],
  );
  const answer = useAnswer(question);
  const { units, page, startTime, endTime } = (answer.isCurrent && answer.value) || {};
  const positions = [start, end].map((offset) => linesOf(store, text).positionOf(offset));
  return (
    <div className="-mx-1.5 mb-2 grid grid-cols-[repeat(auto-fill,minmax(7.25rem,1fr))]">
      <Copyable
        label="Line and column"
        value={positions.map(({ line, column }) => `${line}:${column}`).join('–')}
      />
      {OFFSET_UNITS.map((unit, at) => (
        <Copyable key={unit} label={UNIT_LABELS[unit]} value={units?.[at]!.join('–')} />
      ))}
      {page !== undefined && <Copyable label="Page" value={String(page)} />}
      {startTime !== undefined && (
        <Copyable isWide label="Time" value={`${clock(startTime)}–${clock(endTime!)}`} />
      )}
    </div>
  );
}

function Copyable({ label, value, isWide }: { label: string; value: string | undefined; isWide?: boolean }) {
  return (
    <button
      title="Click to copy"
      className={`self-start rounded-md px-1.5 py-1 text-left text-xs -outline-offset-2 hover:bg-hover ${isWide ? 'col-span-2' : ''}`}
      onClick={() =>
        value &&
        void copy(value).then(
          () => announce(store, `Copied ${value}.`),
          (error: unknown) => notifyFailure(store, error),
        )
      }
    >
      <span className="block text-soft">{label}</span> <span className="tabular-nums">{value ?? '…'}</span>
    </button>
  );
}

function clock(seconds: number): string {
  return new Date(Math.round(seconds * 1000)).toISOString().slice(seconds < 3600 ? 14 : 11, 23);
}

function TypedOffsets({ text, bounds }: { text: string; bounds: Bounds | null }) {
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

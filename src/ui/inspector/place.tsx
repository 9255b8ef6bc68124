import { useCallback, useState } from 'react';
import { ask } from '../../store/engine.ts';
import { moveEdges } from '../../store/editing.ts';
import { announce, notifyFailure } from '../../store/messages.ts';
import { linesOf, unitsOf, useReading } from '../../store/shown-text.ts';
import { reveal, useView } from '../../store/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { OFFSET_UNITS } from '../../text/units.ts';
import { focusList, START_FIELD_ID } from '../common/focus.ts';
import { copy } from '../common/hand-over.ts';
import { UNIT_LABELS } from '../common/units.ts';
import { useAnswer } from '../common/use-answer.ts';

export function Place({ text, bounds }: { text: string; bounds: Bounds | null }) {
  const reading = useReading();
  const lineAndColumn = (offset: number) => {
    const { line, column } = linesOf(text).positionOf(offset);
    return `${line}:${column}`;
  };
  return (
    <div>
      <h2 className="caption mb-1">Place</h2>
      {bounds && (
        <div className="-mx-1.5 mb-2 grid grid-cols-[repeat(auto-fill,minmax(7.25rem,1fr))]">
          <Copyable label="Line and column" value={bounds.map(lineAndColumn).join('–')} />
          {OFFSET_UNITS.map((unit) => (
            <Copyable
              key={unit}
              label={UNIT_LABELS[unit]}
              value={unitsOf(text).toUnit(bounds, unit).join('–')}
            />
          ))}
          {reading && reading.kind !== 'markup' && <Landmarks start={bounds[0]} end={bounds[1]} />}
        </div>
      )}
      <TypedOffsets key={String(bounds)} text={text} bounds={bounds} />
    </div>
  );
}

function Copyable({ label, value }: { label: string; value: string }) {
  return (
    <button
      title="Click to copy"
      className="rounded-md px-1.5 py-1 text-left text-xs -outline-offset-2 hover:bg-hover"
      onClick={() => copy(value).then(() => announce(`Copied ${value}.`), notifyFailure)}
    >
      <span className="block text-soft">{label}</span> <span className="tabular-nums">{value}</span>
    </button>
  );
}

function clock(seconds: number): string {
  return new Date(Math.round(seconds * 1000)).toISOString().slice(seconds < 3600 ? 14 : 11, 23);
}

function Landmarks({ start, end }: { start: number; end: number }) {
  const document = useView((view) => view.document);
  const { value, isCurrent } = useAnswer(
    useCallback(() => ask((api) => api.landmarks(document, [start, end])), [document, start, end]),
  );
  if (!value || !isCurrent) return null;
  const { page, startTime, endTime } = value;
  if (page !== undefined) return <Copyable label="Page" value={String(page)} />;
  if (startTime === undefined || endTime === undefined) return null;
  return <Copyable label="Time" value={`${clock(startTime)}–${clock(endTime)}`} />;
}

function TypedOffsets({ text, bounds }: { text: string; bounds: Bounds | null }) {
  const [error, setError] = useState('');
  const units = unitsOf(text);
  const shown = bounds && units.toUnit(bounds, 'codepoint');

  function submit(form: HTMLFormElement): void {
    const [start, end] = new FormData(form).getAll('offset').map(Number) as [number, number];
    const typed = start < end ? units.fromUnit([start, end], 'codepoint') : null;
    if (!typed) {
      const [, last] = units.toUnit([0, text.length], 'codepoint');
      return setError(`The start must be less than the end, and the end at most ${last}.`);
    }
    moveEdges(typed);
    reveal(typed);
    focusList();
  }

  const field = {
    type: 'number',
    name: 'offset',
    min: 0,
    required: true,
    className: 'field w-22 text-xs tabular-nums',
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

import { useState, type ReactNode } from 'react';
import { formatCount } from '../../model/wording.ts';
import { DANGER } from '../common/colours.ts';

/** Only what failed has a colour. */
export const PLAIN = 'var(--edge)';

/** The rows of a ranking at first, and how many each click adds. */
const ROWS = { first: 8, more: 100 };

export function Section({ title, wide, children }: { title: string; wide?: boolean; children: ReactNode }) {
  return (
    <section className={`min-w-0 ${wide ? 'col-span-full' : ''}`}>
      <h3 className="mb-1.5 font-semibold">{title}</h3>
      {children}
    </section>
  );
}

interface FigureProps {
  label: ReactNode;
  /** The counts behind the value. */
  note?: string;
  value: string;
  /** The bar's parts, each a share of the full width. */
  bar: readonly (readonly [share: number, colour: string])[];
  disabled?: boolean;
  onClick: () => void;
}

/** One line of a chart, which leads to its rows. */
export function Figure({ label, note, value, bar, disabled, onClick }: FigureProps) {
  return (
    <button
      className="-mx-1.5 grid h-7 w-[calc(100%+0.75rem)] grid-cols-[minmax(0,2fr)_minmax(0,1fr)_minmax(3rem,max-content)] items-center gap-3 rounded-md px-1.5 text-left -outline-offset-2 enabled:hover:bg-hover"
      {...{ disabled, onClick }}
    >
      <span className="flex items-baseline justify-between gap-3">
        <span className="truncate">{label}</span>{' '}
        {note && <span className="shrink-0 text-xs text-soft tabular-nums">{note}</span>}
      </span>{' '}
      <span className="flex h-2 gap-px">
        {bar.map(
          ([share, colour]) =>
            share > 0 && (
              <span
                key={colour}
                className="min-w-0.5 rounded-xs"
                style={{ width: `${100 * share}%`, background: colour }}
              />
            ),
        )}
      </span>
      <span className="text-right tabular-nums">{value}</span>
    </button>
  );
}

export function shareBar(grounded: number): FigureProps['bar'] {
  return [
    [grounded, PLAIN],
    [1 - grounded, DANGER.glow],
  ];
}

/** The first of `items`, and a button for more. */
export function Ranking<T>({ items, children }: { items: readonly T[]; children: (item: T) => ReactNode }) {
  const [shown, setShown] = useState(ROWS.first);
  const more = Math.min(items.length - shown, ROWS.more);
  return (
    <>
      {items.slice(0, shown).map(children)}
      {more > 0 && (
        <button className="button-quiet button-small -ml-1.5" onClick={() => setShown(shown + more)}>
          Show {formatCount(more)} more
        </button>
      )}
    </>
  );
}

export function Tile(props: {
  label: string;
  value: string | number;
  note?: string;
  disabled?: boolean;
  onClick: () => void;
}) {
  const { label, value, note, disabled, onClick } = props;
  return (
    <button
      className="grid content-start rounded-lg border px-3.5 py-2.5 text-left enabled:hover:bg-hover"
      disabled={disabled || value === 0 || value === '–'}
      onClick={onClick}
    >
      <span className="caption">{label}</span>{' '}
      <span className="text-2xl font-semibold tracking-tight tabular-nums">
        {typeof value === 'number' ? formatCount(value) : value}
      </span>{' '}
      <span className="text-xs text-soft">{note}</span>
    </button>
  );
}

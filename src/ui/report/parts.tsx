import type { ReactNode } from 'react';
import { STATUSES, type Status } from '../../model/placement.ts';
import { formatCount } from '../../model/wording.ts';
import { statusColour } from '../common/colours.ts';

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
  value: string;
  /** The bar's parts, each a share of the full width. */
  bar: readonly (readonly [share: number, colour: string])[];
  disabled?: boolean;
  onClick: () => void;
}

/** One line of a chart, which leads to its rows. */
export function Figure({ label, value, bar, disabled, onClick }: FigureProps) {
  return (
    <button
      className="-mx-1.5 grid h-7 w-[calc(100%+0.75rem)] grid-cols-[minmax(0,5fr)_minmax(0,4fr)_minmax(3rem,max-content)] items-center gap-3 rounded-md px-1.5 text-left -outline-offset-2 enabled:hover:bg-hover"
      {...{ disabled, onClick }}
    >
      <span className="truncate">{label}</span>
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
      <span className="text-right text-soft tabular-nums">{value}</span>
    </button>
  );
}

export function statusBar(byStatus: Record<Status, number>, total: number): FigureProps['bar'] {
  return STATUSES.map((status) => [byStatus[status] / total, statusColour(status).glow]);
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

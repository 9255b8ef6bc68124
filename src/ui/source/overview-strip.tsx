// The strip beside the source, which stands for all of it, with a tick wherever something is in the queue.

import { memo, useMemo, type MouseEvent } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import { approximateOffsets } from '../../model/extraction.ts';
import { openOmissions } from '../../model/finding.ts';
import { queueOf, type Scope } from '../../review/queue.ts';
import { currentAddress, type Cursor } from '../../store/view/current.ts';
import { goTo } from '../../store/view/navigation.ts';
import { reveal } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { DANGER, DOUBT, extractionColour, type Colour } from '../common/colours.ts';
import { useLagging } from '../common/deferred.tsx';
import { store, useDocument, useView } from '../store.ts';

/** A click so many pixels from a tick is meant for it. */
const REACH = 10;

const BINS = 120;
/** A tick at either end stays this share of the height inside the strip. */
const INSET = 0.004;

/** A part of the text in which something needs review, or which no chunk covers. */
interface Tick {
  /** Which of the equal parts of the text it is. */
  readonly bin: number;
  /** How many doubts it holds. */
  readonly count: number;
  readonly colour: Colour;
  /** Its gravest doubt, which a gap lacks, and where that or the gap stands. */
  readonly row?: Omit<Cursor, 'document'>;
  readonly offset: number;
}

function ticksOf(document: ReviewDocument, scope: Scope, gaps: readonly Bounds[]): Tick[] {
  const { text, extractions } = document;
  const ticks = new Map<number, Tick>();
  const add = (offset: number, colour: Colour, row?: Tick['row']) => {
    const bin = Math.min(BINS - 1, Math.floor((BINS * offset) / (text.length || 1)));
    const held = ticks.get(bin);
    const isGraver = !held || (row && colour === DANGER && held.colour !== DANGER);
    ticks.set(bin, { ...(isGraver ? { bin, colour, row, offset } : held), count: (held?.count ?? 0) + 1 });
  };
  const offsets = approximateOffsets(extractions);
  for (const index of queueOf(document, scope))
    add(offsets[index]!, extractionColour(extractions[index]!), { index });
  for (const { id, start } of openOmissions(document)) add(start ?? 0, DOUBT, { index: -1, omission: id });
  for (const [offset] of gaps) add(offset, DANGER);
  return [...ticks.values()];
}

type PlacedTick = Tick & { readonly share: number };

/** Rounded, so that a move too small to see paints nothing. */
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

/** Between offsets in the source and shares of the strip's height. */
export interface Scale {
  /** It may measure what is drawn. */
  readonly shareAt: (offset: number) => number;
  readonly offsetAt: (share: number) => number;
}

interface Props {
  readonly gaps: readonly Bounds[];
  readonly scale: Scale;
  /** What is in view, in shares; null when that is all of it. */
  readonly inView: readonly [top: number, bottom: number] | null;
}

/** A click goes to the nearest tick. `n` does the same by key. */
export function OverviewStrip({ gaps, scale, inView }: Props) {
  const counted = useLagging(useDocument(), 1);
  const scope = useView((view) => view.scope);
  const drawn = useLagging(scale, 1);
  const ticks = useMemo(
    () =>
      counted && drawn
        ? ticksOf(counted, scope, gaps).map((tick) => ({ ...tick, share: drawn.shareAt(tick.offset) }))
        : [],
    [counted, scope, gaps, drawn],
  );

  function jump({ currentTarget, clientY }: MouseEvent): void {
    const { top, height } = currentTarget.getBoundingClientRect();
    const y = clientY - top;
    const distances = ticks.map(({ share }) => Math.abs(share * height - y));
    const least = Math.min(...distances);
    const tick = least <= REACH ? ticks[distances.lastIndexOf(least)] : undefined;
    const offset = tick?.offset ?? scale.offsetAt(Math.max(0, Math.min(1, y / height)));
    if (!tick?.row) reveal(store, [offset, offset]);
    else goTo(store, { document: currentAddress(store).document, ...tick.row });
  }

  return (
    <div
      role="img"
      aria-label="Overview of what needs review"
      title="What needs review, from the top of the source to its end. Click to go there."
      className="relative w-5 shrink-0 cursor-pointer border-l bg-panel contain-strict select-none"
      onClick={jump}
    >
      {inView && (
        <div
          className="absolute inset-x-0 min-h-1 bg-ink/6"
          style={{ top: percent(inView[0]), height: percent(inView[1] - inView[0]) }}
        />
      )}
      <Ticks ticks={ticks} />
    </div>
  );
}

/** One line for each colour, since a hundred positioned boxes would be as many layers to paint. */
const Ticks = memo(function Ticks({ ticks }: { ticks: readonly PlacedTick[] }) {
  const most = Math.max(...ticks.map(({ count }) => count));
  const stroke = ({ share, count }: PlacedTick) =>
    `M0.22 ${Math.max(INSET, Math.min(1 - INSET, share)).toFixed(4)}h${(0.1 + (0.45 * count) / most).toFixed(2)}`;
  return (
    <svg
      aria-hidden
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      className="absolute size-full overflow-visible"
    >
      {[DOUBT, DANGER].map((own) => (
        <path
          key={own.hue}
          d={ticks
            .filter(({ colour }) => colour === own)
            .map(stroke)
            .join('')}
          stroke={own.glow}
          strokeWidth={3}
          strokeLinecap="round"
          vectorEffect="non-scaling-stroke"
        />
      ))}
    </svg>
  );
});

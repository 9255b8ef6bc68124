import { memo, useMemo, type MouseEvent } from 'react';
import { currentAddress } from '../../store/view/current.ts';
import { goTo } from '../../store/view/navigation.ts';
import { reveal } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { useLagging } from '../common/use-lagging.ts';
import { store, useDocument } from '../store.ts';
import { ticksOf, type Tick } from './overview-ticks.ts';

/** A click so many pixels from a tick is meant for it. */
const REACH = 10;

type PlacedTick = Tick & { readonly share: number };

const percent = (share: number) => `${100 * share}%`;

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

/** The whole source from top to bottom, with a tick wherever something needs review. `n` does the same by key. */
export function OverviewStrip({ gaps, scale, inView }: Props) {
  const counted = useLagging(useDocument(), 1);
  const drawn = useLagging(scale, 1);
  const ticks = useMemo(
    () =>
      counted && drawn
        ? ticksOf(counted, gaps).map((tick) => ({ ...tick, share: drawn.shareAt(tick.offset) }))
        : [],
    [counted, gaps, drawn],
  );

  function jump({ currentTarget, clientY }: MouseEvent): void {
    const { top, height } = currentTarget.getBoundingClientRect();
    const y = clientY - top;
    const distances = ticks.map(({ share }) => Math.abs(share * height - y));
    const least = Math.min(...distances);
    const tick = least <= REACH ? ticks[distances.lastIndexOf(least)] : undefined;
    const offset = tick?.offset ?? scale.offsetAt(Math.max(0, Math.min(1, y / height)));
    if (tick?.index === undefined) reveal(store, [offset, offset]);
    else goTo(store, { document: currentAddress(store).document, index: tick.index });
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
          className="absolute inset-x-0 min-h-1 bg-ink/8"
          style={{ top: percent(inView[0]), height: percent(inView[1] - inView[0]) }}
        />
      )}
      <Ticks ticks={ticks} />
    </div>
  );
}

const Ticks = memo(function Ticks({ ticks }: { ticks: readonly PlacedTick[] }) {
  return ticks.map(({ bin, share, weight, colour }) => (
    <div
      key={bin}
      className="absolute left-[15%] h-[3px] rounded-full"
      style={{
        top: `min(${percent(share)}, 100% - 3px)`,
        width: percent(0.25 + 0.45 * weight),
        background: colour,
      }}
    />
  ));
});

import { memo, useLayoutEffect, useMemo, useRef, useState, type MouseEvent } from 'react';
import { currentAddress } from '../../store/view/current.ts';
import { goTo } from '../../store/view/navigation.ts';
import type { ShownText } from '../../store/view/shown-text.ts';
import { reveal } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { useLagging } from '../common/use-lagging.ts';
import { store, useDocument } from '../store.ts';
import { rangeMaker } from './dom-offsets.ts';
import { ticksOf, type Tick } from './overview-ticks.ts';

/** A click so many pixels from a tick is meant for it. */
const REACH = 10;

const percent = (share: number) => `${100 * share}%`;

interface Props {
  readonly shown: ShownText;
  readonly gaps: readonly Bounds[];
  /** What is in view, in the source's offsets; null when that is all of it. */
  readonly inView: Bounds | null;
  /** Changes when the text wraps anew. */
  readonly textHeight: number;
}

/**
 * The whole source from top to bottom, with a tick wherever something needs review. `n` does the same by key. Beside a
 * text that is wholly in view, each tick stands at its line.
 */
export function OverviewStrip({ shown, gaps, inView, textHeight }: Props) {
  const document = useDocument();
  const counted = useLagging(document, 1);
  const strip = useRef<HTMLDivElement>(null);
  const ticks = useMemo(() => (counted ? ticksOf(counted, gaps) : []), [counted, gaps]);
  const [measured, setMeasured] = useState<readonly number[] | null>(null);
  const { length } = document.text;
  const isWhole = inView === null;
  const tops = isWhole ? measured : null;

  useLayoutEffect(() => {
    if (!isWhole) return;
    const rangeOf = rangeMaker();
    const { top } = strip.current!.getBoundingClientRect();
    setMeasured(
      ticks.map(({ offset }) => {
        const box = rangeOf(shown.toShown([offset, offset]))?.getClientRects()[0];
        return box ? box.top + box.height / 2 - top : (textHeight * offset) / (length || 1);
      }),
    );
  }, [ticks, shown, isWhole, textHeight, length]);

  function jump({ currentTarget, clientY }: MouseEvent): void {
    const { top, height } = currentTarget.getBoundingClientRect();
    const y = clientY - top;
    const distances = ticks.map((tick, at) => Math.abs((tops?.[at] ?? tick.share * height) - y));
    const least = Math.min(...distances);
    const tick = least <= REACH ? ticks[distances.lastIndexOf(least)] : undefined;
    const offset = tick?.offset ?? Math.round(Math.max(0, Math.min(1, y / height)) * length);
    if (tick?.index === undefined) reveal(store, [offset, offset]);
    else goTo(store, { document: currentAddress(store).document, index: tick.index });
  }

  return (
    <div
      ref={strip}
      role="img"
      aria-label="Overview of what needs review"
      title="What needs review, from the top of the source to its end. Click to go there."
      className="relative w-5 shrink-0 cursor-pointer border-l bg-panel contain-strict select-none"
      onClick={jump}
    >
      {inView && (
        <div
          className="absolute inset-x-0 min-h-1 bg-ink/8"
          style={{ top: percent(inView[0] / length), height: percent((inView[1] - inView[0]) / length) }}
        />
      )}
      <Ticks ticks={ticks} tops={tops} />
    </div>
  );
}

const Ticks = memo(function Ticks({
  ticks,
  tops,
}: {
  ticks: readonly Tick[];
  tops: readonly number[] | null;
}) {
  return ticks.map(({ share, weight, colour }, at) => (
    <div
      key={share}
      className="absolute left-[15%] h-[3px] rounded-full"
      style={{ top: tops?.[at] ?? percent(share), width: percent(0.25 + 0.45 * weight), background: colour }}
    />
  ));
});

import { memo, useMemo, type MouseEvent } from 'react';
import type { ReviewDocument } from '../../review/model.ts';
import { needsReview, whereaboutsOf } from '../../review/standing.ts';
import { currentAddress, useDocument } from '../../store/current.ts';
import { goTo } from '../../store/navigation.ts';
import { reveal } from '../../store/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { doubtColour, statusColour } from '../common/colours.ts';

const BINS = 120;
const GRAVITY = { manual: 0, exact: 0, fuzzy: 1, partial: 2, none: 3 };

const binOf = (offset: number, length: number) =>
  Math.min(BINS - 1, Math.floor((BINS * offset) / (length || 1)));
const percent = (share: number) => `${100 * share}%`;

/** For each part of the text, how many extractions need review there, and the gravest of them. */
function troubleOf({ text, extractions }: ReviewDocument) {
  const bins = new Map<number, { count: number; index: number }>();
  const offsets = whereaboutsOf(extractions);
  extractions.forEach((extraction, index) => {
    if (!needsReview(extraction)) return;
    const at = binOf(offsets[index]!, text.length);
    const bin = bins.get(at) ?? { count: 0, index };
    bin.count++;
    if (GRAVITY[extraction.status] > GRAVITY[extractions[bin.index]!.status]) bin.index = index;
    bins.set(at, bin);
  });
  return bins;
}

/** The whole source from top to bottom, with a tick wherever something needs review. `n` does the same by key. */
export function OverviewStrip({ visible, gaps }: { visible: Bounds; gaps: readonly Bounds[] }) {
  const document = useDocument();
  const trouble = useMemo(() => troubleOf(document), [document]);
  const length = document.text.length || 1;

  function jump(event: MouseEvent): void {
    const { top, height } = event.currentTarget.getBoundingClientRect();
    const offset = Math.round(
      Math.max(0, Math.min(1, (event.clientY - top) / height)) * document.text.length,
    );
    const at = binOf(offset, length);
    const bin = trouble.get(at) ?? trouble.get(at - 1) ?? trouble.get(at + 1);
    if (bin) goTo({ document: currentAddress().document, index: bin.index });
    else reveal([offset, offset]);
  }

  return (
    <div
      role="img"
      aria-label="Overview of what needs review"
      title="What needs review, from the top of the source to its end. Click to go there."
      className="relative w-5 shrink-0 cursor-pointer border-l bg-panel contain-strict select-none"
      onClick={jump}
    >
      <div
        hidden={visible[1] - visible[0] >= length}
        className="absolute inset-x-0 min-h-1 bg-ink/12"
        style={{ top: percent(visible[0] / length), height: percent((visible[1] - visible[0]) / length) }}
      />
      <Ticks document={document} trouble={trouble} gaps={gaps} />
    </div>
  );
}

interface TicksProps {
  document: ReviewDocument;
  trouble: ReturnType<typeof troubleOf>;
  gaps: readonly Bounds[];
}

const Ticks = memo(function Ticks({ document, trouble, gaps }: TicksProps) {
  const most = Math.max(...Array.from(trouble.values(), ({ count }) => count));
  const ticks = new Map(
    gaps.map(([start]) => [binOf(start, document.text.length), { share: 1, colour: statusColour('none') }]),
  );
  for (const [at, { count, index }] of trouble) {
    ticks.set(at, { share: count / most, colour: doubtColour(document.extractions[index]!.status) });
  }
  return Array.from(ticks, ([at, { share, colour }]) => (
    <div
      key={at}
      className="absolute left-[15%] h-[3px] rounded-full"
      style={{ top: percent(at / BINS), width: percent(0.25 + 0.45 * share), background: colour.glow }}
    />
  ));
});

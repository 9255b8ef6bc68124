import { useVirtualizer, type Virtualizer } from '@tanstack/react-virtual';
import { useCallback, useMemo, useRef, type CSSProperties } from 'react';
import { linesOf, type ShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { useHeldRange } from '../common/use-held-range.ts';
import { store, useDocument, useView } from '../store.ts';
import { SOURCE_ID } from './dom-offsets.ts';
import type { Layout, Row } from './layout.ts';
import { OverviewStrip } from './overview-strip.tsx';
import { SourceBlock } from './source-block.tsx';
import { spansByBlock } from './spans-in.ts';
import { useHighlights } from './use-highlights.ts';
import { useLandings } from './use-landings.ts';
import { usePointer } from './use-pointer.ts';
import { useReveal } from './use-reveal.ts';
import { useSelectionEnds } from './use-selection-ends.ts';
import { useSpanClick } from './use-span-click.ts';
import './source.css';

const PADDING_END = 48;

/** About what is in view, taking a block's text as evenly spread over its height. Null when all of it is. */
function inViewOf(virtualizer: Virtualizer<HTMLDivElement, Element>, layout: Layout): Bounds | null {
  const top = virtualizer.scrollOffset ?? 0;
  const height = virtualizer.scrollRect?.height ?? 0;
  if (top === 0 && virtualizer.getTotalSize() - PADDING_END <= height) return null;
  const offsetAt = (y: number) => {
    const { index = 0, start = 0, size = 1 } = virtualizer.getVirtualItemForOffset(y) ?? {};
    const [from, to] = layout.boundsOf(index);
    return from + Math.round((to - from) * Math.max(0, Math.min(1, (y - start) / (size || 1))));
  };
  return [offsetAt(top), offsetAt(top + height)];
}

interface Props {
  readonly shown: ShownText;
  readonly layout: Layout;
  readonly gaps: readonly Bounds[];
}

/** Must be given a new key for each text, as measured heights belong to one text. */
export function SourceText({ shown, layout, gaps }: Props) {
  const { text: source, extractions } = useDocument();
  const current = useView((view) => view.current);
  const colourBy = useView((view) => view.colourBy);
  const request = useView((view) => view.reveal);
  const scroller = useRef<HTMLDivElement>(null);
  const lines = linesOf(store, source);

  const target = request && request.bounds[1] <= source.length ? shown.toShown(request.bounds) : null;
  const targetBlock = target ? layout.blockAt(target[0]) : -1;
  const landings = useLandings(layout, shown);
  const held = [...useSelectionEnds(), targetBlock, ...landings];
  const virtualizer = useVirtualizer({
    count: layout.heights.length,
    getScrollElement: () => scroller.current,
    estimateSize: (block) => layout.heights[block]!,
    overscan: 1,
    paddingStart: 20,
    paddingEnd: PADDING_END,
    rangeExtractor: useHeldRange(held),
    // When a jump lands on what is drawn already, the frame need not wait for the scroll's own render.
    useFlushSync: ![-1, 0, 1].every((step) => landings.includes(targetBlock + step)),
  });
  const items = virtualizer.getVirtualItems();
  const { startIndex = 0, endIndex = 0 } = virtualizer.range ?? {};
  const visible: Bounds = [layout.boundsOf(startIndex)[0], layout.boundsOf(endIndex)[1]];
  const textHeight = virtualizer.getTotalSize();
  const inView = inViewOf(virtualizer, layout);

  // Line numbers are always the source's own.
  const lineNumberOf = useCallback(
    ({ start, end, beginsLine }: Row) =>
      beginsLine && (start < end || !shown.isReading)
        ? lines.positionOf(shown.toSource([start, end])[0]).line
        : undefined,
    [shown, lines],
  );

  const { dragged, isDragging, onPointerDown } = usePointer();
  const spansOf = useMemo(
    () => spansByBlock(extractions, shown, layout, dragged),
    [extractions, shown, layout, dragged],
  );
  const onClick = useSpanClick();
  const stopRevealing = useReveal(scroller, request, target);
  useHighlights(shown, visible, gaps);

  return (
    <div className="flex min-h-0 flex-1">
      <div
        ref={scroller}
        id={SOURCE_ID}
        role="region"
        aria-label="Source"
        tabIndex={0}
        data-colour-by={colourBy}
        data-dragging={isDragging || undefined}
        className="min-w-0 flex-1 overflow-x-hidden overflow-y-scroll font-reading text-base -outline-offset-2 contain-strict [overflow-anchor:none]"
        style={{ '--digits': String(lines.starts.length).length } as CSSProperties}
        onPointerDown={onPointerDown}
        onClick={onClick}
        onWheel={stopRevealing}
        onDragStart={(event) => event.preventDefault()}
      >
        <div className="relative mx-auto max-w-[52rem]" style={{ height: textHeight }}>
          {items.map(({ index: block, start }) => {
            const spans = spansOf(block);
            return (
              <div
                key={block}
                ref={virtualizer.measureElement}
                data-index={block}
                data-block={block}
                className="absolute inset-x-0 contain-layout"
                style={{ top: start }}
              >
                <SourceBlock
                  {...{ text: shown.text, layout, block, spans, colourBy, lineNumberOf }}
                  current={spans.some(({ index }) => index === current) ? current : -1}
                />
              </div>
            );
          })}
        </div>
      </div>
      <OverviewStrip {...{ shown, gaps, textHeight }} inView={inView && shown.toSource(inView)} />
    </div>
  );
}

import { useVirtualizer, type Virtualizer } from '@tanstack/react-virtual';
import { useCallback, useMemo, useRef, type CSSProperties } from 'react';
import { linesOf, type ShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { useHeldRange } from '../common/use-held-range.ts';
import { store, useDocument, useView } from '../store.ts';
import { offsetAtPointer, rangeMaker, SOURCE_ID } from './dom-offsets.ts';
import { GridHeader } from './grid-table.tsx';
import type { Layout, Row } from './layout.ts';
import { OverviewStrip, type Scale } from './overview-strip.tsx';
import { SourceBlock } from './source-block.tsx';
import { useHighlights, useShadingIn } from './use-highlights.ts';
import { useLandings } from './use-landings.ts';
import { usePointer } from './use-pointer.ts';
import { useReveal } from './use-reveal.ts';
import { useSelectionEnds } from './use-selection-ends.ts';
import { useSpanClick } from './use-span-click.ts';
import { useSpansIn } from './use-spans-in.ts';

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

/** The strip stands for the text evenly. Beside one that is wholly in view, and so high, each place is at its line. */
function scaleOf(shown: ShownText, length: number, wholeHeight: number | null, paneHeight = 1): Scale {
  return {
    offsetAt: (share) => Math.round(share * length),
    shareAt(offset) {
      if (wholeHeight === null) return offset / (length || 1);
      const box = rangeMaker()(shown.toShown([offset, offset]))?.getClientRects()[0];
      const { top } = document.getElementById(SOURCE_ID)!.getBoundingClientRect();
      return (box ? box.top + box.height / 2 - top : (wholeHeight * offset) / (length || 1)) / paneHeight;
    },
  };
}

interface Props {
  readonly shown: ShownText;
  readonly layout: Layout;
  readonly gaps: readonly Bounds[];
}

/** Must be given a new key for each text, as measured heights belong to one text. */
export function SourceText({ shown, layout, gaps }: Props) {
  const source = useDocument().text;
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
  const topRows = layout.gridRowsOf(startIndex);
  const textHeight = virtualizer.getTotalSize();
  const inShown = inViewOf(virtualizer, layout);
  const inView = inShown && shown.toSource(inShown);
  const wholeHeight = inView ? null : textHeight;
  const paneHeight = virtualizer.scrollRect?.height;
  const scale = useMemo(
    () => scaleOf(shown, source.length, wholeHeight, paneHeight),
    [shown, source, wholeHeight, paneHeight],
  );

  // Line numbers are always the source's own. One line of markup may make many rows, of which the first has it.
  const lineNumberOf = useCallback(
    ({ start, end, beginsLine }: Row) => {
      const lineAt = (bounds: Bounds) => lines.positionOf(shown.toSource(bounds)[0]).line;
      if (!beginsLine || (start === end && shown.isReading)) return undefined;
      const line = lineAt([start, end]);
      return start > 0 && lineAt([start - 1, start]) === line ? undefined : line;
    },
    [shown, lines],
  );

  const { dragged, gesture, handlers } = usePointer(offsetAtPointer);
  const spansIn = useSpansIn(shown, dragged);
  const onClick = useSpanClick();
  const stopRevealing = useReveal(scroller, request, target);
  useHighlights(useShadingIn(shown, gaps)(visible));

  return (
    <div className="flex min-h-0 flex-1">
      <div
        ref={scroller}
        id={SOURCE_ID}
        role="region"
        aria-label="Source"
        tabIndex={0}
        data-colour-by={colourBy}
        data-gesture={gesture}
        className="min-w-0 flex-1 overflow-x-auto overflow-y-scroll font-reading text-base -outline-offset-2 contain-strict [overflow-anchor:none]"
        style={{ '--digits': String(lines.starts.length).length } as CSSProperties}
        {...handlers}
        onClick={onClick}
        onWheel={stopRevealing}
        onDragStart={(event) => event.preventDefault()}
      >
        <div className="relative mx-auto max-w-[52rem]" style={{ height: textHeight }}>
          {topRows && topRows.from > 0 && <GridHeader text={shown.text} grid={topRows.grid} />}
          {items.map(({ index: block, start }) => (
            <div
              key={block}
              ref={virtualizer.measureElement}
              data-index={block}
              data-block={block}
              className={`absolute inset-x-0 ${layout.gridRowsOf(block) ? '' : 'contain-layout'}`}
              style={{ top: start }}
            >
              <SourceBlock
                {...{ text: shown.text, layout, block, colourBy, lineNumberOf }}
                spans={spansIn(layout.boundsOf(block))}
              />
            </div>
          ))}
        </div>
      </div>
      <OverviewStrip
        {...{ gaps, scale }}
        inView={inView && [scale.shareAt(inView[0]), scale.shareAt(inView[1])]}
      />
    </div>
  );
}

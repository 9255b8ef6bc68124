// The source as text, of which only the blocks in view are drawn.

import { useCallback, useEffect, useMemo, useState, type CSSProperties } from 'react';
import { linesOf, type ShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { store, useFromDocument, useView } from '../store.ts';
import { useBlockWindow, type BlockWindow } from './block-window.ts';
import { offsetAtPointer, rangeMaker, SOURCE_ID } from './dom-offsets.ts';
import { GridHeader, SourceBlock } from './source-block.tsx';
import type { Layout, Row } from './layout.ts';
import { OverviewStrip, type Scale } from './overview-strip.tsx';
import { useHighlights, useShadingIn, useSpansIn } from './marks-in-view.ts';
import { usePointer, useSelectionEnds, useSpanClick } from './use-pointer.ts';

interface Props {
  readonly shown: ShownText;
  readonly layout: Layout;
  readonly gaps: readonly Bounds[];
}

/** Must be given a new key for each text, as measured heights belong to one text. */
export function SourceText({ shown, layout, gaps }: Props) {
  const source = useFromDocument(({ text }) => text);
  const colourBy = useView((view) => view.colourBy);
  const request = useView((view) => view.reveal);
  const lines = linesOf(store, source);

  const target = request && request.bounds[1] <= source.length ? shown.toShown(request.bounds) : null;
  const held = [...useSelectionEnds(), ...(target ? [layout.blockAt(target[0])] : [])];
  const { view, scrolling, blocks, endGap } = useBlockWindow(layout, request, target, held);
  const topRows = layout.gridRowsOf(view.firstInView);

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
  useHighlights(useShadingIn(shown, gaps)([layout.boundsOf(view.from)[0], layout.boundsOf(view.to - 1)[1]]));

  return (
    <div className="flex min-h-0 flex-1">
      <div
        {...scrolling}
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
        onDragStart={(event) => event.preventDefault()}
      >
        <div className="source-column" data-fixed-width={layout.isMostlyColumns || undefined}>
          <div className="sticky top-0 z-2 h-0">
            {topRows && topRows.from > 0 && <GridHeader text={shown.text} grid={topRows.grid} />}
          </div>
          {blocks.map(({ block, key, gap }) => (
            <div key={key} data-block={block} className="flow-root" style={{ marginTop: gap }}>
              <SourceBlock
                {...{ text: shown.text, layout, block, colourBy, lineNumberOf }}
                spans={spansIn(layout.boundsOf(block))}
              />
            </div>
          ))}
          <div style={{ height: endGap }} />
        </div>
      </div>
      <TextOverview {...{ view, shown, gaps }} length={source.length} />
    </div>
  );
}

/** The strip stands for the text evenly. Beside one that is wholly in view, each place is at its line. */
function scaleOf(shown: ShownText, length: number, wholeIn: { height: number } | null): Scale {
  return {
    offsetAt: (share) => Math.round(share * length),
    shareAt(offset) {
      const box = wholeIn && rangeMaker()(shown.toShown([offset, offset]))?.getClientRects()[0];
      if (!box) return wholeIn ? 0 : offset / (length || 1);
      const { top } = document.getElementById(SOURCE_ID)!.getBoundingClientRect();
      return (box.top + box.height / 2 - top) / wholeIn.height;
    },
  };
}

/** It follows the scrolling on its own, after the paint, so that the text is not drawn again for it. */
function TextOverview(props: {
  view: BlockWindow;
  shown: ShownText;
  length: number;
  gaps: readonly Bounds[];
}) {
  const { view, shown, length, gaps } = props;
  const [inView, setInView] = useState<Bounds | null>(null);
  const [wholeIn, setWholeIn] = useState<{ height: number } | null>(null);
  useEffect(() => {
    const element = view.element!;
    const follow = () => setInView(view.inView);
    const observer = new ResizeObserver(() => {
      follow();
      setWholeIn(view.inView ? null : { height: element.clientHeight });
    });
    observer.observe(element);
    element.addEventListener('scroll', follow);
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', follow);
    };
  }, [view]);
  const scale = useMemo(() => scaleOf(shown, length, wholeIn), [shown, length, wholeIn]);
  const [from, to] = inView ? shown.toSource(inView) : [0, 0];
  return <OverviewStrip {...{ gaps, scale }} inView={inView && [from / (length || 1), to / (length || 1)]} />;
}

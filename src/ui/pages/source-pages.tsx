import { Fragment, useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import type { PageGeometry } from '../../model/source.ts';
import { offsetAt, partsOfPage, rangeOfPage } from '../../source/geometry.ts';
import type { PagedSource } from '../../store/view/display.ts';
import { searchState } from '../../store/view/search.ts';
import type { ShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { followSelection, selectedBounds, SOURCE_ID } from '../source/dom-offsets.ts';
import { OverviewStrip, type Scale } from '../source/overview-strip.tsx';
import { useShadingIn, useSpansIn } from '../source/marks-in-view.ts';
import { usePointer, useSelectionEnds, useSpanClick } from '../source/use-pointer.ts';
import { useStore, useView } from '../store.ts';
import { PageCanvas, usePainter } from './page-canvas.tsx';
import { PageControls } from './page-controls.tsx';
import { linesAt, usePageScroll, type PageLayout } from './page-layout.ts';
import { PageMarks, PageShades } from './page-marks.tsx';
import { PageText } from './page-text.tsx';
import './pages.css';

/** So many pixels above and below the view are kept ready. */
const OVERSCAN = 400;
/** The page that the controls name is the one at this share of the view's height. */
const NAMED_SHARE = 0.4;
/** A page that is only scrolled past gets no words. */
const TEXT_DELAY_MS = 150;

interface Props {
  readonly source: PagedSource;
  readonly shown: ShownText;
  readonly gaps: readonly Bounds[];
}

/** A PDF's or a picture's pages, of which only those near the view exist. Must be given a new key for each file. */
export function SourcePages({ source: { text, geometry, file }, shown, gaps }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const painter = usePainter(file);
  const colourBy = useView((view) => view.colourBy);
  const isFinding = useStore(searchState, ({ isOpen }) => isOpen);
  const { layout, viewport, isMeasured, onScroll } = usePageScroll(scroller, geometry);

  const offsetAtPointer = useCallback(
    (clientX: number, clientY: number) => {
      const { left, top } = scroller.current!.firstElementChild!.getBoundingClientRect();
      const { page, x, y } = layout.toPage(clientX - left, clientY - top);
      return offsetAt(geometry[page - 1]!, x, y);
    },
    [layout, geometry],
  );
  const { dragged, gesture, handlers } = usePointer(offsetAtPointer, { selects: true });
  const onClick = useSpanClick();
  const spansIn = useSpansIn(shown, dragged);
  const shadingIn = useShadingIn(shown, gaps);
  const [selection, setSelection] = useState<Bounds | null>(null);
  useEffect(() => followSelection(() => setSelection(selectedBounds())), []);

  const [top, bottom] = [viewport.top, viewport.top + viewport.height];
  const [first, last] = [layout.pageAt(top - OVERSCAN), layout.pageAt(bottom + OVERSCAN)];
  const near = Array.from({ length: isMeasured ? last - first + 1 : 0 }, (_, nth) => first + nth);
  const drawn = [...new Set([...near, ...useSelectionEnds()])].sort((a, b) => a - b);

  const whole = Math.max(layout.height, viewport.height);
  const scale = useMemo(() => scaleOf(geometry, layout, whole), [geometry, layout, whole]);

  return (
    <section aria-label="Source" className="flex min-h-0 flex-1">
      <div className="relative flex min-w-0 flex-1">
        <div
          ref={scroller}
          id={SOURCE_ID}
          role="region"
          aria-label="Pages"
          tabIndex={0}
          data-colour-by={colourBy}
          data-gesture={gesture}
          className="flex-1 overflow-x-auto overflow-y-scroll bg-hover -outline-offset-2 contain-strict [overflow-anchor:none]"
          {...{ onClick, onScroll, ...handlers }}
        >
          <div className="relative" style={{ width: layout.width, height: layout.height }}>
            {drawn.map((number) => {
              const size = { width: layout.pageWidth, height: layout.heightOf(number) };
              return (
                <div
                  key={number}
                  role="group"
                  aria-label={`Page ${number}`}
                  data-block={number}
                  data-page={`Page ${number}`}
                  className="page light-theme"
                  style={{ left: layout.left, top: layout.topOf(number), ...size }}
                >
                  {near.includes(number) && <PageCanvas {...{ painter, number, ...size }} />}
                  {partsOfPage(geometry[number - 1]!).map((page) => {
                    const { start, end } = rangeOfPage(page);
                    return (
                      <Fragment key={start}>
                        <Delayed isNeeded={isFinding || gesture !== undefined}>
                          <PageText {...{ text, page }} />
                        </Delayed>
                        <div className="page-marks">
                          <PageMarks {...{ page, colourBy }} spans={spansIn([start, end])} />
                          <PageShades
                            page={page}
                            shading={{ ...shadingIn([start, end]), selected: selection ? [selection] : [] }}
                          />
                        </div>
                      </Fragment>
                    );
                  })}
                </div>
              );
            })}
          </div>
        </div>
        <PageControls
          page={
            bottom >= layout.height - 1 && top > 0
              ? geometry.length
              : layout.pageAt(top + Math.min(viewport.height * NAMED_SHARE, top))
          }
          count={geometry.length}
          onJump={(page) => scroller.current!.scrollTo({ top: layout.topOf(page) - layout.topOf(1) / 2 })}
        />
      </div>
      <OverviewStrip
        {...{ gaps, scale }}
        inView={viewport.height < whole ? [top / whole, bottom / whole] : null}
      />
    </section>
  );
}

/** The overview strip stands for the column of pages, which counts as `height` high. */
function scaleOf(geometry: readonly PageGeometry[], layout: PageLayout, height: number): Scale {
  return {
    shareAt(offset) {
      const [{ page, top, bottom }] = linesAt(geometry, [offset, offset]);
      return layout.fromPage({ page, x: 0, y: (top + bottom) / 2 })[1] / height;
    },
    offsetAt(share) {
      const { page, y } = layout.toPage(0, share * height);
      return offsetAt(geometry[page - 1]!, 0, y) ?? rangeOfPage(geometry[page - 1]!).start;
    },
  };
}

/** Mounts its children after a pause, or as soon as they are needed, and then keeps them. */
function Delayed({ isNeeded, children }: { isNeeded: boolean; children: ReactNode }) {
  const [isDue, setIsDue] = useState(false);
  if (isNeeded && !isDue) setIsDue(true);
  useEffect(() => {
    const timer = setTimeout(() => setIsDue(true), TEXT_DELAY_MS);
    return () => clearTimeout(timer);
  }, []);
  return isDue && children;
}

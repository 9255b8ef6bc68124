import { useMemo } from 'react';
import { partsOf, type Extraction } from '../../model/extraction.ts';
import { siblingsOf } from '../../store/view/outline.ts';
import type { ShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { store, useDocument, useView } from '../store.ts';
import type { DrawnSpan } from './painting.ts';

/** The span that is being dragged, where it is for now. */
export interface Dragged {
  readonly index: number;
  readonly bounds: Bounds;
}

/** Each extraction's start and end, side by side. Scanning these is quicker than keeping an index through edits. */
function edgesOf(extractions: readonly Extraction[], dragged: Dragged | null): Int32Array {
  const edges = new Int32Array(2 * extractions.length);
  for (let index = 0; index < extractions.length; index++) {
    const { start, end } = extractions[index]!;
    edges[2 * index] = start ?? -1;
    edges[2 * index + 1] = end ?? -1;
  }
  if (dragged && extractions[dragged.index]) edges.set(dragged.bounds, 2 * dragged.index);
  return edges;
}

/** Gives a function that lists the spans and parts that touch a stretch of the shown text. */
export function useSpansIn(shown: ShownText, dragged: Dragged | null): (stretch: Bounds) => DrawnSpan[] {
  const document = useDocument();
  const { extractions } = document;
  const current = useView((view) => view.current);
  const siblings = siblingsOf(store, document, current);
  const edges = useMemo(() => edgesOf(extractions, dragged), [extractions, dragged]);

  return (stretch) => {
    const [from, to] = shown.toSource(stretch);
    const spans: DrawnSpan[] = [];
    for (let index = 0; index < extractions.length; index++) {
      const start = edges[2 * index]!;
      const end = edges[2 * index + 1]!;
      if (start >= to || end <= from) continue;
      const extraction = extractions[index]!;
      const focus = index === current ? 'current' : siblings.has(index) ? 'sibling' : null;
      for (const part of index === dragged?.index ? [{ start, end }] : partsOf(extraction)) {
        if (part.start >= to || part.end <= from) continue;
        const bounds = shown.toShown([part.start, part.end]);
        const [isFirst, isLast] = [part.start === start, part.end === end];
        spans.push({ index, start: bounds[0], end: bounds[1], extraction, focus, isFirst, isLast });
      }
    }
    return spans;
  };
}

import type { Extraction } from '../../model/extraction.ts';
import type { ShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import type { Layout } from './layout.ts';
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

/** The spans that touch each block of the shown text, worked out when it is first asked for. */
export function spansByBlock(
  extractions: readonly Extraction[],
  shown: ShownText,
  layout: Layout,
  dragged: Dragged | null,
): (block: number) => DrawnSpan[] {
  const edges = edgesOf(extractions, dragged);
  const known: DrawnSpan[][] = [];

  function spansIn(block: number): DrawnSpan[] {
    const [from, to] = shown.toSource(layout.boundsOf(block));
    const spans: DrawnSpan[] = [];
    for (let index = 0; index < extractions.length; index++) {
      const start = edges[2 * index]!;
      const end = edges[2 * index + 1]!;
      if (start >= to || end <= from) continue;
      const bounds = shown.toShown([start, end]);
      spans.push({ index, start: bounds[0], end: bounds[1], extraction: extractions[index]! });
    }
    return spans;
  }

  return (block) => (known[block] ??= spansIn(block));
}

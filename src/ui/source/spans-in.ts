import type { Extraction } from '../../review/model.ts';
import type { ShownText } from '../../store/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import type { Layout } from './layout.ts';
import type { DrawnSpan } from './painting.ts';

/** The span that is being dragged, where it is for now. */
export interface Dragged {
  readonly index: number;
  readonly bounds: Bounds;
}

const edgeLists = new WeakMap<readonly Extraction[], Int32Array>();

/** Each extraction's start and end, side by side. Scanning these is quicker than keeping an index through edits. */
function edgesOf(extractions: readonly Extraction[]): Int32Array {
  let edges = edgeLists.get(extractions);
  if (edges) return edges;
  edges = new Int32Array(2 * extractions.length);
  for (let index = 0; index < extractions.length; index++) {
    const { start, end } = extractions[index]!;
    edges[2 * index] = start ?? -1;
    edges[2 * index + 1] = end ?? -1;
  }
  edgeLists.set(extractions, edges);
  return edges;
}

/** The spans that touch a stretch of the shown text. */
function spansIn(
  extractions: readonly Extraction[],
  shown: ShownText,
  stretch: Bounds,
  dragged: Dragged | null,
): DrawnSpan[] {
  const [from, to] = shown.toSource(stretch);
  const edges = edgesOf(extractions);
  const moving = dragged?.index ?? -1;
  const spans: DrawnSpan[] = [];
  for (let index = 0; index < extractions.length; index++) {
    const start = index === moving ? dragged!.bounds[0] : edges[2 * index]!;
    const end = index === moving ? dragged!.bounds[1] : edges[2 * index + 1]!;
    if (start >= to || end <= from) continue;
    const bounds = shown.toShown([start, end]);
    spans.push({ index, start: bounds[0], end: bounds[1], extraction: extractions[index]! });
  }
  return spans;
}

/** `spansIn` for each block, worked out when it is first asked for. */
export function spansByBlock(
  extractions: readonly Extraction[],
  shown: ShownText,
  layout: Layout,
  dragged: Dragged | null,
): (block: number) => DrawnSpan[] {
  const known: DrawnSpan[][] = [];
  return (block) => (known[block] ??= spansIn(extractions, shown, layout.boundsOf(block), dragged));
}

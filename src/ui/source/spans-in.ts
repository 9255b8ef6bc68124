import type { Extraction } from '../../review/model.ts';
import type { ShownText } from '../../store/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import type { DrawnSpan } from './painting.ts';

/** The span that is being dragged, where it is for now. */
export interface Dragged {
  readonly index: number;
  readonly bounds: Bounds;
}

/** The spans that touch a stretch of the shown text. A plain scan is quicker than keeping an index through edits. */
export function spansIn(
  extractions: readonly Extraction[],
  shown: ShownText,
  stretch: Bounds,
  dragged: Dragged | null,
): DrawnSpan[] {
  const [from, to] = shown.toSource(stretch);
  const spans: DrawnSpan[] = [];
  for (let index = 0; index < extractions.length; index++) {
    const extraction = extractions[index]!;
    const start = index === dragged?.index ? dragged.bounds[0] : extraction.start;
    const end = index === dragged?.index ? dragged.bounds[1] : extraction.end;
    if (start === null || end === null || start >= to || end <= from) continue;
    const bounds = shown.toShown([start, end]);
    spans.push({ index, start: bounds[0], end: bounds[1], extraction });
  }
  return spans;
}

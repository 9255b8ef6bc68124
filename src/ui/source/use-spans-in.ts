import { useMemo } from 'react';
import { partsOf, type Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import { isQueued } from '../../review/queue.ts';
import { runningTotal } from '../../review/running-total.ts';
import { nodeAt, outlineOf, siblingsOf, valuesIn } from '../../store/view/outline.ts';
import type { ShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { store, useDocument, useView } from '../store.ts';
import { spanIndexOf, type DrawnSpan } from './painting.ts';

/** The span that is being dragged, where it is for now. */
export interface Dragged {
  readonly index: number;
  readonly bounds: Bounds;
}

/** Each span's start and end, side by side. Scanning these is quicker than keeping an index through edits. */
const edgesOf = runningTotal<Extraction | Omission, Int32Array>(
  (length) => new Int32Array(2 * length),
  (edges, { start, end }, _sign, index) => {
    edges[2 * index] = start ?? -1;
    edges[2 * index + 1] = end ?? -1;
  },
);

const NO_OMISSIONS: readonly Omission[] = [];

/** Gives a function that lists the spans, parts and open omissions that touch a stretch of the shown text. */
export function useSpansIn(shown: ShownText, dragged: Dragged | null): (stretch: Bounds) => DrawnSpan[] {
  const document = useDocument();
  const { extractions, omissions = NO_OMISSIONS } = document;
  const current = useView((view) => spanIndexOf(document, view.current, view.omission));
  const path = useView((view) => view.path);
  const scope = useView((view) => view.scope);
  const outline = path === null ? null : outlineOf(store, document);
  const siblings = outline ? valuesIn(outline, nodeAt(outline, path)) : siblingsOf(store, document, current);
  const subjects = useMemo(
    () => (extractions as readonly (Extraction | Omission)[]).concat(omissions),
    [extractions, omissions],
  );
  const edges = useMemo(() => {
    const placed = edgesOf(subjects);
    if (!dragged || !subjects[dragged.index]) return placed;
    const moved = placed.slice();
    moved.set(dragged.bounds, 2 * dragged.index);
    return moved;
  }, [subjects, dragged]);

  return (stretch) => {
    const [from, to] = shown.toSource(stretch);
    const spans: DrawnSpan[] = [];
    for (let index = 0; 2 * index < edges.length; index++) {
      const start = edges[2 * index]!;
      const end = edges[2 * index + 1]!;
      if (start >= to || end <= from) continue;
      const subject = subjects[index]!;
      const isOmission = !('status' in subject);
      if (isOmission && subject.decision !== null && index !== current) continue;
      const isOpen = isOmission
        ? subject.decision === null
        : isQueued(subject, index === current ? 'all' : scope);
      const focus = index === current ? 'current' : siblings.has(index) ? 'sibling' : null;
      for (const part of index === dragged?.index ? [{ start, end }] : partsOf(subject)) {
        if (part.start >= to || part.end <= from) continue;
        const bounds = shown.toShown([part.start, part.end]);
        const [isFirst, isLast] = [part.start === start, part.end === end];
        spans.push({ index, start: bounds[0], end: bounds[1], subject, isOpen, focus, isFirst, isLast });
      }
    }
    return spans;
  };
}

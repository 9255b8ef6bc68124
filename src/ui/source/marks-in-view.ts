// What is marked in a stretch of the source, in the text and on the pages alike: the spans, and what is shaded besides.

import { useLayoutEffect, useMemo } from 'react';
import { partsOf, type Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import { isQueued } from '../../review/queue.ts';
import { runningTotal } from '../../review/running-total.ts';
import { nodeAt, outlineOf, siblingsOf, valuesIn } from '../../store/view/outline.ts';
import { searchState } from '../../store/view/search.ts';
import type { ShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { bisect } from '../../text/collections.ts';
import { store, useDocument, useFromDocument, useStore, useView } from '../store.ts';
import { rangeMaker } from './dom-offsets.ts';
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

/** What is shaded besides the spans: the gaps between chunks, what a finding speaks of, hits, and the hit or candidate that is pointed at. */
type Shading = Readonly<Record<'gap' | 'evidence' | 'hit' | 'pointed', readonly Bounds[]>>;

/** The text that its findings speak of, until it is decided. Its own place has a mark already. */
function evidenceOf(extraction: Extraction | undefined): Bounds[] {
  if (extraction?.decision !== null) return [];
  const { findings = [], start, end } = extraction;
  return findings.flatMap(({ span }) =>
    span && (span.start !== start || span.end !== end) ? [[span.start, span.end]] : [],
  );
}

/** Gives a function that lists what is shaded in a stretch of the shown text. */
export function useShadingIn(shown: ShownText, gaps: readonly Bounds[]): (stretch: Bounds) => Shading {
  const preview = useView((view) => view.preview);
  const current = useView((view) => view.current);
  const evidence = evidenceOf(useFromDocument(({ extractions }) => extractions[current]));
  const edges = useStore(searchState, ({ found }) => (found?.shown === shown ? found.edges : null));
  const hit = useStore(searchState, (finding) => finding.hit);
  const hitAt = (index: number): Bounds => [edges![2 * index]!, edges![2 * index + 1]!];
  const count = (edges?.length ?? 0) / 2;
  const pointed = preview ? [shown.toShown(preview)] : hit < count ? [hitAt(hit)] : [];

  return (stretch) => {
    const hits: Bounds[] = [];
    let index = bisect(count, (other) => hitAt(other)[1] > stretch[0]);
    for (; index < count && hitAt(index)[0] < stretch[1]; index++) hits.push(hitAt(index));
    const [from, to] = shown.toSource(stretch);
    const within = (all: readonly Bounds[]) =>
      all.filter(([start, end]) => start < to && end > from).map(shown.toShown);
    return {
      gap: within(gaps),
      evidence: within(evidence),
      hit: hits,
      pointed: pointed.filter(([start, end]) => start < stretch[1] && end > stretch[0]),
    };
  };
}

/** Shades text with CSS highlights, which leave the DOM alone, and so never disturb a selection. */
export function useHighlights(shading: Shading): void {
  // After every render, since a render may have replaced the text nodes that the ranges were in.
  useLayoutEffect(() => {
    for (const [name, stretches] of Object.entries(shading)) paint(name, stretches);
  });
}

function paint(name: string, stretches: readonly Bounds[]): void {
  CSS.highlights?.delete(name);
  if (stretches.length === 0) return;
  CSS.highlights?.set(name, new Highlight(...stretches.map(rangeMaker()).filter((range) => range !== null)));
}

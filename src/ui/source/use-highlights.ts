import { useLayoutEffect } from 'react';
import type { Extraction } from '../../model/extraction.ts';
import { searchState } from '../../store/view/search.ts';
import type { ShownText } from '../../store/view/shown-text.ts';
import { bisect } from '../../text/collections.ts';
import type { Bounds } from '../../text/bounds.ts';
import { useFromDocument, useStore, useView } from '../store.ts';
import { rangeMaker } from './dom-offsets.ts';

/** What is shaded besides the spans: the gaps between chunks, what a finding speaks of, hits, and the hit or candidate that is pointed at. */
export type Shading = Readonly<Record<'gap' | 'evidence' | 'hit' | 'pointed', readonly Bounds[]>>;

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

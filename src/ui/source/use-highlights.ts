import { useLayoutEffect } from 'react';
import { searchState } from '../../store/view/search.ts';
import type { ShownText } from '../../store/view/shown-text.ts';
import { bisect } from '../../text/bisect.ts';
import type { Bounds } from '../../text/bounds.ts';
import { useStore, useView } from '../store.ts';
import { rangeMaker } from './dom-offsets.ts';

/**
 * Paints hits, previews and the gaps between chunks over the `visible` part of the text. CSS highlights leave the
 * DOM alone, so they never disturb a selection.
 */
export function useHighlights(shown: ShownText, visible: Bounds, gaps: readonly Bounds[]): void {
  const preview = useView((view) => view.preview);
  const edges = useStore(searchState, ({ found }) => (found?.shown === shown ? found.edges : null));
  const hit = useStore(searchState, (finding) => finding.hit);

  // After every render, since a render may have replaced the text nodes that the ranges were in.
  useLayoutEffect(() => {
    const hitAt = (index: number): Bounds => [edges![2 * index]!, edges![2 * index + 1]!];
    const count = (edges?.length ?? 0) / 2;
    const hits: Bounds[] = [];
    let index = bisect(count, (other) => hitAt(other)[1] > visible[0]);
    for (; index < count && hitAt(index)[0] < visible[1]; index++) hits.push(hitAt(index));
    const [from, to] = shown.toSource(visible);
    paint('gap', gaps.filter(([start, end]) => start < to && end > from).map(shown.toShown));
    paint('hit', hits);
    paint('pointed', preview ? [shown.toShown(preview)] : hit < count ? [hitAt(hit)] : []);
  });
}

function paint(name: string, stretches: readonly Bounds[]): void {
  CSS.highlights?.delete(name);
  if (stretches.length === 0) return;
  CSS.highlights?.set(name, new Highlight(...stretches.map(rangeMaker()).filter((range) => range !== null)));
}

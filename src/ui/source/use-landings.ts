import { useMemo } from 'react';
import { likelyPlace } from '../../store/view/navigation.ts';
import type { ShownText } from '../../store/view/shown-text.ts';
import { useUpcoming } from '../common/use-upcoming.ts';
import { useDocument } from '../store.ts';
import type { Layout } from './layout.ts';
import { RESTING_SHARE } from './use-reveal.ts';

/** The blocks that the next key will probably bring into view, with one more on each side. */
export function useLandings(layout: Layout, shown: ShownText): number[] {
  const { extractions } = useDocument();
  const { inList, inQueue } = useUpcoming(1);
  return useMemo(
    () =>
      [inList, inQueue].flatMap((index) => {
        // The indices lag, and an edit may have shortened the list since.
        if (!extractions[index]) return [];
        const [start] = shown.toShown(likelyPlace(extractions, index));
        const blocks = layout.blocksAround(
          start,
          RESTING_SHARE * innerHeight,
          (1 - RESTING_SHARE) * innerHeight,
        );
        return [blocks[0]! - 1, ...blocks, blocks.at(-1)! + 1];
      }),
    [extractions, inList, inQueue, layout, shown],
  );
}

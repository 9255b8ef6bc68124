import { defaultRangeExtractor, type Range } from '@tanstack/react-virtual';
import { useCallback } from 'react';

/** A virtualizer's `rangeExtractor` that draws the items `held` as well as those in view. */
export function useHeldRange(held: readonly number[]): (range: Range) => number[] {
  const listed = held.join();
  return useCallback(
    (range) =>
      [...new Set([...defaultRangeExtractor(range), ...(listed ? listed.split(',').map(Number) : [])])]
        .filter((index) => index >= 0 && index < range.count)
        .sort((a, b) => a - b),
    [listed],
  );
}

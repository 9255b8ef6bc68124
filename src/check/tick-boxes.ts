// A value that stands only beside an empty box, where another box of the same question is ticked.

import type { Check } from './check.ts';
import { itemsOf, placesInReach, quotedAt, valueAt } from './record-items.ts';

export const checkTickBoxes: Check = function* (record, context) {
  const { layout } = context.source;
  for (const group of itemsOf(record, context).groups) {
    for (const item of group.items) {
      for (const value of item.values) {
        const { leaf, place, field } = value;
        const box = place && layout.tickBoxAt(place.start);
        const ticked = box?.options.filter(({ isTicked }) => isTicked) ?? [];
        if (!box || box.isTicked || ticked.length === 0) continue;
        const places = placesInReach(value, item, group);
        if (places.some(({ start }) => layout.tickBoxAt(start)?.isTicked !== false)) continue;
        // The options themselves may be what a list holds, each with a yes or no of its own.
        if (group.isList && item.values.some((other) => typeof other.leaf.value === 'boolean')) continue;
        const { start, end } = ticked[0]!;
        const span = { start, end };
        const offer = ticked.length === 1 && !field.isList ? valueAt(layout, span, leaf.value) : undefined;
        yield {
          kind: 'finding',
          reason: 'unticked',
          on: [leaf],
          evidence: `The box of ${quotedAt(layout, box)} is empty, and that of ${quotedAt(layout, span)} is ticked.`,
          span,
          fix: offer === undefined ? undefined : [{ op: 'set', path: leaf.path, value: offer, span }],
        };
      }
    }
  }
};

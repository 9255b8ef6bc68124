// An amount with the wrong sign. Where one field takes its figures from two columns, as from a statement's withdrawals
// and deposits, the column gives the sign.

import { groupBy } from '../text/collections.ts';
import type { Check } from './check.ts';
import { isPrinted } from './placed-record.ts';

/** So many times as many values of a column must have the other sign. */
const MAJORITY = 2;

export const checkSigns: Check = function* (record, context) {
  for (const leaves of record.byField.values()) {
    if (!leaves.some(({ value }) => typeof value === 'number' && value < 0)) continue;
    const { layout } = context.source;
    const amounts = leaves.filter(isPrinted).flatMap((leaf) => {
      const { value, span } = leaf;
      const [row, cell] = [layout.rowAt(span.start), layout.cellAt(span.start)];
      const isUnsigned = cell && /^\p{Sc}? ?\d[\d.,' ]*\p{Sc}?$/u.test(layout.textOf(cell));
      return typeof value === 'number' && value !== 0 && isUnsigned
        ? { leaf, value, table: row!.table, column: cell.column }
        : [];
    });
    for (const ofTable of groupBy(amounts, ({ table }) => table).values()) {
      const columns = groupBy(ofTable, ({ column }) => column);
      if (columns.size !== 2) continue;
      for (const same of columns.values()) {
        const [few, many] = [...groupBy(same, ({ value }) => value < 0).values()].sort(
          (a, b) => a.length - b.length,
        );
        if (!few || !many || many.length < MAJORITY * few.length) continue;
        for (const { leaf, value } of few) {
          yield {
            kind: 'finding',
            reason: 'other-sign',
            on: [leaf],
            evidence: `${many.length} other amounts from its column are ${value < 0 ? 'positive' : 'negative'}.`,
            fix: [{ op: 'set', path: leaf.path, value: -value }],
          };
        }
      }
    }
  }
};

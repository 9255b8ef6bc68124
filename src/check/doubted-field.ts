// A model that misreads a field in one item is likely to misread it in others. So a value is riskier when other values
// of its field are in doubt.

import { hasValueDoubt } from '../model/finding.ts';
import type { Check, Target } from './check.ts';
import type { Leaf } from './placed-record.ts';

export const checkDoubtedFields: Check = function* (record, { reports }) {
  const found = new Set<Target>(reports.flatMap((report) => (report.kind === 'finding' ? report.on : [])));
  const isDoubted = (leaf: Leaf) =>
    leaf.extraction!.decision === null &&
    (found.has(leaf) || found.has(leaf.path) || hasValueDoubt(leaf.extraction!));
  for (const leaves of record.byField.values()) {
    const checked = leaves.filter(({ extraction, exemption }) => extraction && !exemption);
    const doubted = checked.filter(isDoubted);
    if (doubted.length === 0) continue;
    const hint = (on: Leaf[], others: number) =>
      ({ kind: 'hint', signal: 'doubted-field', on, strength: others / checked.length }) as const;
    yield hint(
      checked.filter((leaf) => !isDoubted(leaf)),
      doubted.length,
    );
    if (doubted.length > 1) yield hint(doubted, doubted.length - 1);
  }
};

// Mistakes come together. A value is riskier when the same field is in doubt in other items, when its counterpart is
// (the other group's mean), and, where the items were gathered from prose, when much of the record is.

import { hasValueDoubt } from '../model/finding.ts';
import { groupBy } from '../text/collections.ts';
import { targetsOfFindings, type Check, type Report, type Target } from './check.ts';
import type { Leaf } from './placed-record.ts';
import { FLAGGING_RISK, riskOf, type Signal } from './weights.ts';

export const checkDoubtedFields: Check = function* (record, { reports }) {
  const found = targetsOfFindings(reports);
  const signals = signalsOfGathered(reports);
  const isDoubted = (leaf: Leaf) =>
    leaf.extraction!.decision === null &&
    (found.has(leaf) ||
      found.has(leaf.path) ||
      hasValueDoubt(leaf.extraction!) ||
      (signals.has(leaf) && riskOf(signals.get(leaf)!) >= FLAGGING_RISK));
  const isChecked = ({ extraction, exemption }: Leaf) => extraction && !exemption;

  for (const leaves of record.byField.values()) {
    const checked = leaves.filter(isChecked);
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

  if (signals.size === 0) return;
  const figures = record.leaves.filter((leaf) => isChecked(leaf) && typeof leaf.value === 'number');
  const gathered = figures.filter((leaf) => signals.has(leaf));
  const strength = figures.filter(isDoubted).length / (figures.length + 1);
  yield { kind: 'hint', signal: 'doubted-record', on: gathered, strength };
  const withoutObject = ({ path }: Leaf) => path.replace(/\/[^/]*[^/\d][^/]*(?=\/[^/]*$)/, '/');
  for (const [one, other, ...more] of groupBy(figures, withoutObject).values()) {
    if (!other || more.length > 0) continue;
    for (const [leaf, counterpart] of [
      [one!, other],
      [other, one!],
    ] as const) {
      if (!signals.has(leaf) || !isDoubted(counterpart)) continue;
      const evidence = `It is given together with ${counterpart.parent!.key}.${counterpart.node.key}, which is in doubt.`;
      const finding = { reason: 'out-of-context', evidence, span: counterpart.span } as const;
      yield { kind: 'hint', signal: 'doubted-counterpart', on: [leaf], finding };
    }
  }
};

/** The hints so far about each figure of a list that was gathered from prose. */
function signalsOfGathered(reports: readonly Report[]): Map<Target, Map<Signal, number>> {
  const signals = new Map<Target, Map<Signal, number>>();
  for (const report of reports) {
    if (report.kind !== 'hint') continue;
    for (const target of report.on) {
      if (report.signal === 'gathered') signals.set(target, new Map());
      signals.get(target)?.set(report.signal, report.strength ?? 1);
    }
  }
  return signals;
}

// The report for programs: what `report --json` prints, and the library gives.

import { NO_CLASS } from '../../model/wording.ts';
import type { Agreement, Scores } from '../comparison/comparison.ts';
import type { Uncompared } from '../comparison/pairing.ts';
import type { RunTable } from '../runs/run-table.ts';
import type { ChangedValue, ValueComparison, ValueScores } from '../runs/scores.ts';
import type { Grounding, Score } from './grounding.ts';
import type { Report } from './report.ts';
import type { Breakdown } from './verdict.ts';

export type ReportJson = ReturnType<typeof reportJson>;

/** Programs rely on these names. A share of nothing is 0, but null under `review`. */
export function reportJson(report: Report, uncompared?: readonly Uncompared[]) {
  const { accepted, moved, corrected, rejected, added, precision, recall } = report.review;
  const { model, audit, verdict, values, spans, runs } = report;
  return {
    verdict: {
      ...breakdownJson(verdict),
      by_field: Object.fromEntries(verdict.byField.map((row) => [row.field ?? NO_CLASS, breakdownJson(row)])),
    },
    omissions: report.omissions,
    left_out: report.leftOut,
    model: {
      ...scoreJson(model),
      by_field: Object.fromEntries(model.byField.map((row) => [row.field ?? NO_CLASS, scoreJson(row)])),
    },
    documents: report.documents,
    ...groundingJson(report),
    by_class: byClass(report.byClass, groundingJson),
    needs_review: report.open,
    reasons: Object.fromEntries(report.reasons.map(({ reason, count }) => [reason, count])),
    unplaced: report.unplaced,
    clusters: report.clusters.map(({ id, firstLine, lastLine, total, failures }) => ({
      document_id: id,
      start_line: firstLine,
      end_line: lastLine,
      total,
      failures: failures.length,
    })),
    worst_documents: report.worst.map((one) => ({ document_id: one.id, ...groundingJson(one) })),
    review: { accepted, moved, corrected, rejected, added, precision, recall },
    corrections: report.corrections.map(({ id, path, value, correctedValue }) => ({
      document_id: id,
      path,
      value,
      corrected_value: correctedValue,
    })),
    audit: { checked: audit.checked, wrong: audit.wrong, upper_bound: audit.upperBound },
    comparison: (uncompared ?? spans ?? values) ? comparisonJson(report, uncompared ?? []) : undefined,
    runs: runs && runs.runs.length > 1 ? runsJson(runs) : undefined,
  };
}

const NO_MATCHES: Scores = { matched: 0, precision: null, recall: null, f1: null };
const NO_AGREEMENT: Agreement = { ours: 0, theirs: 0, exact: NO_MATCHES, overlap: NO_MATCHES };

function comparisonJson({ spans, values }: Report, uncompared: readonly Uncompared[]) {
  return {
    documents: spans?.documents ?? 0,
    ...agreementJson(spans ?? NO_AGREEMENT),
    by_class: byClass(spans?.byClass ?? [], agreementJson),
    classes_ignored: spans?.classesIgnored ?? false,
    uncompared: uncompared.map(({ id, cause }) => ({ document_id: id, cause })),
    values: values ? valuesJson(values) : undefined,
    gold: values
      ? { documents: values.documents, values: values.gold.values, confirmed: values.gold.confirmed }
      : undefined,
    fixed: values?.changes?.fixed.map(changeJson),
    regressed: values?.changes?.regressed.map(changeJson),
  };
}

function valuesJson(values: ValueComparison) {
  const byField = values.byField.map((row) => [row.field, valueScoresJson(row)] as const);
  return { ...valueScoresJson(values), by_field: Object.fromEntries(byField) };
}

function valueScoresJson({ right, wrong, missed, extra, precision, recall, f1 }: ValueScores) {
  return { right, wrong, missed, extra, precision: precision ?? 0, recall: recall ?? 0, f1: f1 ?? 0 };
}

function changeJson({ id, path, value, gold }: ChangedValue) {
  return { document_id: id, path, value, gold };
}

function runsJson({ runs, isScored, open, lead }: RunTable) {
  return {
    scores: isScored
      ? runs.map((run) => ({
          name: run.name,
          documents: run.documents,
          ...valueScoresJson(run),
          interval: run.interval,
        }))
      : [],
    unsettled: open,
    lead: lead && {
      better: lead.better,
      worse: lead.worse,
      documents: lead.documents,
      difference: lead.f1[0] - lead.f1[1],
      interval: lead.interval,
    },
  };
}

function breakdownJson({ total, borneOut, inDoubt, wrong, missing, unchecked, causes }: Breakdown) {
  const counts: Record<string, number> = {};
  for (const { cause, count } of causes) counts[cause] = (counts[cause] ?? 0) + count;
  return { total, borne_out: borneOut, in_doubt: inDoubt, wrong, missing, unchecked, causes: counts };
}

function scoreJson({ total, share }: Score) {
  return { total, grounded: share ?? 0 };
}

function groundingJson({ total, rejected, share, byStatus }: Grounding) {
  return { total, rejected, grounded: share ?? 0, by_status: byStatus };
}

function agreementJson({ ours, theirs, exact, overlap }: Agreement) {
  return { ours, theirs, exact: scoresJson(exact), overlap: scoresJson(overlap) };
}

function scoresJson({ matched, precision, recall, f1 }: Scores) {
  return { matched, precision: precision ?? 0, recall: recall ?? 0, f1: f1 ?? 0 };
}

function byClass<T extends { extractionClass: string | null }, Written>(
  rows: readonly T[],
  toJson: (row: T) => Written,
): Record<string, Written> {
  return Object.fromEntries(rows.map((row) => [row.extractionClass ?? NO_CLASS, toJson(row)]));
}

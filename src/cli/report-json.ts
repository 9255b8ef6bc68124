import type { Agreement, Comparison, Scores } from '../review/comparison/comparison.ts';
import type { Grounding } from '../review/report/grounding.ts';
import type { Score } from '../review/report/model-score.ts';
import type { Report } from '../review/report/report.ts';
import { NO_CLASS } from '../model/wording.ts';

/** What `report --json` prints. Programs rely on these names. A share of nothing is 0, but null under `review`. */
export function reportJson(report: Report, comparison?: Comparison): object {
  const { accepted, moved, corrected, rejected, added, precision, recall } = report.review;
  const { model, audit } = report;
  return {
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
    comparison: comparison && {
      documents: comparison.documents,
      ...agreementJson(comparison),
      by_class: byClass(comparison.byClass, agreementJson),
      classes_ignored: comparison.classesIgnored,
      uncompared: comparison.uncompared.map(({ id, cause }) => ({ document_id: id, cause })),
    },
  };
}

function scoreJson({ total, share }: Score): object {
  return { total, grounded: share ?? 0 };
}

function groundingJson({ total, rejected, share, byStatus }: Grounding): object {
  return { total, rejected, grounded: share ?? 0, by_status: byStatus };
}

function agreementJson({ ours, theirs, exact, overlap }: Agreement): object {
  return { ours, theirs, exact: scoresJson(exact), overlap: scoresJson(overlap) };
}

function scoresJson({ matched, precision, recall, f1 }: Scores): object {
  return { matched, precision: precision ?? 0, recall: recall ?? 0, f1: f1 ?? 0 };
}

function byClass<T extends { extractionClass: string | null }>(
  rows: readonly T[],
  toJson: (row: T) => object,
): object {
  return Object.fromEntries(rows.map((row) => [row.extractionClass ?? NO_CLASS, toJson(row)]));
}

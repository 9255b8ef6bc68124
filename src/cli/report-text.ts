import { STATUSES } from '../model/placement.ts';
import { describeAuditFigures } from '../review/audit.ts';
import type { Agreement, Comparison, Scores } from '../review/comparison/comparison.ts';
import { shareOf, type Grounding } from '../review/report/grounding.ts';
import { OUTCOMES, type ReviewFigures } from '../review/report/outcomes.ts';
import { formatShare, linesOf, outOf } from '../review/report/wording.ts';
import type { Report } from '../review/report/report.ts';
import { counted, formatCount, NO_CLASS, REASON_LABELS } from '../model/wording.ts';
import { printable } from './io.ts';

/** With these, a table fits in 80 columns. */
const BAR_WIDTH = 20;
const NAME_WIDTH = 36;

/** A name, then figures. */
type Row = readonly [name: string, ...cells: string[]];

export function reportText(report: Report, comparison?: Comparison): string {
  const { model, total, byStatus } = report;
  const reviewed = OUTCOMES.some((outcome) => report.review[outcome] > 0);
  const sections = [
    headline(report, reviewed),
    table(
      reviewed ? 'Grounded by field, before review' : 'Grounded by field',
      model.byField.map((one) => shareRow(one.field ?? NO_CLASS, outOf(one.grounded, one.total), one.share)),
    ),
    table(
      'By status',
      STATUSES.map((status) =>
        shareRow(status, formatCount(byStatus[status]), shareOf(byStatus[status], total)),
      ),
    ),
    reviewed &&
      table(
        'Grounded by class, after review',
        report.byClass.map((one) => groundingRow(one.extractionClass ?? NO_CLASS, one)),
      ),
    table(
      'Why review is needed',
      report.reasons.map(({ reason, count }) => [REASON_LABELS[reason], formatCount(count)]),
    ),
    table(
      'Most frequent unplaced strings',
      report.unplaced.map(({ text, count }) => [text.trim() || '(empty)', formatCount(count)]),
    ),
    table(
      'Where failures cluster',
      report.clusters.map((one) => [one.id, linesOf(one), outOf(one.failures.length, one.total)]),
    ),
    table(
      'Least grounded documents',
      report.worst.map((one) => groundingRow(one.id, one)),
    ),
    reviewed && table('What the review changed', reviewRows(report.review)),
    table(
      'Corrected values',
      report.corrections.map(({ id, path, value, correctedValue }) => [
        id,
        ...[path ?? '', JSON.stringify(value), '→', JSON.stringify(correctedValue)].map(shortened),
      ]),
    ),
    comparison && comparisonTables(comparison),
  ];
  return sections.filter(Boolean).join('\n');
}

/** The model's own score comes first, since a review that rejects every failure ends at 100%. */
function headline(report: Report, reviewed: boolean): string {
  const { model, documents, open, share, grounded, total, rejected } = report;
  const audit = describeAuditFigures(report.audit);
  const lines = [
    `${formatShare(model.share)} grounded${reviewed ? ' before review' : ''}: ${outOf(model.grounded, model.total)} in ${counted(documents, 'document')}, ${formatCount(open)} to review`,
    reviewed && `${formatShare(share)} after review: ${outOf(grounded, total - rejected)} not rejected`,
    audit && `Audit of the unflagged: ${audit}`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function shareRow(name: string, count: string, share: number | null): Row {
  const filled = Math.round((share ?? 0) * BAR_WIDTH);
  return [name, count, formatShare(share), '█'.repeat(filled).padEnd(BAR_WIDTH, '·')];
}

function groundingRow(name: string, { grounded, total, rejected, share }: Grounding): Row {
  return shareRow(name, outOf(grounded, total - rejected), share);
}

function reviewRows(figures: ReviewFigures): Row[] {
  const { kept, corrected, rejected, added, precision, recall } = figures;
  return [
    ...OUTCOMES.map((outcome): Row => [outcome, formatCount(figures[outcome])]),
    ['precision on these', outOf(kept, kept + corrected + rejected), formatShare(precision)],
    ['recall on these', outOf(kept, kept + added), formatShare(recall)],
  ];
}

function comparisonTables(comparison: Comparison): string {
  const { documents, classesIgnored, byClass } = comparison;
  if (documents === 0) return '';
  const classes = byClass.length > 1 ? byClass : [];
  const tableOf = (title: string, scoresOf: (agreement: Agreement) => Scores) => {
    const row = (name: string, agreement: Agreement): Row => {
      const { matched, precision, recall, f1 } = scoresOf(agreement);
      return [
        name,
        ...[agreement.ours, agreement.theirs, matched].map(formatCount),
        ...[precision, recall, f1].map(formatShare),
      ];
    };
    return table(
      `${title} in ${counted(documents, 'document')}${classesIgnored ? ', whatever their class' : ''}`,
      [
        ['', 'ours', 'theirs', 'matched', 'precision', 'recall', 'F1'],
        row('all', comparison),
        ...classes.map((one) => row(one.extractionClass ?? NO_CLASS, one)),
      ],
    );
  };
  return `${tableOf('Exact spans', ({ exact }) => exact)}\n${tableOf('Overlapping spans', ({ overlap }) => overlap)}`;
}

/** Nothing when there are no rows. */
function table(title: string, rows: readonly Row[]): string {
  if (rows.length === 0) return '';
  const cells = rows.map(([name, ...figures]) => [shortened(name), ...figures]);
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  const lineOf = (row: string[]) =>
    row.map((cell, at) => (at ? cell.padStart(widths[at]!) : cell.padEnd(widths[0]!)));
  return `${title}\n${cells.map((row) => `  ${lineOf(row).join('  ')}\n`).join('')}`;
}

function shortened(name: string): string {
  const characters = [...printable(name)];
  return characters.length > NAME_WIDTH
    ? `${characters.slice(0, NAME_WIDTH - 1).join('')}…`
    : characters.join('');
}

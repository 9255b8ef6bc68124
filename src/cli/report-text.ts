// The report as tables for a terminal.

import { counted, formatCount } from '../model/wording.ts';
import { describeAuditFigures } from '../review/audit.ts';
import { baseOf } from '../review/report/grounding.ts';
import type { Report } from '../review/report/report.ts';
import {
  isReviewed,
  LEFT_OUT,
  scoreTablesOf,
  sectionsOf,
  verdictText,
  type Bar,
  type Section,
} from '../review/report/sections.ts';
import { formatShare, outOf } from '../review/report/wording.ts';
import type { ChangedValue } from '../review/runs/scores.ts';
import { printable } from './io.ts';

/** With these, a table fits in 80 columns. */
const BAR_WIDTH = 20;
const NAME_WIDTH = 36;
const LINE_WIDTH = 80;
/** Of the values that were fixed, and of those that regressed. `--json` has them all. */
const MAX_CHANGES = 20;

/** A name, then figures. */
type Row = readonly [name: string, ...cells: string[]];

export function reportText(report: Report): string {
  const { headline, state, standings, worstFields, caveat } = verdictText(report);
  const { values, spans } = report;
  const changes = values?.changes;
  // Where every document's values are scored, its spans add little. `--json` has both.
  const scored = values?.documents === spans?.documents ? { ...report, spans: null } : report;
  const parts = [
    groundedLines(report),
    wrapped(`${headline} ${state}`) +
      tableLines(
        standings.map(({ label, value, note }) => [label, value, note!]),
        true,
      ) +
      wrapped(caveat),
    table(
      worstFields.title,
      worstFields.figures.map(({ label, value, note }) => [label, value, note!]),
      worstFields.aside,
      true,
    ),
    report.leftOut.length > 0 &&
      `${LEFT_OUT}\n${report.leftOut.map((one) => `  ${printable(one)}\n`).join('')}`,
    // The first is in the lines on top.
    ...sectionsOf(report).slice(1).map(sectionText),
    ...scoreTablesOf(scored).map(({ title, columns, rows, aside }) =>
      table(title, [['', ...columns], ...rows], aside),
    ),
    changes && changesText('Fixed', changes.fixed),
    changes && changesText('Regressed', changes.regressed),
  ];
  return parts.filter(Boolean).join('\n');
}

/** The model's own score comes first, since a review that rejects every failure ends at 100%. */
function groundedLines(report: Report): string {
  const { model, documents, open, share, grounded } = report;
  const reviewed = isReviewed(report);
  const audit = describeAuditFigures(report.audit);
  const lines = [
    `${formatShare(model.share)} grounded${reviewed ? ' before review' : ''}: ${outOf(model.grounded, model.total)} in ${counted(documents, 'document')}, ${formatCount(open)} to review`,
    reviewed && `${formatShare(share)} after review: ${outOf(grounded, baseOf(report))} not rejected`,
    audit && `Audit of the unflagged: ${audit}`,
    report.verdict.total > model.total &&
      'That is of what the model gave. The share below is of all values, so it also\ncounts those that are missing or unchecked.',
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function sectionText({ title, figures, aside }: Section): string {
  const rows = figures.map(({ label, note = '', value, bar }): Row => [
    label,
    shortened(note),
    shortened(value),
    bar ? barText(bar) : '',
  ]);
  return table(title, rows, aside);
}

/** Only its first part is drawn. */
function barText(bar: Bar): string {
  return '█'.repeat(Math.round((bar[0]?.[0] ?? 0) * BAR_WIDTH)).padEnd(BAR_WIDTH, '·');
}

function changesText(title: string, changes: readonly ChangedValue[]): string {
  const heading = `${title} since the baseline: ${counted(changes.length, 'value')}`;
  if (changes.length === 0) return `${heading}\n`;
  const rows = changes
    .slice(0, MAX_CHANGES)
    .map(({ id, path, value, gold }): Row => [
      id,
      ...[path, JSON.stringify(value), JSON.stringify(gold)].map(shortened),
    ]);
  const rest = changes.length - rows.length;
  return table(
    heading,
    [['', 'path', 'value', 'gold'], ...rows],
    rest > 0 ? `--json lists ${formatCount(rest)} more.` : undefined,
  );
}

/** Nothing when there are no rows. */
function table(title: string, rows: readonly Row[], aside?: string, endsInWords = false): string {
  return rows.length === 0
    ? ''
    : `${title}\n${tableLines(rows, endsInWords)}${aside ? wrapped(aside, '  ') : ''}`;
}

/** Figures are aligned on the right. A column that is empty throughout takes no room. */
function tableLines(rows: readonly Row[], endsInWords: boolean): string {
  const cells = rows.map(([name, ...figures]) => [shortened(name), ...figures]);
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  const padded = (cell: string, at: number, row: readonly string[]) => {
    if (widths[at] === 0) return [];
    return at === 0 || (endsInWords && at === row.length - 1)
      ? cell.padEnd(widths[at]!)
      : cell.padStart(widths[at]!);
  };
  return cells.map((row) => `  ${row.flatMap(padded).join('  ').trimEnd()}\n`).join('');
}

function wrapped(text: string, indent = ''): string {
  const lines =
    printable(text).match(new RegExp(`\\S(?:.{0,${LINE_WIDTH - indent.length - 1}}(?=\\s|$)|\\S*)`, 'g')) ??
    [];
  return lines.map((line) => `${indent}${line}\n`).join('');
}

function shortened(name: string): string {
  const characters = [...printable(name)];
  return characters.length > NAME_WIDTH
    ? `${characters.slice(0, NAME_WIDTH - 1).join('')}…`
    : characters.join('');
}

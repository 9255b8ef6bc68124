// The report as sentences and rows. The app, the exported page and the command only draw these, so they cannot differ.

import type { ReviewDocument } from '../../model/document.ts';
import { needsReview, type Extraction } from '../../model/extraction.ts';
import { STATUSES, type Status } from '../../model/placement.ts';
import { counted, formatCount, NO_CLASS, REASON_LABELS } from '../../model/wording.ts';
import type { Agreement, Comparison } from '../comparison/comparison.ts';
import type { RunTable } from '../runs/run-table.ts';
import type { ValueComparison, ValueScores } from '../runs/scores.ts';
import { describeGold, describeRuns } from '../runs/wording.ts';
import type { Stretch } from './clusters.ts';
import {
  baseOf,
  failuresOf,
  fieldOrClass,
  isFailure,
  isGrounded,
  isModelGrounded,
  isScored,
  shareOf,
  type Grounding,
} from './grounding.ts';
import { outcomeOf, OUTCOMES, type Outcome } from './outcomes.ts';
import type { Report } from './report.ts';
import { faultsOf, rulingOn, STANDINGS, type Breakdown, type Cause, type Standing } from './verdict.ts';
import { formatShare, linesOf, listed, outOf } from './wording.ts';

/** The extractions behind a figure. */
export interface Selection {
  readonly label: string;
  /** An index among the report's documents. Without it, all of them. */
  readonly document?: number;
  readonly test: (extraction: Extraction, index: number, document: ReviewDocument) => boolean;
}

/** What colours a part of a bar. */
export type Tone = Standing | Status;

/** Its parts, each a share of the full width. */
export type Bar = readonly (readonly [share: number, tone: Tone])[];

export interface Figure {
  readonly label: string;
  /** The counts or the causes behind the value. */
  readonly note?: string;
  readonly value: string;
  readonly bar?: Bar;
  readonly selection?: Selection;
}

export interface Section {
  readonly title: string;
  readonly figures: readonly Figure[];
  readonly aside?: string;
}

/** A table of scores, whose first column names the rows. */
export interface ScoreTable {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly [name: string, ...cells: string[]])[];
  readonly aside?: string;
}

export interface VerdictText {
  readonly headline: string;
  /** What is still to be done, and what the gold says. */
  readonly state: string;
  readonly bar: Bar;
  readonly standings: readonly (Figure & { readonly standing: Standing; readonly count: number })[];
  readonly worstFields: Section;
  readonly caveat: string;
}

const STANDING_LABELS: Record<Standing, string> = {
  borneOut: 'Borne out',
  inDoubt: 'In doubt',
  wrong: 'Wrong',
  missing: 'Missing',
  unchecked: 'Unchecked',
};

const CAUSE_LABELS: Record<Cause, string> = {
  ...REASON_LABELS,
  printed: 'In the source',
  computed: 'Computed',
  confirmed: 'Confirmed in review',
  corrected: 'Corrected',
  rejected: 'Rejected',
  omitted: 'Left out',
  added: 'Added in review',
  judgement: 'Judgement',
  boolean: 'Yes or no',
  empty: 'Empty',
  ignored: 'Ignored field',
};

/** As many causes as fit on a line. */
const MAX_CAUSES = 3;
const WORST_FIELDS = 8;

/** The heading over the files that were left out, the replies that were cut off and the documents without a partner. */
export const LEFT_OUT = 'Not in these figures';

const CAVEAT =
  'Borne out, or grounded, means that the source has the value. It does not mean that it is the right value for its field, or that the record is complete: the checks find only some mistakes and omissions.';

function capitalized(text: string): string {
  return text[0]!.toUpperCase() + text.slice(1);
}

export function isReviewed({ review }: Report): boolean {
  return OUTCOMES.some((outcome) => review[outcome] > 0);
}

export function verdictText(report: Report): VerdictText {
  const { verdict } = report;
  const isFault = (standing: Standing) => standing !== 'borneOut' && standing !== 'unchecked';
  const having =
    (isWanted: (standing: Standing) => boolean): Selection['test'] =>
    (extraction, _, document) => {
      const ruling = rulingOn(extraction, document);
      return ruling !== null && isWanted(ruling.standing);
    };
  const worst = verdict.byField.filter((one) => one.field !== null && faultsOf(one) > 0);
  return {
    headline: headlineOf(verdict),
    state: stateOf(report),
    bar: standingBar(verdict),
    standings: STANDINGS.map((standing) => ({
      standing,
      count: verdict[standing],
      label: STANDING_LABELS[standing],
      value: formatCount(verdict[standing]),
      note: describeCauses(verdict, (one) => one === standing),
      selection: { label: STANDING_LABELS[standing], test: having((one) => one === standing) },
    })),
    worstFields: {
      title: 'Worst fields',
      figures: worst.slice(0, WORST_FIELDS).map((one) => ({
        label: one.field!,
        note: describeCauses(one, isFault),
        value: outOf(faultsOf(one), one.total),
        bar: standingBar(one),
        selection: {
          label: one.field!,
          test: (extraction, ...rest) =>
            fieldOrClass(extraction) === one.field && having(isFault)(extraction, ...rest),
        },
      })),
      aside:
        worst.length > WORST_FIELDS
          ? `${counted(worst.length - WORST_FIELDS, 'more field has', 'more fields have')} values that are wrong, missing or in doubt.`
          : undefined,
    },
    caveat: CAVEAT,
  };
}

function headlineOf(verdict: Breakdown): string {
  const { total, borneOut } = verdict;
  if (total === 0) return 'The model gave nothing to check.';
  const rest = STANDINGS.filter((standing) => standing !== 'borneOut' && verdict[standing] > 0).map(
    (standing, at) => {
      const verb = at > 0 ? '' : verdict[standing] === 1 ? 'is ' : 'are ';
      return `${formatCount(verdict[standing])} ${verb}${STANDING_LABELS[standing].toLowerCase()}`;
    },
  );
  const first = `${formatShare(borneOut / total)} of ${counted(total, 'value is', 'values are')} borne out.`;
  return rest.length > 0 ? `${first} ${listed(rest)}.` : first;
}

function stateOf({ open, places, omissions, review, values, runs, leftOut }: Report): string {
  const mended = review.corrected + review.rejected + review.added;
  const waiting = [
    ...(open > places ? [counted(open - places, 'value')] : []),
    ...(omissions.open > 0 ? [counted(omissions.open, 'omission')] : []),
  ];
  return [
    mended > 0 && `That is the model’s output, in which the review has mended ${counted(mended, 'value')}.`,
    waiting.length > 0 ? `Still to review: ${listed(waiting)}.` : 'No value is left to review.',
    places > 0 && `For ${counted(places, 'value')}, only the place is unconfirmed.`,
    values && `Against “${values.gold.name}”, F1 is ${mended > 0 ? 'now ' : ''}${formatShare(values.f1)}.`,
    runs && runs.runs.length > 1 && describeRuns(runs).finding,
    leftOut.length > 0 && 'Some of the input could not be used.',
  ]
    .filter(Boolean)
    .join(' ');
}

function describeCauses({ causes }: Breakdown, isWanted: (standing: Standing) => boolean): string {
  const wanted = causes.filter(({ standing }) => isWanted(standing));
  const others = wanted.slice(MAX_CAUSES).reduce((sum, { count }) => sum + count, 0);
  const named = wanted
    .slice(0, MAX_CAUSES)
    .map(({ cause, count }) => `${CAUSE_LABELS[cause]} ${formatCount(count)}`);
  return [...named, ...(others > 0 ? [`Other ${formatCount(others)}`] : [])].join(' · ');
}

function standingBar(breakdown: Breakdown): Bar {
  return STANDINGS.flatMap((standing) =>
    breakdown[standing] > 0 ? [[breakdown[standing] / breakdown.total, standing] as const] : [],
  );
}

/** All that follows the verdict and has any figures. */
export function sectionsOf(report: Report): Section[] {
  const several = report.documents > 1;
  const sections: Section[] = [
    grounding(report),
    {
      title: 'Why review is needed',
      figures: report.reasons.map(({ reason, count }) =>
        countFigure(
          REASON_LABELS[reason],
          count,
          [[count / report.reasons[0]!.count, 'inDoubt']],
          (one) => needsReview(one) && one.reasons.includes(reason),
        ),
      ),
    },
    {
      title: isReviewed(report) ? 'Grounded by field, before review' : 'Grounded by field',
      figures: report.model.byField
        .toSorted((a, b) => a.share! - b.share!)
        .map(({ field, grounded, total }) =>
          shareFigure(field ?? NO_CLASS, grounded, total, (one) => fieldOrClass(one) === field),
        ),
    },
    {
      title: 'By status',
      figures: (report.total > 0 ? STATUSES : []).map((status) =>
        countFigure(
          status,
          report.byStatus[status],
          [[report.byStatus[status] / report.total, status]],
          (one) => one.status === status,
        ),
      ),
    },
    review(report),
    {
      title: 'Grounded by class, after review',
      figures: (isReviewed(report) ? report.byClass : []).map((one) =>
        groundingFigure(
          one.extractionClass ?? NO_CLASS,
          one,
          ({ extractionClass }) => extractionClass === one.extractionClass,
        ),
      ),
    },
    {
      title: 'Corrected values',
      figures: report.corrections.map(({ document, id, index, path, field, value, correctedValue }) => {
        const label = `${several ? `${id}, ` : ''}${path ?? field ?? NO_CLASS}`;
        const selection: Selection = { label, document, test: (_, at) => at === index };
        return {
          label,
          note: `${JSON.stringify(value)} →`,
          value: JSON.stringify(correctedValue),
          selection,
        };
      }),
    },
    {
      title: 'Most frequent unplaced strings',
      figures: report.unplaced.map(({ text, count }) =>
        countFigure(
          text.trim() || '(empty)',
          count,
          [[count / report.unplaced[0]!.count, 'wrong']],
          (one) => one.extractionText === text && one.start === null && isFailure(one),
        ),
      ),
    },
    {
      title: 'Least grounded documents',
      figures: report.worst.map((one) => ({
        ...groundingFigure(one.id, one, isFailure),
        selection: { label: `Not grounded in ${one.id}`, document: one.document, test: isFailure },
      })),
    },
    {
      title: 'Where failures cluster',
      figures: report.clusters.map((one) =>
        stretchFigure(`${several ? `${one.id}, ` : 'Around '}${linesOf(one)}`, one),
      ),
    },
  ];
  return sections.filter(({ figures }) => figures.length > 0);
}

/** The failures along a lone document's source, for a chart. Each bar is a share of the highest. */
export function stretchChart({ stretches }: Report): Figure[] {
  const most = Math.max(0, ...stretches.map(({ failures }) => failures.length));
  if (stretches.length < 2 || most === 0) return [];
  return stretches.map((one, at) => ({
    ...stretchFigure(
      `Part ${at + 1} of ${stretches.length}: ${outOf(one.failures.length, one.total)} not grounded`,
      one,
    ),
    bar: [[one.failures.length / most, 'wrong']],
  }));
}

function stretchFigure(label: string, { document, failures, total }: Stretch): Figure {
  const indices = new Set(failures);
  const selection: Selection = { label, document, test: (_, index) => indices.has(index) };
  return {
    label,
    value: outOf(failures.length, total),
    bar: [[failures.length / total, 'wrong']],
    ...(indices.size > 0 && { selection }),
  };
}

function countFigure(label: string, count: number, bar: Bar | undefined, test: Selection['test']): Figure {
  return { label, value: formatCount(count), bar, ...(count > 0 && { selection: { label, test } }) };
}

function shareFigure(label: string, part: number, whole: number, test: Selection['test']): Figure {
  const share = shareOf(part, whole);
  const bar: Bar =
    share === null
      ? []
      : [
          [share, 'borneOut'],
          [1 - share, 'wrong'],
        ];
  return { label, note: outOf(part, whole), value: formatShare(share), bar, selection: { label, test } };
}

function groundingFigure(label: string, counts: Grounding, test: Selection['test']): Figure {
  const figure = shareFigure(label, counts.grounded, baseOf(counts), test);
  return counts.rejected > 0
    ? { ...figure, note: `${formatCount(counts.rejected)} rejected · ${figure.note}` }
    : figure;
}

function grounding(report: Report): Section {
  const { model, open, places } = report;
  const own = shareFigure('The model’s own score', model.grounded, model.total, isScored);
  const isModelFailure = (one: Extraction) => isScored(one) && !isModelGrounded(one);
  return {
    title: 'Grounding',
    figures: [
      {
        ...own,
        selection:
          model.grounded < model.total
            ? { label: 'Not grounded before review', test: isModelFailure }
            : undefined,
      },
      groundingFigure('Grounded now', report, isGrounded),
      countFigure('Not grounded', failuresOf(report), undefined, isFailure),
      {
        ...countFigure('To review', open, undefined, needsReview),
        ...(places > 0 && { note: `${formatCount(places)} only for their place` }),
      },
    ],
    aside:
      'The model’s own score is from before review. “Now” adds what a person accepted, and leaves out what they rejected. Empty values, booleans and judgements are in neither.',
  };
}

function review(report: Report): Section {
  const title = 'What the review changed';
  if (!isReviewed(report)) return { title, figures: [] };
  const { kept, corrected, rejected, added, precision, recall } = report.review;
  const having =
    (...outcomes: (Outcome | null)[]): Selection['test'] =>
    (one, _, document) =>
      outcomes.includes(outcomeOf(one, document));
  return {
    title,
    figures: [
      ...OUTCOMES.map((outcome) =>
        countFigure(capitalized(outcome), report.review[outcome], undefined, having(outcome)),
      ),
      {
        label: 'Precision',
        note: `${formatCount(kept)} kept, ${formatCount(corrected + rejected)} ${corrected > 0 ? 'corrected or ' : ''}rejected`,
        value: formatShare(precision),
        selection: { label: 'Kept or rejected', test: having('accepted', 'moved', 'corrected', 'rejected') },
      },
      {
        label: 'Recall',
        note: `${formatCount(kept)} kept, ${formatCount(added)} added`,
        value: formatShare(recall),
        selection: { label: 'Kept or added', test: having('accepted', 'moved', 'added') },
      },
    ],
    aside: 'Precision and recall rest only on what has been decided. Kept means accepted or moved.',
  };
}

/** The comparisons: of runs with each other, of values with gold, and of spans with another set. */
export function scoreTablesOf({ runs, values, spans }: Report): ScoreTable[] {
  return [
    ...(runs && runs.runs.length > 1 ? [runTable(runs)] : []),
    ...(values ? [valueTable(values)] : []),
    ...(spans ? [spanTable(spans, 'exact'), spanTable(spans, 'overlap')] : []),
  ];
}

const VALUE_COLUMNS = ['right', 'wrong', 'missed', 'extra', 'precision', 'recall', 'F1'];

function valueCells({ right, wrong, missed, extra, precision, recall, f1 }: ValueScores): string[] {
  return [...[right, wrong, missed, extra].map(formatCount), ...[precision, recall, f1].map(formatShare)];
}

export function valueTable(values: ValueComparison): ScoreTable {
  return {
    title: `Values in ${counted(values.documents, 'document')}`,
    columns: VALUE_COLUMNS,
    rows: [
      ['all', ...valueCells(values)],
      ...values.byField.map((one) => [one.field, ...valueCells(one)] as const),
    ],
    aside: describeGold(values.gold),
  };
}

function runTable(table: RunTable): ScoreTable {
  const { finding, detail } = describeRuns(table);
  const title = 'Runs, as the models gave them';
  if (!table.isScored) {
    const rows = table.runs.slice(1).map(({ name, open }) => [name, formatCount(open)] as const);
    return { title, columns: ['disagreements'], rows, aside: `${finding} ${detail}` };
  }
  return {
    title,
    columns: VALUE_COLUMNS,
    rows: table.runs.map((run) => [run.name, ...valueCells(run)]),
    aside: [
      finding,
      detail,
      ...(table.gold.name === null ? [describeGold(table.gold, table.open)] : []),
    ].join(' '),
  };
}

function spanTable(comparison: Comparison, kind: 'exact' | 'overlap'): ScoreTable {
  const { documents, classesIgnored, byClass } = comparison;
  const row = (name: string, { ours, theirs, [kind]: scores }: Agreement) =>
    [
      name,
      ...[ours, theirs, scores.matched].map(formatCount),
      ...[scores.precision, scores.recall, scores.f1].map(formatShare),
    ] as const;
  return {
    title: `${kind === 'exact' ? 'Exact' : 'Overlapping'} spans in ${counted(documents, 'document')}${classesIgnored ? ', whatever their class' : ''}`,
    columns: ['ours', 'theirs', 'matched', 'precision', 'recall', 'F1'],
    rows: [
      row('all', comparison),
      ...(byClass.length > 1 ? byClass : []).map((one) => row(one.extractionClass ?? NO_CLASS, one)),
    ],
  };
}

import { STATUSES, type Status } from '../../model/placement.ts';
import { groupBy } from '../../text/group-by.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { type Extraction, needsReview } from '../../model/extraction.ts';
import type { Stretch } from '../../review/report/clusters.ts';
import { failuresOf, isFailure, isGrounded, type Grounding } from '../../review/report/grounding.ts';
import { outcomeOf, OUTCOMES } from '../../review/report/outcomes.ts';
import { describeUnchecked, linesOf, outOf, formatShare } from '../../review/report/wording.ts';
import { buildReport, type Report } from '../../review/report/report.ts';
import { formatCount, NO_CLASS, REASON_LABELS, STATUS_GLYPHS } from '../../model/wording.ts';
import { describeAuditFigures } from '../../review/audit.ts';
import { asText } from '../json.ts';
import type { Filters } from './filters.ts';
import { markup, type Content, type Markup } from './markup.ts';

interface Context {
  readonly report: Report;
  readonly documents: readonly ReviewDocument[];
  readonly filters: Filters;
  /** A link to the rows that pass `test`. */
  readonly only: (content: Content, label: string, test: (row: Extraction) => boolean) => Content;
}

export function reportSection(documents: readonly ReviewDocument[], filters: Filters): Markup {
  const context: Context = {
    report: buildReport(documents),
    documents,
    filters,
    only: (content, label, test) => filters.link(content, label, filters.rows.filter(test)),
  };
  const cards = [modelFields, classes, reasons, clusters, unplaced, worst, review, corrections, audit].map(
    (card) => card(context),
  );
  return markup`<section id="report" aria-label="Report">\n${headline(context)}<div class="cards">\n${cards}</div>\n</section>\n`;
}

function headline({ report, only }: Context): Markup {
  const figure = (value: string, words: string) => markup`<b>${value}</b> ${words}`;
  const counts = `grounded: ${outOf(report.grounded, report.total - report.rejected)}`;
  const { model } = report;
  const isReviewed = OUTCOMES.some((outcome) => report.review[outcome] > 0);
  const grounded = only(
    figure(formatShare(report.share), isReviewed ? `after review, ${counts}` : counts),
    'Grounded',
    isGrounded,
  );
  const own = figure(
    formatShare(model.share),
    `grounded as the model gave them: ${outOf(model.grounded, model.total)}`,
  );
  const key = (status: Status) =>
    markup`<span class="${status}"><span class="tag">${STATUS_GLYPHS[status]} <u>${status}</u></span> ${formatCount(report.byStatus[status])}</span>`;
  return markup`<div class="headline">
<p class="lead">${isReviewed ? own : grounded}</p>${isReviewed && markup`<p>${grounded}</p>`}
<p>${only(figure(formatCount(failuresOf(report)), 'not grounded'), 'Not grounded', isFailure)}</p>
<p>${only(figure(formatCount(report.open), 'to review'), 'To review', needsReview)}</p>
</div>
${statusBar(report)}
<p class="legend">${STATUSES.map((status) => only(key(status), `Status: ${status}`, (row) => row.status === status))}</p>
<p class="aside">Grounded: found in the source word for word, or nearly so with no changed number or negation, or placed or accepted by a person. Rejected extractions count against the model’s own share, and not toward the share after review.</p>\n`;
}

function statusBar({ byStatus }: Grounding): Markup {
  const present = STATUSES.filter((status) => byStatus[status] > 0);
  const label = present.map((status) => `${formatCount(byStatus[status])} ${status}`).join(', ');
  const parts = present.map((status) => markup`<i class="${status}" style="flex:${byStatus[status]}"></i>`);
  return markup`<span class="bar" role="img" aria-label="${label || 'no extractions'}" title="${label}">${parts}</span>`;
}

function card(title: string, rows: readonly Markup[], above?: Content, aside?: string): Content {
  if (rows.length === 0 && !above) return null;
  const table = rows.length > 0 && markup`<table>\n${rows}</table>`;
  return markup`<section><h2>${title}</h2>${above}${table}${aside && markup`<p class="aside">${aside}</p>`}</section>\n`;
}

function row(name: Content, ...cells: Content[]): Markup {
  return markup`<tr><th scope="row"><bdi>${name}</bdi></th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
}

function groundingRow(name: Content, grounding: Grounding): Markup {
  const { grounded, total, rejected, share } = grounding;
  return row(
    name,
    statusBar(grounding),
    outOf(grounded, total - rejected),
    markup`<b>${formatShare(share)}</b>`,
  );
}

function modelFields({ report }: Context): Content {
  const { model } = report;
  if (model.byField.every(({ field }) => field === null)) return null;
  const rows = model.byField.map(({ field, grounded, total, share }) =>
    row(field ?? NO_CLASS, outOf(grounded, total), markup`<b>${formatShare(share)}</b>`),
  );
  return card('The model’s own score, by field', rows, null, describeUnchecked(report) ?? undefined);
}

function corrections({ report }: Context): Content {
  const rows = report.corrections.map(({ id, path, field, value, correctedValue }) => {
    const name = path ?? field ?? NO_CLASS;
    return row(
      report.documents > 1 ? `${id}, ${name}` : name,
      asText(value),
      markup`<b>${asText(correctedValue)}</b>`,
    );
  });
  return card(
    'Corrected values',
    rows,
    null,
    rows.length > 0 ? 'The model’s value, then the corrected one.' : undefined,
  );
}

function audit({ report }: Context): Content {
  const finding = describeAuditFigures(report.audit);
  return card('Audit of what was not flagged', [], finding && markup`<p>${finding}</p>`);
}

function classes({ report, filters }: Context): Content {
  if (report.byClass.every(({ extractionClass }) => extractionClass === null)) return null;
  const members = groupBy(filters.rows, ({ extractionClass }) => extractionClass);
  const rows = report.byClass.map((one) => {
    const name = one.extractionClass ?? NO_CLASS;
    return groundingRow(filters.link(name, `Class: ${name}`, members.get(one.extractionClass) ?? []), one);
  });
  return card('Grounded by class', rows);
}

function reasons({ report, only }: Context): Content {
  const rows = report.reasons.map(({ reason, count }) => {
    const label = REASON_LABELS[reason];
    return row(
      only(label, label, (one) => needsReview(one) && one.reasons.includes(reason)),
      formatCount(count),
    );
  });
  return card('Why review is needed', rows);
}

function unplaced({ report, only }: Context): Content {
  const rows = report.unplaced.map(({ text, count }) => {
    const name = text.trim() || '(empty)';
    return row(
      only(name, `Not placed: ${name}`, (one) => one.start === null && one.extractionText === text),
      `× ${formatCount(count)}`,
    );
  });
  return card('Most frequent unplaced strings', rows);
}

function clusters({ report, documents, filters }: Context): Content {
  const link = (content: Content, label: string, { document, failures }: Stretch) =>
    filters.link(
      content,
      label,
      failures.map((index) => documents[document]!.extractions[index]!),
    );
  const most = Math.max(0, ...report.stretches.map(({ failures }) => failures.length));
  const columns = report.stretches.map((stretch, at, { length }) => {
    const column = markup`<i style="height:${Math.round((100 * stretch.failures.length) / most)}%"></i>`;
    const label = `Part ${at + 1} of ${length}: ${outOf(stretch.failures.length, stretch.total)} not grounded`;
    return markup`<span>${link(column, label, stretch)}</span>`;
  });
  const chart =
    most > 0 &&
    columns.length > 2 &&
    markup`<div class="chart">${columns}</div><p class="axis"><span>start</span><span>end</span></p>`;
  const rows = report.clusters.map((cluster) => {
    const place = report.documents > 1 ? `${cluster.id}, ${linesOf(cluster)}` : linesOf(cluster);
    return row(
      link(place, `Not grounded in ${place}`, cluster),
      outOf(cluster.failures.length, cluster.total),
    );
  });
  return card(
    'Where extractions fail',
    rows,
    chart,
    'An unplaced extraction counts where its neighbour in the list stands.',
  );
}

function worst({ report }: Context): Content {
  const rows = report.worst.map((one) =>
    groundingRow(markup`<a href="#d${one.document}">${one.id}</a>`, one),
  );
  return card('Least grounded documents', rows);
}

function review({ report: { review: figures }, only }: Context): Content {
  if (OUTCOMES.every((outcome) => figures[outcome] === 0)) return null;
  const { kept, corrected, rejected, added, precision, recall } = figures;
  return card(
    'What the review changed',
    [
      ...OUTCOMES.map((outcome) =>
        row(
          only(outcome, `Review: ${outcome}`, (one) => outcomeOf(one) === outcome),
          '',
          formatCount(figures[outcome]),
        ),
      ),
      row('precision', outOf(kept, kept + corrected + rejected), markup`<b>${formatShare(precision)}</b>`),
      row('recall', outOf(kept, kept + added), markup`<b>${formatShare(recall)}</b>`),
    ],
    null,
    "The model's precision and recall rest only on what has been reviewed.",
  );
}

// The report at the top of the exported page.

import type { ReviewDocument } from '../../model/document.ts';
import { STATUSES, type Status } from '../../model/placement.ts';
import { STATUS_GLYPHS } from '../../model/wording.ts';
import { describeAuditFigures } from '../../review/audit.ts';
import { baseOf } from '../../review/report/grounding.ts';
import { buildReport, type Report } from '../../review/report/report.ts';
import {
  isReviewed,
  LEFT_OUT,
  scoreTablesOf,
  sectionsOf,
  stretchChart,
  verdictText,
  type Bar,
  type ScoreTable,
  type Section,
  type Selection,
} from '../../review/report/sections.ts';
import { formatShare, outOf } from '../../review/report/wording.ts';
import type { Filters } from './filters.ts';
import { markup, type Content, type Markup } from '../markup.ts';

/** Each link costs a pass over the extractions, so a long list links only its first rows. */
const MAX_LINKS = 50;

/** `content` as a link to the rows behind a figure. */
type Link = (content: Content, selection: Selection | undefined) => Content;

export function reportSection(
  documents: readonly ReviewDocument[],
  filters: Filters,
  leftOut?: readonly string[],
): Markup {
  const report = buildReport(documents, { leftOut });
  const link: Link = (content, selection) => {
    if (!selection) return content;
    const among = selection.document === undefined ? documents : [documents[selection.document]!];
    const rows = among.flatMap((document) =>
      document.extractions.filter((row, index) => selection.test(row, index, document)),
    );
    return filters.link(content, selection.label, rows);
  };
  const { headline, state, bar, standings, worstFields, caveat } = verdictText(report);
  const audit = describeAuditFigures(report.audit);
  const wide = [
    worstFields.figures.length > 0 && figureCard(worstFields, link),
    report.leftOut.length > 0 &&
      card(
        LEFT_OUT,
        report.leftOut.map((one) => markup`<p dir="auto">${one}</p>`),
      ),
    scoreTablesOf(report).map(scoreCard),
  ];
  const cards = [
    audit && card('Audit of what was not flagged', markup`<p>${audit}</p>`),
    sectionsOf(report).map((section) => figureCard(section, link)),
    chartCard(report, link),
  ];
  return markup`<section id="report" aria-label="Report">
<h2 class="verdict">${headline}</h2>
<p class="state">${state}</p>
${barOf(bar)}
<div class="standings">${standings.map(
    ({ standing, label, value, note, selection }) =>
      markup`<p class="${standing}">${link(markup`<span>${label}</span> <b>${value}</b>`, selection)} <small>${note}</small></p>`,
  )}</div>
<p class="aside">${caveat}</p>
<p class="lead">${groundedLine(report)}</p>
<div class="scores">\n${wide}</div>
<div class="cards">\n${cards}</div>
</section>\n`;
}

function groundedLine(report: Report): Markup {
  const { model, share, grounded } = report;
  return isReviewed(report)
    ? markup`<b>${formatShare(model.share)}</b> grounded as the model gave them: ${outOf(model.grounded, model.total)}`
    : markup`<b>${formatShare(share)}</b> grounded: ${outOf(grounded, baseOf(report))}`;
}

function barOf(bar: Bar): Markup {
  const parts = bar.map(
    ([share, tone]) =>
      share > 0 && markup`<i class="${tone}" style="width:${(100 * share).toFixed(1)}%"></i>`,
  );
  return markup`<span class="bar" aria-hidden="true">${parts}</span>`;
}

function card(title: string, content: Content, aside?: string): Markup {
  return markup`<section><h2>${title}</h2>${content}${aside && markup`<p class="aside">${aside}</p>`}</section>\n`;
}

function row(name: Content, cells: readonly Content[]): Markup {
  return markup`<tr><th scope="row"><bdi>${name}</bdi></th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
}

function figureCard({ title, figures, aside }: Section, link: Link): Markup {
  const rows = figures.map(({ label, note, value, bar, selection }, at) => {
    // The statuses are also the key to the marks in the source.
    const status = STATUSES.find((one) => one === label && one === bar?.[0]?.[1]);
    const name = link(status ? statusKey(status) : label, at < MAX_LINKS ? selection : undefined);
    return row(name, [
      note && markup`<bdi>${note}</bdi>`,
      bar && barOf(bar),
      markup`<b dir="auto">${value}</b>`,
    ]);
  });
  return card(title, markup`<table>\n${rows}</table>`, aside);
}

function statusKey(status: Status): Markup {
  return markup`<span class="${status}"><span class="tag">${STATUS_GLYPHS[status]} <u>${status}</u></span></span>`;
}

function scoreCard({ title, columns, rows, aside }: ScoreTable): Markup {
  const head = markup`<tr><td></td>${columns.map((name) => markup`<th scope="col">${name}</th>`)}</tr>\n`;
  return card(
    title,
    markup`${aside && markup`<p class="state">${aside}</p>`}<table>\n${head}${rows.map(([name, ...cells]) => row(name, cells))}</table>`,
  );
}

function chartCard(report: Report, link: Link): Content {
  const columns = stretchChart(report).map(
    ({ bar, selection }) =>
      markup`<span>${link(markup`<i style="height:${Math.round(100 * bar![0]![0])}%"></i>`, selection)}</span>`,
  );
  if (columns.length === 0) return null;
  return card(
    'Failures along the source',
    markup`<div class="chart">${columns}</div><p class="axis"><span>start</span><span>end</span></p>`,
    'An unplaced extraction counts where its neighbour in the list stands.',
  );
}

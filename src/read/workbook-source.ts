// A workbook as the source that a record is checked against: its visible cells as text, and each sheet as a table.

import type { Cell, Source, Table } from '../model/source.ts';
import { counted } from '../model/wording.ts';
import type { Sheet } from './bytes/workbook.ts';
import { examples, excerpt, type Findings } from './findings.ts';

/** The usual way to hide a cell's number. */
const BLANKING_FORMAT = /^;{2,3}@?$/;

/** A row a line, with tabs between its cells. Where there are several sheets, each stands under its name. */
export function workbookSource(sheets: readonly Sheet[], findings: Findings): Source {
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const shown = filled.filter(({ hidden }) => !hidden.sheet);
  const hiddenNames = filled.filter(({ hidden }) => hidden.sheet).map(({ name }) => name);
  if (hiddenNames.length > 0) findings.note(`Hidden sheets were left out: ${examples(hiddenNames)}.`);
  let text = '';
  const tables = shown.map((sheet): Table => {
    const { name, lines, columns, hidden } = sheet;
    reportUnsaved(sheet, findings);
    const places = [...columns.keys()].filter(
      (place) =>
        !hidden.columns.some(({ left, right }) => left <= columns[place]! && columns[place]! <= right),
    );
    const unseen = [
      ...(hidden.lines.size > 0 ? [counted(hidden.lines.size, 'hidden row')] : []),
      ...(places.length < columns.length ? [counted(columns.length - places.length, 'hidden column')] : []),
    ];
    if (unseen.length > 0) findings.note(`Left out of the sheet ${excerpt(name)}: ${unseen.join(' and ')}.`);
    text += `${text && '\n'}${shown.length > 1 ? `${name}\n` : ''}`;
    const start = text.length;
    const merges = new Map(sheet.merges.map((range) => [`${range.top} ${range.left}`, range]));
    const visible = [...lines.keys()].filter((row) => !hidden.lines.has(lines[row]!));
    const rows = visible.map((row, position) => {
      const cells = places.flatMap((place, column): Cell[] => {
        const isBlanked = BLANKING_FORMAT.test(sheet.stored.get(lines[row]!)?.[place]?.format ?? '');
        if (isBlanked)
          findings.note(`Left out of the sheet ${excerpt(name)}: numbers that their format hides.`);
        const content = isBlanked ? '' : sheet.rows[row]![place]!;
        text += `${column > 0 ? '\t' : ''}${content}`;
        if (content === '') return [];
        const { right = 0, bottom = 0 } = merges.get(`${lines[row]} ${columns[place]}`) ?? {};
        let [columnSpan, rowSpan] = [1, 1];
        while (columns[places[column + columnSpan]!]! <= right) columnSpan++;
        while (lines[visible[position + rowSpan]!]! <= bottom) rowSpan++;
        const spans = { ...(columnSpan > 1 && { columnSpan }), ...(rowSpan > 1 && { rowSpan }) };
        return [{ start: text.length - content.length, end: text.length, column, ...spans }];
      });
      text += '\n';
      return cells;
    });
    return { start, end: Math.max(start, text.length - 1), rows };
  });
  return { text, tables };
}

/** Only a sheet that is used can lack anything. */
export function reportUnsaved({ name, unsaved }: Sheet, findings: Findings): void {
  if (unsaved.length === 0) return;
  findings.problem(
    unsaved[0],
    `The sheet ${excerpt(name)} has ${counted(unsaved.length, 'formula')} without a result. Open it in Excel, and save it again.`,
  );
}

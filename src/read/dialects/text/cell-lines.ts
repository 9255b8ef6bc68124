import { MOSTLY } from '../../evidence.ts';
import { examples } from '../../findings.ts';
import { columnsOf, relationColumn } from '../../reply/columns.ts';
import { readItems } from '../../reply/rows.ts';
import { locatedLines } from '../../syntax/find-data.ts';
import { withoutEmphasis } from '../../syntax/markdown.ts';
import type { TextDialect } from '../dialect.ts';
import { markerOf } from './list.ts';

const BRACKETED = /^[(<[](.*)[)>\]][,;.]?$/;
const SEPARATORS = [/\|+/, /--?>|→|=>/, /::/, /;/];
/** Commas separate cells only within brackets. */
const COMMA = /, +/;
const VERDICT = /^(?:true|false)$/i;

/**
 * A list whose items are rows: `1. Selby | TOWN`, `(Ada; born in; London)`, `Ada -> born in -> London`. In spacy-llm's
 * `1. Selby | True | TOWN | why`, a row that says False is a phrase which the model turned down.
 */
export const cellLines: TextDialect = ({ text, firstLine }, context) => {
  const { evidence, findings, verbatim } = context;
  if (verbatim) return null;
  const lines = locatedLines(text, firstLine);
  const marker = markerOf(lines.map(({ value }) => value))?.pattern ?? /^/;
  const items = lines.map(({ value, line }) => ({ value: value.replace(marker, '').trim(), line }));
  const areBracketed = items.filter(({ value }) => BRACKETED.test(value)).length > items.length * MOSTLY;
  for (const separator of areBracketed ? [...SEPARATORS, COMMA] : SEPARATORS.slice(0, -1)) {
    const all = items.map(({ value, line }) => {
      const inner = areBracketed ? value.replace(BRACKETED, '$1') : value;
      return { value: inner.split(separator).map(plainCell), line };
    });
    const [first, last] = [all.findIndex(isRow), all.findLastIndex(isRow)];
    const isRemark = (index: number) =>
      (index < first || index > last) && !evidence.holds(items[index]!.value);
    // Each remark costs a search of the source, so a list of plain quotes is given up as soon as that shows.
    const rowCount = all.filter(isRow).length;
    let others = 0;
    if (rowCount === 0 || all.some((one, index) => !isRow(one) && !isRemark(index) && ++others >= rowCount))
      continue;
    const rows = all.filter((_, index) => !isRemark(index));
    const cells = rows.map(({ value }) => value);
    const columns = columnsOf(cells);
    const areTriples = relationColumn(columns, context) !== undefined;
    const areQuotes = areTriples
      ? evidence.contains(items[first]!.value)
      : evidence.shareOf(cells.map((row) => row.join(' '))) > MOSTLY;
    const hasQuotes = columns.some((column) => evidence.shareOfColumn(column) >= MOSTLY);
    if (areQuotes || !(hasQuotes || areTriples)) continue;
    findings.noteRemarks(items.flatMap(({ value }, index) => (isRemark(index) ? value : [])));

    if (!cells.every((row) => row.length > 2 && VERDICT.test(row[1]!)))
      return { format: 'List of rows', batches: readItems(rows, context) };
    const isTaken = (row: readonly string[]) => /^t/i.test(row[1]!);
    const declined = cells.filter((row) => !isTaken(row)).map(([phrase]) => phrase!);
    if (declined.length > 0)
      findings.note(`Left out what the model says is no entity: ${examples(declined)}.`);
    const entries = cells.filter(isTaken).map(([extractionText = '', , extractionClass = '', ...reason]) => ({
      extractionText,
      extractionClass,
      attributes: { ...(reason.length > 0 && { reason: reason.join(' | ') }) },
    }));
    return { format: 'List of rows', batches: [{ entries }] };
  }
  return null;
};

function isRow({ value }: { readonly value: readonly string[] }): boolean {
  return value.length > 1;
}

function plainCell(cell: string): string {
  return withoutEmphasis(cell.trim()).replace(/^["“]([^"“”]*)["”]$/, '$1');
}

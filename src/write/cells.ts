import Papa from 'papaparse';
import type { Scalar } from '../model/json.ts';
import { counted, formatCount } from '../model/wording.ts';
import type { Loss } from './writer.ts';

/** A spreadsheet's cell. A number may come as it was spelled, which a `number` cannot always keep. */
export type Cell = Scalar | undefined | { readonly number: string };

/** Without it, Excel reads UTF-8 as the system's legacy encoding. */
export const BYTE_ORDER_MARK = '\uFEFF';
export const EXCEL_CELL_LENGTH = 32_767;
/** What a spreadsheet might run. Apostrophes before it match too, so that taking one off always restores a cell. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

export const GUARDED: Loss = (count) =>
  `In ${counted(count, 'row')}, an apostrophe goes before text that a spreadsheet would run as a formula.`;
export const OVERLONG: Loss = (count) =>
  `Text in ${counted(count, 'row')} is longer than the ${formatCount(EXCEL_CELL_LENGTH)} characters that a cell holds in Excel.`;

export const CUT: Loss = (count) =>
  `Text in ${counted(count, 'row')} is cut at the ${formatCount(EXCEL_CELL_LENGTH)} characters that a cell holds in Excel. CSV keeps all of it.`;

/** It begins like a formula, and is none. */
export function isNegativeAmount(cell: Cell): boolean {
  return typeof cell === 'string' && /^-[$€£]?\d[\d.,]*%?$/.test(cell);
}

export function looksLikeFormula(cell: Cell): boolean {
  return typeof cell === 'string' && FORMULA.test(cell);
}

export function isOverlong(cell: Cell): boolean {
  return typeof cell === 'string' && cell.length > EXCEL_CELL_LENGTH;
}

export function csvLine(cells: readonly Cell[]): string {
  const texts = cells.map((cell) =>
    looksLikeFormula(cell) ? `'${cell as string}` : typeof cell === 'object' ? cell?.number : cell,
  );
  // LibreOffice separates unquoted cells at tabs and semicolons too.
  const quotes = (text: unknown, column: number) =>
    typeof text === 'string' && (/[\t;]/.test(text) || looksLikeFormula(cells[column]));
  return `${Papa.unparse([texts], { quotes })}\r\n`;
}

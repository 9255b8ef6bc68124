import { strToU8, zipSync } from 'fflate';
import { formatCount } from '../model/wording.ts';
import { InputError } from '../text/input-error.ts';
import { type Cell, EXCEL_CELL_LENGTH } from './cells.ts';
import { escaped } from './escape.ts';

const LIMITS = { rows: 1_048_576, columns: 16_384 };
/** Excel rounds a number with more. */
const EXCEL_DIGITS = 15;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
/** The second style has the number format Text, so a cell stays text even when someone edits it. */
const STYLES = `<styleSheet ${MAIN}><fonts><font><sz val="11"/><name val="Calibri"/></font></fonts><fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf xfId="0"/><xf xfId="0" numFmtId="49" applyNumberFormat="1"/></cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;
/** What XML cannot hold is written as `_x000C_`, and so is the underscore of text that looks like that already. */
const NEEDS_CODE = /[^\P{Cc}\t\n\r]|[\p{Cs}\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/gu;

/** An XLSX file of one sheet, with the fewest parts that ECMA-376 allows. No cell is a formula. */
export function workbookOf(rows: readonly (readonly Cell[])[]): Uint8Array {
  if (rows.length > LIMITS.rows || rows[0]!.length > LIMITS.columns) {
    throw new InputError(
      `A workbook holds ${formatCount(LIMITS.rows)} rows and ${formatCount(LIMITS.columns)} columns, and this sheet has more. Export it as CSV.`,
    );
  }
  const override = (part: string, type: string) =>
    `<Override PartName="/xl/${part}.xml" ContentType="${MEDIA_TYPE}.${type}+xml"/>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${override('workbook', 'sheet.main')}${override('worksheets/sheet1', 'worksheet')}${override('styles', 'styles')}</Types>`,
    '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><sheets><sheet name="Sheet1" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
    'xl/styles.xml': STYLES,
    'xl/worksheets/sheet1.xml': `<worksheet ${MAIN}><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`,
  };
  const files = Object.entries(parts).map(
    ([name, xml]) => [name, strToU8(`<?xml version="1.0" encoding="UTF-8"?>\n${xml}`)] as const,
  );
  return zipSync(Object.fromEntries(files));
}

function relationships(targets: Record<string, string>): string {
  const items = Object.entries(targets).map(
    ([type, target]) => `<Relationship Id="${type}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

function rowXml(cells: readonly Cell[], index: number): string {
  const xml = cells.map((cell, column) => cellXml(cell, `${columnLetters(column)}${index + 1}`));
  return `<row r="${index + 1}">${xml.join('')}</row>`;
}

function cellXml(cell: Cell, reference: string): string {
  if (cell === null || cell === undefined || cell === '') return '';
  if (typeof cell === 'boolean') return `<c r="${reference}" t="b"><v>${Number(cell)}</v></c>`;
  const text = typeof cell === 'object' ? cell.number : String(cell);
  if (typeof cell !== 'string' && isExactInExcel(text)) return `<c r="${reference}"><v>${text}</v></c>`;
  const coded = text
    .slice(0, EXCEL_CELL_LENGTH)
    .replace(NEEDS_CODE, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
  // An XML parser would turn a bare carriage return into a line feed.
  const xml = escaped(coded).replaceAll('\r', '&#13;');
  return `<c r="${reference}" s="1" t="inlineStr"><is><t xml:space="preserve">${xml}</t></is></c>`;
}

function isExactInExcel(number: string): boolean {
  return (
    Number.isFinite(Number(number)) &&
    number.replace(/e.*|\D/gi, '').replace(/^0+/, '').length <= EXCEL_DIGITS
  );
}

/** A for 0, and AA for 26. */
function columnLetters(column: number): string {
  return (
    (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
  );
}

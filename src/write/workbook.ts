// Writes an .xlsx file (ECMA-376) and its cells, and gives a corrected value the type of the cell that it goes into.

import { strToU8, zipSync } from 'fflate';
import { parseValue } from 'numfmt';
import type { Scalar } from '../model/json.ts';
import type { StoredValue } from '../model/sheet.ts';
import { formatCount } from '../model/wording.ts';
import { displayOf, EXCEL_DIGITS, kindOf } from '../source/number-formats.ts';
import { InputError } from '../text/input-error.ts';
import { EXCEL_CELL_LENGTH, type Cell } from './cells.ts';
import { escaped } from './markup.ts';

const LIMITS = { rows: 1_048_576, columns: 16_384 };

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
/** The style with the number format Text, so that a cell stays text even when someone edits it. */
const TEXT_STYLE = '1';
/** Lower ids are those of built-in formats. */
const FIRST_FORMAT_ID = 164;
/** What XML cannot hold is written as `_x000C_`, and so is the underscore of text that looks like that already. */
const NEEDS_CODE = /[^\P{Cc}\t\n\r]|[\p{Cs}\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/gu;

export type WorkbookCell = Cell | StoredValue;

/** An XLSX file of one sheet, with the fewest parts that ECMA-376 allows. No cell is a formula. */
export function workbookOf(rows: readonly (readonly WorkbookCell[])[], name = 'Sheet1'): Uint8Array {
  if (rows.length > LIMITS.rows || rows[0]!.length > LIMITS.columns) {
    throw new InputError(
      `A workbook holds ${formatCount(LIMITS.rows)} rows and ${formatCount(LIMITS.columns)} columns, and this sheet has more. Export it as CSV.`,
    );
  }
  const styles = new Map<string, string>();
  const rowXml = (cells: readonly WorkbookCell[], index: number) => {
    const xml = cells.map((cell, column) => {
      const { value, format } =
        cell && typeof cell === 'object' && 'value' in cell ? cell : { value: cell, format: undefined };
      if (format !== undefined && !styles.has(format)) styles.set(format, String(styles.size + 2));
      const style = format === undefined ? (isText(value) ? TEXT_STYLE : undefined) : styles.get(format);
      return (value ?? '') === '' ? '' : cellXml(value, `${columnLetters(column)}${index + 1}`, style);
    });
    return `<row r="${index + 1}">${xml.join('')}</row>`;
  };
  const data = rows.map(rowXml).join('');
  const override = (part: string, type: string) =>
    `<Override PartName="/xl/${part}.xml" ContentType="${MEDIA_TYPE}.${type}+xml"/>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${override('workbook', 'sheet.main')}${override('worksheets/sheet1', 'worksheet')}${override('styles', 'styles')}</Types>`,
    '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><sheets><sheet name="${escaped(name)}" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
    'xl/styles.xml': stylesXml([...styles.keys()]),
    'xl/worksheets/sheet1.xml': `<worksheet ${MAIN}><sheetData>${data}</sheetData></worksheet>`,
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

function stylesXml(formats: readonly string[]): string {
  const ids = formats.map((_, index) => FIRST_FORMAT_ID + index);
  const codes = formats.map(
    (code, index) => `<numFmt numFmtId="${ids[index]}" formatCode="${escaped(code)}"/>`,
  );
  const styles = [49, ...ids].map((id) => `<xf xfId="0" numFmtId="${id}" applyNumberFormat="1"/>`);
  const own = codes.length > 0 ? `<numFmts count="${codes.length}">${codes.join('')}</numFmts>` : '';
  return `<styleSheet ${MAIN}>${own}<fonts><font><sz val="11"/><name val="Calibri"/></font></fonts><fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf xfId="0"/>${styles.join('')}</cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;
}

/** A number that Excel would round is written as text. */
function isText(cell: Cell): boolean {
  return typeof cell === 'string' || (typeof cell === 'object' && !!cell && !isExactInExcel(cell.number));
}

/** Text is always a string, and never a formula. */
export function cellXml(cell: Cell, reference: string, style: string | undefined): string {
  const head = `<c r="${reference}"${style === undefined ? '' : ` s="${style}"`}`;
  if (cell === null || cell === undefined || cell === '') return `${head}/>`;
  if (typeof cell === 'boolean') return `${head} t="b"><v>${Number(cell)}</v></c>`;
  const text = typeof cell === 'object' ? cell.number : String(cell);
  if (!isText(cell)) return `${head}><v>${text}</v></c>`;
  const coded = text
    .slice(0, EXCEL_CELL_LENGTH)
    .replace(NEEDS_CODE, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
  // An XML parser would turn a bare carriage return into a line feed.
  const xml = escaped(coded).replaceAll('\r', '&#13;');
  return `${head} t="inlineStr"><is><t xml:space="preserve">${xml}</t></is></c>`;
}

export function isExactInExcel(number: string): boolean {
  return (
    Number.isFinite(Number(number)) &&
    number.replace(/e.*|\D/gi, '').replace(/^0+/, '').length <= EXCEL_DIGITS
  );
}

/**
 * A corrected value for a cell that holds `like`, or text where that is null. It is text when it cannot be read as
 * such a value beyond doubt. Without anything to go by, it keeps its own type.
 */
export function typedLike(value: Scalar, like: StoredValue | null | undefined): Scalar {
  if (value === null || like === undefined) return value;
  const text = String(value).trim();
  if (like === null) return String(value);
  if (typeof like.value === 'boolean') return /^(?:true|false)$/i.test(text) ? /^t/i.test(text) : value;
  const kind = kindOf(like.format);
  if (typeof value === 'boolean') return value;
  if (kind === 'date' || kind === 'time') return serialOf(text, like.format) ?? text;
  const number = typeof value === 'number' ? value : numberOf(text, like.format);
  // As in Excel, 15 in a cell of percentages is 15%.
  const isPoints =
    kind === 'percent' && !text.includes('%') && Math.abs(number ?? 0) > 1 && Math.abs(like.value) <= 1;
  return number === undefined ? text : isPoints ? Number((number / 100).toPrecision(EXCEL_DIGITS)) : number;
}

function numberOf(text: string, format: string | undefined): number | undefined {
  const digits = /\d[\d,]*(?:\.\d+)?/.exec(text)?.[0] ?? '';
  if (!isExactInExcel(digits.replaceAll(',', ''))) return undefined;
  // The format may supply a unit, or a code's zeros and dashes.
  const shown = [digits.replaceAll(',', ''), text.replace(/\D/g, '')]
    .map(Number)
    .find((value) => displayOf({ value, format }) === text);
  if (shown !== undefined || /^\W*0\d|[\p{L}:/]|\d-/u.test(text.replace(/\de[-+]?\d+$/i, '1'))) return shown;
  const parsed = parseValue(text.replace('−', '-'))?.value;
  return typeof parsed === 'number' ? Number(parsed.toPrecision(EXCEL_DIGITS)) : undefined;
}

/** A date or a time as Excel counts it. 03/04/2031 is taken only if the format shows it just so. */
export function serialOf(text: string, format: string | undefined): number | undefined {
  const serial = (date: string) => {
    const parsed = /\d{4}|^\d+:/.test(date) && /\d\D+\d|\p{L}/u.test(date) && parseValue(date);
    return parsed && typeof parsed.value === 'number' ? parsed.value : undefined;
  };
  const [, first, second, rest] = /^(\d\d?)[./-](\d\d?)[./-](\d{4}.*)/.exec(text) ?? [];
  if (rest === undefined) return serial(text.replace(/(?<=\d)T(?=\d)/, ' '));
  const readings = [
    ...new Set([serial(`${first}/${second}/${rest}`), serial(`${second}/${first}/${rest}`)]),
  ].filter((value) => value !== undefined);
  return readings.length === 1
    ? readings[0]
    : readings.find((value) => displayOf({ value, format }) === text);
}

/** A for 0, and AA for 26. */
export function columnLetters(column: number): string {
  return (
    (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
  );
}

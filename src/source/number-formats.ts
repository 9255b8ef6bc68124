// From the number that a workbook's cell stores to the text that is checked. A cell's format helps to place its value
// (15%, 00123), so its display is used wherever that says all of the value. It never rounds one, or drops its sign.

import { format, getFormatDateInfo, getFormatInfo } from 'numfmt';
import type { StoredValue } from '../model/sheet.ts';
import { childrenNamed, elementsOf } from './xml.ts';

/** These ids stand for a short date as the computer that shows it writes one, so we take the form that is never misread. */
const LOCAL_DATES = [14, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58];
/** The formats that a file names by id alone. The currency in 5 to 8, 42 and 44 is the computer's too, and is left out. */
const BUILT_IN = new Map<number, string>([
  ...LOCAL_DATES.map((id) => [id, 'yyyy-mm-dd'] as const),
  ...[5, 6, 37, 38, 41, 42].map((id) => [id, '#,##0;(#,##0)'] as const),
  ...[7, 8, 39, 40, 43, 44].map((id) => [id, '#,##0.00;(#,##0.00)'] as const),
  [1, '0'],
  [2, '0.00'],
  [3, '#,##0'],
  [4, '#,##0.00'],
  [9, '0%'],
  [10, '0.00%'],
  [11, '0.00E+00'],
  [12, '# ?/?'],
  [13, '# ??/??'],
  [15, 'd-mmm-yy'],
  [16, 'd-mmm'],
  [17, 'mmm-yy'],
  [18, 'h:mm AM/PM'],
  [19, 'h:mm:ss AM/PM'],
  [20, 'h:mm'],
  [21, 'h:mm:ss'],
  [22, 'yyyy-mm-dd h:mm'],
  [32, 'h:mm'],
  [33, 'h:mm:ss'],
  [45, 'mm:ss'],
  [46, '[h]:mm:ss'],
  [47, 'mm:ss.0'],
  [48, '##0.0E+0'],
]);
/** Excel's own limit. */
const MAX_PATTERN_LENGTH = 255;
/** Excel keeps so many, and stores 0.1 + 0.2 with 17. */
export const EXCEL_DIGITS = 15;
const DAYS_FROM_1900_TO_1904 = 1462;
const DAYS_FROM_1900_TO_1970 = 25_569;
const SECONDS_A_DAY = 86_400;

/** The number formats of a workbook's cell styles. */
export class NumberFormats {
  /** For each cell style. Undefined where a number is shown as it is. */
  readonly #patterns: (string | undefined)[];
  readonly #countsFrom1904: boolean;

  constructor(styles: Uint8Array | undefined, countsFrom1904: boolean) {
    const lists = elementsOf(styles, 'numFmts', 'cellXfs');
    const itemsOf = (name: string) =>
      lists.flatMap((list) => childrenNamed(list, name)).map(({ attributes }) => attributes);
    const own = new Map(itemsOf('numFmt').map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
    this.#patterns = itemsOf('xf').map(({ numFmtId }) => {
      const pattern = own.get(numFmtId) ?? BUILT_IN.get(Number(numFmtId)) ?? '';
      return /^(?:general|@|)$/i.test(pattern) || pattern.length > MAX_PATTERN_LENGTH ? undefined : pattern;
    });
    this.#countsFrom1904 = countsFrom1904;
  }

  /** What a cell of this style holds, given as the file has it. */
  stored(written: number | Date, style: number): StoredValue {
    const pattern = this.#patterns[style];
    if (written instanceof Date) {
      const value = written.getTime() / 1000 / SECONDS_A_DAY + DAYS_FROM_1900_TO_1970;
      return { value, format: pattern ?? 'yyyy-mm-dd' };
    }
    return pattern === undefined
      ? { value: written }
      : { value: written + this.shift(pattern), format: pattern };
  }

  /** How many days this workbook's numbers lag behind those that count from 1900. */
  shift(pattern: string | undefined): number {
    return this.#countsFrom1904 && kindOf(pattern) === 'date' ? DAYS_FROM_1900_TO_1904 : 0;
  }
}

type FormatKind = 'date' | 'time' | 'percent' | 'scaled' | 'number';

/** A workbook has few formats, and many cells. */
const kinds = new Map<string, FormatKind>();
const MAX_KINDS = 1000;

export function kindOf(pattern: string | undefined): FormatKind {
  if (pattern === undefined) return 'number';
  if (kinds.size > MAX_KINDS) kinds.clear();
  if (!kinds.has(pattern)) kinds.set(pattern, classify(pattern));
  return kinds.get(pattern)!;
}

function classify(pattern: string): FormatKind {
  try {
    const { isDate, isPercent, scale } = getFormatInfo(pattern);
    const { year, month, day } = getFormatDateInfo(pattern);
    if (isDate) return year || month || day ? 'date' : 'time';
    return isPercent ? 'percent' : scale === 1 ? 'number' : 'scaled';
  } catch {
    return 'number';
  }
}

/** As Excel shows it. Empty when the format hides the value, or cannot show it. */
export function displayOf({ value, format: pattern }: StoredValue): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  try {
    return pattern === undefined ? plain(value) : format(pattern, value, { nbsp: false }).trim();
  } catch {
    return '';
  }
}

/** Its display, or a plainer spelling where the display would say less than the cell holds, or something else. */
export function textOfStored(stored: StoredValue): string {
  const { value, format: pattern } = stored;
  const shown = displayOf(stored);
  if (typeof value === 'boolean' || pattern === undefined) return shown;
  const kind = kindOf(pattern);
  if (kind === 'date' || kind === 'time')
    return /^#*$/.test(shown) ? plain(value) : dateText(value, pattern, shown);
  const digitsOf = (number: string) => number.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  const showsSign = value < 0 ? /[-−(]/.test(shown) : !/^\W*[-−]/.test(shown);
  const isWhole = /\d/.test(shown) && digitsOf(shown) === digitsOf(plain(value)) && showsSign;
  if (isWhole && kind !== 'scaled') return shown;
  return kind === 'percent' ? `${plain(value * 100)}%` : plain(value);
}

function dateText(value: number, pattern: string, shown: string): string {
  const as = (other: string) => displayOf({ value, format: other });
  const info = getFormatDateInfo(pattern);
  const seconds = Math.round(Math.abs(value % 1) * SECONDS_A_DAY) % SECONDS_A_DAY;
  const clock = seconds % 60 > 0 ? 'hh:mm:ss' : 'hh:mm';
  const showsTime = seconds === 0 || (info.minutes && (info.seconds || seconds % 60 === 0));
  if (kindOf(pattern) === 'time') {
    if (value >= 1 && !/\[[hms]/i.test(pattern)) return as(`yyyy-mm-dd ${clock}`);
    return showsTime ? shown : as(clock.replace('hh', '[h]'));
  }
  const [day, month] = [Number(as('d')), Number(as('m'))];
  // A month alone is stored as its first day.
  const showsDate = /yyy/i.test(pattern) && info.month && (info.day || day === 1);
  // 03/04/2031 would not say which is the month, though the cell does.
  const isClear = /mmm|^[^dm]*yyy/i.test(pattern) || !info.day || day > 12 || day === month;
  return showsDate && showsTime && isClear ? shown : as(seconds > 0 ? `yyyy-mm-dd ${clock}` : 'yyyy-mm-dd');
}

function plain(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(EXCEL_DIGITS)));
}

import { format, getFormatDateInfo } from 'numfmt';
import { childrenNamed, elementsOf } from '../../source/xml.ts';

/** These ids stand for a short date as the computer that shows it writes one, so we take the form that is never misread. */
const LOCAL_DATES = [14, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58];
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
const DAYS_FROM_1900_TO_1904 = 1462;

/** Shows a workbook's numbers through the formats of their cells. */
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

  /** A value that its format hides, or cannot show, is given plainly. */
  show(value: number | Date, style: number): string {
    const pattern = this.#patterns[style];
    return (pattern !== undefined && this.#formatted(value, pattern)) || plain(value);
  }

  #formatted(value: number | Date, pattern: string): string {
    try {
      const date = this.#countsFrom1904 ? getFormatDateInfo(pattern) : undefined;
      const isShifted = typeof value === 'number' && (date?.year || date?.month || date?.day);
      const shown = format(pattern, isShifted ? value + DAYS_FROM_1900_TO_1904 : value, {
        nbsp: false,
        ignoreTimezone: true,
      });
      return shown.trim();
    } catch {
      return '';
    }
  }
}

function plain(value: number | Date): string {
  if (value instanceof Date) return value.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
  // Excel keeps 15 digits, and stores 0.1 + 0.2 with 17.
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

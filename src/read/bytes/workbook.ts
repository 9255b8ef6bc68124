// Reads the sheets of an .xlsx file (ECMA-376), and keeps where each cell stands, so that it can be written back.

import type { StoredValue } from '../../model/sheet.ts';
import { formatCount } from '../../model/wording.ts';
import { childAt, elementsOf, forEachElement, XmlTooLargeError, type XmlElement } from '../../source/xml.ts';
import { InputError } from '../../text/input-error.ts';
import { MAX_FILE_BYTES } from '../limits.ts';
import { NumberFormats, textOfStored } from '../../source/number-formats.ts';

/** The cells as text, without the rows and columns that are empty throughout. */
export interface Sheet {
  readonly name: string;
  /** The file in the zip that holds it. */
  readonly part: string;
  readonly rows: readonly (readonly string[])[];
  /** Excel's number for each of the rows, and for each of the columns. */
  readonly lines: readonly number[];
  readonly columns: readonly number[];
  /** By line, for the rows that have a cell that is not text. */
  readonly stored: ReadonlyMap<number, readonly (StoredValue | null)[]>;
  readonly merges: readonly Range[];
  readonly hidden: { readonly sheet: boolean; readonly lines: Set<number>; readonly columns: Range[] };
  /** The lines of the formulas that were saved without a result. */
  readonly unsaved: readonly number[];
}

/** In Excel's numbers, with both ends included. */
export interface Range {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly formats: NumberFormats;
}

interface SparseRow {
  readonly line: number;
  readonly columns: number[];
  readonly contents: (string | StoredValue)[];
}

/** Counting the empty ones between others. */
const MAX_CELLS = 5_000_000;

/** The sheets of an .xlsx file, from its unpacked parts. Throws `InputError`. */
export function readWorkbookParts(parts: Record<string, Uint8Array>): Workbook {
  try {
    return new WorkbookReader(parts).read();
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const problem =
      cause instanceof XmlTooLargeError
        ? 'has a row that is too large to read'
        : 'is damaged, and cannot be opened';
    throw new InputError(`This Excel file ${problem}.`, { cause });
  }
}

class WorkbookReader {
  readonly #parts: Record<string, Uint8Array>;
  readonly #links: XmlElement['attributes'][];
  readonly #formats: NumberFormats;
  readonly #strings: string[] = [];
  #cells = 0;
  #characters = 0;

  constructor(parts: Record<string, Uint8Array>) {
    this.#parts = parts;
    this.#links = elementsOf(parts['xl/_rels/workbook.xml.rels'], 'Relationship').map(
      ({ attributes }) => attributes,
    );
    const partOfType = (type: string) =>
      parts[pathOf(this.#links.find(({ Type }) => Type?.endsWith(`/${type}`))?.Target ?? `${type}.xml`)];
    const date1904 = elementsOf(parts['xl/workbook.xml'], 'workbookPr')[0]?.attributes.date1904;
    this.#formats = new NumberFormats(partOfType('styles'), date1904 === '1' || date1904 === 'true');
    const strings = partOfType('sharedStrings');
    if (strings) forEachElement(strings, ['si'], (item) => this.#strings.push(stringOf(item)));
  }

  read(): Workbook {
    const links = new Map(this.#links.map((link) => [link.Id, link]));
    const read = new Set<string>();
    const sheets = elementsOf(this.#parts['xl/workbook.xml'], 'sheet').flatMap(
      ({ attributes: { name = '', id, state = 'visible' } }) => {
        const { Target: target, Type: type = '' } = links.get(id) ?? {};
        // A macro has no part, and a chart no cells.
        if (target === undefined || /(?:chart|dialog)sheet$/.test(type)) return [];
        const part = pathOf(target);
        if (!this.#parts[part] || read.has(part))
          throw new Error(`The sheet ${name} has no part of its own.`);
        read.add(part);
        return this.#sheet(name, part, state !== 'visible');
      },
    );
    return { sheets, formats: this.#formats };
  }

  #sheet(name: string, part: string, isHidden: boolean): Sheet {
    const rows: SparseRow[] = [];
    const [unsaved, merges]: [number[], Range[]] = [[], []];
    const hidden: Sheet['hidden'] = { sheet: isHidden, lines: new Set(), columns: [] };
    let line = 0;
    forEachElement(
      this.#parts[part]!,
      ['row', 'col', 'mergeCell'],
      ({ name: kind, attributes, children }) => {
        const isShown = !/^(?:1|true)$/.test(attributes.hidden ?? '');
        if (kind === 'mergeCell') return void merges.push(rangeOf(attributes.ref));
        if (kind === 'col') {
          const [left, right] = [Number(attributes.min), Number(attributes.max)];
          return void (isShown || hidden.columns.push({ left, right, top: 1, bottom: Infinity }));
        }
        line = Number(attributes.r) || line + 1;
        const row: SparseRow = { line, columns: [], contents: [] };
        let column = 0;
        for (const cell of children) {
          column = columnOf(cell.attributes.r) || column + 1;
          const content = this.#contentOf(cell);
          if (content === '' && childAt(cell, 'f') && cell.attributes.t !== 'str') unsaved.push(line);
          if (content === '') continue;
          row.columns.push(column);
          row.contents.push(content);
          this.#characters += typeof content === 'string' ? content.length : 1;
        }
        if (row.contents.length > 0) rows.push(row);
        if (row.contents.length > 0 && !isShown) hidden.lines.add(line);
      },
    );
    return {
      name,
      part,
      ...this.#filledIn(rows),
      lines: rows.map((row) => row.line),
      merges,
      hidden,
      unsaved,
    };
  }

  #contentOf(cell: XmlElement): string | StoredValue {
    const { t: type, s: style = '0' } = cell.attributes;
    const inline = childAt(cell, 'is');
    if (inline) return stringOf(inline);
    const written = childAt(cell, 'v')?.text ?? '';
    if (written.trim() === '' || type === 'str' || type === 'e') return unescaped(written);
    if (type === 'b') return { value: /1|true/.test(written) };
    if (type === 's') {
      const shared = this.#strings[Number(written)];
      if (shared === undefined) throw new Error(`The string ${written} is missing.`);
      return shared;
    }
    const value = type === 'd' ? new Date(written.replace(/T[\d:.]+$/, '$&Z')) : Number(written);
    return Number.isFinite(Number(value)) ? this.#formats.stored(value, Number(style)) : written;
  }

  #filledIn(sparse: readonly SparseRow[]): Pick<Sheet, 'rows' | 'columns' | 'stored'> {
    const used = [...new Set(sparse.flatMap(({ columns }) => columns))].sort((a, b) => a - b);
    this.#cells += used.length * sparse.length;
    // One shared string can stand in any number of cells.
    if (this.#cells > MAX_CELLS || this.#characters > MAX_FILE_BYTES) {
      const excess =
        this.#cells > MAX_CELLS
          ? `${formatCount(MAX_CELLS)} cells`
          : `${formatCount(MAX_FILE_BYTES)} characters`;
      throw new InputError(
        `This Excel file has more than ${excess}. Split it, or remove what is not needed.`,
      );
    }
    const places = new Map(used.map((column, place) => [column, place]));
    const stored = new Map<number, (StoredValue | null)[]>();
    const rows = sparse.map(({ line, columns, contents }) => {
      const cells = used.map(() => '');
      contents.forEach((content, index) => {
        const place = places.get(columns[index]!)!;
        cells[place] = typeof content === 'string' ? content : textOfStored(content);
        if (typeof content === 'string') return;
        if (!stored.has(line))
          stored.set(
            line,
            used.map(() => null),
          );
        stored.get(line)![place] = content;
      });
      return cells;
    });
    return { rows, columns: used, stored };
  }
}

function pathOf(target: string): string {
  return target.startsWith('/') ? target.slice(1) : `xl/${target.replace(/^\.\//, '')}`;
}

/** Of a reference such as `A2:C7`. */
export function rangeOf(reference = ''): Range {
  const [first = '', last = first] = reference.split(':');
  const lineOf = (cell: string) => Number(cell.replace(/^\D+/, ''));
  return { top: lineOf(first), left: columnOf(first), bottom: lineOf(last), right: columnOf(last) };
}

/** From 1 for `A7`. Zero when the cell names none. */
export function columnOf(reference = ''): number {
  let column = 0;
  for (let at = 0; at < 3 && reference.charCodeAt(at) > 64; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column;
}

/** A plain string, or the runs of a formatted one, without its reading aids. */
function stringOf({ children }: XmlElement): string {
  const pieces = children.map((child) => (child.name === 'r' ? childAt(child, 't') : child));
  return unescaped(pieces.map((piece) => (piece?.name === 't' ? piece.text : '')).join(''));
}

/** Excel writes a character that XML cannot hold as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

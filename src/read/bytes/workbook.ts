import { counted, formatCount } from '../../model/wording.ts';
import { childAt, elementsOf, forEachElement, XmlTooLargeError, type XmlElement } from '../../source/xml.ts';
import { InputError } from '../../text/input-error.ts';
import { excerpt, type Findings } from '../findings.ts';
import { MAX_FILE_BYTES } from '../limits.ts';
import { NumberFormats } from './number-formats.ts';

/** The cells as Excel shows them, without the rows and columns that are empty throughout. */
export interface Sheet {
  readonly name: string;
  readonly rows: readonly (readonly string[])[];
  /** Excel's number for each of the rows. */
  readonly lines: readonly number[];
}

interface SparseRow {
  readonly line: number;
  readonly columns: number[];
  readonly texts: string[];
}

/** Counting the empty ones between others. */
const MAX_CELLS = 5_000_000;

/** The sheets of an .xlsx file, from its unpacked parts. Throws `InputError`. */
export function readSheets(parts: Record<string, Uint8Array>, findings: Findings): Sheet[] {
  try {
    return new WorkbookReader(parts, findings).sheets();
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
  readonly #findings: Findings;
  readonly #links: XmlElement['attributes'][];
  readonly #formats: NumberFormats;
  readonly #strings: string[] = [];
  #cells = 0;
  #characters = 0;

  constructor(parts: Record<string, Uint8Array>, findings: Findings) {
    this.#parts = parts;
    this.#findings = findings;
    this.#links = elementsOf(parts['xl/_rels/workbook.xml.rels'], 'Relationship').map(
      ({ attributes }) => attributes,
    );
    const partOfType = (type: string) =>
      this.#partAt(this.#links.find(({ Type }) => Type?.endsWith(`/${type}`))?.Target ?? `${type}.xml`);
    const date1904 = elementsOf(parts['xl/workbook.xml'], 'workbookPr')[0]?.attributes.date1904;
    this.#formats = new NumberFormats(partOfType('styles'), date1904 === '1' || date1904 === 'true');
    const strings = partOfType('sharedStrings');
    if (strings) forEachElement(strings, ['si'], (item) => this.#strings.push(stringOf(item)));
  }

  sheets(): Sheet[] {
    const targets = new Map(this.#links.map(({ Id, Target }) => [Id, Target]));
    const read = new Set<Uint8Array>();
    return elementsOf(this.#parts['xl/workbook.xml'], 'sheet').flatMap(
      ({ attributes: { name = '', id } }) => {
        const target = targets.get(id);
        // The sheet of a macro has no part.
        if (target === undefined) return [];
        const part = this.#partAt(target);
        if (!part || read.has(part)) throw new Error(`The sheet ${name} has no part of its own.`);
        read.add(part);
        return this.#sheet(name, part);
      },
    );
  }

  #partAt(target: string): Uint8Array | undefined {
    return this.#parts[target.startsWith('/') ? target.slice(1) : `xl/${target.replace(/^\.\//, '')}`];
  }

  #sheet(name: string, part: Uint8Array): Sheet {
    const rows: SparseRow[] = [];
    const unsaved: number[] = [];
    let line = 0;
    forEachElement(part, ['row'], ({ attributes, children }) => {
      line = Number(attributes.r) || line + 1;
      const row: SparseRow = { line, columns: [], texts: [] };
      let column = 0;
      for (const cell of children) {
        column = columnOf(cell.attributes.r) || column + 1;
        const text = this.#textOf(cell);
        if (text === '' && childAt(cell, 'f') && cell.attributes.t !== 'str') unsaved.push(line);
        if (text === '') continue;
        row.columns.push(column);
        row.texts.push(text);
        this.#characters += text.length;
      }
      if (row.texts.length > 0) rows.push(row);
    });
    if (unsaved.length > 0) {
      this.#findings.problem(
        unsaved[0],
        `The sheet ${excerpt(name)} has ${counted(unsaved.length, 'formula')} without a result. Open it in Excel, and save it again.`,
      );
    }
    return { name, rows: this.#filledIn(rows), lines: rows.map((row) => row.line) };
  }

  #textOf(cell: XmlElement): string {
    const { t: type, s: style = '0' } = cell.attributes;
    const inline = childAt(cell, 'is');
    if (inline) return stringOf(inline);
    const written = childAt(cell, 'v')?.text ?? '';
    if (written.trim() === '' || type === 'str' || type === 'e') return unescaped(written);
    if (type === 'b') return /1|true/.test(written) ? 'TRUE' : 'FALSE';
    if (type === 's') {
      const shared = this.#strings[Number(written)];
      if (shared === undefined) throw new Error(`The string ${written} is missing.`);
      return shared;
    }
    const value = type === 'd' ? new Date(written.replace(/T[\d:.]+$/, '$&Z')) : Number(written);
    return Number.isFinite(Number(value)) ? this.#formats.show(value, Number(style)) : written;
  }

  #filledIn(rows: readonly SparseRow[]): string[][] {
    const used = [...new Set(rows.flatMap(({ columns }) => columns))].sort((a, b) => a - b);
    this.#cells += used.length * rows.length;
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
    return rows.map(({ columns, texts }) => {
      const cells = used.map(() => '');
      columns.forEach((column, index) => (cells[places.get(column)!] = texts[index]!));
      return cells;
    });
  }
}

/** From 1 for `A7`. Zero when the cell names none. */
function columnOf(reference = ''): number {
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

// Patches cells of an .xlsx file. A sheet's XML is edited as text, so all that we do not know of it stays as it is, and
// so do the other parts of the zip. No row moves, since formulas, names and charts refer to rows by their numbers.

import { strFromU8, strToU8, zipSync } from 'fflate';
import type { Scalar } from '../../model/json.ts';
import type { StoredValue } from '../../model/sheet.ts';
import { counted } from '../../model/wording.ts';
import type { NumberFormats } from '../../source/number-formats.ts';
import { columnOf, rangeOf, type Sheet, type Workbook } from '../../read/bytes/workbook.ts';
import { unzip } from '../../read/bytes/zip.ts';
import { CUT, isOverlong } from '../cells.ts';
import type { Loss, Losses } from '../writer.ts';
import { cellXml, columnLetters, typedLike } from '../workbook.ts';
import { openSheet, type CellChanges, type OpenFile, type OpenSheet } from './patch.ts';

const ROW = /<((?:\w+:)?)row\b([^>]*?)(?:\/>|>([^]*?)<\/\1row>)/g;
const CELL = /<((?:\w+:)?)c\b([^>]*?)(?:\/>|>([^]*?)<\/\1c>)/g;
const FORMULA = /<(?:\w+:)?f\b([^>]*)>/;
const CALC_CHAIN = 'xl/calcChain.xml';

const APPENDED: Loss = (count) =>
  `${counted(count, 'new row')} ${count === 1 ? 'stands' : 'stand'} under the last row of the sheet, so that no formula's range moves.`;
const EMPTIED: Loss = (count) => `Emptied where it stands: ${counted(count, 'removed row')}.`;
const REPLACED: Loss = (count) => `A corrected value replaces the formula in ${counted(count, 'cell')}.`;
const SHARED: Loss = (count) =>
  `Not corrected, as other cells depend on the formula in it: ${counted(count, 'cell')}. Export a spreadsheet to get every correction.`;
const AS_TEXT: Loss = (count) =>
  `Written as text among numbers or dates, as it is neither: ${counted(count, 'corrected value')}.`;
const STALE: Loss = () =>
  'Formulas keep their saved results until they are worked out again. Excel does that on opening, and LibreOffice on Ctrl+Shift+F9.';

export function openWorkbook(bytes: Uint8Array, { sheets, formats }: Workbook): OpenFile {
  const opened = new Map<Sheet, OpenSheet>();
  return {
    sheet(file) {
      const sheet = sheets.find(({ name }) => name === file.sheet);
      if (sheet && !opened.has(sheet)) {
        const rows = new Map(sheet.lines.map((line, index) => [line, sheet.rows[index]!]));
        opened.set(sheet, openSheet(rows, sheet.columns.length));
      }
      return sheet && opened.get(sheet);
    },
    patched(losses) {
      const edited = [...opened].filter(
        ([, { patch }]) => patch.changed.size + patch.removed.size + patch.inserted.length > 0,
      );
      if (edited.length === 0) return bytes;
      const parts = unzip(bytes, () => true);
      const edit = (name: string, change: (xml: string) => string) => {
        if (parts[name]) parts[name] = strToU8(change(xmlOf(parts[name])));
      };
      let dropsFormula = false;
      for (const [sheet, open] of edited) {
        const editor = new SheetEditor(sheet, open, formats, losses);
        edit(sheet.part, (xml) => editor.edit(xml));
        dropsFormula ||= editor.dropsFormula;
      }
      // Excel calls a file damaged whose chain names a cell without a formula, and builds the chain anew if it is gone.
      if (dropsFormula && parts[CALC_CHAIN]) {
        delete parts[CALC_CHAIN];
        for (const name of ['[Content_Types].xml', 'xl/_rels/workbook.xml.rels'])
          edit(name, (xml) => xml.replace(/<[^<>]*calcChain\.xml[^<>]*\/>/, ''));
      }
      if (sheets.some(({ part }) => FORMULA.test(xmlOf(parts[part]!)))) {
        losses.add(STALE);
        // Excel trusts the saved results only of a file that has its `calcId`.
        const unasked = /<(?:\w+:)?calcPr\b(?=[^>]*calcId)(?![^>]*fullCalcOnLoad)/;
        edit('xl/workbook.xml', (xml) => xml.replace(unasked, '$& fullCalcOnLoad="1"'));
      }
      return zipSync(parts);
    },
  };
}

function xmlOf(part: Uint8Array): string {
  if (part[0] !== 0xff && part[0] !== 0xfe) return strFromU8(part);
  const text = new TextDecoder(part[0] === 0xff ? 'utf-16le' : 'utf-16be').decode(part);
  return text.replace(/encoding="utf-16"/i, 'encoding="UTF-8"');
}

function attribute(attributes: string, name: string): string | undefined {
  return new RegExp(`\\s${name}=["']([^"']*)`).exec(attributes)?.[1];
}

/** Each cell of a row's XML by its column, as `CELL` matches it. */
function cellsIn(body: string): Map<number, RegExpExecArray> {
  let column = 0;
  return new Map(
    Array.from(body.matchAll(CELL), (cell) => [
      (column = columnOf(attribute(cell[2]!, 'r')) || column + 1),
      cell,
    ]),
  );
}

class SheetEditor {
  dropsFormula = false;
  readonly #sheet: Sheet;
  readonly #open: OpenSheet;
  readonly #formats: NumberFormats;
  readonly #losses: Losses;
  /** The XML within each row, by line. */
  readonly #bodies = new Map<number, string>();
  readonly #exampleLines = new Map<number, number | undefined>();
  #prefix = '';

  constructor(sheet: Sheet, open: OpenSheet, formats: NumberFormats, losses: Losses) {
    this.#sheet = sheet;
    this.#open = open;
    this.#formats = formats;
    this.#losses = losses;
  }

  edit(xml: string): string {
    const { changed, removed, inserted, width } = this.#open.patch;
    const lines: number[] = [];
    for (const [, prefix, attributes, body = ''] of xml.matchAll(ROW)) {
      lines.push(Number(attribute(attributes!, 'r')) || (lines.at(-1) ?? 0) + 1);
      this.#bodies.set(lines.at(-1)!, body);
      this.#prefix = prefix!;
    }
    const last = this.#sheet.merges.reduce(
      (most, { bottom }) => Math.max(most, bottom),
      Math.max(this.#sheet.lines.at(-1)!, this.#sheet.unsaved.at(-1) ?? 0),
    );
    const newRows = new Map(inserted.map((row, index) => [last + 1 + index, row]));
    this.#losses.add(APPENDED, inserted.length);
    this.#losses.add(EMPTIED, removed.size);
    const rowXml = (line: number, attributes = ` r="${line}"`) => {
      const row = newRows.get(line);
      newRows.delete(line);
      const cells = row?.cells ?? removed.get(line)?.emptied ?? changed.get(line);
      const body = cells && this.#withCells(line, cells, row?.beside);
      // `spans` is a hint of where the row's cells are, which a new cell could make false.
      const own =
        body !== undefined && width > this.#open.width
          ? attributes.replace(/\sspans="[^"]*"/, '')
          : attributes;
      return body === undefined ? undefined : `<${this.#prefix}row${own}>${body}</${this.#prefix}row>`;
    };
    const rowsBefore = (line: number) =>
      line <= last ? '' : [...newRows.keys()].flatMap((own) => (own < line ? rowXml(own)! : [])).join('');
    let turn = 0;
    const edited = xml.replace(ROW, (row, _: string, attributes: string) => {
      const line = lines[turn++]!;
      const own = rowsBefore(line) + (rowXml(line, attributes) ?? row);
      return turn < lines.length ? own : own + rowsBefore(Infinity);
    });
    if (inserted.length === 0 && width === this.#open.width) return edited;
    return edited.replace(/(<(?:\w+:)?dimension ref=")([^"]*)/, (_, head: string, reference: string) => {
      const { bottom, right } = rangeOf(reference);
      const corner =
        columnLetters(Math.max(right, this.#columnAt(width - 1)) - 1) +
        Math.max(bottom, last + inserted.length);
      return `${head}${reference.split(':')[0]}:${corner}`;
    });
  }

  /** Excel's number for a column as it was read. New ones come after the last that is in use. */
  #columnAt(place: number): number {
    const { columns } = this.#sheet;
    return columns[place] ?? columns.at(-1)! + place - columns.length + 1;
  }

  /** `model` is the line of the row that a new one takes its styles from. */
  #withCells(line: number, changes: CellChanges, model?: number): string {
    const body = this.#bodies.get(line) ?? '';
    const cells = cellsIn(body);
    const pieces = new Map(
      Array.from(cells, ([column, [xml, prefix, attributes]]) => [
        column,
        attribute(attributes!, 'r')
          ? xml
          : xml.replace(`<${prefix}c`, `$& r="${columnLetters(column - 1)}${line}"`),
      ]),
    );
    for (const [place, value] of changes) {
      const column = this.#columnAt(place);
      const xml = this.#cell(line, place, value, cells.get(column), model);
      if (xml !== undefined) pieces.set(column, xml);
    }
    const inOrder = [...pieces].sort(([a], [b]) => a - b);
    return inOrder.map(([, xml]) => xml).join('') + body.replace(CELL, '').trim();
  }

  /** Undefined to leave the cell as it is. */
  #cell(line: number, place: number, value: Scalar, old: RegExpExecArray | undefined, model?: number) {
    const column = this.#columnAt(place);
    const formula = FORMULA.exec(old?.[3] ?? '');
    if (formula && /\sref="[^"]*:/.test(formula[1]!)) return void this.#losses.add(SHARED);
    if (formula) this.#losses.add(REPLACED);
    this.dropsFormula ||= formula !== null;
    const isFilled = (at: number | undefined) => !!this.#open.rows.get(at ?? 0)?.[place];
    // An empty cell takes the type of its column, and with it a style, unless it has one that suits.
    const like = [line, model].find(isFilled) ?? this.#exampleLine(place);
    const stored: StoredValue | null | undefined =
      like === undefined ? undefined : (this.#sheet.stored.get(like)?.[place] ?? null);
    const styleAt = (at: number | undefined) =>
      attribute(cellsIn(this.#bodies.get(at ?? 0) ?? '').get(column)?.[2] ?? '', 's');
    const own = attribute(old?.[2] ?? '', 's');
    const suits =
      model === undefined &&
      own !== undefined &&
      (!stored?.format || this.#formats.stored(0, Number(own)).format);
    const style = like === line || suits || value === null ? own : styleAt(like ?? model);
    const pattern = this.#formats.stored(0, Number(style ?? 0)).format;
    const cell = typedLike(value, stored && { value: stored.value, format: pattern });
    if (stored && typeof cell === 'string' && cell !== '') this.#losses.add(AS_TEXT);
    if (isOverlong(cell)) this.#losses.add(CUT);
    const written = typeof cell === 'number' ? cell - this.#formats.shift(pattern) : cell;
    return cellXml(written, `${columnLetters(column - 1)}${line}`, style).replace(
      /<\/?/g,
      `$&${this.#prefix}`,
    );
  }

  /** A line that shows what a column holds: one under its header, of the kind that most of its cells are. */
  #exampleLine(place: number): number | undefined {
    const { lines, rows, stored } = this.#sheet;
    if (!this.#exampleLines.has(place)) {
      const filled = lines.filter((_, index) => rows[index]![place]).slice(1);
      const typed = filled.filter((line) => stored.get(line)?.[place]);
      this.#exampleLines.set(
        place,
        typed.length * 2 >= filled.length ? typed[0] : filled.findLast((line) => !stored.get(line)?.[place]),
      );
    }
    return this.#exampleLines.get(place);
  }
}

import { childAt, childrenNamed, type XmlElement } from '../xml.ts';
import { joinBlocks, tableBlock, type Block, type CellBlock } from '../blocks.ts';
import { equationText } from './equation.ts';
import type { Numbering } from './numbering.ts';
import { charactersOf, formatOf, positioned, type RunFormat } from './runs.ts';
import { isOn, valueAt, type Styles } from './styles.ts';

/** Properties, deletions, and ruby's reading aids. */
const UNREAD = new Set(['pPr', 'rPr', 'sdtPr', 'del', 'moveFrom', 'rt']);
/** The elements of what is seen and not read, and the nouns for them. */
const LEFT_OUT = new Map([
  ['pic', 'picture'],
  ['imagedata', 'picture'],
  ['chart', 'chart'],
  ['relIds', 'diagram'],
  ['commentReference', 'comment'],
]);
/** What is hidden along with the run or paragraph that it stands in. */
const ANCHORED = new Set([
  'drawing',
  'pict',
  'object',
  'oMath',
  'txbxContent',
  'footnoteReference',
  'endnoteReference',
]);
const PAGE_NUMBER = /^\s*(?:PAGE|NUMPAGES|SECTIONPAGES)\b/;
/** Of the words before a drop-down, so many are its label. */
const LABEL = /(?:[^\s]+ +){0,7}[^\s]+\s*$/;
const LABEL_REACH = 200;

interface Field {
  /** Its code is being read rather than its result. */
  isCode: boolean;
  isPageNumber?: boolean;
  /** A drop-down's entry, until the field turns out to have a result that says it. */
  entry?: string | undefined;
}

const PLAIN: RunFormat = { isHidden: false, font: undefined, position: undefined };

/** Reads a story, which is Word's term for a flow of text such as the body or the notes, from start to end. */
export class StoryReader {
  /** The notes that the text so far refers to, as `footnote 2`. */
  readonly noteKeys = new Set<string>();
  /** Equations, and the entries of drop-downs with their labels. They are to follow all paragraphs. */
  readonly appended: Block[] = [];
  /** The files that are inserted or embedded, by the ids of their parts. */
  readonly documents: { id: string | undefined; kind: string }[] = [];
  readonly sections: XmlElement[] = [];
  /** A header holds the number of just one of its pages. */
  skipsPageNumbers = false;
  readonly #unread: string[];
  readonly #styles: Styles;
  readonly #numbering: Numbering;
  readonly #fields: Field[] = [];
  /** Whether the styles of the open table and paragraph hide their text. */
  #hidden = { table: false, paragraph: false };
  #lastParagraph = '';
  #line: string[] = [];
  /** The text boxes of the open paragraph, which follow it. */
  #boxes: Block[] = [];

  /** `unread` gets a noun for each thing that is left out. */
  constructor(styles: Styles, numbering: Numbering, unread: string[]) {
    this.#unread = unread;
    this.#styles = styles;
    this.#numbering = numbering;
  }

  /** Of a paragraph, a table, or anything that holds those. */
  blocksOf(element: XmlElement): Block[] {
    if (element.name === 'p') return this.#paragraph(element);
    if (element.name === 'tbl') return [...this.endLine(), this.#table(element)];
    if (element.name === 'sectPr') this.sections.push(element);
    else if (element.name === 'oMath') this.#append(equationText(element));
    else if (element.name === 'altChunk')
      this.documents.push({ id: element.attributes.id, kind: 'inserted document' });
    else return shownChildren(element).flatMap((child) => this.blocksOf(child));
    return [];
  }

  /** The text that waits for the end of a paragraph. */
  endLine(label = ''): Block[] {
    const text = this.#line.join('');
    const blocks = text === '' ? this.#boxes : [{ text: label + text, tables: [] }, ...this.#boxes];
    if (text.trim() !== '') this.#lastParagraph = text;
    this.#line = [];
    this.#boxes = [];
    return blocks;
  }

  #paragraph(paragraph: XmlElement): Block[] {
    const properties = childAt(paragraph, 'pPr');
    // A paragraph whose end mark is deleted runs on into the next.
    const runsOn = childAt(properties, 'rPr', 'del') ?? childAt(properties, 'rPr', 'moveFrom');
    const label = runsOn ? '' : this.#numbering.nextLabel(properties);
    const outer = this.#hidden;
    this.#hidden = {
      ...outer,
      paragraph: this.#hides(valueAt(properties, 'pStyle') ?? this.#styles.defaultParagraph),
    };
    this.#read(paragraph, { ...PLAIN, isHidden: this.#hidden.paragraph });
    this.#hidden = outer;
    this.sections.push(...childrenNamed(properties, 'sectPr'));
    return runsOn ? [] : this.endLine(label);
  }

  #read(element: XmlElement, outer: RunFormat): void {
    const { name, attributes } = element;
    const format =
      name === 'r' ? formatOf(element, this.#styles, this.#hidden.table !== this.#hidden.paragraph) : outer;
    const characters = charactersOf(element, format);
    if (characters !== undefined) this.#write(characters, format);
    else if (name === 'fldChar') this.#takeFieldMark(element, format);
    else if (name === 'instrText') this.#takeCode(element.text);
    else if (name === 'fldSimple' && this.skipsPageNumbers && PAGE_NUMBER.test(attributes.instr ?? ''))
      return;
    else if (format.isHidden && ANCHORED.has(name)) return;
    else if (name === 'oMath') this.#append(equationText(element));
    else if (name === 'object') this.#takeObject(element);
    else if (LEFT_OUT.has(name)) this.#unread.push(LEFT_OUT.get(name)!);
    else if (name === 'txbxContent') this.#readBox(element);
    else if (name === 'footnoteReference') this.noteKeys.add(`footnote ${attributes.id}`);
    else if (name === 'endnoteReference') this.noteKeys.add(`endnote ${attributes.id}`);
    else for (const child of shownChildren(element)) this.#read(child, format);
  }

  #write(characters: string, format: RunFormat): void {
    // The result of a field within another's code is part of that code.
    if (characters === '' || format.isHidden || this.#fields.at(-2)?.isCode) return;
    const field = this.#fields.at(-1);
    if (field?.isPageNumber) return;
    if (field && characters.trim() !== '') field.entry = undefined;
    this.#line.push(positioned(characters, format, this.#line.at(-1) ?? ''));
  }

  #takeFieldMark(mark: XmlElement, format: RunFormat): void {
    const box = childAt(mark, 'ffData', 'checkBox');
    if (box) this.#write(isOn(childAt(box, 'checked') ?? childAt(box, 'default')) ? '☒' : '☐', format);
    const type = mark.attributes.fldCharType;
    const field = type === 'begin' ? undefined : this.#fields.pop();
    if (type === 'begin')
      this.#fields.push({ isCode: true, entry: format.isHidden ? undefined : entryOf(mark) });
    else if (type !== 'end') this.#fields.push({ ...field, isCode: this.#fields.at(-1)?.isCode === true });
    else if (field?.entry) {
      // In a table, the label is the cell before.
      const before = this.#line.join('').trim() === '' ? `${this.#lastParagraph}\t` : this.#line.join('');
      this.#append((LABEL.exec(before.slice(-LABEL_REACH))?.[0] ?? '') + field.entry);
    }
  }

  #takeCode(code: string): void {
    const field = this.#fields.at(-1);
    if (field && this.skipsPageNumbers && PAGE_NUMBER.test(code)) field.isPageNumber = true;
  }

  /** One that is shown as an icon shows none of its text. */
  #takeObject(object: XmlElement): void {
    const { id, DrawAspect, drawAspect } =
      (childAt(object, 'OLEObject') ?? childAt(object, 'objectEmbed'))?.attributes ?? {};
    if (id === undefined || /icon/i.test(DrawAspect ?? drawAspect ?? '')) this.#unread.push('embedded file');
    else this.documents.push({ id, kind: 'embedded file' });
    for (const box of descendants(object, 'txbxContent')) this.#readBox(box);
  }

  #append(text: string): void {
    this.appended.push({ text, tables: [] });
  }

  #hides(style: string | undefined): boolean {
    return isOn(this.#styles.settingOf(style, 'rPr', 'vanish'));
  }

  #readBox(box: XmlElement): void {
    const [line, boxes] = [this.#line, this.#boxes];
    [this.#line, this.#boxes] = [[], []];
    for (const block of [...this.blocksOf(box), ...this.endLine()]) boxes.push(block);
    [this.#line, this.#boxes] = [line, boxes];
  }

  #table(table: XmlElement): Block {
    /** The lowest cell so far that begins in each column. */
    const above = new Map<number, { rowSpan: number }>();
    const rows = descendants(table, 'tr').filter((row) => !childAt(row, 'trPr', 'del'));
    const outer = this.#hidden;
    this.#hidden = { ...outer, table: this.#hides(valueAt(table, 'tblPr', 'tblStyle')) };
    const block = tableBlock(rows.map((row) => this.#cells(row, above)));
    this.#hidden = outer;
    return block;
  }

  #cells(row: XmlElement, above: Map<number, { rowSpan: number }>): CellBlock[] {
    const header = isOn(childAt(row, 'trPr', 'tblHeader'));
    const cells: CellBlock[] = [];
    let column = Number(valueAt(row, 'trPr', 'gridBefore')) || 0;
    for (const element of descendants(row, 'tc')) {
      const columnSpan = Number(valueAt(element, 'tcPr', 'gridSpan')) || 1;
      const merge = childAt(element, 'tcPr', 'vMerge');
      const continued = merge && valueAt(merge) !== 'restart' && above.get(column);
      if (continued) continued.rowSpan++;
      else {
        const content = joinBlocks([...this.blocksOf(element), ...this.endLine()], ' ');
        const cell = { content, column, columnSpan, rowSpan: 1, header };
        cells.push(cell);
        above.set(column, cell);
      }
      column += columnSpan;
    }
    return cells;
  }
}

/** The chosen entry, if the field that this mark begins is a drop-down. */
function entryOf(mark: XmlElement): string | undefined {
  const list = childAt(mark, 'ffData', 'ddList');
  return valueAt(
    childrenNamed(list, 'listEntry')[Number(valueAt(list, 'result') ?? valueAt(list, 'default') ?? 0)],
  );
}

function shownChildren({ name, children }: XmlElement): readonly XmlElement[] {
  if (UNREAD.has(name)) return [];
  // Its children say the same for different readers, and the last is for the simplest.
  return name === 'AlternateContent' ? children.slice(-1) : children;
}

/** Rows and cells may be wrapped, as in content controls. */
function descendants(parent: XmlElement, name: string): XmlElement[] {
  return shownChildren(parent).flatMap((child) => (child.name === name ? child : descendants(child, name)));
}

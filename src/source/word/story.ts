import { childAt, type XmlElement } from '../xml.ts';
import { joinBlocks, tableBlock, type Block, type CellBlock } from './blocks.ts';
import type { Numbering } from './numbering.ts';
import { charactersOf, formatOf, positioned, type RunFormat } from './runs.ts';
import { isOn, valueAt, type Styles } from './styles.ts';

/** Properties, deletions, ruby's reading aids, and equations, which would change their meaning on one line. */
const UNREAD = new Set(['pPr', 'rPr', 'sdtPr', 'del', 'moveFrom', 'rt', 'oMath']);
const PLAIN: RunFormat = { isHidden: false, font: undefined, position: undefined };

/** Reads a story, which is Word's term for a flow of text such as the body or the notes, from start to end. */
export class StoryReader {
  /** The notes that the text so far refers to, as `footnote 2`. */
  readonly noteKeys = new Set<string>();
  readonly #styles: Styles;
  readonly #numbering: Numbering;
  /** For each open field, whether its code is being read rather than its result. */
  readonly #fields: boolean[] = [];
  #line: string[] = [];
  /** The text boxes of the open paragraph, which follow it. */
  #boxes: Block[] = [];

  constructor(styles: Styles, numbering: Numbering) {
    this.#styles = styles;
    this.#numbering = numbering;
  }

  /** Of a paragraph, a table, or anything that holds those. */
  blocksOf(element: XmlElement): Block[] {
    if (element.name === 'p') return this.#paragraph(element);
    if (element.name === 'tbl') return [...this.endLine(), this.#table(element)];
    return shownChildren(element).flatMap((child) => this.blocksOf(child));
  }

  /** The text that waits for the end of a paragraph. */
  endLine(label = ''): Block[] {
    const text = this.#line.join('');
    const blocks = text === '' ? this.#boxes : [{ text: label + text, tables: [] }, ...this.#boxes];
    this.#line = [];
    this.#boxes = [];
    return blocks;
  }

  #paragraph(paragraph: XmlElement): Block[] {
    const properties = childAt(paragraph, 'pPr');
    // A paragraph whose end mark is deleted runs on into the next.
    const runsOn = childAt(properties, 'rPr', 'del') ?? childAt(properties, 'rPr', 'moveFrom');
    const label = runsOn ? '' : this.#numbering.nextLabel(properties);
    this.#read(paragraph, PLAIN);
    return runsOn ? [] : this.endLine(label);
  }

  #read(element: XmlElement, outer: RunFormat): void {
    const { name, attributes } = element;
    const format = name === 'r' ? formatOf(element, this.#styles) : outer;
    const characters = charactersOf(element, format);
    if (characters !== undefined) this.#write(characters, format);
    else if (name === 'fldChar') this.#takeFieldMark(element, format);
    else if (name === 'txbxContent') this.#readBox(element);
    else if (name === 'footnoteReference') this.noteKeys.add(`footnote ${attributes.id}`);
    else if (name === 'endnoteReference') this.noteKeys.add(`endnote ${attributes.id}`);
    else for (const child of shownChildren(element)) this.#read(child, format);
  }

  #write(characters: string, format: RunFormat): void {
    // The result of a field within another's code is part of that code.
    if (characters === '' || format.isHidden || this.#fields.at(-2)) return;
    this.#line.push(positioned(characters, format, this.#line.at(-1) ?? ''));
  }

  #takeFieldMark(mark: XmlElement, format: RunFormat): void {
    const box = childAt(mark, 'ffData', 'checkBox');
    if (box) this.#write(isOn(childAt(box, 'checked') ?? childAt(box, 'default')) ? '☒' : '☐', format);
    const type = mark.attributes.fldCharType;
    if (type !== 'begin') this.#fields.pop();
    if (type !== 'end') this.#fields.push(type === 'begin' || this.#fields.at(-1) === true);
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
    return tableBlock(rows.map((row) => this.#cells(row, above)));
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

function shownChildren({ name, children }: XmlElement): readonly XmlElement[] {
  if (UNREAD.has(name)) return [];
  // Its children say the same for different readers, and the last is for the simplest.
  return name === 'AlternateContent' ? children.slice(-1) : children;
}

/** Rows and cells may be wrapped, as in content controls. */
function descendants(parent: XmlElement, name: string): XmlElement[] {
  return shownChildren(parent).flatMap((child) => (child.name === name ? child : descendants(child, name)));
}

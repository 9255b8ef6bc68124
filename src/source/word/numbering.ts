import { childAt, childrenNamed, elementsOf, type XmlElement } from '../xml.ts';
import { isOn, valueAt, type Styles } from './styles.ts';

const LEVELS = 9;
/** Far past any real label's pattern, which is repeated for every item. */
const MAX_PATTERN_LENGTH = 100;
const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const HAN_DIGITS = '〇一二三四五六七八九';

const FORMATS = new Map<string, (count: number) => string>([
  ['decimal', String],
  ['decimalZero', (count) => String(count).padStart(2, '0')],
  ['decimalFullWidth', (count) => withDigits('０１２３４５６７８９', count)],
  ['decimalEnclosedCircle', (count) => '①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳'[count - 1] ?? String(count)],
  ['lowerLetter', letters],
  ['upperLetter', (count) => letters(count).toUpperCase()],
  ['lowerRoman', roman],
  ['upperRoman', (count) => roman(count).toUpperCase()],
  ['chineseCounting', hanNumeral],
  ['chineseCountingThousand', hanNumeral],
  ['japaneseCounting', hanNumeral],
  ['taiwaneseCountingThousand', hanNumeral],
  ['none', () => ''],
]);

/** Counts the items of a document's lists, which must be shown to it in order. */
export class Numbering {
  readonly #styles: Styles;
  readonly #definitions = new Map<string | undefined, XmlElement>();
  readonly #lists = new Map<string | undefined, XmlElement>();
  /** The count at each level. Lists that share a definition count on from each other. */
  readonly #counts = new Map<XmlElement, number[]>();
  /** A list that restarts a level does so at its first item only. */
  readonly #usedRestarts = new Set<XmlElement>();

  constructor(part: Uint8Array | undefined, styles: Styles) {
    this.#styles = styles;
    for (const element of elementsOf(part, 'abstractNum', 'num')) {
      if (element.name === 'num') this.#lists.set(element.attributes.numId, element);
      else this.#definitions.set(element.attributes.abstractNumId, element);
    }
  }

  /** What Word shows before the paragraph with these properties. Empty for a bullet, or numerals that we cannot write. */
  nextLabel(properties: XmlElement | undefined): string {
    const style = valueAt(properties, 'pStyle');
    const setting = (name: string) =>
      valueAt(properties, 'numPr', name) ?? valueAt(this.#styles.settingOf(style, 'pPr', 'numPr', name));
    const id = setting('numId');
    const list = id === undefined ? undefined : this.#lists.get(id);
    const definition = list && this.#definitionOf(list);
    if (!definition) return '';
    const styled = style && definition.children.find((level) => valueAt(level, 'pStyle') === style);
    const depth = Number(setting('ilvl') ?? (styled ? styled.attributes.ilvl : 0));
    if (!Number.isInteger(depth) || depth < 0 || depth >= LEVELS) return '';

    const levels = Array.from(
      { length: LEVELS },
      (_, at) => childAt(atLevel(list, 'lvlOverride', at), 'lvl') ?? atLevel(definition, 'lvl', at),
    );
    const counts = this.#counts.get(definition) ?? [];
    this.#counts.set(definition, counts);
    this.#count(counts, levels, depth, childAt(atLevel(list, 'lvlOverride', depth), 'startOverride'));
    return labelOf(counts, levels, depth);
  }

  #definitionOf(list: XmlElement): XmlElement | undefined {
    const own = this.#definitions.get(valueAt(list, 'abstractNumId'));
    const linked = valueAt(this.#styles.settingOf(valueAt(own, 'numStyleLink'), 'pPr', 'numPr', 'numId'));
    return linked === undefined
      ? own
      : this.#definitions.get(valueAt(this.#lists.get(linked), 'abstractNumId'));
  }

  #count(
    counts: number[],
    levels: readonly (XmlElement | undefined)[],
    depth: number,
    restart?: XmlElement,
  ): void {
    for (const [at, level] of levels.entries()) {
      const start = Number(valueAt(level, 'start')) || 0;
      // A level begins anew after an item of any above it, or of those that it names.
      const restartsAfter = Number(valueAt(level, 'lvlRestart') ?? at);
      if (at < depth) counts[at] = Math.max(counts[at] ?? start, start);
      else if (at === depth) counts[at] = (counts[at] ?? start - 1) + 1;
      else if (depth < restartsAfter) counts[at] = start - 1;
    }
    if (!restart || this.#usedRestarts.has(restart)) return;
    this.#usedRestarts.add(restart);
    counts[depth] = Number(valueAt(restart)) || 0;
  }
}

function atLevel(parent: XmlElement, name: string, depth: number): XmlElement | undefined {
  return childrenNamed(parent, name).find(({ attributes }) => Number(attributes.ilvl) === depth);
}

function labelOf(
  counts: readonly number[],
  levels: readonly (XmlElement | undefined)[],
  depth: number,
): string {
  const level = levels[depth];
  const isLegal = isOn(childAt(level, 'isLgl'));
  const formatAt = (at: number) =>
    FORMATS.get(isLegal ? 'decimal' : (valueAt(levels[at], 'numFmt') ?? 'decimal'));
  if (!formatAt(depth)) return '';
  const pattern = valueAt(level, 'lvlText')?.slice(0, MAX_PATTERN_LENGTH) ?? '';
  const label = pattern.replace(/%([1-9])/g, (_, place: string) => {
    const at = Number(place) - 1;
    return (formatAt(at) ?? String)(counts[at] ?? 0);
  });
  const suffix = valueAt(level, 'suff');
  return label && label + (suffix === 'nothing' ? '' : suffix === 'space' ? ' ' : '\t');
}

/** After z come aa and bb, up to thirty letters. */
function letters(count: number): string {
  if (count < 1 || count > 26 * 30) return String(count);
  return String.fromCharCode(97 + ((count - 1) % 26)).repeat(Math.ceil(count / 26));
}

function roman(count: number): string {
  if (count < 1 || count > 3999) return String(count);
  let numeral = '';
  for (const [sign, value] of ROMAN) for (; count >= value; count -= value) numeral += sign;
  return numeral;
}

function hanNumeral(count: number): string {
  const digits = withDigits(HAN_DIGITS, count);
  return digits.length === 2 ? `${digits[0]}十${digits[1]}`.replace(/^一|〇$/g, '') : digits;
}

function withDigits(digits: string, count: number): string {
  return String(count).replace(/\d/g, (digit) => digits[Number(digit)]!);
}

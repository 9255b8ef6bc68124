import { codePoint } from 'dingbat-to-unicode';
import { PRIVATE_USE } from '../../text/characters.ts';
import { childAt, type XmlElement } from '../xml.ts';
import { isOn, valueAt, type Styles } from './styles.ts';

const CHARACTERS = new Map([
  ['tab', '\t'],
  ['ptab', '\t'],
  ['br', '\n'],
  ['cr', '\n'],
  ['noBreakHyphen', '\u2011'],
  ['softHyphen', '\u00ad'],
]);
const SYMBOL_FONT = /^(?:symbol|webdings|wingdings)/i;
const LEVEL = '0123456789+-−–';
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻';
const LOWERED = '₀₁₂₃₄₅₆₇₈₉₊₋₋₋';

/** The formatting of a run, as far as it changes what the run says. */
export interface RunFormat {
  readonly isHidden: boolean;
  readonly font: string | undefined;
  readonly position: string | undefined;
}

/** `isStyledHidden` is what the styles of its paragraph and table say. */
export function formatOf(run: XmlElement, styles: Styles, isStyledHidden: boolean): RunFormat {
  const properties = childAt(run, 'rPr');
  const style = valueAt(properties, 'rStyle');
  const setting = (name: string) => childAt(properties, name) ?? styles.settingOf(style, 'rPr', name);
  const own = childAt(properties, 'vanish');
  return {
    // Among styles, hiding is a toggle: two that hide undo each other.
    isHidden: own ? isOn(own) : isOn(setting('vanish')) !== isStyledHidden,
    font: setting('rFonts')?.attributes.ascii,
    position: valueAt(setting('vertAlign')),
  };
}

/** What a child of a run shows, or undefined when it is not one that holds characters. */
export function charactersOf(
  { name, text, attributes }: XmlElement,
  { font }: RunFormat,
): string | undefined {
  if (name === 'sym') return symbolOf(attributes.font ?? '', parseInt(attributes.char ?? '', 16)) ?? '\ufffd';
  if (name !== 't') return CHARACTERS.get(name);
  if (font === undefined || !SYMBOL_FONT.test(font)) return text;
  return text.replace(/\S/g, (character) => symbolOf(font, character.charCodeAt(0)) ?? character);
}

function symbolOf(font: string, code: number): string | undefined {
  const known = codePoint(font, code >= PRIVATE_USE ? code - PRIVATE_USE : code)?.string;
  const isUnicode = !SYMBOL_FONT.test(font) && code >= 0x20 && code < 0xd800;
  return known ?? (isUnicode ? String.fromCharCode(code) : undefined);
}

/** Raised digits are written so, or 10³ would read 103. Lowered ones only after a digit: H2O means what it did. */
export function positioned(text: string, { position }: RunFormat, previous: string): string {
  const forms =
    position === 'superscript' ? RAISED : position === 'subscript' && /[\d₀-₉]$/.test(previous) && LOWERED;
  return forms ? text.replace(/[\d+−–-]/g, (character) => forms[LEVEL.indexOf(character)]!) : text;
}

/** What each character becomes in a skeleton, and what its script says about where words end. */
import { UNSPACED } from '../../text/characters.ts';

/** Marks that writers leave out at will: accents, Hebrew and Arabic vowel points, variation selectors. */
const OPTIONAL_MARK =
  /(?=[\p{Script=Inherited}\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Cyrillic}])(?![\u3099\u309a])\p{M}/u;
/** Letters, digits, the marks that spell, and pictures such as emoji. */
const SUBSTANCE = /[\p{L}\p{N}\p{M}\p{So}]/u;
/** Classed as letters or pictures, but used as punctuation or ornament. */
const ORNAMENT = /[©®™°℠¦ʹ-ʿˆ-ˈ\u0640\u2500-\u25ff\ufffc\ufffd]/u;

/** Letters whose plain spelling Unicode's decompositions do not give. */
const PLAIN_SPELLINGS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  ى: 'ي',
  ی: 'ي',
  ک: 'ك',
};

/** The zero of each script's digits: Arabic, Persian, the scripts of India, Thai, Lao, Burmese, Khmer. */
const ZEROS = [
  0x660, 0x6f0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xe50, 0xed0, 0x1040, 0x17e0,
];

/** One character in lower case, without accents or compatibility forms. Empty for spaces and punctuation. */
export function foldCharacter(character: string): string {
  if (character < '\x80') return /[a-z\d]/i.test(character) ? character.toLowerCase() : '';
  if (!SUBSTANCE.test(character) || ORNAMENT.test(character)) return '';
  let folded = '';
  for (const part of character.normalize('NFKD').toLowerCase()) {
    if (!SUBSTANCE.test(part) || ORNAMENT.test(part) || OPTIONAL_MARK.test(part)) continue;
    folded += PLAIN_SPELLINGS[part] ?? plainDigit(part);
  }
  return folded;
}

/** A digit of any script as 0 to 9; any other character as it is. */
export function plainDigit(character: string): string {
  const code = character.charCodeAt(0);
  const zero = ZEROS.find((candidate) => code >= candidate && code < candidate + 10);
  return zero === undefined ? character : String(code - zero);
}

export const Script = {
  /** Spaces stand between words. */
  spaced: 1,
  digit: 2,
  /** Spaces stand between words, but particles attach to them: Arabic, Hebrew, Korean. */
  attaching: 3,
  /** No spaces, and a character is nearly a word: Chinese characters, emoji. */
  ideographic: 4,
  /** No spaces; a run of it is mostly one word. */
  katakana: 5,
  /** No spaces, and a word takes several letters: hiragana, Thai, Lao, Khmer, Burmese, Tibetan. */
  running: 6,
} as const;
export type Script = (typeof Script)[keyof typeof Script];

/** The first that fits counts. */
const SCRIPT_PATTERNS: readonly (readonly [Script, RegExp])[] = [
  [Script.attaching, /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Hangul}]/u],
  [Script.ideographic, /[\p{sc=Han}\p{So}\p{Cs}]/u],
  [Script.katakana, /[\u3099-\u309a\p{sc=Katakana}ー]/u],
  [Script.running, new RegExp(`[${UNSPACED}]`, 'u')],
];

/** A mark, the second half of a surrogate pair, or the vowel or last consonant of a Korean syllable. */
const CONTINUATION = /[\p{M}\udc00-\udfff\u1160-\u11ff]/u;
const CONTINUES = 8;

/** Filled as units are met, since a text uses few of them. */
const traits = new Uint8Array(0x10000);

function learnTraits(unit: number): number {
  const character = String.fromCharCode(unit);
  if (unit < 0x80) return (traits[unit] = /\d/.test(character) ? Script.digit : Script.spaced);
  const script = SCRIPT_PATTERNS.find(([, pattern]) => pattern.test(character))?.[0] ?? Script.spaced;
  return (traits[unit] = script | (CONTINUATION.test(character) ? CONTINUES : 0));
}

export function scriptOf(unit: number): Script {
  return ((traits[unit] || learnTraits(unit)) & ~CONTINUES) as Script;
}

/** Whether `unit` belongs to the character before it. */
export function continuesCharacter(unit: number): boolean {
  return ((traits[unit] || learnTraits(unit)) & CONTINUES) !== 0;
}

/** Thai and Lao write these vowels before the consonant that they follow in speech, so no word ends on one. */
export function leadsSyllable(unit: number): boolean {
  return (unit >= 0xe40 && unit <= 0xe44) || (unit >= 0xec0 && unit <= 0xec4);
}

/** Whether `unit` is of a script that is written without spaces. */
export function isUnspaced(unit: number): boolean {
  return scriptOf(unit) >= Script.ideographic;
}

import { analyse } from 'chardet';
import type { Input } from '../input.ts';
import { decodeAs, UTF_16 } from './decoders.ts';

const SAMPLE_BYTES = 32_768;
/** The ASCII kept on each side of other bytes, so that a file of mostly JSON syntax still gives a sample of words. */
const CONTEXT_BYTES = 24;
/** What chardet's full confidence adds to a plausibility of at most 1. */
const DETECTOR_WEIGHT = 0.25;
/** Windows-1252 is by far the commonest, so its lookalikes must be clearly better. */
const WESTERN_ADVANTAGE = 0.03;
/** What it adds when all of a text's letters are borne out by the other inputs. A third outweighs any plausibility. */
const AGREEMENT_WEIGHT = 3;
/** Almost any two bytes are a character in UTF-16, so nearly all must be usual ones, and a tie goes against it. */
const MIN_UTF_16_PLAUSIBILITY = 0.85;
const UTF_16_WEIGHT = 0.9;
/** How much of the other inputs is read for their words, in all. */
const OTHERS_LENGTH = 1_000_000;

/** chardet does not know the Mac's encoding, and takes rare GBK characters for Big5, which is plain from its bytes. */
const UNDETECTED = /^$/;
/** Not zero, for the sample may end inside a character. */
const INVALID_WEIGHT = 0.8;

/** A sign stands neither between two letters nor in a row of others. */
const SIGN = '[£¥°±µ©®™§•·×÷½¼¾²³¡¿ºª](?<!\\p{L}.(?=\\p{L}))(?<![¡-¿]{2})(?![¡-¿]{2})';
const PUNCTUATION = `${SIGN}|[“”‘„«»€№،؟](?<!\\p{L}.(?=\\p{L}))|[’–—…\\u00a0]`;

/** Accented letters stand in words that have plain ones too, and a capital never follows a small letter. */
function latin(letters: string): RegExp {
  const letter = `(?<![^\\0-\\x7f]{3})(?:[${letters}]|(?<!\\p{Ll})[${letters.toUpperCase().replace(/[A-Z]/g, '')}İ])`;
  return new RegExp(`${letter}(?:(?<=[A-Za-z].{1,3})|(?=.{0,2}[A-Za-z]))|${PUNCTUATION}`, 'gu');
}

/** The letters of another alphabet touch no Latin ones, and only a word's first is a capital. */
function alphabet(small: string, capitals = ''): RegExp {
  return new RegExp(`(?<![A-Za-z])(?:[${small}]|(?<!\\p{L})[${capitals}])(?![A-Za-z])|${PUNCTUATION}`, 'gu');
}

/** These encodings put the characters of everyday use under a range of lead bytes. */
function everyday(encoding: string, ...leads: (readonly [first: number, last: number])[]): RegExp {
  const firstTrail = encoding === 'shift_jis' || encoding === 'big5' ? 0x40 : 0xa1;
  const pairs: number[] = [];
  for (const [first, last] of leads) {
    for (let lead = first; lead <= last; lead++)
      for (let trail = firstTrail; trail < 0xff; trail++) pairs.push(lead, trail, 10);
  }
  const characters = decodeAs(Uint8Array.from(pairs), encoding).text.replace(/[^\u0080-\ufffc]/g, '');
  return new RegExp(`[${characters}](?<![a-z].(?=[a-z]))`, 'g');
}

/** Each encoding, chardet's names for it, and the characters beyond ASCII that its texts usually have. The commonest come first. */
const CANDIDATES: readonly (readonly [encoding: string, detected: RegExp, usual: RegExp])[] = [
  ['windows-1252', /1252|8859-1$/, latin('àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþßœšž')],
  ['gbk', /GB18030/, everyday('gbk', [0xa1, 0xa1], [0xa3, 0xa3], [0xa8, 0xa8], [0xb0, 0xd7])],
  ['shift_jis', /Shift_JIS/, everyday('shift_jis', [0x81, 0x83], [0x88, 0x98])],
  ['windows-1251', /1251/, alphabet('а-яёіїє', 'А-ЯЁІЇЄ')],
  ['euc-kr', /EUC-KR/, everyday('euc-kr', [0xa1, 0xa1], [0xb0, 0xc8])],
  ['big5', UNDETECTED, everyday('big5', [0xa1, 0xa1], [0xa4, 0xc6])],
  ['euc-jp', /EUC-JP/, everyday('euc-jp', [0xa1, 0xa1], [0xa3, 0xa5], [0xb0, 0xcf])],
  ['windows-1250', /1250|8859-2/, latin('áâăäąćçčďđéęěíîĺľłńňóôöőŕřśşšţťúůüűýźżžß')],
  ['iso-8859-2', /8859-2/, latin('áâăäąćçčďđéęěíîĺľłńňóôöőŕřśşšţťúůüűýźżžß')],
  ['windows-1254', /1254|8859-9/, latin('âçğıîöşûü')],
  ['windows-1253', /1253|8859-7/, alphabet('ά-ώ', 'Ά-Ω')],
  ['windows-1255', /1255|8859-8/, alphabet('א-ת')],
  ['windows-1256', /1256/, alphabet('ء-يپچژگک')],
  ['koi8-r', /KOI8-R/, alphabet('а-яё', 'А-ЯЁ')],
  ['windows-874', /874/, alphabet('กขคง-ซญณ-หอะ-ูเ-ไๆ-์')],
  ['macintosh', UNDETECTED, latin('àáâãäåæçèéêëíîïñóôõöøùúûüß')],
];

const USUAL_IN_UTF_16 =
  /[\t\n\r -~\u00a0-\u017f\u0904-\u0e5b\u0386-\u06ff\u2010-\u2026\u3000-\u30ff\uff01-\uff5e]/g;
const EAST_ASIAN = ['gbk', 'big5', 'shift_jis', 'euc-kr'];

interface Guess {
  readonly encoding: string;
  readonly score: number;
}

/** For some lines of a stream, which were cut at single bytes and so cannot be UTF-16. */
export function guessEncoding(bytes: Uint8Array): string {
  return bestOf(legacyGuesses(bytes, new Set()));
}

/** A few words read well in several encodings. The one wins in which they are words of the `others` too. */
export function guessFileEncoding(bytes: Uint8Array, others: readonly Input[]): string {
  const known = knownPairsOf(others);
  return bestOf([...legacyGuesses(bytes, known), ...utf16Guesses(bytes, known)]);
}

function bestOf(guesses: readonly Guess[]): string {
  return guesses.reduce((best, other) => (other.score > best.score ? other : best)).encoding;
}

/**
 * How much the bytes read like real text in each legacy encoding.
 *
 * chardet needs some sentences, and a list of extractions may have one accent in all. So each encoding is scored by
 * the share of usual characters that it gives, and chardet decides among those that do alike.
 */
function legacyGuesses(bytes: Uint8Array, known: ReadonlySet<string>): Guess[] {
  const sample = sampleOf(bytes);
  const detected = analyse(sample);
  // Legacy text seldom has the lowest bytes, which UTF-16 has in its line ends and punctuation.
  const weight = bytes.subarray(0, SAMPLE_BYTES).some((byte) => byte < 9) ? INVALID_WEIGHT ** 2 : 1;
  return CANDIDATES.map(([encoding, names, usual], rank) => {
    const { text, isValid } = decodeAs(sample, encoding);
    const plausibility = (text.match(usual)?.length ?? 0) / (text.match(/[\u0080-\uffff]/g)?.length ?? 1);
    const confidence = (detected.find(({ name }) => names.test(name))?.confidence ?? 0) / 100;
    // chardet gives a tenth to whatever it cannot rule out, and on a few words judges only the ASCII around them.
    const support = confidence > 0.1 ? confidence * DETECTOR_WEIGHT : 0;
    const score =
      plausibility * (1 + support) * (isValid ? 1 : INVALID_WEIGHT) +
      (rank === 0 ? WESTERN_ADVANTAGE * plausibility : 0);
    return { encoding, score: weight * score + agreementOf(text, known) };
  });
}

function utf16Guesses(bytes: Uint8Array, known: ReadonlySet<string>): Guess[] {
  if (bytes.length % 2 === 1) return [];
  const patterns = [
    USUAL_IN_UTF_16,
    ...CANDIDATES.flatMap(([name, , usual]) => (EAST_ASIAN.includes(name) ? usual : [])),
  ];
  return UTF_16.map((encoding) => {
    const { text } = decodeAs(bytes.subarray(0, SAMPLE_BYTES), encoding);
    const unusual = patterns.reduce((rest, usual) => rest.replace(usual, ''), text);
    const plausibility = 1 - unusual.length / text.length;
    const score = plausibility < MIN_UTF_16_PLAUSIBILITY ? 0 : plausibility * UTF_16_WEIGHT;
    return { encoding, score: score + agreementOf(text, known) };
  });
}

function agreementOf(text: string, known: ReadonlySet<string>): number {
  if (known.size === 0) return 0;
  const pairs = [...letterPairsOf(text)];
  return (AGREEMENT_WEIGHT * pairs.filter((pair) => known.has(pair)).length) / (pairs.length || 1);
}

/** Each two neighbouring letters of which one is beyond ASCII. Single letters would agree by chance. */
function letterPairsOf(text: string): Set<string> {
  const found = text.toLowerCase().matchAll(/(?![a-z]{2})(?=([\p{L}\p{M}]{2}))/gu);
  return new Set(Array.from(found, (match) => match[1]!));
}

/** Every file of a batch asks about the same inputs. */
const knownPairs = new WeakMap<readonly Input[], Set<string>>();

/** Of the inputs whose own encoding is beyond doubt. */
function knownPairsOf(inputs: readonly Input[]): Set<string> {
  if (!knownPairs.has(inputs)) {
    const share = Math.ceil(OTHERS_LENGTH / inputs.length);
    const texts = inputs.map(({ content }) => {
      if (typeof content === 'string') return content.slice(0, share);
      const { text } = decodeAs(content.subarray(0, share), 'utf-8');
      return text.slice(0, -1).includes('\ufffd') ? '' : text;
    });
    // Python's JSON escapes all but ASCII.
    const words = texts
      .join('\n')
      .replace(/\\u([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    knownPairs.set(inputs, letterPairsOf(words.normalize()));
  }
  return knownPairs.get(inputs)!;
}

/** The stretches around the bytes that are not ASCII. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  let copied = 0;
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (bytes[at]! < 0x80) continue;
    const end = Math.min(bytes.length, at + CONTEXT_BYTES);
    for (copied = Math.max(copied, at - CONTEXT_BYTES); copied < end; copied++) sample.push(bytes[copied]!);
  }
  return Uint8Array.from(sample);
}

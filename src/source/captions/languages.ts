import { commonest, countBy } from '../../text/collections.ts';
import type { CaptionLine, Cue } from './cues.ts';

/** Kana come before Han, and Latin is last: a line in any other script often holds a Latin name. */
const SCRIPTS = [
  /[\p{sc=Hiragana}\p{sc=Katakana}]/u,
  /\p{sc=Hangul}/u,
  /\p{sc=Han}/u,
  /\p{sc=Cyrillic}/u,
  /\p{sc=Arabic}/u,
  /\p{sc=Hebrew}/u,
  /\p{sc=Greek}/u,
  /\p{sc=Thai}/u,
  /(?![\p{sc=Latin}\p{sc=Common}])\p{L}/u,
];

/** In a file of two languages, at least this share of cues shows both. */
const BILINGUAL_SHARE = 0.6;
/** With fewer cues, the two lines of one language also have few words in common. */
const MIN_CUES_FOR_WORDS = 20;
/** The cosine of two word counts: well above this within a language, as its small words recur. */
const MAX_LIKENESS = 0.3;

/** The lines of each language, where cues show one above the other. Empty for a file in one language. */
export function linesByLanguage(cues: readonly Cue[]): CaptionLine[][] {
  const stacked = cues.filter((cue) => cue.length > 1);
  if (stacked.length < Math.max(2, cues.length * BILINGUAL_SHARE)) return [];
  const [upperScript] = commonest(stacked.map((cue) => scriptOf(cue[0]!)));
  const [lowerScript] = commonest(stacked.map((cue) => scriptOf(cue.at(-1)!)));
  const showsBoth = (cue: Cue) => scriptOf(cue[0]!) === upperScript && scriptOf(cue.at(-1)!) === lowerScript;

  if (upperScript !== lowerScript) {
    if (stacked.filter(showsBoth).length < cues.length * BILINGUAL_SHARE) return [];
    return split(cues, (cue) => {
      if (cue.length === 1) return scriptOf(cue[0]!) === lowerScript ? 0 : 1;
      return showsBoth(cue) ? cue.findLastIndex((line) => scriptOf(line) === upperScript) + 1 : half(cue);
    });
  }
  const halves = split(cues, half);
  return stacked.length >= MIN_CUES_FOR_WORDS && likeness(...halves) < MAX_LIKENESS ? halves : [];
}

function half(cue: Cue): number {
  return Math.ceil(cue.length / 2);
}

function split(cues: readonly Cue[], upperLines: (cue: Cue) => number): [CaptionLine[], CaptionLine[]] {
  return [
    cues.flatMap((cue) => cue.slice(0, upperLines(cue))),
    cues.flatMap((cue) => cue.slice(upperLines(cue))),
  ];
}

function scriptOf({ text }: CaptionLine): number {
  return SCRIPTS.findIndex((script) => script.test(text));
}

function likeness(upper: readonly CaptionLine[], lower: readonly CaptionLine[]): number {
  const [a, b] = [wordCounts(upper), wordCounts(lower)];
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

/** Where a script has no spaces, each character counts as a word. */
function wordCounts(lines: readonly CaptionLine[]): Map<string, number> {
  const word = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]|[\p{L}\p{M}]+/gu;
  return countBy(lines.flatMap(({ text }) => text.toLowerCase().match(word) ?? []));
}

function dot(a: ReadonlyMap<string, number>, b: ReadonlyMap<string, number>): number {
  let sum = 0;
  for (const [word, count] of a) sum += count * (b.get(word) ?? 0);
  return sum;
}

import fc from 'fast-check';
import { Alignment } from '../alignment.ts';

const SEED = 20_240_607;

/** Checks a property on the same inputs in every run. */
export function check(...parts) {
  fc.assert(fc.property(...parts), { seed: SEED, numRuns: 400 });
}

const AWKWARD = [
  ...'abAB1.,<> \t\n\r',
  '\r\n',
  ...'ßİıΣσςǅﬁŉ½é™€中ー\u00a0\u200d\u00ad',
  ...'\u0301\u0323\u0308\u0340\u0344\u0345',
  ...'\u1100\u1161\u11a8가각ㄱㅏ',
  ...'ｶﾞกำ\u0b47\u0b3e',
  ...'😀𝐀𐐀🇩🇪🏽\u{2f803}\u{1d15e}',
  '\ud83d',
  '\ude00',
];

/** Text that is dense with whatever shifts offsets. */
export const awkwardText = fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 14, size: 'max' });

/** Two numbers, to be turned into a range by `within`. */
export const anyRange = fc.tuple(fc.nat(1000), fc.nat(1000));

export function within(range, length) {
  return range.map((value) => value % (length + 1)).sort((a, b) => a - b);
}

export function allRanges(length) {
  const ranges = [];
  for (let start = 0; start <= length; start++) {
    for (let end = start; end <= length; end++) ranges.push([start, end]);
  }
  return ranges;
}

const steps = fc.array(fc.tuple(fc.nat(2), fc.nat(2), fc.integer({ min: 1, max: 3 })), { maxLength: 5 });

/** Pairs from [0, 0] on, with blocks, gaps, repeats and runs. */
export const anyPairs = steps.map((runs) => {
  const pairs = [[0, 0]];
  for (const [original, modified, count] of runs) {
    for (let step = 0; step < count; step++)
      pairs.push([pairs.at(-1)[0] + original, pairs.at(-1)[1] + modified]);
  }
  return pairs;
});

/** Two alignments of which the second starts from what the first gives. */
export const composable = fc.tuple(anyPairs, anyPairs).map(([first, second]) => {
  const middle = Math.max(first.at(-1)[1], second.at(-1)[0]);
  return [
    new Alignment([...first, [first.at(-1)[0], middle]]),
    new Alignment([...second, [middle, second.at(-1)[1]]]),
  ];
});

const patterns = fc.constantFrom(
  ...['', 'a', ' ', '\ud83d', 'ß'],
  ...[/\s+/g, /\s*/g, /\s+/, /(?:)/g, /(?:)/gu, /./gsu, /[ab]/y, /[^ ]/gy, /^|$/gm, /\b/g, /(?<=a)/g],
  ...[/(a)|(b)/gi, /(?<letter>\p{L})(\p{M}*)/gu, /(?=(..))/g, /<.*?>/g],
);
const templates = fc.constantFrom(
  '',
  ' ',
  'xy',
  '$&$&',
  '$2$1',
  "$`|$'",
  '$$1',
  '$01$10$0$3$',
  '$<letter>$<no$1>$<',
);
const index = fc.oneof(
  fc.integer({ min: -20, max: 20 }),
  fc.constantFrom(undefined, null, NaN, Infinity, -Infinity, 1.5, -0.5),
);
const call = (name, ...parameters) => fc.tuple(fc.constant(name), fc.tuple(...parameters));

export const splitArguments = fc.tuple(fc.option(patterns, { nil: undefined }), index);

/** The name and arguments of a method that changes a string and keeps its whole original. */
export const rewrite = fc.oneof(
  call('normalize', fc.constantFrom('NFC', 'NFD', 'NFKC', 'NFKD', undefined)),
  call('replace', patterns, templates),
  call(
    'replace',
    patterns,
    fc.constant((...seen) => JSON.stringify(seen).slice(0, 24)),
  ),
  fc.constantFrom('toLowerCase', 'toUpperCase', 'trim', 'trimStart', 'trimEnd').map((name) => [name, []]),
  ...['padStart', 'padEnd'].map((name) =>
    call(name, fc.integer({ min: -1, max: 20 }), fc.constantFrom(undefined, '', '😀-')),
  ),
);

export const anyChange = fc.oneof(
  rewrite,
  call('slice', index, index),
  call('substring', index, index),
  call('concat', awkwardText),
);

/** Each call gets its own copy of a pattern, since a sticky one remembers where it stopped. */
export function apply(text, [name, parameters]) {
  return text[name](...parameters.map((value) => (value instanceof RegExp ? new RegExp(value) : value)));
}

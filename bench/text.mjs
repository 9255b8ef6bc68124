// Measures the text library as a user imports it: npm run bench:text. Exits 1 when a target is missed.
// Each measurement has a process of its own, so it starts cold and its peak memory is its alone.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { BiString, LocatedString, tokenize } from '../dist/node/index.js';

const PROSE_LENGTH = 10_000_000;
const INFER_LENGTH = 10_000;
const EDITED_SHARE = 0.05;
const LOOK_UPS = 200_000;
const RUNS = 5;

/** Common words, and a few that normalization or a change of case must deal with. */
const COMMON =
  `the of and to a in that was he it his with as had for she not at but on The He It Moscow evening
  regiment looked thought, again. “Well,” don’t naïve answered prince without something; understood`.split(
    /\s+/,
  );
const RARE = ['ﬁrst', 'cafe\u0301', 'İstanbul', 'so…', '½', 'ΟΔΟΣ', '😀'];

/** The minimal standard generator of Park and Miller, so that every run measures the same text. */
function randomFrom(seed) {
  return (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
}

/** Lines of twelve words that end in CRLF, with some double spaces and blank lines. */
function prose(length) {
  const random = randomFrom(1);
  const word = () => (random(200) === 0 ? RARE[random(RARE.length)] : COMMON[random(COMMON.length)]);
  const line = () => Array.from({ length: 12 }, word).join(random(20) === 0 ? '  ' : ' ');
  const lines = Array.from({ length: 2000 }, () => line() + (random(8) === 0 ? '\r\n\r\n' : '\r\n'));
  const text = [];
  for (let size = 0; size < length; size += text.at(-1).length) text.push(lines[random(lines.length)]);
  return text.join('').slice(0, length);
}

/** As many deletions as insertions and substitutions. */
function edited(text) {
  const random = randomFrom(2);
  const letter = () => String.fromCharCode('a'.charCodeAt(0) + random(26));
  const edit = (character) => ['', letter(), character + letter()][random(3)];
  return Array.from(text, (character) => (random(1 / EDITED_SHARE) === 0 ? edit(character) : character)).join(
    '',
  );
}

const fold = (text) => new BiString(text).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');

function timed(work) {
  const before = process.memoryUsage.rss() / 2 ** 20;
  const start = performance.now();
  work();
  const ms = performance.now() - start;
  const peak = process.resourceUsage().maxRSS / 2 ** 10;
  return { ms, peak, megabytes: peak - before };
}

function lookUps(length) {
  const { alignment, modified } = fold(prose(length));
  const random = randomFrom(3);
  return timed(() => {
    for (let count = 0; count < LOOK_UPS; count++) {
      const start = random(modified.length);
      alignment.originalBounds(start, start + 1);
    }
  });
}

function onProse(length, work) {
  const text = prose(length);
  return timed(() => work(text));
}

const MEASUREMENTS = [
  {
    name: 'NFKC, lower case and collapsed white space, 10 million characters',
    target: { ms: 1000, megabytes: 200 },
    run: () => onProse(PROSE_LENGTH, fold),
  },
  ...[PROSE_LENGTH / 1000, PROSE_LENGTH].map((length) => ({
    name: `${LOOK_UPS.toLocaleString('en')} look-ups in ${length.toLocaleString('en')} folded characters`,
    run: () => lookUps(length),
  })),
  {
    name: 'BiString.infer, 10,000 characters that differ by 5%',
    target: { ms: 100 },
    run() {
      const original = prose(INFER_LENGTH);
      const modified = edited(original);
      return timed(() => BiString.infer(original, modified));
    },
  },
  {
    name: 'Every kind of offset, 10 million characters',
    run: () => onProse(PROSE_LENGTH, (text) => LocatedString.fromReferenceString(text).referenceBounds),
  },
  { name: 'tokenize, 1 million characters', run: () => onProse(PROSE_LENGTH / 10, tokenize) },
];

function medianOfRuns(index) {
  const command = [fileURLToPath(import.meta.url), String(index)];
  const runs = Array.from({ length: RUNS }, () => JSON.parse(execFileSync(process.execPath, command)));
  const median = (key) => Math.round(runs.map((run) => run[key]).sort((a, b) => a - b)[RUNS >> 1]);
  return { ms: median('ms'), megabytes: median('megabytes'), peak: median('peak') };
}

function report() {
  console.log(`Node ${process.version}; the median of ${RUNS} runs.`);
  MEASUREMENTS.forEach(({ name, target = {} }, index) => {
    const result = medianOfRuns(index);
    const missed = Object.keys(target).filter((key) => result[key] >= target[key]);
    const verdict = missed.map((key) => `  MISSED: under ${target[key]} ${key}`).join('');
    const memory = target.megabytes
      ? `, ${result.megabytes} MB (${result.peak} MB with Node and the text)`
      : '';
    console.log(`${name}: ${result.ms} ms${memory}${verdict}`);
    if (missed.length > 0) process.exitCode = 1;
  });
}

const [chosen] = process.argv.slice(2);
if (chosen === undefined) report();
else console.log(JSON.stringify(MEASUREMENTS[chosen].run()));

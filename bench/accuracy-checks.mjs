// Scores the checks on replies whose mistakes are known. docs/checks.md explains the figures.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { parseArgs } from 'node:util';
import { fitWeights } from './accuracy/fit.mjs';
import { engine, examplesOf, placeAll, verdictsOn, withOtherRuns } from './accuracy/judged.mjs';
import { recordTiers } from './accuracy/record-tiers.mjs';
import { tillReceipts } from './accuracy/till-receipts.mjs';

const USAGE = `usage: node bench/accuracy-checks.mjs [FILE…] [--half fit|test] [--ablate] [--fit]
  FILE      judged JSON Lines, each a tier; without any, a seeded corpus is made
  --half    only the sources that weights are fitted on, or only the others
  --ablate  also score with each check switched off
  --fit     print weights fitted to these replies`;

/** The lower bounds of the bands of risk. */
const BANDS = [0, 0.02, 0.1, 0.3, 0.6, 0.9];

function readJudged(file) {
  return readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((line, index) => {
      if (!line.trim()) return [];
      try {
        const reply = JSON.parse(line);
        if (typeof reply.text !== 'string' || !reply.record || !reply.truth)
          throw new Error('it lacks its text, its record or its truth');
        return [reply];
      } catch (error) {
        throw new Error(`${file}, line ${index + 1}: ${error.message}`, { cause: error });
      }
    });
}

function seededTiers() {
  const truthOf = (answers) =>
    Object.fromEntries(
      Object.entries(answers).map(([path, { meant, was }]) => [path, { ok: !meant, gold: was }]),
    );
  const tiers = recordTiers(1).map(([name, documents]) => [
    name,
    documents.map(({ text, record, answers }) => ({ text, record, truth: truthOf(answers) })),
  ]);
  return [...tiers, ['tills', tillReceipts(2)]];
}

/** All replies for one source fall into the same half. */
function halfOf({ text }) {
  return createHash('sha256').update(text).digest()[0] % 2 === 0 ? 'fit' : 'test';
}

const percent = (part, whole) => (whole === 0 ? '-' : ((100 * part) / whole).toFixed(1));
const share = (items, test) => percent(items.filter(test).length, items.length);

/** How often a wrong value has a higher risk than a right one, with ties as half. */
function ranked(wrong, right) {
  const counts = new Map();
  for (const { risk } of right) counts.set(risk, (counts.get(risk) ?? 0) + 1);
  let wins = 0;
  for (const { risk } of wrong)
    for (const [other, count] of counts) wins += (count * (Math.sign(risk - other) + 1)) / 2;
  return percent(wins, wrong.length * right.length);
}

function figuresOf(verdicts) {
  const values = verdicts.flatMap((one) => one.values);
  const [wrong, right] = [values.filter(({ ok }) => !ok), values.filter(({ ok }) => ok)];
  const missed = verdicts.flatMap((one) => one.missed);
  const spurious = verdicts.reduce((sum, one) => sum + one.spurious, 0);
  return {
    wrong: wrong.length,
    'caught %': share(wrong, ({ flagged }) => flagged),
    'alarms %': share(right, ({ flagged }) => flagged),
    'ranked %': ranked(wrong, right),
    'offered %': share(wrong, ({ mended }) => mended),
    'sound %': share(
      values.filter(({ offered }) => offered),
      ({ ok, mended }) => !ok && mended,
    ),
    'found %': share(missed, Boolean),
    spurious,
  };
}

function printRow(name, cells) {
  console.log(name.padEnd(24) + cells.map((cell) => `${cell}`.padStart(11)).join(''));
}

function printCalibration(values) {
  console.log();
  printRow('risk from', ['values', 'mean', 'wrong']);
  for (const low of BANDS) {
    const band = values.filter(({ risk }) => BANDS.findLast((bound) => bound <= risk) === low);
    const mean = (valueOf) => (band.reduce((sum, one) => sum + valueOf(one), 0) / band.length).toFixed(3);
    if (band.length > 0) printRow(`${low}`, [band.length, mean(({ risk }) => risk), mean(({ ok }) => !ok)]);
  }
}

function main() {
  const options = { half: { type: 'string' }, ablate: { type: 'boolean' }, fit: { type: 'boolean' } };
  const { values: flags, positionals: files } = parseArgs({ options, allowPositionals: true });
  if (flags.half && !['fit', 'test'].includes(flags.half)) throw new Error(USAGE);
  const given = files.length > 0 ? files.map((file) => [parse(file).name, readJudged(file)]) : seededTiers();
  const [values, examples] = [[], []];
  printRow('', Object.keys(figuresOf([])));
  for (const [name, replies] of given) {
    const placed = placeAll(replies.filter((reply) => !flags.half || halfOf(reply) === flags.half));
    const withRuns = replies.some(({ others }) => others?.length)
      ? [[`${name}+run`, withOtherRuns(placed)]]
      : [];
    for (const [tier, documents] of [[name, placed], ...withRuns]) {
      const verdicts = documents.map((one) => verdictsOn(one));
      const figures = Object.values(figuresOf(verdicts));
      printRow(tier, figures);
      values.push(verdicts.flatMap((one) => one.values));
      if (flags.fit) examples.push(documents.flatMap(examplesOf));
      // What a second run adds is its tier's difference from the first.
      for (const check of flags.ablate && documents === placed ? engine.CHECKS : []) {
        const others = engine.CHECKS.filter((other) => other !== check);
        const without = Object.values(figuresOf(documents.map((one) => verdictsOn(one, others))));
        if (without.join() !== figures.join()) printRow(`  without ${check.name}`, without);
      }
    }
  }
  printCalibration(values.flat());
  if (!flags.fit) return;
  console.log();
  printRow('signal', ['fitted', 'was', 'wrong', 'right']);
  for (const { signal, weight, was, wrong, right } of fitWeights(examples, engine.PRIOR, engine.WEIGHTS))
    if (wrong + right > 0) printRow(signal, [weight.toFixed(1), was, wrong, right]);
}

try {
  main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

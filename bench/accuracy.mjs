// Scores `spanlight align` on labelled documents. docs/benchmarks.md explains the figures.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { verdictsOn, withoutAnswers } from './accuracy/judge.mjs';
import { quoteTiers } from './accuracy/quote-tiers.mjs';
import { recordTiers } from './accuracy/record-tiers.mjs';

const USAGE = `usage: npm run bench:accuracy -- [FILE…] [--cli PATH] [--seed N] [--misses N]
  FILE      labelled JSON Lines, each a tier; without any, a seeded corpus is made
  --cli     the build to score (default: dist/node/cli.js)
  --seed    of the corpus (default: 1)
  --misses  how many wrong cases of each tier to print (default: 0)`;

/** The lower bounds of the bands of confidence. */
const BANDS = [0, 0.5, 0.7, 0.85, 0.95, 1];

function readArguments() {
  const options = {
    cli: { type: 'string', default: fileURLToPath(new URL('../dist/node/cli.js', import.meta.url)) },
    seed: { type: 'string', default: '1' },
    misses: { type: 'string', default: '0' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (![values.seed, values.misses].every((value) => /^\d+$/.test(value))) throw new Error(USAGE);
  return { files: positionals, cli: values.cli, seed: Number(values.seed), misses: Number(values.misses) };
}

function readLabelled(file) {
  const lines = readFileSync(file, 'utf8').split('\n');
  return lines.flatMap((line, index) => {
    if (!line.trim()) return [];
    try {
      const document = JSON.parse(line.trim());
      const isLabelled = document.record
        ? document.answers
        : document.extractions?.every((item) => 'gold' in item);
      if (typeof document.text !== 'string' || !isLabelled)
        throw new Error('it lacks its text or its answers');
      return [document];
    } catch (error) {
      throw new Error(`${file}, line ${index + 1}: ${error.message}`, { cause: error });
    }
  });
}

function align(cli, documents, folder) {
  const input = join(folder, 'input.jsonl');
  writeFileSync(input, documents.map((document) => `${JSON.stringify(withoutAnswers(document))}\n`).join(''));
  const run = spawnSync(process.execPath, [cli, 'align', input], { encoding: 'utf8', maxBuffer: Infinity });
  if (run.status !== 0) throw new Error(`The command ended with ${run.status}: ${run.stderr}`);
  const results = run.stdout.trim().split('\n');
  if (results.length !== documents.length) throw new Error('The command lost or added a document.');
  return results.map((line) => JSON.parse(line));
}

const mean = (items, valueOf) => items.reduce((sum, item) => sum + Number(valueOf(item)), 0) / items.length;

function printRow(name, ...cells) {
  console.log(name.padEnd(20) + cells.map((cell) => `${cell}`.padStart(12)).join(''));
}

function printTier(name, verdicts, misses) {
  if (verdicts.length === 0) return;
  const tests = [
    (one) => one.right,
    (one) => one.offered,
    (one) => one.flagged,
    (one) => !one.right && !one.flagged,
  ];
  printRow(name, verdicts.length, ...tests.map((test) => (100 * mean(verdicts, test)).toFixed(2)));
  for (const { document, answer, result, flagged } of verdicts.filter((one) => !one.right).slice(0, misses)) {
    const sought = `${result.path ?? ''} ${JSON.stringify(result.extraction_text) ?? '(left out)'}`.trim();
    const place = result.start == null ? 'not placed' : `at ${result.start}-${result.end}`;
    const places = `${place}, answer ${(answer.gold ?? answer.meant)?.join('-') ?? 'none'}`;
    console.log(`    ${flagged ? 'flagged' : 'silent'}: document ${document + 1}, ${sought} ${places}`);
  }
}

function printCalibration(verdicts) {
  const placed = verdicts.filter(({ isFalse, result }) => !isFalse && result.start != null);
  console.log();
  printRow('confidence from', 'cases', 'mean', 'share right');
  for (const low of BANDS) {
    const band = placed.filter(({ result }) => BANDS.findLast((bound) => bound <= result.confidence) === low);
    const means = [mean(band, ({ result }) => result.confidence), mean(band, ({ right }) => right)];
    if (band.length > 0) printRow(`${low}`, band.length, ...means.map((value) => value.toFixed(4)));
  }
}

function score({ files, cli, seed, misses }, folder) {
  const given = files.map((file) => [parse(file).name, readLabelled(file)]);
  const tiers = given.length > 0 ? given : [...quoteTiers(seed), ...recordTiers(seed)];
  printRow('', 'cases', 'right %', 'top 3 %', 'flagged %', 'silent %');
  const all = tiers.flatMap(([name, documents]) => {
    const verdicts = align(cli, documents, folder).flatMap((result, document) =>
      verdictsOn(documents[document], result).map((verdict) => ({ ...verdict, document })),
    );
    for (const isFalse of [false, true]) {
      const half = verdicts.filter((verdict) => verdict.isFalse === isFalse);
      printTier(isFalse ? `${name}-false` : name, half, misses);
    }
    return verdicts;
  });
  printCalibration(all);
}

const folder = mkdtempSync(join(tmpdir(), 'spanlight-accuracy-'));
try {
  score(readArguments(), folder);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}

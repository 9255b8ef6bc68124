// Times whole processes of `spanlight align` beside two simple peers. docs/benchmarks.md explains the figures.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import * as cases from './engine/cases.mjs';

const USAGE = `usage: npm run bench -- [FILE] [--cli PATH] [--runs N] [--no-peer]
  FILE       JSON Lines of {text, extractions}; without it, a seeded book is made
  --cli      the build to time (default: dist/node/cli.js)
  --runs     how often each case runs; the median is shown (default: 5)
  --no-peer  leave out the peers, which take about a minute each`;

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

function readArguments() {
  const options = {
    cli: { type: 'string', default: beside('../dist/node/cli.js') },
    runs: { type: 'string', default: '5' },
    'no-peer': { type: 'boolean' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length > 1 || !/^[1-9]\d*$/.test(values.runs)) throw new Error(USAGE);
  return { file: positionals[0], cli: values.cli, runs: Number(values.runs), withPeer: !values['no-peer'] };
}

function readDocuments(file) {
  const quoteOf = (item) => ({
    extraction_class: item.extraction_class,
    extraction_text: item.extraction_text ?? item,
  });
  const lines = readFileSync(file, 'utf8').split('\n');
  const documents = lines.filter((line) => line.trim()).map((line) => JSON.parse(line));
  return documents.map(({ text, extractions }) => ({ text, extractions: extractions.map(quoteOf) }));
}

function timeProcess(command, folder, expectedStatus) {
  const output = openSync(join(folder, 'output.jsonl'), 'w');
  const began = performance.now();
  const run = spawnSync(process.execPath, ['--require', beside('engine/report-usage.cjs'), ...command], {
    stdio: ['ignore', output, 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - began) / 1000;
  closeSync(output);
  if (run.status !== expectedStatus) throw new Error(`${command[0]} ended with ${run.status}: ${run.stderr}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(run.output[3]);
  return { seconds, processor: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

/** The Python that has edlib, if there is one. A system's package is often not seen by the first on the path. */
function pythonWithEdlib() {
  return ['python3', '/usr/bin/python3'].find(
    (python) => spawnSync(python, ['-c', 'import edlib']).status === 0,
  );
}

function timePython(python, args) {
  const began = performance.now();
  const run = spawnSync(python, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  if (run.status !== 0) throw new Error(`${args[0]} ended with ${run.status}: ${run.stderr}`);
  return (performance.now() - began) / 1000;
}

function printRow(name, ...cells) {
  console.log(name.padEnd(36) + cells.map((cell) => cell.padStart(11)).join(''));
}

function benchmark({ file, cli, runs, withPeer }, folder) {
  const input = join(folder, 'input.jsonl');
  const write = (documents) =>
    writeFileSync(input, documents.map((one) => `${JSON.stringify(one)}\n`).join(''));
  let bookSeconds;
  const measure = (name, command, { times = runs, status = 0 } = {}) => {
    const timings = Array.from({ length: times }, () => timeProcess([...command, input], folder, status));
    const { seconds, processor, megabytes } = timings.sort((a, b) => a.seconds - b.seconds)[times >> 1];
    bookSeconds ??= seconds;
    printRow(
      name,
      seconds.toFixed(2),
      processor.toFixed(2),
      megabytes.toFixed(0),
      (seconds / bookSeconds).toFixed(1),
    );
  };
  const align = (name, documents, { flags = [], ...settings } = {}) => {
    write(documents);
    measure(name, [cli, 'align', ...flags], settings);
  };
  const measurePeers = () => {
    measure('  indexOf, then approx-string-match', [beside('engine/peer.mjs')], { times: 1 });
    const python = pythonWithEdlib();
    if (!python) return console.log('  find, then edlib: skipped, as Python has no edlib here');
    const seconds = timePython(python, [beside('engine/peer.py'), input]);
    printRow('  find, then edlib', seconds.toFixed(2), '', '', (seconds / bookSeconds).toFixed(1));
  };

  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  printRow('', 'seconds', 'processor', 'peak MB', '× the book');
  const book = file ? readDocuments(file) : cases.seededBook();
  align('the book', book);
  measure('  reading and rewriting alone', [beside('engine/rewrite.mjs')]);
  if (withPeer) measurePeers();
  align('ten times the size', file ? cases.tenfold(book) : cases.seededBook(10));
  align('5,000 times "the" in the book', cases.oneWordRepeated(book));
  align('1,000 near misses in a million a', cases.nearMisses());
  align('a table of 8,000 bare numbers', cases.tableOfNumbers());
  align('800 altered quotes of 1,500', cases.longAlteredQuotes(book));
  align('200 such in Chinese', cases.longAlteredChinese());
  align('the book in altered chunks', cases.alteredChunks(book), { flags: ['--chunks'] });
  align('a record of 10,000 values', cases.recordInTable(10_000));
  align('a record of 100,000 values', cases.recordInTable(100_000), { times: 1 });
  align('100,000 small documents', cases.smallDocuments(), { times: 1 });
  align('refusing 50 million characters', cases.pastTheLimit(), { status: 1 });
}

const folder = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
try {
  benchmark(readArguments(), folder);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}

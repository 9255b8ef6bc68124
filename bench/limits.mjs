// Gives the command inputs at and past its limits: node bench/limits.mjs [WORD...], after a build. With words, only the
// cases whose names have one of them are run. Exits 1 when a case crashes, or takes more time or memory than it may.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { strToU8, zipSync } from 'fflate';

const MB = 1024 * 1024;
const MAX_SECONDS = 2.5;
const MAX_MB = 500;
const GIVE_UP_MS = 15_000;
const COMMAND = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));
const SOURCE = 'Ada Lovelace took aspirin in Paris.\n';
/** Loaded before the command, to tell on a pipe of its own what the process used. */
const REPORTER = `data:text/javascript,import { writeSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const filled = (piece, megabytes) => piece.repeat((megabytes * MB) / Buffer.byteLength(piece));

function workbook(rows, more = '') {
  const files = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="a" r:id="r1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': '<Relationships><Relationship Id="r1" Target="a.xml"/></Relationships>',
    'xl/a.xml': `<worksheet><sheetData>${rows}</sheetData>${more}</worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}

const rowAt = (column, row) =>
  `<row r="${row}"><c r="${column}${row}" t="inlineStr"><is><t>aspirin</t></is></c></row>`;

/** A file's name, its content, and the size that it is then padded to with zero bytes. It is read with a short source. */
const CASES = {
  'workbook, one cell at XFD1048576': ['a.xlsx', () => workbook(rowAt('XFD', 1_048_576))],
  'workbook, merged to XFD1048576': [
    'a.xlsx',
    () => workbook(rowAt('A', 1), '<mergeCells><mergeCell ref="A1:XFD1048576"/></mergeCells>'),
  ],
  'workbook, 100 MB unpacked': ['a.xlsx', () => workbook(filled('<row/>', 100))],
  '30 MB line of one letter': ['a.txt', () => filled('a', 30)],
  '30 MB line of words': ['a.txt', () => filled('took aspirin in Paris ', 30)],
  '30 MB line of sentences with commas': ['a.txt', () => filled('Ada, who took it, left. ', 30)],
  '30 MB line of Chinese': ['a.txt', () => filled('她在巴黎服用了阿司匹林。', 30)],
  '30 MB line of digits': ['a.txt', () => filled('1', 30)],
  '30 MB line of spaces': ['a.txt', () => `a${filled(' ', 30)}b`],
  '30 MB line of opening brackets': ['a.json', () => filled('[', 30)],
  '30 MB line of quotation marks': ['a.txt', () => filled('"', 30)],
  '30 MB line of tags': ['a.txt', () => filled('<b>', 30)],
  'line of Chinese, just within the limit': ['a.txt', () => filled('她在巴黎服用了阿司匹林。', 2.8)],
  'line of spaces, just within the limit': ['a.txt', () => `a${filled(' ', 0.9)}b`],
  'line of tags, just within the limit': ['a.txt', () => `${filled('<b>', 0.9)}</b>`],
  'line of brackets, just within the limit': ['a.txt', () => `a ${filled('[a ', 0.9)}`],
  'line of brat, just within the limit': ['a.ann', () => `T1\tX 0 3\tAda\nR1\tY${filled(' ', 0.9)}a`],
  'empty lines, just within the limit': ['a.txt', () => `Ada${filled('\n', 0.9)}Paris`],
  '30 MB line in YAML': ['a.yaml', () => `- ${filled('a ', 30)}`],
  '30 MB line in brat': ['a.ann', () => `T1\tX 0 3\tAda\nR1\tY${filled(' a', 30)}`],
  '30 MB line in CoNLL': ['a.conll', () => `Ada\tB-PER\n${filled('a ', 30)}`],
  '30 MB quote in JSON': ['a.json', () => `["${filled('took aspirin ', 30)}"]`],
  '30 MB string that never ends': ['a.json', () => `["${filled('took aspirin ', 30)}`],
  '30 MB list of numbers': ['a.json', () => `[${filled('1,', 30)}1]`],
  '30 MB list of quotes': ['a.json', () => `[${filled('"Ada",', 30)}"Ada"]`],
  '30 MB of empty lines': ['a.txt', () => `Ada${filled('\n', 30)}Paris`],
  '30 MB of short lines': ['a.txt', () => filled('Ada\n', 30)],
  '10 MB row of cells': ['a.csv', () => filled('a,', 10)],
  '10 MB row of cells, under a header': ['a.csv', () => `text,label\nAda,PER\n${filled('a,', 10)}\n`],
  '10 MB row of quoted cells': ['a.csv', () => `text,label\nAda,PER\n${filled('"a",', 10)}\n`],
  '10 MB row of empty cells': ['a.csv', () => `text,label\nAda,PER${filled(',', 10)}\n`],
  '10 MB row of one cell': ['a.csv', () => `text,label\n${filled('took aspirin ', 10)},PER\n`],
  '10 MB row of one quoted cell': ['a.csv', () => `text,label\n"${filled('a ""b"", ', 10)}",PER\n`],
  '10 MB row with stray quotation marks': ['a.csv', () => `text,label\n"${filled('a" b,', 10)}\n`],
  '10 MB row in Markdown': ['a.txt', () => `| text | label |\n|---|---|\n${filled('| a ', 10)}|\n`],
  '501 MB on one line': ['a.json', () => `["${filled('a', 1)}`, 501 * MB],
  '501 MB list on many lines': ['a.json', () => `[\n${filled('"Ada",\n', 1)}`, 501 * MB],
  '501 MB table': ['a.csv', () => `text,label\n${filled('Ada,PER\n', 1)}`, 501 * MB],
  '501 MB table of a header and one row': ['a.csv', () => `text,label\n${filled('a', 1)}`, 501 * MB],
  '501 MB zip': ['a.zip', () => zipSync({ 'a.txt': strToU8('Ada') }), 501 * MB],
};

function measure([name, contentOf, size], folder) {
  const [file, source] = [join(folder, name), join(folder, 'source.txt')];
  writeFileSync(source, SOURCE);
  writeFileSync(file, contentOf());
  if (size) truncateSync(file, size);
  const run = spawnSync(
    process.execPath,
    ['--import', REPORTER, COMMAND, 'align', name, '--source', source],
    {
      cwd: folder,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      timeout: GIVE_UP_MS,
      killSignal: 'SIGKILL',
    },
  );
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(run.output[3] || '{}');
  return {
    seconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
    hasCrashed: run.status === null || /^\s+at /m.test(run.stderr),
    outcome: run.signal ?? `exit ${run.status}: ${run.stderr.split('\n')[0].slice(0, 130)}`,
  };
}

const words = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'spanlight-limits-'));
try {
  for (const [name, input] of Object.entries(CASES)) {
    if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
    const { seconds, megabytes, hasCrashed, outcome } = measure(input, folder);
    const isMet = !hasCrashed && seconds <= MAX_SECONDS && megabytes <= MAX_MB;
    if (!isMet) process.exitCode = 1;
    const figures = `${seconds.toFixed(1).padStart(4)} s of CPU ${megabytes.toFixed(0).padStart(5)} MB`;
    console.log(`${isMet ? 'ok    ' : 'MISSED'} ${name.padEnd(38)} ${figures}  ${outcome}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}

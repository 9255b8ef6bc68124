// Times the production build in Chromium: `node bench/browser.mjs [BOOK.jsonl] [--only NAME]`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { ensureChromium, QUIET_FLAGS } from '../.ci/chromium.mjs';
import { measure } from './browser-session.mjs';
import { makeBook } from './make-book.mjs';

const TARGETS = {
  'first spans (ms)': 2000,
  'longest task (ms)': 50,
  'key to paint, p95 (ms)': 32,
  elements: 3000,
};

const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });

const book = () =>
  positionals[0]
    ? JSON.parse(readFileSync(positionals[0], 'utf8').split('\n')[0])
    : makeBook({ characters: 3_300_000, extractions: 10_000 });

/** The targets bind the book. The others must merely stay usable, with their last line in reach. */
const SCENARIOS = {
  book: () => [book()],
  'one line': () => [book()].map((one) => ({ ...one, text: one.text.replace(/\s/g, ' ') })),
  'ten times': () => [makeBook({ characters: 33_000_000, extractions: 100_000 })],
  '5,000 documents': () =>
    Array.from({ length: 50 }, (_, seed) =>
      makeBook({ characters: 1500, extractions: 10, seed: seed + 1 }),
    ).flatMap((one) => Array(100).fill(one)),
  '50 stacked': () => {
    const stack = (word) =>
      Array.from({ length: 50 }, (_, at) => ({ extraction_class: `class ${at}`, extraction_text: word }));
    const words = Array.from({ length: 200 }, (_, at) => `beacon${at}x`);
    return [
      {
        text: words.map((word) => `The ${word} stands on the cape.`).join('\n'),
        extractions: words.flatMap(stack),
      },
    ];
  },
};

const executablePath = ensureChromium();
const folder = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
const server = spawn(process.execPath, ['dist/node/cli.js', '--port', '0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const results = {};
try {
  const [address] = /http:\S+/.exec(await once(server.stdout, 'data'));
  for (const [name, make] of Object.entries(SCENARIOS)) {
    if (values.only && values.only !== name) continue;
    const file = join(folder, 'input.jsonl');
    const documents = make();
    writeFileSync(file, documents.map((document) => `${JSON.stringify(document)}\n`).join(''));
    const browser = await chromium.launch({ executablePath, args: QUIET_FLAGS });
    if (Object.keys(results).length === 0)
      console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
    results[name] = await measure(browser, address, file, documents[0].text).finally(() => browser.close());
  }
} finally {
  server.kill();
  rmSync(folder, { recursive: true });
}

console.table(results);
const misses = [
  ...Object.entries(TARGETS).flatMap(([figure, limit]) =>
    results.book?.[figure] > limit ? `book: ${figure} is ${results.book[figure]}, past ${limit}` : [],
  ),
  ...Object.entries(results).flatMap(([name, result]) =>
    result['last line'] ? [] : `${name}: the last line is out of reach`,
  ),
];
for (const miss of misses) console.log(`Missed: ${miss}`);
process.exitCode = misses.length > 0 ? 1 : 0;

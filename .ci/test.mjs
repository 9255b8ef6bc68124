// Runs every check, and ends on one line that counts the tests. A step that fails without a failed test counts as one.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureChromium } from './chromium.mjs';

const folder = mkdtempSync(join(tmpdir(), 'spanlight-test-'));
const report = join(folder, 'report.json');
const env = { ...process.env, CHROMIUM_PATH: ensureChromium(), PLAYWRIGHT_JSON_OUTPUT_FILE: report };

const STEPS = [
  ['oxlint --deny-warnings'],
  ['prettier --check .'],
  ['tsc'],
  ['npm run --silent build'],
  [
    `vitest run --reporter=default --reporter=json --outputFile.json="${report}"`,
    ({ numPassedTests, numFailedTests }) => [numPassedTests, numFailedTests],
  ],
  [
    'playwright test --config e2e --reporter=list,json',
    ({ stats }) => [stats.expected, stats.unexpected + stats.flaky],
  ],
];

let passed = 0;
let failed = 0;
for (const [command, count] of STEPS) {
  console.log(`\n> ${command}`);
  rmSync(report, { force: true });
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit', env });
  const [good, bad] = count && existsSync(report) ? count(JSON.parse(readFileSync(report, 'utf8'))) : [0, 0];
  passed += good;
  failed += status === 0 ? bad : Math.max(1, bad);
}
rmSync(folder, { recursive: true });
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

// Times `spanlight align` on invoices of 30 fields, beside a build of it that places the values and runs no check.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { invoices } from './engine/cases.mjs';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

/** No document is judged, and none is held or learned from. */

const withoutChecks = {
  name: 'without-checks',
  enforce: 'pre',
  transform(code, id) {
    if (!id.endsWith('review/placing.ts')) return null;
    const edited = code.replace(/keepsFindings: isSaved[^,}]*/, 'keepsFindings: true');
    if (edited === code) throw new Error(`The checks can no longer be switched off in ${id}`);
    return edited;
  },
};

/** Processor time, in seconds, of all threads. */
function timeOf(cli, input) {
  const run = spawnSync(
    process.execPath,
    ['--require', beside('engine/report-usage.cjs'), cli, 'align', input],
    {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    },
  );
  if (run.status !== 0) throw new Error(String(run.stderr));
  const { userCPUTime, systemCPUTime } = JSON.parse(run.output[3]);
  return (userCPUTime + systemCPUTime) / 1e6;
}

const options = { documents: { type: 'string', default: '5000' }, runs: { type: 'string', default: '3' } };
const { documents, runs } = parseArgs({ options }).values;
const folder = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
try {
  const input = join(folder, 'invoices.jsonl');
  writeFileSync(
    input,
    invoices(Number(documents))
      .map((one) => `${JSON.stringify(one)}\n`)
      .join(''),
  );
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  await build({
    root: beside('..'),
    plugins: [withoutChecks],
    build: { ssr: true, emptyOutDir: true, outDir: join(folder, 'node') },
  });
  const builds = [join(folder, 'node/cli.js'), beside('../dist/node/cli.js')];
  const times = Array.from({ length: Number(runs) }, () => builds.map((cli) => timeOf(cli, input)));
  const [without, whole] = builds.map(
    (_, at) => times.map((pair) => pair[at]).sort((a, b) => a - b)[runs >> 1],
  );
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}; processor seconds`);
  console.log(
    `${documents} invoices of 30 fields: ${without.toFixed(2)} without checks, ${whole.toFixed(2)} with them`,
  );
  console.log(`The checks add ${(100 * (whole / without - 1)).toFixed(0)}%.`);
} finally {
  rmSync(folder, { recursive: true });
}
